//! Economic scenarios: models, sampling, calibration and validation.
//!
//! Internal to almanach: only the `almanach` crate is public API.

pub mod random;
pub mod settings;

pub use settings::{Measure, Sampling, Settings};
