# The sample company of the R package SimBEL, read from its own files. The products' terms are illustrative.
valuation_date: 2016-12-31
horizon: 30
curve: data/eiopa/eur-2016-12-31.csv

model_points:
  - file: data/simbel/input/donnees/passif/ep_euro1.csv
    columns:
      id: [num_mp, num_tab_mort]
      sex: num_tab_mort
      policies: nb_contr
      reserve: pm
      seniority: anc
      guaranteed_rate: tmg
      served_rate: tx_revalo_prec
    constants: {product: savings}
    codes: {sex: &sexes {TM1: M, TM2: F}}
  - file: data/simbel/input/donnees/passif/ret_euro_rest1.csv
    columns:
      id: num_mp
      sex: num_tab_mort
      policies: nb_contr
      annuity: rente
      technical_rate: tx_tech
      reversion_rate: tx_rvs
      survivor_age: age_rvs
    constants: {product: annuities, reserve: 0}
    codes: {sex: *sexes}
    id_prefix: annuity-

assets:
  - file: data/simbel/input/donnees/actif/Portefeuille_obligation.csv
    columns: {id: num_mp, nominal: nb_unit * nominal, coupon: tx_coupon, maturity: mat_res, sector: type}
    constants: {class: bond}
    codes: {sector: {corp: corporate, souv: government}}
    id_prefix: bond-
  - file: data/simbel/input/donnees/actif/Portefeuille_action.csv
    columns: {id: num_mp, equity_type: num_index}
    constants: {class: equity}
    id_prefix: equity-
  - file: data/simbel/input/donnees/actif/Portefeuille_immobilier.csv
    columns: {id: num_mp}
    constants: {class: property}
    id_prefix: property-
  - file: data/simbel/input/donnees/actif/Tresorerie.csv
    columns: {id: num_mp}
    constants: {class: cash}
    id_prefix: cash-

tables:
  men: data/simbel/input/parametres/tables/Table_Exp_H.csv
  women: data/simbel/input/parametres/tables/Table_Exp_F.csv

scenarios:
  count: 32
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}

products:
  savings:
    glide_path: fixed
    loadings: {reserve: 0.005}
    mortality: {table: &by_sex {male: men, female: women}}
    lapse:
      structural: 0.012
      dynamic: {alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.2}
  annuities:
    glide_path: fixed
    loadings: {annuity: 0.03}
    mortality: {table: *by_sex}
    annuity: {table: *by_sex}

glide_paths: {fixed: 0.3}
fund: {profit_reserve: [0, 0, 0, 0, 0, 0, 0, 1000]}
investment: {equity_share: 0.65}
