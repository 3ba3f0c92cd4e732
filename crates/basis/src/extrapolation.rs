//! The risk-free curve past its last liquid point: Smith-Wilson, and the alternative method of 2027.

mod alternative;
mod dates;
mod method;
mod smith_wilson;

pub use alternative::{Alternative, bootstrap};
pub use dates::LAST_MATURITY;
pub use method::{Extrapolation, Method};
pub use smith_wilson::{SmithWilson, SmithWilsonFit};
