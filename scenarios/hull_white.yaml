# Hull-White rates and Fisher inflation, on a Smith-Wilson curve. All figures in this folder are illustrative.
#
#   almanach scenarios generate scenarios/hull_white.yaml --out outputs/hull_white.parquet
#   almanach scenarios validate outputs/hull_white.parquet --model scenarios/hull_white.yaml
valuation_date: 2024-12-31
horizon: 50
curve:
  rates: {1: 0.022, 2: 0.021, 5: 0.0215, 10: 0.023, 15: 0.0235, 20: 0.023}
  ufr: 0.033
  last_liquid_point: 20
  convergence: 40

scenarios:
  count: 1000
  seed: 1
  sampling: sobol
  terms: 30
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2118}
  property: {volatility: 0.1259}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
  correlations: {rates_equity: 0.1, equity_property: 0.4, rates_inflation: 0.5}
