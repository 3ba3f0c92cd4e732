# With no interest, the best estimate is the reserve.
extends: [../its_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0, 150: 0}
