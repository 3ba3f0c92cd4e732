//! A small fund that closes at once.

use serde_json::Value;

use crate::common::{Scratch, assert_close};

pub const GENERATOR: &str = "scenarios:
  count: 32
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2}
  property: {volatility: 0.12}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
";

const RUN: &str = "valuation_date: 2024-12-31
horizon: 10
curve: curve.csv
model_points: points.csv
assets: assets.csv
products:
  per:
    retirement_age: 67
    profit_share: 0.9
    glide_path: balanced
    loadings: {reserve: 0.01}
    expenses: {administration: 0.004, per_policy: 10}
    mortality: {table: TF00-02}
    lapse: {structural: {0: 0.02, 5: 0.04}}
glide_paths:
  balanced: {0: 0.15, 5: 0.3}
fund: {profit_reserve: 30000}
investment: {equity_share: 0.5, bond_term: 5}
profit_sharing: {competitor: {term: 5}}
solvency: {tax_rate: 0.25, symmetric_adjustment: 0, impacts: false}
";

const POINTS: &str = "id,product,age,policies,reserve,premium\nyoung,per,45,100,400000,600\nold,per,60,100,600000,\n";

const ASSETS: &str = "id,class,market_value,book_value,nominal,coupon,maturity,rating,sector
state,bond,800000,790000,800000,0.025,5,AA,government
shares,equity,200000,,,,,,
offices,property,100000,90000,,,,,
bank,cash,50000,,,,,,
";

/// The curve's file, with `shift` added to each rate.
pub fn curve(shift: f64) -> String {
    let rows = (1..=40).map(|year| format!("{year},{}\n", 0.02 + 0.0002 * f64::from(year) + shift));
    format!("maturity,rate\n{}", rows.collect::<String>())
}

/// `run.yaml` and its files.
pub fn fund() -> Scratch {
    let scratch = Scratch::new();
    scratch
        .write("run.yaml", [RUN, GENERATOR].concat())
        .write("curve.csv", curve(0.0));
    scratch
        .write("points.csv", POINTS)
        .write("assets.csv", ASSETS);
    scratch
}

/// Makes the run read its scenarios from a file.
pub fn use_a_file(scratch: &Scratch) {
    scratch.run("run run.yaml --no-shocks --out generated").ok();
    scratch.copy(&scratch.path("generated/scenarios.parquet"), "set.parquet");
    scratch.edit("run.yaml", GENERATOR, "scenarios: {file: set.parquet}\n");
}

/// The summary of a study of `run.yaml`, which is written to `out`.
pub fn study(scratch: &Scratch, sections: &str) -> Value {
    scratch.write("study.yaml", format!("run: run.yaml\n{sections}\n"));
    scratch
        .run("study study.yaml --out out --force --json")
        .ok()
        .json()
}

/// The summary of `run.yaml` as it stands, closed into a folder.
pub fn close(scratch: &Scratch, folder: &str) -> Value {
    scratch
        .run(&format!("run run.yaml --out {folder} --force --json"))
        .ok()
        .json()
}

#[track_caller]
pub fn number(summary: &Value, pointer: &str) -> f64 {
    summary
        .pointer(pointer)
        .and_then(Value::as_f64)
        .unwrap_or_else(|| panic!("no number at {pointer}"))
}

/// Requires the figures of two summaries to agree to rounding.
#[track_caller]
pub fn assert_same_figures(found: &Value, expected: &Value) {
    for pointer in [
        "/assets",
        "/best_estimate",
        "/vif",
        "/own_funds",
        "/scr/total",
        "/risk_margin",
    ] {
        assert_close(
            number(found, pointer),
            number(expected, pointer),
            1e-6,
            pointer,
        );
    }
}

/// Requires a variant to move the base, and to equal a run of the files as `by_hand` leaves them.
#[track_caller]
pub fn assert_as_by_hand(
    scratch: &Scratch,
    variant: &str,
    by_hand: impl FnOnce(&Scratch) -> &Scratch,
) {
    let summary = study(scratch, &format!("variants:\n  v: {variant}"));
    assert_ne!(
        summary["variants"]["v"]["own_funds"],
        summary["base"]["own_funds"]
    );
    assert_same_figures(&summary["variants"]["v"], &close(by_hand(scratch), "hand"));
}
