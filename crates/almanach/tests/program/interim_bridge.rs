//! The bridge between a year-end closing and an interim one, whose years end at other points.

use crate::common::{Scratch, assert_close, repository};
use crate::figure;

const GENERATED: &str = "\
scenarios:
  count: 8
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}";
const STORED: &str = "scenarios: {file: scenarios.csv}";

/// The June case on these scenarios, closed into `june`; and into `december` six months earlier, when its curve, its
/// assets and its terms were a little different.
fn two_closings(scenarios_of_june: &str) -> Scratch {
    let scratch = Scratch::with(&repository().join("crates/almanach/tests/program/cases/quarter"));
    let june = scratch.read("run.yaml");
    scratch.edit("run.yaml", STORED, scenarios_of_june);
    scratch.run("run run.yaml --out june").ok();
    scratch
        .write("run.yaml", june)
        .edit("run.yaml", STORED, GENERATED)
        .edit("run.yaml", "2025-06-30", "2024-12-31")
        .edit("run.yaml", "  year_to_date:", "  # year_to_date:")
        .edit("run.yaml", "factor: 0.81", "factor: 0.9")
        .edit("curve.csv", "1,0.03758", "1,0.035")
        .edit("assets.csv", "10381276", "10200000");
    scratch.run("run run.yaml --out december").ok();
    scratch
}

/// Requires a bridge from one closing to the other in which each group of inputs that differs has its own step.
#[track_caller]
fn assert_bridged(scratch: &Scratch, old: &str, new: &str) {
    let bridge = scratch
        .run(&format!("compare {old} {new} --json"))
        .ok()
        .json();
    assert_eq!(bridge["notes"], serde_json::json!([]));
    let [old, new] = [old, new].map(|folder| scratch.json(&format!("{folder}/summary.json")));
    let steps = bridge["steps"].as_array().unwrap();
    assert_eq!(steps.len(), 5, "{bridge:#}");
    // Half a year of the same business moves no figure far, but for the sampling error of so few scenarios.
    let largest = 0.05 * figure(&old, "assets") + figure(&old, "leakage").abs();
    for key in ["best_estimate", "own_funds"] {
        let changes: Vec<f64> = steps.iter().map(|step| figure(step, key)).collect();
        let whole = figure(&new, key) - figure(&old, key);
        assert_close(changes.iter().sum(), whole, 1e-4, key);
        let is_slight = |change: &f64| *change != 0.0 && change.abs() < largest;
        assert!(changes[..4].iter().all(is_slight), "{key}: {changes:?}");
        assert_eq!(changes[4], 0.0, "the rules are the same");
    }
}

#[test]
fn generated_scenarios_are_bridged_in_both_directions() {
    let scratch = two_closings(GENERATED);
    assert_bridged(&scratch, "december", "june");
    assert_bridged(&scratch, "june", "december");
}

#[test]
fn a_stored_set_is_moved_onto_the_other_closing_s_points() {
    assert_bridged(&two_closings(STORED), "june", "december");
}
