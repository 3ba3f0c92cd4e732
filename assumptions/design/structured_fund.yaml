# Six ways to hold one index for ten years.
kind: structured_fund
term: 10
market: {rate: 0.03, volatility: 0.18, equity_premium: 0.04, dividend_yield: 0.025}
funds:
  formula: {type: formula, fee: 0.008}
  offer: {type: formula, guarantee: 0.9, participation: 1.5, cap: 0.6, averaging: {count: 8, per_year: 4}}
  cushion: {type: cppi, fee: 0.008, multiplier: 5, tolerance: 0.1, max_exposure: 1, lock_in: 0.8}
  protected: {type: protected, fee: 0.008}
  split: {type: split, fee: 0.008, discount_rate: 0.025}
  direct: {type: direct, fee: 0.008}
