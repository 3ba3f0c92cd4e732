# Ordinary euro savings (assurance vie): no maturity, lapses that peak after the eighth year and answer to the rate
# served, and the social levy. Every figure is a stand-in.
valuation_date: 2024-12-31
horizon: 50
curve: curve.csv
model_points: ../model_points/euro_savings.csv
assets: assets/euro_savings.csv

scenarios:
  count: 1000
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.18}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
  correlations: {rates_equity: 0.1, equity_property: 0.5}

products:
  savings:
    premiums: none                      # free payments lie outside the contract boundary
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

glide_paths:
  steady: {0: 0.15}

fund:
  profit_reserve: [1000000, 1500000, 2000000, 2500000, 3000000, 3500000, 2500000, 2000000]    # oldest first
  capitalisation_reserve: 7000000

investment:
  equity_share: 0.6
  cash: 0.04
  dividend_yield: 0.025
  rent_yield: 0.03
  gains_turnover: 0.1
  impairment: true
  capitalisation_net_of_tax: true

profit_sharing:
  levers: [reserve, gains, margin]
  margin_limit: 0.25
  competitor: {term: 10, average_years: 3, spread: -0.003}

solvency:
  symmetric_adjustment: 0               # stand-in: EIOPA publishes it each month
  tax_rate: 0.25825
  earned_premiums: 38000000
  previous_earned_premiums: 41000000
  surplus_funds: simplified
  risk_margin: drivers
  estimator: controlled
