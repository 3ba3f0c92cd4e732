# One saver in a fund that aims at 3.3% while its yield falls.
valuation_date: '2025-12-31'
horizon: 40
curve:
  rates: {1: 0.033, 2: 0.033}
scenarios: {count: 2, file: scenarios.csv}
model_points: model_points.csv
assets: assets.csv
products:
  euro:
    glide_path: g
    mortality: {table: TH00-02, factor: 0}
    social_levy: 0.172
    loadings: {reserve: 0.006}
    expenses: {administration: 0.0035, per_policy: 23.645320197044338}
glide_paths: {g: 0}
fund: {profit_reserve: 4000}
investment: {equity_share: 1, cash: 1, bond_term: 1}
profit_sharing:
  levers: [reserve]
  competitor: {term: 2}
solvency: {impacts: false}
