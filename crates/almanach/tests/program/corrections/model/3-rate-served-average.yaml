extends: 1-uncollected-loading.yaml
horizon: 40
curve: curve-flat2.csv
assets: cash-1040.csv
fund: {profit_reserve: 40000}
products: {p: {loadings: {reserve: 0}, lapse: {structural: 0.2}}}
profit_sharing: {competitor: {spread: -0.01}}
