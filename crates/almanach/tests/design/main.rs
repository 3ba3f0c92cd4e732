//! `almanach design`, run as a user runs it.

#[path = "../common/mod.rs"]
mod common;

mod annuity_quote;
mod diversified_fund;
mod estimate;
mod every_kind;
mod glide_path;
mod guarantee_fee;
mod pension_outcome;
mod refusals;
mod round_trip;
mod structured_fund;
mod variable_annuity;

use common::{Ran, Scratch, assert_close, repository};
use serde_json::Value;

/// A folder that holds the shipped examples.
fn examples() -> Scratch {
    Scratch::with(&repository().join("assumptions/design"))
}

/// Runs `file` into `out`, with each of `changes` set.
fn run_in(scratch: &Scratch, file: &str, changes: &[&str]) -> Ran {
    let changes = changes.iter().flat_map(|change| ["--set", change]);
    scratch.run_with(
        &["design", file, "--json", "--force", "--out", "out"]
            .into_iter()
            .chain(changes)
            .collect::<Vec<_>>(),
    )
}

/// Runs these settings, with each of `changes` set.
fn run(settings: &str, changes: &[&str]) -> Ran {
    run_in(
        Scratch::new().write("design.yaml", settings),
        "design.yaml",
        changes,
    )
}

/// A `summary.json`, read by dotted paths.
struct Summary(Value);

#[track_caller]
fn design(settings: &str, changes: &[&str]) -> Summary {
    Summary(run(settings, changes).ok().json())
}

impl Summary {
    #[track_caller]
    fn at(&self, path: &str) -> &Value {
        self.0
            .pointer(&format!("/{}", path.replace('.', "/")))
            .unwrap_or_else(|| panic!("no {path} in {}", self.0))
    }

    #[track_caller]
    fn number(&self, path: &str) -> f64 {
        self.at(path)
            .as_f64()
            .unwrap_or_else(|| panic!("{path} is {}", self.at(path)))
    }

    #[track_caller]
    fn error(&self, path: &str) -> f64 {
        match path
            .rsplit_once('.')
            .filter(|(_, last)| last.parse::<usize>().is_ok())
        {
            Some((list, rank)) => self.number(&format!("{list}_standard_error.{rank}")),
            None => self.number(&format!("{path}_standard_error")),
        }
    }

    /// Requires a figure in closed form to be right to nine digits.
    #[track_caller]
    fn is(&self, path: &str, expected: f64) {
        assert_close(
            self.number(path),
            expected,
            1e-9 * expected.abs().max(1e-3),
            path,
        );
    }

    /// Requires a simulated figure to be within four of its standard errors, which must be small enough to tell.
    #[track_caller]
    fn estimates(&self, path: &str, expected: f64) {
        assert!(
            self.error(path) < 0.02 * expected.abs().max(1.0),
            "{path} has an error of {}",
            self.error(path)
        );
        assert_close(self.number(path), expected, 4.0 * self.error(path), path);
    }
}

/// Black's undiscounted put by the midpoint rule, which shares nothing with the program's formula.
fn put(strike: f64, forward: f64, deviation: f64) -> f64 {
    let (steps, top) = (
        100_000,
        (strike / forward).ln() / deviation + deviation / 2.0,
    );
    let width = (top + 12.0) / f64::from(steps);
    let payoff = |z: f64| {
        (strike - forward * (deviation * (z - deviation / 2.0)).exp()) * (-z * z / 2.0).exp()
    };
    (0..steps)
        .map(|k| payoff(top - (f64::from(k) + 0.5) * width))
        .sum::<f64>()
        * width
        / std::f64::consts::TAU.sqrt()
}
