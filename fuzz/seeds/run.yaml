valuation_date: 2024-12-31
horizon: 2
curve: curve.csv
model_points: points.csv
assets: assets.csv
tables: {wide: wide.csv, long: long.csv}
scenarios:
  count: 2
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.7%}
  equity: &index {volatility: 0.2}
  property: *index
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 1e-2, initial: 0.005, volatility: 0.005}
products:
  per:
    retirement_age: 67
    glide_path: steady
    mortality: {table: {male: TH00-02, female: TF00-02}}
    lapse:
      structural: {0: 0.02, 5: 0.04}
    annuity: {table: TGF05, reversion: {rate: 0.6}}
glide_paths: {steady: {0: 0.2}}
fund: {profit_reserve: [1, 2]}
investment: {equity_share: 0.5, bond_term: 2}
profit_sharing: {competitor: {term: 2}}
