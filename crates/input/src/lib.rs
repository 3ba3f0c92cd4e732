//! Files as people save them, read into checked values.
//!
//! Internal to almanach: only the `almanach` crate is public API.

pub mod market;
