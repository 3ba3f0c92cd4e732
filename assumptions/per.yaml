# An individual PER held in a euro fund: three generations, each in a canton of its own, on a glide path, with
# annuities that aim at inflation.
#
# The product, the ages, the shape of the balance sheet and the risky pocket are those of a published actuarial
# dissertation on the PER. Lines marked "stand-in" are ours, as are the curve, the amounts and the issuers: the
# dissertation does not give them, so its ratios are not reproduced.
valuation_date: 2024-12-31
horizon: 50
curve: curve.csv                        # illustrative, near 2.5%
model_points: ../model_points/per.csv
assets: assets/per.csv

scenarios:
  count: 1000
  seed: 1
  sampling: sobol
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2118}
  property: {volatility: 0.1259}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}

products:
  per:
    kind: per                           # holds the technical rate and the transfer penalty to the law
    retirement_age: 67
    guaranteed_rate: 0
    profit_share: 0.9
    glide_path: balanced
    loadings: {premium: 0.01, reserve: 0.01, annuity: 0.01}
    expenses: {acquisition: 0.015, administration: 0.005, investment: 0.005, annuity: 0.01}
    mortality: {table: TF00-02}
    lapse:
      structural: {0: 0.02, 5: 0.04}    # stand-in
      penalty: {0: 0.01, 5: 0}
      dynamic: {alpha: -0.06, beta: -0.02, gamma: 0.01, delta: 0.04, min: -0.04, max: 0.2}
    annuity:
      share: 0.6                        # stand-in; per_exits.yaml has the twelve exits behind it
      table: TGF05
      technical_rate: 0
      target: inflation
      revision_risk: true

glide_paths:                            # years to retirement -> share of equity and property
  balanced: {0: 0.15, 2: 0.3, 5: 0.45, 10: 0.6}     # stand-in, within the legal grid

fund:
  cantons: by_age
  profit_reserve: 4500000
  capitalisation_reserve: 2500000

investment:
  equity_share: 0.479
  cash: 0.0844
  bond_term: 10
  dividend_yield: 0.025                 # stand-in
  rent_yield: 0.03                      # stand-in
  capitalisation_net_of_tax: true

profit_sharing:
  reserve_years: 15                     # a ring-fenced PER
  minimum_release: 0.15
  levers: [reserve, gains]
  competitor: {term: 10}

solvency:
  symmetric_adjustment: 0               # stand-in: EIOPA publishes it each month
  tax_rate: 0.25825
  earned_premiums: 2300000              # stand-in
  previous_earned_premiums: 1800000     # stand-in
  mass_lapse_paid_up: true
  estimator: controlled
