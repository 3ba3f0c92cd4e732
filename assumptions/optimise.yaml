# The best RoRAC that the PER can earn while it holds a solvency ratio and a rate served to its savers:
# `almanach study assumptions/optimise.yaml`.
run: per.yaml

optimise:
  maximise: rorac                       # or vif, served_rate, or any figure of a run's summary.json
  vary:
    glide_paths.balanced.10: [0.3, 0.8] # the risky share until 10 years before retirement
    investment.equity_share: [0.1, 0.8]
    products.per.loadings.reserve: [0.5%, 1.5%]
  constraints:
    served_rate: {min: 2.12%}           # the frontier sets the objective against the first constraint
    solvency_ratio: {min: 150%}
  legal_grid: balanced
