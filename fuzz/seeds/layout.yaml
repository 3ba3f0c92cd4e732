extends: [run.yaml]
curve: {swaps: {1: 0.02, 5: 0.022, 20: 0.023}, ufr: 0.033, last_liquid_point: 20}
model_points:
  - file: ".\points.csv"
    columns: {id: [id, sexe], seniority: ancienneté / 12 + 1, premium: none}
    constants: {product: per}
    codes: {sex: {H: M}}
    id_prefix: a
tables: {wide: {file: long.csv, column: qx}}
