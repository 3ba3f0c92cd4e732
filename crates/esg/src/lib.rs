//! Economic scenarios: models, sampling, calibration and validation.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

pub mod calibration;
pub mod gaussian;
mod generator;
mod messages;
mod model;
pub mod pricing;
pub mod random;
mod sampling;
pub mod settings;
mod short_rate;
pub mod validation;
pub mod vasicek;

pub use generator::{EXTRA_SCRAMBLINGS, Generator};
pub use settings::{Measure, Sampling, Settings};
pub use short_rate::ShortRate;
pub use validation::{Reference, Validation, validate};
