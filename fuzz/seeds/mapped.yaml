extends: run.yaml
model_points:
  - file: extract.csv
    rows: {Status: [in force, paid up]}
    columns: {id: A, policies: count, reserve: "count * (euro + max(bonus, 0))", seniority: 2024 - issue year}
    codes: {product: {P01: per}}
    units: {reserve: k€}
    dates: month_first
    decimal: point
  - file: prophet.rpt
    columns: {id: POL_NUMBER, policies: INIT_POLS_IF, reserve: SAVINGS * INIT_POLS_IF, birth_date: BORN}
    constants: {product: per}
    codes: {sex: {0: M, 1: F}}
curve: {file: stacked.csv, rows: {Shock: central}, columns: {maturity: Duration, rate: Spot}, units: {rate: bp}}
