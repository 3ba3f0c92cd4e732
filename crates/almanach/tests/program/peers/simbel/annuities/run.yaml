# Two groups of annuitants, at technical rates of 1% and 2%.
extends: [../its_tables.yaml, ../../steady.yaml]
assets: assets.csv
curve:
  rates: {1: 0.02, 150: 0.02}
model_points: model_points.csv
products:
  annuities:
    glide_path: fixed
    profit_share: 0
    mortality:
      table: {male: men, female: women}
    expenses: {annuity: 0.01}
    annuity:
      table: {male: men, female: women}
      target: competitor
