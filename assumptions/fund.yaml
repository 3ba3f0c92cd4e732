# A general fund in which savers and annuitants of three products share one profit account. It is closed under the
# rules of 2015 and of 2027, with a volatility adjustment and a whole balance sheet. Every figure is a stand-in.
valuation_date: 2024-12-31
horizon: 55
curve:                                  # liquid zero rates, extrapolated by Smith-Wilson
  rates: {1: 0.0232, 2: 0.0235, 5: 0.0241, 10: 0.0248, 15: 0.0254, 20: 0.0258}
  ufr: 0.033
  last_liquid_point: 20
  convergence: 40
  volatility_adjustment: 0.002
model_points: ../model_points/fund.csv
assets: assets/fund.csv

scenarios:
  count: 1000
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.18}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
  correlations: {rates_equity: 0.1, equity_property: 0.5}

products:
  savings:
    premiums: none
    profit_share: 0.9
    social_levy: 0.172
    glide_path: steady
    loadings: {reserve: 0.007}
    expenses: {administration: 0.003, investment: 0.001, per_policy: 20}
    mortality:
      table: {male: TH00-02, female: TF00-02}
      factor: 0.75
    lapse:
      structural: {0: 0.03, 8: 0.08, 9: 0.05}
      dynamic: {alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.3}
  pension:
    retirement_age: 64
    guaranteed_rate: 0.005
    profit_share: 0.9
    glide_path: declining
    loadings: {premium: 0.03, reserve: 0.008, annuity: 0.02}
    expenses: {acquisition: 0.025, administration: 0.003, investment: 0.001, annuity: 0.01, per_policy: 25}
    mortality:
      table: {male: TH00-02, female: TF00-02}
      factor: 0.7
    lapse:
      structural: {0: 0.015}
    annuity:
      table: TGF05
      technical_rate: 0.005
      mortality:
        table: {male: TGH05, female: TGF05}
  life_annuity:
    profit_share: 0.85
    glide_path: steady
    loadings: {reserve: 0.005, annuity: 0.03}
    expenses: {administration: 0.002, investment: 0.001, annuity: 0.015, per_policy: 25}
    mortality:
      table: {male: TH00-02, female: TF00-02}
    annuity:
      table: {male: TGH05, female: TGF05}
      technical_rate: 0.015
      target: inflation

glide_paths:
  steady: {0: 0.15}
  declining: {0: 0.1, 5: 0.2, 10: 0.3}

fund: {profit_reserve: 24000000, capitalisation_reserve: 11000000}

investment:
  equity_share: 0.6
  cash: 0.04
  payout_risky: 0.1
  bond_term: 12
  dividend_yield: 0.025
  rent_yield: 0.03
  gains_turnover: 0.1
  capitalisation_net_of_tax: true

profit_sharing:
  competitor: {term: 10, average_years: 3, spread: -0.003}

solvency:
  regime: both
  symmetric_adjustment: 0.02
  tax_rate: 0.25825
  earned_premiums: 42000000
  previous_earned_premiums: 40000000
  estimator: controlled
  balance_sheet:
    receivables: 4000000
    other_assets: 12000000
    other_liabilities: 6000000
    subordinated_debt: {tier2: 10000000}
    share_capital: 25000000
