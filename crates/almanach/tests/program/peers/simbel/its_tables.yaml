# SimBEL's own mortality tables, which are not in this repository.
extends: common.yaml
tables:
  men: data/simbel/input/parametres/tables/Table_Exp_H.csv
  women: data/simbel/input/parametres/tables/Table_Exp_F.csv
