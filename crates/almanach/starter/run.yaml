# Your first closing: `almanach run run.yaml`. It is the example PER, and any key added below replaces the example's.
extends: assumptions/per.yaml

# horizon: 40
# scenarios: {count: 5000}
# products: {per: {loadings: {reserve: 1.5%}}}
