# A whole fund, with profit sharing, expenses and dynamic lapses.
extends: [../its_deaths.yaml, ../its_scenarios.yaml]
assets: assets.csv
model_points: model_points.csv
products:
  savings:
    profit_share: 0.9
    loadings: {reserve: 0.006}
    expenses: {administration: 0.002, per_policy: 20, investment: 0.001}
    lapse:
      dynamic: {alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.2}
glide_paths: {fixed: 0.1935483870967742}
fund:
  profit_reserve: [500000, 500000, 500000, 500000, 500000, 500000, 500000, 500000]
  capitalisation_reserve: 1000000
investment: {equity_share: 0.6666666666666666, cash: 0.03125, payout_risky: 0.1935483870967742}
profit_sharing:
  financial_share: 0.85
  technical_share: 0.9
  levers: [reserve]
  competitor: {spread: 0}
