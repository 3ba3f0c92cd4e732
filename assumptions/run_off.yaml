# An older company plan ("Article 83") that takes no more premiums. It pays annuities alone, with reversions, at
# technical rates that date from each contract's signing. Every figure is a stand-in.
valuation_date: 2024-12-31
horizon: 55
curve: curve.csv
model_points: ../model_points/run_off.csv
assets: assets/run_off.csv

scenarios:
  count: 1000
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.18}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
  correlations: {rates_equity: 0.1, equity_property: 0.5}

products:
  article_83:
    retirement_age: 64
    premiums: none
    guaranteed_rate: 0.01
    profit_share: 0.9
    glide_path: steady
    loadings: {reserve: 0.006, annuity: 0.03}
    expenses: {administration: 0.002, investment: 0.001, annuity: 0.015, per_policy: 25}
    mortality:
      table: {male: TH00-02, female: TF00-02}
      factor: 0.7
    lapse:
      structural: {0: 0.015}            # transfers to a PER
      hardship: {0: 0.004}
    annuity:
      table: {male: TGH05, female: TGF05}
      technical_rate: 0.01              # older annuities have their own, in the model points
      reversion: {rate: 0.6, age_gap: -2}
      frequency: 4
      target: inflation

glide_paths:
  steady: {0: 0.11}

fund: {profit_reserve: 6000000, capitalisation_reserve: 3500000}

investment:
  equity_share: 0.55
  cash: 0.03
  payout_risky: 0.11
  bond_term: 15
  dividend_yield: 0.025
  rent_yield: 0.03
  capitalisation_net_of_tax: true

solvency:
  symmetric_adjustment: 0               # stand-in: EIOPA publishes it each month
  tax_rate: 0.25825
  earned_premiums: 0
  previous_earned_premiums: 0
  estimator: controlled
