# An individual PER held in a euro fund: three generations, each in a canton of its own, on a glide path, with
# annuities that aim at inflation.
#
# The product, the ages, the shape of the balance sheet and the risky pocket are those of Marine Octavia's dissertation
# on the individual PER. Lines marked "stand-in" are ours, as are the amounts, the bonds' prices and coupons and the
# issuers, so its ratios are not reproduced. paper.yaml puts the same fund on the dissertation's own market.
valuation_date: 2024-12-31              # stand-in
horizon: 50
curve: curve.csv                        # stand-in, near 2.5%
model_points: ../model_points/per.csv
assets: assets/per.csv

scenarios:
  count: 1000
  seed: 1
  sampling: sobol
  rates:
    model: hull_white
    mean_reversion: 0.025
    volatility: 0.007                   # stand-in
  equity: {volatility: 0.2118}
  property: {volatility: 0.1259}
  inflation:                            # of the real rate
    model: fisher
    mean_reversion: 0.2
    long_term: 0.01                     # stand-in
    initial: 0.005                      # stand-in
    volatility: 0.005                   # stand-in
  # Stand-in: no correlations. The dissertation has some, and does not print them.

products:
  per:
    kind: per                           # holds the technical rate and the transfer penalty to the law
    retirement_age: 67
    guaranteed_rate: 0
    profit_share: 0.9
    glide_path: balanced
    loadings: {premium: 0.01, reserve: 0.01, annuity: 0.01}
    expenses: {acquisition: 0.015, administration: 0.005, investment: 0.005, annuity: 0.01}
    mortality: {table: TF00-02}         # stand-in: women's tables for all, here and for the annuity
    lapse:
      structural: {0: 0.02, 5: 0.04}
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
  capitalisation_net_of_tax: true       # stand-in

profit_sharing:
  reserve_years: 15                     # stand-in: the law's term for a ring-fenced PER; the dissertation has 8
  minimum_release: 0.15
  levers: [reserve, gains]              # stand-in: the dissertation also draws on the margin
  competitor: {term: 10}                # stand-in

solvency:
  symmetric_adjustment: 0               # stand-in: EIOPA publishes it each month
  tax_rate: 0.25825                     # stand-in: France's since 2022
  earned_premiums: 2300000              # stand-in
  previous_earned_premiums: 1800000     # stand-in
  estimator: controlled
