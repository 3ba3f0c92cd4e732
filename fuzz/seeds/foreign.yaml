extends: [run.yaml, other_generator.yaml]
scenarios: {rebase: true}
