# Every asset earns the curve's rate.
scenarios:
  count: 2
  rates: {model: hull_white, mean_reversion: 0.1, volatility: 0}
  equity: {volatility: 0}
  property: {volatility: 0}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0, initial: 0, volatility: 0}
