# The highest rate that the PER can serve while it keeps its solvency ratio and a value for its shareholders:
# `almanach study assumptions/optimise.yaml`.
run: per.yaml

optimise:
  maximise: served_rate                 # or rorac, vif, or any figure of a run's summary.json
  vary:
    set:
      glide_paths.balanced.10: [0.3, 0.8]       # the risky share from 10 years before retirement
      investment.equity_share: [0.1, 0.8]
      products.per.loadings.reserve: [0.5%, 1.5%]
  constraints:
    solvency_ratio: {min: 150%}
    vif: {min: 0}
  legal_grid: balanced
