//! Small runs whose right figures follow by hand, from the law, or from EIOPA's workbook. Version 0.1.0 got each wrong.

mod law;
mod model;

use serde_json::Value;

use crate::common::{Scratch, assert_close, repository};

/// A copy of a folder of `corrections/`.
fn example(name: &str) -> Scratch {
    Scratch::with(
        &repository()
            .join("crates/almanach/tests/program/corrections")
            .join(name),
    )
}

/// Closes a run file, with any options after its name, into `out`.
#[track_caller]
fn close(scratch: &Scratch, file_and_options: &str) -> Value {
    scratch
        .run(&format!(
            "run {file_and_options} --out out --force --json --scramblings 0"
        ))
        .ok()
        .json()
}

/// The figure under a dotted key.
#[track_caller]
fn at(summary: &Value, key: &str) -> f64 {
    key.split('.')
        .fold(summary, |value, part| &value[part])
        .as_f64()
        .unwrap_or_else(|| panic!("no figure {key}"))
}

#[track_caller]
fn assert_figure(summary: &Value, key: &str, expected: f64, tolerance: f64) {
    assert_close(at(summary, key), expected, tolerance, key);
}

/// The entries of `warnings` or `notes` that hold this text.
fn remarks<'a>(summary: &'a Value, list: &str, text: &str) -> Vec<&'a str> {
    summary[list]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(Value::as_str)
        .filter(|remark| remark.contains(text))
        .collect()
}
