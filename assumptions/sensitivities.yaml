# The nine sensitivities of the dissertation behind per.yaml: `almanach study assumptions/sensitivities.yaml`.
# It shows its glide paths as pictures only, so the three below are stand-ins of the shapes that it describes.
run: per.yaml

variants:
  premiums +30%: {scale: {model_points.premium: 1.3}}
  loading 0.5%: {set: {products.per.loadings.reserve: 0.005}}
  loading 1.5%: {set: {products.per.loadings.reserve: 0.015}}
  no inflation target: {set: {products.per.annuity.target: none}}
  equity -15 points: {shift: {investment.equity_share: -0.15}}
  equity +15 points: {shift: {investment.equity_share: 0.15}}
  dynamic path:
    set:
      products.per.glide_path: dynamic
      glide_paths.dynamic: {profile: dynamic, 0: 0.3, 2: 0.45, 5: 0.65, 10: 0.8}
  prudent path:
    set:
      products.per.glide_path: prudent
      glide_paths.prudent: {profile: prudent, 0: 0.05, 2: 0.1, 5: 0.2, 10: 0.35}
  alternative balanced path:            # riskier for the young, and safer sooner
    set:
      products.per.glide_path: alternative
      glide_paths.alternative: {profile: balanced, 0: 0.05, 2: 0.15, 5: 0.25, 10: 0.4, 20: 0.6, 30: 0.8}
