//! What Sobol's sequence gains, and whether a run knows its own error.

use crate::common::{Scratch, shared};
use crate::number;

const GENERATOR: &str = "scenarios:
  count: 1000
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2118}
  property: {volatility: 0.1259}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}";

#[test]
#[ignore = "needs ../shared/cases/per"]
fn over_20_seeds_sobol_varies_a_quarter_as_much_and_errors_are_reported_within_a_factor_of_2() {
    let case = shared("cases/per");
    let scratch = Scratch::with(&case);
    scratch.edit("run.yaml", "scenarios: {file: scenarios.csv}", GENERATOR);
    let [sobol, random] = ["sobol", "random"].map(|sampling| {
        let run = |seed: u64| {
            let keys = format!("--set scenarios.sampling={sampling} --set scenarios.seed={seed}");
            let summary = scratch
                .run(&format!("run run.yaml --no-shocks --json --force {keys}"))
                .ok()
                .json();
            (
                number(&summary["best_estimate"]),
                number(&summary["standard_error"]),
            )
        };
        let (values, errors): (Vec<f64>, Vec<f64>) = (1..=20).map(run).unzip();
        let mean = values.iter().sum::<f64>() / 20.0;
        let spread = (values
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f64>()
            / 19.0)
            .sqrt();
        assert!(
            errors
                .iter()
                .all(|error| (0.5..2.0).contains(&(error / spread))),
            "{sampling}: {spread} {errors:?}"
        );
        spread
    });
    assert!(sobol <= random / 4.0, "{sobol} against {random}");
}
