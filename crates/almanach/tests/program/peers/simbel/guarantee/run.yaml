# Deaths and lapses, with a guaranteed rate.
extends: [../its_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.02, 150: 0.02}
products:
  savings: {guaranteed_rate: 0.015}
