# Deaths and lapses.
extends: [../its_deaths.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.02, 150: 0.02}
