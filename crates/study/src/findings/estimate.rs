//! A figure with its standard error.

/// A figure of a closing, which may be undefined, with its standard error.
pub type Estimate = basis::statistics::Estimate<Option<f64>>;
