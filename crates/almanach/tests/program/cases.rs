//! The reference cases, whose figures come from an independent implementation of the model.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::common::{Scratch, assert_close, repository};
use crate::figure;

const RATIOS: [&str; 3] = ["solvency_ratio", "rorac", "served_rate"];

fn compare(found: &Value, expected: &Value, key: &str, tolerance: f64) {
    if let Some(entries) = expected.as_object() {
        return entries.iter().for_each(|(name, value)| {
            compare(&found[name], value, &format!("{key}/{name}"), tolerance)
        });
    }
    let tolerance = if RATIOS.iter().any(|ratio| key.ends_with(ratio)) {
        1e-8
    } else {
        tolerance
    };
    assert_close(
        found.as_f64().unwrap_or(f64::NAN),
        expected.as_f64().unwrap(),
        tolerance,
        key,
    );
}

fn rows(scratch: &Scratch, name: &str) -> Vec<BTreeMap<String, String>> {
    let rows: Vec<_> = csv::Reader::from_path(scratch.path(name))
        .unwrap()
        .deserialize()
        .map(Result::unwrap)
        .collect();
    assert!(!rows.is_empty());
    rows
}

fn matches_its_expected_files(case: &str) {
    let scratch = Scratch::with(
        &repository()
            .join("crates/almanach/tests/program/cases")
            .join(case),
    );
    scratch.run("run run.yaml --out out").ok();
    let expected = scratch.json("expected.json");
    let tolerance = 1e-8 * figure(&expected, "assets");
    compare(
        &scratch.json("out/summary.json"),
        &expected,
        "summary",
        tolerance,
    );

    let ledger = scratch.table("out/ledger.parquet");
    for (row, expected) in rows(&scratch, "expected-ledger.csv").iter().enumerate() {
        for (name, value) in expected {
            let found = ledger.column(name).unwrap().number(row).unwrap();
            let tolerance = if name == "scenario" || name == "year" {
                0.0
            } else {
                tolerance
            };
            assert_close(
                found,
                value.parse().unwrap(),
                tolerance,
                &format!("ledger row {row}, {name}"),
            );
        }
    }

    let (points, expected) = (
        scratch.table("out/model_points.parquet"),
        rows(&scratch, "expected-points.csv"),
    );
    assert_eq!(points.rows(), expected.len());
    for (row, expected) in expected.iter().enumerate() {
        assert_eq!(points.texts("id").unwrap()[row], expected["id"]);
        let found = points.floats("best_estimate").unwrap()[row];
        assert_close(
            found,
            expected["best_estimate"].parse().unwrap(),
            tolerance,
            &expected["id"],
        );
    }
}

#[test]
fn tiny_matches_its_expected_files() {
    matches_its_expected_files("tiny");
}

#[test]
fn per_matches_its_expected_files() {
    matches_its_expected_files("per");
}

#[test]
fn mixed_matches_its_expected_files() {
    matches_its_expected_files("mixed");
}

#[test]
fn selective_matches_its_expected_files() {
    matches_its_expected_files("selective");
}

#[test]
fn dated_matches_its_expected_files() {
    matches_its_expected_files("dated");
}

#[test]
fn quarter_matches_its_expected_files() {
    matches_its_expected_files("quarter");
}
