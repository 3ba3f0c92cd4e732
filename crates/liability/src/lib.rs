//! Model points: mortality, lapses, annuities and profit sharing.
//!
//! Internal to almanach: only the `almanach` crate is public API.
