# A premium guaranteed after ten years, 40% of it in the euro fund: three fees, and a quote with its weekly hedge.
kind: variable_annuity
term: 10
rate: 0.03
euro: {share: 0.4, fee: 0.006, rate: 0.025, volatility: 0.005, correlation: 0.1}
unit_fee: 0.009
loading: 0.2
exit_allowance: 0.05
fees: [0.005, 0.01, 0.015]
funds: {bonds: 0.05, balanced: 0.1, world: 0.155, europe: 0.19, emerging: 0.25}
profile: {share: 0.3, volatility: 0.05, correlation: 0.2}
exits: {age: 52, structural: {0: 0.01, 8: 0.04}, dynamic: {from: 5, slope: 0.05, max: 0.3}}
quote: {volatility: 0.155}
hedge: {equity_premium: 0.04, cost: 0.001, tracking_error: 0.015}
