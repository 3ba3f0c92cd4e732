# A euro-croissance fund that takes premiums for twenty years, and four levers on what its savers earn.
kind: diversified_fund
premium_years: 20
guarantee_level: {0.8: 0.6, 1: 0.4}
term: {10: 0.6, 15: 0.4}
discount_rate: 0.02
lapse: 0.02
profit_sharing: {to_guarantee: 0.2, legal_limits: true}
cppi: {multiplier: 3, tolerance: 0.1, max_exposure: 0.8, risky_fee: 0.01, cash_fee: 0.003}
market:
  rate: 0.025
  volatility: 0.17
  equity_premium: 0.045
  rate_model: {mean_reversion: 0.1, volatility: 0.007, correlation: -0.2}
levers:
  guarantee_level: [0.7, 0.85, 1]
  multiplier: [1, 2, 4]
  to_guarantee: [0.1, 0.3, 0.6]
  minimum_rate: [0.005, 0.01, 0.015]
illustration: {pd_return: 0.06}
allocation:
  amount: 10
  holders: [{pm: 80, pd: 20}, {pm: 50, pd: 50}]
  rules: {guarantees: {pm: 1}, unit_value: {unit_value: 1}, new_units: {new_units: 1}}
