//! The run folder: Parquet files, manifest, hashes and atomic writes.
//!
//! Internal to almanach: only the `almanach` crate is public API.
