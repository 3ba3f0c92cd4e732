# The run behind the folder format-1/, which was made, before format 1 was released, with
#     almanach run crates/almanach/tests/program/format-1.yaml --scramblings 1 --out crates/almanach/tests/program/format-1
# A later format gets an archive of its own, and this one stays as it is.
extends: ../../../../assumptions/per.yaml
horizon: 6
scenarios: {count: 12}
