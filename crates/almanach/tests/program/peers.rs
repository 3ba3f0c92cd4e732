//! The figures of other models for the same contracts. `docs/validation.md` tells where the models differ.

mod dissertation;
mod lifelib;
mod simbel;

use std::collections::HashMap;

use serde_json::Value;

use crate::common::{Scratch, assert_close, repository};

/// One folder of `peers/`, closed into `out`.
struct Case {
    scratch: Scratch,
    folder: String,
    summary: Value,
}

/// A copy of `peers/`.
fn peers() -> Scratch {
    Scratch::with(&repository().join("crates/almanach/tests/program/peers"))
}

impl Case {
    #[track_caller]
    fn close(scratch: Scratch, folder: &str, options: &str) -> Self {
        let summary = scratch
            .run(&format!(
                "run {folder}/run.yaml --out out --json --scramblings 0 {options}"
            ))
            .ok()
            .json();
        Self {
            scratch,
            folder: folder.to_owned(),
            summary,
        }
    }

    /// The rows of one of the other model's files.
    fn their_rows(&self, file: &str) -> Vec<HashMap<String, String>> {
        let mut reader =
            csv::Reader::from_path(self.scratch.path(&format!("{}/{file}", self.folder))).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// A column of one of the other model's files.
    fn theirs(&self, file: &str, column: &str) -> Vec<f64> {
        self.their_rows(file)
            .iter()
            .map(|row| row[column].parse().unwrap())
            .collect()
    }

    /// The sum of some columns of the ledger by year from 1, as a mean over the scenarios that it holds.
    fn yearly(&self, columns: &[&str]) -> Vec<f64> {
        let ledger = self.scratch.table("out/ledger.parquet");
        let cell = |column: &str, row: usize| ledger.column(column).unwrap().number(row).unwrap();
        let horizon = cell("year", ledger.rows() - 1) as usize;
        let scenarios = ledger.rows() / (horizon + 1);
        let mut means = vec![0.0; horizon + 1];
        for row in 0..ledger.rows() {
            let total: f64 = columns.iter().map(|column| cell(column, row)).sum();
            means[cell("year", row) as usize] += total / scenarios as f64;
        }
        means.split_off(1)
    }

    /// A column of `values.parquet` under one shock, by scenario.
    fn values(&self, shock: &str, column: &str) -> Vec<f64> {
        let values = self.scratch.table("out/values.parquet");
        let rows = values
            .texts("shock")
            .unwrap()
            .iter()
            .zip(values.floats(column).unwrap());
        rows.filter(|(name, _)| *name == shock)
            .map(|(_, value)| *value)
            .collect()
    }
}

/// Requires two lists of one length, and each of our figures within this share of theirs.
#[track_caller]
fn assert_agree(ours: &[f64], theirs: &[f64], share: f64, what: &str) {
    assert!(
        !theirs.is_empty() && ours.len() == theirs.len(),
        "{what}: {} figures for {}",
        ours.len(),
        theirs.len()
    );
    for (row, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
        assert_close(
            *ours,
            *theirs,
            share * theirs.abs(),
            &format!("{what}, row {}", row + 1),
        );
    }
}
