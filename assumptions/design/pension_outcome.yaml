# Thirty years of contributions under three strategies, with and without a yearly put on equity. The markets are
# illustrative.
kind: pension_outcome
years: 30
contribution: 2000
growth: 0.01
loadings: {premium: 0.02, reserve: 0.006}
equity:
  - {probability: 0.88, drift: 0.09, volatility: 0.14}
  - {probability: 0.12, drift: -0.15, volatility: 0.25}
rates: {short: 0.022, long: 0.028, long_term: 0.03, speeds: [0.3, 0.08], volatilities: [0.008, 0.004]}
real_rates: {short: 0.002, long: 0.008, long_term: 0.01, speeds: [0.25, 0.06], volatilities: [0.005, 0.002]}
strategies:
  cautious: {equity: 0.15, bonds: 0.65}
  mixed: {equity: 0.5, bonds: 0.4}
  life_cycle:
    equity: {0: 0.2, 3: 0.4, 6: 0.6, 11: 0.9}
    bonds: {0: 0.6, 3: 0.5, 6: 0.35, 11: 0.1}
hedge: {floor: -0.15, volatility: 0.18}
annuity:
  table: TGF05
  age: 65
  birth_year: 1990
  loading: 0.02
  spouse: {share: 0.6, table: TGF05, age: 63, birth_year: 1992}
