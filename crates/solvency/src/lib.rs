//! Best estimate, VIF and Solvency II capital from stored values.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod regime;
pub mod settings;
pub mod summary;

pub use regime::{Regime, Regimes};
pub use settings::Settings;
pub use summary::Summary;
