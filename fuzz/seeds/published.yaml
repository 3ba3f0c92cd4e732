extends: run.yaml
tables:
  hmd: {file: hmd.txt, rows: {Year: 2024}}
  soa: soa.csv
  xtbml: xtbml.xml
  insee: {file: insee.csv, column: Femmes}
