# A guaranteed rate on stochastic scenarios.
extends: [../no_deaths.yaml, ../its_scenarios.yaml]
assets: assets.csv
products:
  savings: {guaranteed_rate: 0.01}
investment: {bond_term: 2}
