# A small set in another generator's layout: one file a variable, a row a scenario. The same keys serve in a run file.
#
#   almanach scenarios validate scenarios/other_generator.yaml
curve: {rates: {1: 0.022, 2: 0.021, 5: 0.0215, 10: 0.023, 15: 0.0235, 20: 0.023}, ufr: 0.033}
scenarios:
  file:
    folder: other_generator
    deflator: discount.csv
    equity: {file: stocks.csv, as: returns}
    property: real_estate.csv
    cpi: {file: inflation.csv, as: returns}
    zc: {file: "yields_{year}.csv", as: rates}
