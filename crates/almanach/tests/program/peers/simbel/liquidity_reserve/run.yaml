# Equity falls in the first year, and recovers later.
extends: ../no_deaths.yaml
assets: assets.csv
curve:
  rates: {1: 0, 150: 0}
scenarios: {count: 2, file: scenarios.csv}
glide_paths: {fixed: 0.25}
investment: {payout_risky: 0.25}
