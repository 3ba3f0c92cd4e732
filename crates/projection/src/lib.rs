//! The projection of funds under shocks, over blocks of scenarios.
//!
//! Internal to almanach: only the `almanach` crate is public API.
