//! Sets whose first period is short.

use almanach_esg::{Generator, Reference, Settings, validate};
use basis::{
    ScenarioSet, ScenarioSource,
    scenario::{DEFLATOR, EQUITY},
    time::Grid,
};

use crate::{RICH, assert_close, humped, settings};

fn generate(model: &Settings, first_period: f64, horizon: usize) -> ScenarioSet {
    let grid = Grid::new(first_period).unwrap();
    let generator = Generator::new(model, &humped(), grid, horizon, 20).unwrap();
    generator.slice(0..model.count).unwrap()
}

fn passes(set: &ScenarioSet, model: &Settings) -> bool {
    let reference = Reference {
        curve: &humped(),
        model: Some(model),
        market: None,
    };
    validate(set, reference, usize::MAX).unwrap().passed
}

#[test]
fn the_opening_prices_are_the_curves_at_the_points() {
    let set = generate(&settings(RICH), 0.25, 3);
    for term in 1..=20 {
        assert_close(
            set.zero_coupon(0, 0, term),
            humped().price(term as f64 - 0.75),
            1e-14,
        );
    }
}

/// Hull and White's variance of ln D, and Black and Scholes' of ln D·S, at each point.
#[test]
fn variances_follow_the_true_times() {
    let model = settings(
        "{count: 20000, sampling: sobol, rates: {mean_reversion: 0.1, volatility: 0.01}, equity: {volatility: {0: 0.3, 1: 0.1}}}",
    );
    for first_period in [1.0 / 365.0, 0.5] {
        let set = generate(&model, first_period, 3);
        let variance = |point: usize, log: fn(&[f64]) -> f64| {
            let logs: Vec<f64> = (0..set.count()).map(|k| log(set.row(k, point))).collect();
            let mean = logs.iter().sum::<f64>() / logs.len() as f64;
            logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / logs.len() as f64
        };
        for point in 1..=3 {
            let t = first_period + (point - 1) as f64;
            let rates = 0.01 * (t + 20.0 * (-0.1 * t).exp_m1() - 5.0 * (-0.2 * t).exp_m1());
            let equity = 0.09 * t.min(1.0) + 0.01 * (t - 1.0).max(0.0);
            assert_close(variance(point, |row| row[DEFLATOR].ln()) / rates, 1.0, 0.01);
            assert_close(
                variance(point, |row| (row[DEFLATOR] * row[EQUITY]).ln()) / equity,
                1.0,
                0.01,
            );
        }
    }
}

#[test]
fn a_correct_set_passes_whatever_the_length_of_its_first_period() {
    for first_period in [1.0 / 365.0, 0.25, 364.0 / 365.0] {
        let passed = (1..=10).filter(|seed| {
            let model = Settings {
                seed: *seed,
                ..settings(RICH)
            };
            passes(&generate(&model, first_period, 25), &model)
        });
        assert!(passed.count() >= 9, "{first_period}");
    }
}

#[test]
fn a_set_of_whole_years_fails_as_one_of_june() {
    let model = settings(RICH);
    let mislabelled = generate(&model, 1.0, 25).on(Grid::new(0.5).unwrap());
    assert!(!passes(&mislabelled, &model));
}
