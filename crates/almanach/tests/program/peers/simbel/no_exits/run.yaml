# A guaranteed rate, and no one leaves.
extends: [../no_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.02, 150: 0.02}
products:
  savings: {guaranteed_rate: 0.015}
