# G2++ rates, Jarrow-Yildirim inflation and a term structure of equity volatility, on a curve built from swaps by the
# method of 2027, with a volatility adjustment.
#
#   almanach scenarios validate scenarios/g2.yaml --market scenarios/market.yaml
horizon: 50
curve:
  swaps: market/swaps.csv
  credit_adjustment: 0.001
  method: alternative
  ufr: 0.033
  weights: {20: 0.5, 25: 0.1, 30: 0.4}
  volatility_adjustment: 0.002

scenarios:
  count: 1000
  terms: 30
  rates: {model: g2, mean_reversion: [0.45, 0.025], volatility: [0.006, 0.0088], correlation: -0.5}
  equity: {volatility: {0: 0.16, 2: 0.18, 5: 0.19}}
  property: {volatility: 0.09}
  inflation: {model: jarrow_yildirim, mean_reversion: 0.1, volatility: 0.006, index_volatility: 0.01, swaps: market/inflation.csv}
  correlations: {rates_equity: 0.1, equity_property: 0.4, rates_inflation: 0.6, rates_cpi: 0.2}
