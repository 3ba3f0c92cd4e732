# Savers who never die, so that no table of SimBEL's is needed.
extends: common.yaml
products:
  savings:
    glide_path: fixed
    profit_share: 0
    mortality: {table: TH00-02, factor: 0}
