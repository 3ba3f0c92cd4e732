# What the cases share: four groups of savers, no profit sharing, and a target rate that is out of reach.
valuation_date: 2016-12-31
horizon: 10
model_points: savers.csv
glide_paths: {fixed: 0}
investment: {equity_share: 1, cash: 0, payout_risky: 0, bond_term: 10, dividend_yield: 0, rent_yield: 0}
profit_sharing:
  financial_share: 0
  technical_share: 0
  carry_losses: false
  levers: []
  competitor: {term: 10, spread: 0.1}
solvency: {impacts: false, selection: phase, tax_rate: 0, symmetric_adjustment: 0}
