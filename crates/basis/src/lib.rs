//! The shared vocabulary of almanach: curves, tables, scenarios, shocks and lanes.
//!
//! Internal to almanach: only the `almanach` crate is public API.
