//! What one tool writes, another command reads.

use crate::common::Scratch;
use crate::{Summary, examples, run_in};

/// A plan whose product takes the glide path `designed`, which it does not define.
const PLAN: &str = "
valuation_date: 2024-12-31
horizon: 20
curve: curve.csv
model_points: points.csv
assets: assets.csv
scenarios:
  count: 16
  rates: {model: hull_white, mean_reversion: 0.05, volatility: 0.005}
  equity: {volatility: 0.2}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
products:
  per: {retirement_age: 64, glide_path: designed, mortality: {table: TF00-02}}
investment: {equity_share: 0.7}
";

fn best_estimate(scratch: &Scratch, glide_paths: &str) -> f64 {
    scratch
        .write("curve.csv", "maturity,rate\n1,0.025\n60,0.025\n")
        .write("plan.yaml", format!("{glide_paths}\n{PLAN}"));
    scratch.write(
        "points.csv",
        "id,product,age,policies,reserve\n1,per,50,100,1000000\n",
    );
    scratch.write("assets.csv", "id,class,market_value\ncash,cash,1050000\n");
    Summary(
        scratch
            .run("run plan.yaml --no-shocks --json --force")
            .ok()
            .json(),
    )
    .number("best_estimate")
}

#[test]
fn a_glide_path_that_is_found_is_valued_as_if_it_had_been_typed() {
    let scratch = examples();
    for kind in ["guarantee_fee", "glide_path"] {
        let changes: &[&str] = if kind == "glide_path" {
            &["paths=500", "step=0.1"]
        } else {
            &[]
        };
        let found = Summary(
            run_in(&scratch, &format!("{kind}.yaml"), changes)
                .ok()
                .json(),
        );
        let share = |years: usize| match kind {
            "glide_path" => {
                ((1.0 - found.number(&format!("rows.{}.euro", 35 - years))) * 10.0).round() / 10.0
            }
            _ => found.number(&format!("rows.{}.share", years - 1)),
        };
        let steps: Vec<String> = (0..=20)
            .map(|years| format!("{years}: {}", share(years.max(1))))
            .collect();
        let extended = best_estimate(&scratch, "extends: out/glide_paths.yaml");
        assert_eq!(
            extended,
            best_estimate(
                &scratch,
                &format!("glide_paths: {{designed: {{{}}}}}", steps.join(", "))
            )
        );
        assert_ne!(
            extended,
            best_estimate(&scratch, "glide_paths: {designed: 0}")
        );
    }
}

#[test]
fn estimates_are_the_parameters_of_a_glide_path() {
    let scratch = examples();
    let estimates = Summary(scratch.run("design estimate.yaml --json").ok().json());
    scratch.write(
        "grid.yaml",
        "extends: outputs/estimate/parameters.yaml\nkind: glide_path\ntolerance: 0.5\nstep: 0.5\npaths: 200",
    );
    let grid = Summary(run_in(&scratch, "grid.yaml", &[]).ok().json());
    assert_eq!(
        grid.at("funds.young.volatility"),
        estimates.at("prices.young.regimes.volatility")
    );
}
