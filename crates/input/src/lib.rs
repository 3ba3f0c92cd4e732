//! Files as people save them, read into checked values.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod files;
pub mod limits;
pub mod market;
mod problems;
pub mod sheet;
pub mod text;
pub mod yaml;

pub use files::{Archived, Files};
pub use problems::Problems;
pub use sheet::{Cell, Field, Sheet};
