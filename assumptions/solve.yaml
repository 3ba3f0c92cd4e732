# A reverse stress test: the parallel fall in rates that takes the PER's solvency ratio to 100%.
# `almanach study assumptions/solve.yaml`
run: per.yaml
reprice_bonds: true                     # their market values rise as rates fall

solve:
  vary:
    shift: {curve.rate: [-2%, 0]}
  figure: solvency_ratio
  target: 100%
