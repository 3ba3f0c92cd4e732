//! Named columns to and from Parquet.
//!
//! Internal to almanach: only the `almanach` crate is public API.
