//! A figure with its standard error.

use serde::{Deserialize, Serialize};

/// A value measured on a sample of scenarios.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The value; `None` if it is undefined.
    pub value: Option<f64>,
    /// Its standard error; `None` if it is not known.
    pub standard_error: Option<f64>,
}

impl Estimate {
    /// Whether it lies within two standard errors of 0, without being 0.
    pub fn is_noise(&self) -> bool {
        self.value.zip(self.standard_error).is_some_and(|(value, error)| value.abs() < 2.0 * error)
    }
}
