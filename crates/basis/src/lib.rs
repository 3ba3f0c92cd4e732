//! The shared vocabulary of almanach: curves, tables, scenarios, shocks and lanes.
//!
//! Internal to almanach: only the `almanach` crate is public API.

pub mod builtin;
pub mod classes;
pub mod curve;
pub mod extrapolation;
pub mod lanes;
pub mod market;
mod messages;
pub mod mortality;
pub mod record;
pub mod roots;
pub mod scenario;
pub mod schema;
pub mod shock;
pub mod shorthand;
pub mod statistics;
pub mod step;
pub mod sum;
pub mod time;
pub mod unit_mix;
pub mod valuation;

pub use curve::Curve;
pub use message::{self as problem, Checks, Message, Place, Problem, Severity, show};
pub use mortality::{MortalityTable, Sex, Tables};
pub use scenario::{ScenarioSet, ScenarioSource};
pub use shorthand::Shorthand;
pub use step::StepTable;

/// `a / b`, and 0 when `b` is not above 0.
pub fn ratio(a: f64, b: f64) -> f64 {
    if b > 0.0 { a / b } else { 0.0 }
}
