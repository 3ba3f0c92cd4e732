# A monthly annuity at 64, certain for ten years, of which 60% goes on to a survivor three years younger.
kind: annuity_quote
table: TGF05
age: 64
birth_year: 1961
capital: 100000
loading: 0.015
reversion: {rate: 0.6, age_gap: -3}
certain_years: 10
frequency: 12
