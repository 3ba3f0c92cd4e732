//! Curves, and the `scenarios` commands, on the real program.

#[path = "../common/mod.rs"]
mod common;

mod calibrate;
mod eiopa;
mod generate;
mod other_generators;
mod sampling_error;
mod validate;

use common::Scratch;

/// The examples.
fn examples() -> Scratch {
    let scratch = Scratch::new();
    scratch.run("init .").ok();
    scratch
}

/// The examples, with these shared files or folders under `data/`.
fn with_data(paths: &[&str]) -> Scratch {
    let scratch = examples();
    for path in paths.iter().map(|path| format!("data/{path}")) {
        scratch.copy(&common::shared(&path), &path);
    }
    scratch
}

#[track_caller]
fn number(value: &serde_json::Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}

/// A column of a plain CSV file, without its empty cells.
fn column(text: &str, name: &str) -> Vec<f64> {
    let at = text
        .lines()
        .next()
        .unwrap()
        .split(',')
        .position(|header| header == name)
        .unwrap();
    text.lines()
        .skip(1)
        .filter_map(|line| line.split(',').nth(at)?.parse().ok())
        .collect()
}
