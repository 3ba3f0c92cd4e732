//! The archive of format 1, which version 0.1.0 wrote. It is kept for good, and never made again.

use serde_json::{Value, json};

use crate::common::{Scratch, assert_close, repository};

/// Rounding, on assets of 104 million.
const ROUNDING: f64 = 0.01;

fn archive() -> Scratch {
    let scratch = Scratch::new();
    scratch.copy(
        &repository().join("crates/almanach/tests/program/format-1"),
        "q4",
    );
    scratch
}

/// A figure of `summary.json`, and by how much it moves.
type Move = (&'static str, f64);

/// The corrections that reach this run, with the figures that they move directly. That on bonds changes their book
/// yields too, and so the income of every year.
const MOVED: [(&[&str], &[Move]); 5] = [
    (
        &["loading_collected", "gains_for_margin", "bond_spread"],
        &[
            ("best_estimate", -64_416.994),
            ("fdb", -64_482.724),
            ("vif", 64_416.994),
            ("leakage", -3_971.248),
        ],
    ),
    (
        &["bond_spread"],
        &[
            ("shocks.interest_up.assets", 22_462.190),
            ("shocks.interest_down.assets", -16_328.629),
            ("durations.assets", -0.0263526263),
        ],
    ),
    (
        &["absorbed_losses"],
        &[
            ("scr.net.default", -421_308.618),
            ("scr.net.concentration", -156_473.784),
        ],
    ),
    (
        &["served_rate_weights"],
        &[
            ("served_rates.young", 0.0000549237),
            ("served_rates.middle", 0.0001029788),
            ("served_rates.old", 0.0001817763),
        ],
    ),
    (
        &["gains_for_margin", "bond_spread"],
        &[("first_year_result", 167.205)],
    ),
];

/// What follows from all of them together.
const CONSEQUENCES: [Move; 9] = [
    ("risk_margin", 4_690.369),
    ("deferred_tax", 15_424.401),
    ("own_funds", 44_302.224),
    ("scr.gross.basic", 16_870.424),
    ("scr.net.basic", -374_959.296),
    ("scr.operational", -289.876),
    ("scr.total", -390_673.573),
    ("solvency_ratio", 0.1452269591),
    ("rorac", 0.0098740638),
];

/// Figures and files that no correction reaches.
const UNMOVED: [&str; 7] = [
    "assets",
    "book_own_funds",
    "scr.gross.default",
    "scr.gross.concentration",
    "shocks.spread.assets",
    "shocks.equity_type1.assets",
    "mcr",
];
const SAME_FILES: [&str; 5] = [
    "scenarios.parquet",
    "curve.parquet",
    "assets.parquet",
    "contracts.parquet",
    "vintages.parquet",
];

#[test]
fn verify_finds_it_intact_and_each_difference_has_its_correction() {
    let scratch = archive();
    let found = scratch.run("verify q4 --json").exits(1).json();
    assert_eq!(
        [&found["intact"], &found["rerun"], &found["errors"]],
        [&json!(true), &json!(true), &json!([])]
    );
    let differences = found["differences"].as_array().unwrap();
    let moved = |figure: &str| {
        let is_it = |entry: &&Value| entry["file"] == "summary.json" && entry["figure"] == figure;
        differences
            .iter()
            .find(is_it)
            .map_or(0.0, |entry| entry["difference"].as_f64().unwrap())
    };
    let assert_moved = |(figure, by): (&str, f64)| {
        assert_close(
            moved(figure),
            by,
            if by.abs() < 1.0 { 1e-9 } else { ROUNDING },
            figure,
        );
    };
    let listed: Vec<&Value> = found["corrections"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| &entry["code"])
        .collect();
    for (corrections, figures) in MOVED {
        assert!(
            corrections
                .iter()
                .all(|code| listed.contains(&&json!(code))),
            "{corrections:?}"
        );
        figures.iter().copied().for_each(assert_moved);
    }
    CONSEQUENCES.into_iter().for_each(assert_moved);
    let stored = scratch.json("q4/summary.json");
    for figure in UNMOVED {
        assert!(
            figure
                .split('.')
                .fold(&stored, |value, key| &value[key])
                .is_number(),
            "{figure}"
        );
        assert_close(moved(figure), 0.0, ROUNDING, figure);
    }
    assert!(
        differences
            .iter()
            .all(|entry| SAME_FILES.iter().all(|file| entry["file"] != *file))
    );
}

#[test]
fn verify_tells_an_auditor_what_moved_and_how_to_get_the_stored_figures() {
    archive()
        .run("verify q4")
        .exits(1)
        .says("its 23 files are intact")
        .says("only the loading that is collected lessens the legal debit")
        .says("-390,674")
        .says("git checkout aaa0319 && cargo install --locked --path crates/almanach");
}

#[test]
fn solvency_closes_it_as_it_was_with_a_note() {
    let scratch = archive();
    let stored = scratch.json("q4/summary.json");
    let again = scratch.run("solvency q4 --json").ok().json();
    for key in [
        "best_estimate",
        "risk_margin",
        "own_funds",
        "solvency_ratio",
        "served_rate",
        "durations",
    ] {
        assert_eq!(again[key], stored[key], "{key}");
    }
    assert_eq!(again["scr"]["net"], stored["scr"]["net"]);
    assert!(again["notes"].to_string().contains("closed as it was"));
}

#[test]
fn explain_gives_the_corrected_accounts_and_says_so() {
    let scratch = archive();
    scratch
        .run("explain q4 --scenario 5 --point old")
        .ok()
        .says("Every check passes")
        .says("predates corrections");
}

#[test]
fn compare_shows_the_corrections_as_a_step_of_their_own() {
    let scratch = archive();
    scratch
        .run("compare q4 q4 --out bridge")
        .ok()
        .says("Program version")
        .says("-390,674");
}
