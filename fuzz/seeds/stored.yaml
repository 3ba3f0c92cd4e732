extends: run.yaml
scenarios: {file: scenarios.csv}
