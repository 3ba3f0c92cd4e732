//! An asset-liability projection engine for life insurers and pension funds.
//!
//! Internal to almanach: only the `almanach` crate is public API.
