# A company PER with its three compartments, whose risky share is held in units. Every figure is a stand-in.
valuation_date: 2024-12-31
horizon: 60
curve: curve.csv
model_points: ../model_points/per_compartments.csv
assets: assets/per_compartments.csv     # the euro fund's alone: units follow from the model points

scenarios:
  count: 1000
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.18}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
  correlations: {rates_equity: 0.1, equity_property: 0.5}

products:
  company_per:
    kind: per
    retirement_age: {62: 0.2, 64: 0.5, 67: 0.3}
    profit_share: 0.9
    glide_path: balanced
    support: unit_linked
    unit_linked: {fee: 0.012, rebate: 0.004, death_floor: true}
    loadings: {premium: 0.015, reserve: 0.007, annuity: 0.015}
    expenses: {acquisition: 0.015, administration: 0.003, investment: 0.001, annuity: 0.01, per_policy: 20}
    mortality:
      table: {male: TH00-02, female: TF00-02}
      factor: 0.7
    lapse:
      structural: {0: 0.01, 5: 0.02}    # transfers out, by seniority
      penalty: {0: 0.01, 5: 0}
      hardship: {0: 0.003, 50: 0.006}   # by age
      home_purchase: {0: 0.03, 40: 0.01, 55: 0}
    annuity:
      table: TGF05
      mortality:
        table: {male: TGH05, female: TGF05}
      frequency: 4
      minimum: 1320                     # a smaller annuity is paid as capital
    exits:
      - {weight: 0.5, annuity: 0}
      - {weight: 0.2, annuity: 0, instalments: 5}
      - {weight: 0.2, annuity: 1}
      - {weight: 0.1, annuity: 1, options: {reversion: {rate: 0.6, age_gap: -2}}}
    compartments:
      2:                                # employee savings
        premium_pattern: [1, 0.9, 0.8]
      3:                                # compulsory: always an annuity, and never released to buy a home
        exits:
          - {weight: 0.7, annuity: 1}
          - {weight: 0.3, annuity: 1, options: {certain_years: 10}}

glide_paths:
  balanced: {profile: balanced, 0: 0.2, 3: 0.4, 6: 0.6, 11: 0.75}

fund: {profit_reserve: 1500000, capitalisation_reserve: 600000}

investment:
  equity_share: 0.8
  cash: 0.03
  payout_risky: 0.1
  euro_risky: 0.12
  bond_term: 12
  dividend_yield: 0.025
  rent_yield: 0.03
  capitalisation_net_of_tax: true

profit_sharing: {reserve_years: 15}

solvency:
  symmetric_adjustment: 0               # stand-in: EIOPA publishes it each month
  tax_rate: 0.25825
  earned_premiums: 2500000              # units left out
  previous_earned_premiums: 2300000
  estimator: controlled
