//! Product-design tools: guarantee fees, glide paths and pension outcomes.
//!
//! Internal to almanach: only the `almanach` crate is public API.
