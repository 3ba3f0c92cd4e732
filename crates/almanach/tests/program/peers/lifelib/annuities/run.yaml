# Monthly annuities with a reversion, certain years or steps, at a flat 2%.
extends: ../../steady.yaml
valuation_date: 2026-12-31
horizon: 65
curve:
  rates: {1: 0.02, 150: 0.02}
model_points: model_points.csv
assets: assets.csv
tables: {men: men.csv, women: women.csv}
products:
  p2:
    glide_path: safe
    mortality: {table: &by_sex {male: men, female: women}}
    annuity: {table: *by_sex, target: none, frequency: 12}
  p4:
    glide_path: safe
    mortality: {table: *by_sex}
    annuity: {table: *by_sex, target: none, frequency: 12, certain_years: 15}
  p5:
    glide_path: safe
    mortality: {table: *by_sex}
    annuity: {table: *by_sex, target: none, frequency: 12, steps: {0: 1, 5: 0.75, 10: 0.5}}
  p7:
    glide_path: safe
    mortality: {table: *by_sex}
    annuity: {table: *by_sex, target: none, frequency: 12, steps: {0: 1, 5: 1.25, 10: 1.5}}
  p8:
    glide_path: safe
    mortality: {table: *by_sex}
    annuity: {table: *by_sex, target: none, frequency: 12, steps: {0: 1, 10: 0.5}}
  p11:
    glide_path: safe
    mortality: {table: *by_sex}
    annuity: {table: *by_sex, target: none, frequency: 12}
glide_paths: {safe: 0}
investment: {equity_share: 1, cash: 1}
profit_sharing: {financial_share: 0, technical_share: 0, levers: []}
solvency: {impacts: false}
