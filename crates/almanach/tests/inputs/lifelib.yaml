# The 10,000 new savings contracts of lifelib's CashValue_ME, with no reserve yet. The products' terms are illustrative.
extends: simbel.yaml
valuation_date: 2024-12-31
horizon: 10
curve: data/eiopa/eur-2024-12-31.csv

model_points:
  file: data/lifelib/CashValue_ME/model_point_10000.xlsx
  columns:
    id: policy_id
    product: spec_id
    age: age_at_entry
    seniority: duration_mth / 12
    policies: policy_count
    reserve: av_pp_init * policy_count
    premium: premium_pp
  codes:
    product: {A: single, B: single, C: level, D: level}

assets: capital.csv
tables: none
scenarios: {count: 8}
fund: none

products:
  savings: none
  annuities: none
  single: &terms
    glide_path: fixed
    premium_pattern: [1, 0]
    loadings: {premium: 0.02, reserve: 0.006}
    mortality: {table: {male: TH00-02, female: TF00-02}}
  level:
    <<: *terms
    premium_pattern: [1]
