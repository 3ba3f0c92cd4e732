# Quotes and histories to calibrate to. They are invented, to show each kind of table.
#
#   almanach scenarios calibrate scenarios/market.yaml
curve: {swaps: market/swaps.csv, credit_adjustment: 0.001, ufr: 0.033}
rates: {model: g2, swaptions: market/swaptions.csv, caps: market/caps.csv}
equity: {options: market/calls.csv}
property: {history: market/property.csv}
inflation:
  model: jarrow_yildirim
  swaps: market/inflation.csv
  fix: {mean_reversion: 0.1, volatility: 0.006, index_volatility: 0.01}
correlations: {history: market/series.csv}
