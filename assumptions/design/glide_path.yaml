# The best mix of three funds at each age, for a saver who would give up a fifth of the euro fund's interest at worst.
# The funds are illustrative.
kind: glide_path
method: simulation
funds:
  - {name: short_bonds, drift: 0.033, volatility: 0.012, drift_changes: 0.5, drift_ar: [-0.4], drift_noise: 0.005}
  - {name: mixed, drift: 0.055, volatility: 0.045, drift_changes: 0.5, drift_ar: [-0.4, -0.2], drift_noise: 0.015}
  - {name: shares, drift: 0.085, volatility: 0.13, drift_changes: 0.5, drift_ar: [-0.4, -0.2], drift_noise: 0.03}
correlations: [[1, 0.4, 0.1], [0.4, 1, 0.8], [0.1, 0.8, 1]]
euro: {initial: 0.03, mean_reversion: 0.1, long_term: 0.032, volatility: 0.003, share: 0.8}
probability: 0.99
tolerance: {0: 0.2, 11: 0.4}
limit: balanced
