valuation_date: 2024-12-31
horizon: 2
curve: curve-dip.csv
model_points: one-saver.csv
assets: cash.csv
scenarios:
  count: 2
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0}
  equity: {volatility: 0}
  property: {volatility: 0}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.01, volatility: 0}
products:
  p:
    glide_path: safe
    loadings: {reserve: 0.01}
    mortality: {table: TF00-02, factor: 0}
glide_paths: {safe: {0: 0}}
investment: {equity_share: 0.5, cash: 1}
