extends: 1-uncollected-loading.yaml
horizon: 5
curve: curve-flat0.csv
assets: equity-with-gains.csv
glide_paths: {safe: {0: 1}}
investment: {equity_share: 1, cash: 0}
profit_sharing: {levers: [], competitor: {spread: 0.03}}
