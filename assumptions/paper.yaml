# The PER of per.yaml on the market of the dissertation behind it: negative rates that hardly move, and its real rate.
# `almanach study assumptions/sensitivities.yaml --set run=paper.yaml` repeats the dissertation's nine sensitivities.
#
# The stand-ins of per.yaml remain. On this curve they leave the fund insolvent, where the dissertation's is not: at
# rates near 0 the guarantee of capital costs more than the fund's own funds. Compare directions, and not levels.
extends: per.yaml
valuation_date: 2019-12-31              # stand-in: the year-end nearest to its data, of May 2020

curve:                                  # liquid zero rates, extrapolated by Smith-Wilson
  rates:
    1: -0.00335                         # its figure 23, the only point that it prints
    5: -0.002                           # stand-ins from here on, in round figures of that time
    10: 0.001
    15: 0.0035
    20: 0.005
  ufr: 0.039

scenarios:
  rates: {volatility: 0.0023}                                               # its figure 23
  inflation: {long_term: 0.014, initial: -0.00335, volatility: 0.0004089}   # its section 5.3.2

solvency:
  symmetric_adjustment: 0               # stand-in: EIOPA publishes it each month
  tax_rate: 0.25825                     # stand-in: the dissertation gives none
