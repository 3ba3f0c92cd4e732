# The PER of per.yaml with twelve ways of leaving: all capital, all annuity, and 5% to 50% of capital in steps of 5%.
# The weights are stand-ins. Their mean annuity share is 0.6, so the figures are those of per.yaml.
extends: per.yaml

products:
  per:
    annuity: {share: null}
    exits:
      - {weight: 0.29, annuity: 0}
      - {weight: 0.04, annuity: 0.5}
      - {weight: 0.04, annuity: 0.55}
      - {weight: 0.04, annuity: 0.6}
      - {weight: 0.04, annuity: 0.65}
      - {weight: 0.04, annuity: 0.7}
      - {weight: 0.04, annuity: 0.75}
      - {weight: 0.04, annuity: 0.8}
      - {weight: 0.04, annuity: 0.85}
      - {weight: 0.04, annuity: 0.9}
      - {weight: 0.04, annuity: 0.95}
      - {weight: 0.31, annuity: 1}
