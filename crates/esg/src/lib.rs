//! Economic scenarios: models, sampling, calibration and validation.
//!
//! Internal to almanach: only the `almanach` crate is public API.

pub mod calibration;
pub mod gaussian;
mod generator;
mod model;
pub mod pricing;
pub mod random;
mod sampling;
pub mod settings;
mod short_rate;
pub mod validation;

use basis::{Place, Problem, lanes::InstructionSet};
pub use generator::{EXTRA_SCRAMBLINGS, Generator};
pub use settings::{Measure, Sampling, Settings};
pub use short_rate::ShortRate;
pub use validation::{Reference, Validation, validate};

/// The instruction set to compute on. Each gives the same bits.
fn instructions() -> Result<InstructionSet, Problem> {
    InstructionSet::from_environment().map_err(|message| Problem::error(Place::default(), message))
}
