# Savers leave a rate that falls short of the market.
extends: [../no_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.03, 150: 0.03}
model_points: model_points.csv
products:
  savings:
    guaranteed_rate: 0.005
    lapse:
      structural: 0.05
      dynamic: {alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.2}
profit_sharing:
  competitor: {spread: 0}
