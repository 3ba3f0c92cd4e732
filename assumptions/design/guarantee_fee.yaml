# The riskiest glide path that keeps 98% of a premium for at most 0.25% a year, within a balanced PER's legal grid.
kind: guarantee_fee
guarantee: 0.98
curve: 0.025
risky: {volatility: 0.15}
safe: {volatility: 0.02}
fee_cap: 0.0025
limit: balanced
exits: {lapse: 0.01, table: TGF05, retirement_age: 64, year: 2025}
