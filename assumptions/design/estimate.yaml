# Parameters for `kind: glide_path` from twenty years of monthly figures. The history is simulated, with a bear market
# from 2012-01 to 2013-07, and `young` is a fund launched in 2016.
kind: estimate
series: history.csv
prices: [shares, small_caps, bonds, young]
rates: [yield]
level: 0.005
extend:
  young: {indices: [shares, small_caps], components: 1}
