//! The models against closed forms and QuantLib, and the power of their validation.

mod calibration;
mod interim;
mod paths;
mod prices;
mod validation;

use almanach_esg::{Generator, Settings};
use basis::{Curve, ScenarioSet, ScenarioSource};
use serde_yaml::Mapping;

const USUAL: &str = "
count: 1000
seed: 1
sampling: random
rates: {mean_reversion: 0.025, volatility: 0.007}
equity: {volatility: 0.2118}
property: {volatility: 0.1259}
inflation: {mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
";

/// The other model of each risk, with correlations.
const RICH: &str = "
rates: {model: g2, mean_reversion: [0.45, 0.025], volatility: [0.006, 0.0088], correlation: -0.5}
equity: {volatility: {0: 0.16, 2: 0.18, 5: 0.22}}
inflation: {model: jarrow_yildirim, mean_reversion: 0.1, volatility: 0.006, index_volatility: 0.01, swaps: {1: 0.018, 10: 0.02, 30: 0.022}}
correlations: {rates_equity: 0.3, equity_property: 0.4, rates_inflation: 0.6, rates_cpi: 0.2, inflation_cpi: -0.3}
";

/// The usual settings, with the keys of `changes` in place of theirs.
fn settings(changes: &str) -> Settings {
    let mut keys: Mapping = serde_yaml::from_str(USUAL).unwrap();
    keys.extend(serde_yaml::from_str::<Mapping>(changes).unwrap());
    serde_yaml::from_value(keys.into()).unwrap()
}

/// A curve that falls, then rises, so that a year's slip shows.
fn humped() -> Curve {
    Curve::new([(1.0, 0.03), (2.0, 0.01), (10.0, 0.025), (50.0, 0.033)]).unwrap()
}

fn generate(settings: &Settings, curve: &Curve, horizon: usize, terms: usize) -> ScenarioSet {
    Generator::new(settings, curve, basis::time::Grid::YEARS, horizon, terms)
        .unwrap()
        .slice(0..settings.count)
        .unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found}, expected {expected} within {tolerance}"
    );
}
