//! Tables and settings files as people save them, read into cells and typed values. Nothing here knows of insurance.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod files;
pub mod limits;
pub mod memory;
mod messages;
mod problems;
pub mod sheet;
pub mod text;
mod visits;
pub mod yaml;

pub use files::{Archived, Files, relative_to};
pub use problems::Problems;
pub use sheet::{Cell, Field, Sheet};
