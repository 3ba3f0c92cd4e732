extends: 1-uncollected-loading.yaml
horizon: 60
curve: curve-flat2.csv
model_points: two-annuitants.csv
assets: cash-5m.csv
products: {p: {retirement_age: 60, loadings: {reserve: 0}, mortality: {factor: 1}, annuity: {table: TGF05}}}
