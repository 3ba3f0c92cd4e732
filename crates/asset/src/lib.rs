//! Bonds, equity, property and cash, with their accounting reserves.
//!
//! Internal to almanach: only the `almanach` crate is public API.
