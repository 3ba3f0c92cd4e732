# What both closings of Chimère Vie share: its products, its management rules and its scenario models. The insurer is
# invented, and so is every figure. This file is not run: 2025-12-31.yaml and 2026-06-30.yaml extend it.
horizon: 50
calendar:
  year_end: 12-31                       # a closing on any other day needs `fund.year_to_date`
  flows: even                           # premiums and exits are spread over the year

curve:                                  # each closing names its liquid rates, which Smith-Wilson extrapolates
  ufr: 0.033
  last_liquid_point: 20
  convergence: 40

scenarios:
  count: 1000
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.17}
  property: {volatility: 0.09}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.012, initial: 0.002, volatility: 0.005}
  correlations: {rates_equity: 0.1, equity_property: 0.4}

products:                               # named as in the column Produit; TMG and Taux technique give each row's rate
  EURO: &savings                        # euro savings
    premiums: none                      # free payments lie outside the contract boundary
    profit_share: 0.9
    social_levy: 0.172
    glide_path: general_fund
    loadings: {premium: 0.02, reserve: 0.007}
    expenses: {acquisition: 0.018, administration: 0.0028, investment: 0.0008, per_policy: 20}
    mortality: &savers
      table: {male: TH00-02, female: TF00-02}
      factor: 0.8
    lapse:
      structural: {0: 0.03, 8: 0.075, 10: 0.05}     # by seniority: tax falls after eight years
      dynamic: {alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.04, max: 0.25}

  MULTI:                                # multi-support contracts: the same terms, with Part UC in units
    <<: *savings
    support: unit_linked
    unit_linked:
      fee: 0.014                        # the fund managers' fee, of which the rebate comes back
      rebate: 0.005
      rebalance: false                  # free management: euro savings and units each run their own course
      mix: {equity: 0.55, property: 0.1, bonds: 0.3, cash: 0.05, duration: 4, rating: A}

  PER:                                  # managed by horizon: the glide path gives the share in units
    kind: per
    premiums: none                      # the column Prime is read, and counts once this line is gone
    profit_share: 0.9
    retirement_age: 64
    glide_path: horizon
    support: unit_linked
    unit_linked: {fee: 0.014, rebate: 0.005}
    loadings: {premium: 0.02, reserve: 0.007, annuity: 0.03}
    expenses: {acquisition: 0.018, administration: 0.0028, investment: 0.0008, annuity: 0.015, per_policy: 20}
    mortality: *savers
    lapse: {structural: 0.01, hardship: 0.003}
    annuity:
      share: 0.25                       # the rest is taken as capital
      table: TGF05                      # one price for both sexes
      frequency: 4
      mortality: {table: {male: TGH05, female: TGF05}}

  RENTE:                                # annuities in payment, whose reserves are computed
    profit_share: 0.85
    glide_path: general_fund
    loadings: {reserve: 0.005, annuity: 0.03}
    expenses: {administration: 0.002, investment: 0.0008, annuity: 0.015, per_policy: 20}
    mortality: *savers
    annuity:
      table: {male: TGH05, female: TGF05}
      frequency: 4

glide_paths:                            # the share of equity and property, by years to retirement
  general_fund: {0: 0.14}
  horizon: {profile: balanced, 0: 0.2, 3: 0.4, 6: 0.6, 11: 0.7}

fund:                                   # as at 31 December: neither has moved by June
  profit_reserve: [0, 2000000, 4000000, 6000000, 7000000, 6000000, 3000000, 2000000]    # the PPB, oldest first
  capitalisation_reserve: 12000000

investment:                             # the target, near what the inventory holds
  equity_share: 0.55                    # of equity and property
  payout_risky: 0.14
  cash: 0.025
  bond_term: {5: 0.25, 10: 0.55, 15: 0.2}
  dividend_yield: 0.025
  rent_yield: 0.035
  gains_turnover: 0.1
  impairment: true
  capitalisation_net_of_tax: true

profit_sharing:
  levers: [reserve, gains, margin]      # to reach the competitor's rate: release PPB, realise gains, give up margin
  margin_limit: 0.25
  competitor: {term: 10, average_years: 3, spread: -0.006}

solvency:
  tax_rate: 0.25825
  surplus_funds: simplified
  risk_margin: drivers
  estimator: controlled
  balance_sheet:                        # what lies outside the inventory and the policies
    receivables: 3000000
    other_liabilities: 5000000          # without the tax of the year in progress
    share_capital: 30000000
