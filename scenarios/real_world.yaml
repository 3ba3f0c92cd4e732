# The same models with risk premiums, for forecasts. A valuation refuses the set.
#
#   almanach scenarios generate scenarios/real_world.yaml --out outputs/real_world.csv
extends: hull_white.yaml
scenarios:
  measure: real_world
  risk_premium: {rates: 0.004, equity: 0.04, property: 0.025}
