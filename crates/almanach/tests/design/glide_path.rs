//! Simulation against the closed form, and the search against trying every mix.

use crate::common::Scratch;
use crate::{design, run, run_in};

const ONE_FUND: &str = "
kind: glide_path
funds: [{name: world, drift: 0.07, volatility: 0.12}]
euro: {rate: 0.028}
tolerance: 0.3
probability: 0.95
allocations: {40: [0.6], 58: [0.3]}
";

#[test]
fn with_one_fund_the_simulation_estimates_the_closed_form() {
    let (exact, simulated) = (
        design(ONE_FUND, &[]),
        design(ONE_FUND, &["method=simulation"]),
    );
    for row in 0..2 {
        for figure in [
            "probability",
            "beats_euro",
            "loss",
            "control_loss",
            "expected_return",
        ] {
            let path = format!("rows.{row}.{figure}");
            simulated.estimates(&path, exact.number(&path));
        }
    }
}

#[test]
fn a_rate_with_no_volatility_compounds_month_by_month() {
    let euro =
        "euro={initial: 0.05, mean_reversion: 0.4, long_term: -0.02, volatility: 0, share: 0.7}";
    let summary = design(
        ONE_FUND,
        &["method=simulation", "paths=9", "euro=null", euro],
    );
    let rate = |month: i32| (-0.02 + 0.07 * (-0.4 * f64::from(month) / 12.0).exp()).max(0.0);
    summary.is(
        "rows.1.euro_return",
        (0..48)
            .map(|month| (1.0 + 0.7 * rate(month)).powf(1.0 / 48.0))
            .product::<f64>()
            - 1.0,
    );
}

#[test]
fn changes_of_drift_with_no_size_are_warned_of() {
    run(ONE_FUND, &["funds.0.drift_changes=1"])
        .ok()
        .says("funds.0: the drift stays constant");
}

#[test]
fn horizons_are_interpolated_with_halves_rounded_up() {
    let summary = design(ONE_FUND, &["allocations=null", "first_age=20"]);
    let horizons = [45, 35, 15, 13, 3, 2, 1]
        .map(|left| summary.number(&format!("rows.{}.horizon", 45 - left)));
    assert_eq!(horizons, [15.0, 15.0, 8.0, 7.0, 2.0, 2.0, 1.0]);
}

#[test]
fn the_search_finds_the_best_of_all_the_mixes_that_hold() {
    let funds = "funds=[{name: a, drift: 0.045, volatility: 0.03}, {name: b, drift: 0.09, volatility: 0.17}]";
    let mixes: Vec<(u32, u32)> = (0..=5)
        .flat_map(|a| (0..=5 - a).map(move |b| (a, b)))
        .collect();
    let weights = mixes
        .iter()
        .zip(20..)
        .map(|((a, b), age)| format!("{age}: [{}, {}]", f64::from(*a) / 5.0, f64::from(*b) / 5.0));
    let allocations = format!("allocations={{{}}}", weights.collect::<Vec<_>>().join(", "));
    for method in ["method=closed_form", "method=simulation"] {
        let common = [
            funds,
            method,
            "paths=2000",
            "horizons=6",
            "step=0.2",
            "retirement_age=60",
            "allocations=null",
        ];
        let (found, all) = (
            design(ONE_FUND, &common),
            design(ONE_FUND, &[&common[..], &[&allocations]].concat()),
        );
        let holding = (0..mixes.len()).filter(|row| all.at(&format!("rows.{row}.holds")) == true);
        let returns: Vec<f64> = holding
            .map(|row| all.number(&format!("rows.{row}.expected_return")))
            .collect();
        assert!((2..mixes.len()).contains(&returns.len()));
        found.is(
            "rows.0.expected_return",
            returns.into_iter().fold(0.0, f64::max),
        );
    }
}

#[test]
fn a_grid_that_fails_and_a_search_that_finds_nothing_say_so() {
    let ran = run(ONE_FUND, &["probability=0.999", "limit=0.5"])
        .ok()
        .says("misses the probability at age 40, 58");
    assert_eq!(
        ran.says("above the `limit` at age 40").json()["failures"],
        2
    );
    let scratch = Scratch::new();
    let ran = run_in(
        scratch.write("grid.yaml", ONE_FUND),
        "grid.yaml",
        &["allocations=null", "tolerance=0"],
    )
    .ok();
    assert!(!scratch.path("out/glide_paths.yaml").exists());
    ran.says("at age 30 to 64, no mix with a fund in it meets the constraint");
}
