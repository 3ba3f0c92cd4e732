//! The projection of funds under shocks, over blocks of scenarios.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod business;

pub use business::{Business, Cantons, Fund, FundSettings};
