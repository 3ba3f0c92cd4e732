//! HTML pages and workbooks.
//!
//! Internal to almanach: only the `almanach` crate is public API.

pub mod qrt;
pub mod scenarios;
pub mod study;
