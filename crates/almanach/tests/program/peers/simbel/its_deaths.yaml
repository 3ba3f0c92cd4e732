# Savers who die by SimBEL's tables, and lapse at 5% a year.
extends: its_tables.yaml
products:
  savings:
    glide_path: fixed
    profit_share: 0
    mortality:
      table: {male: men, female: women}
    lapse: {structural: 0.05}
