//! Standard errors, against the spread of the figures over seeds.

use crate::fixture::{close, insurer};

#[test]
fn errors_of_a_random_set_are_within_a_factor_of_2_of_the_spread_over_seeds() {
    errors_match_the_spread(["scenarios.sampling=random", "scenarios.count=64"]);
}

#[test]
fn errors_of_a_sobol_set_are_within_a_factor_of_2_of_the_spread_over_seeds() {
    errors_match_the_spread(["scenarios.sampling=sobol", "scenarios.count=256"]);
}

fn errors_match_the_spread([sampling, count]: [&str; 2]) {
    let (folder, small) = (
        insurer(),
        [sampling, count, "horizon=20", "solvency.impacts=false"],
    );
    let runs: Vec<_> = (1..=16)
        .map(|seed| {
            close(
                &folder,
                &[&small[..], &[&format!("scenarios.seed={seed}")]].concat(),
            )
        })
        .collect();
    let mean = |value: &dyn Fn(&crate::fixture::Figures) -> f64| {
        runs.iter().map(value).sum::<f64>() / runs.len() as f64
    };
    let figures = [
        "best_estimate",
        "vif",
        "own_funds",
        "solvency_ratio",
        "rorac",
    ]
    .map(|key| (key, key));
    for (key, error) in figures.into_iter().chain([("scr.total", "scr")]) {
        let centre = mean(&|run| run.get(key));
        let spread = (mean(&|run| (run.get(key) - centre).powi(2)) * 16.0 / 15.0).sqrt();
        let ratio = mean(&|run| run.get(&format!("standard_errors.{error}"))) / spread;
        assert!(
            (0.5..2.0).contains(&ratio),
            "{key}: the reported error is {ratio} times the spread"
        );
    }
}

#[test]
fn one_scenario_gives_no_standard_error() {
    let figures = close(
        &insurer(),
        &["scenarios.sampling=random", "scenarios.count=1"],
    );
    assert!(
        figures.at("standard_error").0.is_null() && figures.at("standard_errors.scr").0.is_null()
    );
    assert!(figures.mentions("notes", "no standard error"));
}
