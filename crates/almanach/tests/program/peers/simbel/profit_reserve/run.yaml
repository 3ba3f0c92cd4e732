# The profit reserve makes up the target rate.
extends: [../no_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.02, 150: 0.02}
products:
  savings: {profit_share: 0.85}
fund:
  profit_reserve: [500000, 500000, 500000, 500000, 500000, 500000, 500000, 500000]
profit_sharing:
  levers: [reserve]
  competitor: {spread: 0}
