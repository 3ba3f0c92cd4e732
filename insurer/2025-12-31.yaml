# The year-end closing of Chimère Vie, an invented insurer, from the workbooks of its asset manager and its policy
# system. Their French headers need no mapping. 2026-06-30.yaml closes the same insurer six months later.
#
#   almanach check insurer/2025-12-31.yaml      # the totals that were read, to tick against the accounts
#   almanach run insurer/2025-12-31.yaml
extends: assumptions.yaml
valuation_date: 2025-12-31
curve: {file: courbe_2025-12-31.csv, volatility_adjustment: 0.0016}

model_points: [passifs_2025-12-31.xlsx#Epargne, passifs_2025-12-31.xlsx#Rentes]     # after the year's profit share
assets: actifs_2025-12-31.xlsx#Inventaire                   # without the units; values are without accrued interest
look_through: actifs_2025-12-31.xlsx#Transparisation        # the mixed fund; a duration and a rating describe the others

solvency:
  symmetric_adjustment: 0.03            # a stand-in, like the curve: EIOPA publishes both each month
  earned_premiums: 33000000             # of the last twelve months, without units
  previous_earned_premiums: 32000000
