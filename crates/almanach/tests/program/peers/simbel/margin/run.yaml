# Shareholders give up their margin to reach the target rate.
extends: [../no_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.04, 150: 0.04}
products:
  savings:
    lapse:
      structural: 0.05
      dynamic: {alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.2}
profit_sharing:
  levers: [margin]
  competitor: {spread: 0}
