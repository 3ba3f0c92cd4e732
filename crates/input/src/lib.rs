//! Files as people save them, read into checked values.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod assets;
mod files;
pub mod limits;
mod load;
pub mod market;
pub mod mortality;
mod points;
mod problems;
mod run_file;
pub mod sheet;
mod table;
pub mod text;
pub mod yaml;

pub use files::{Archived, Files};
pub use load::{Inputs, load};
pub use problems::Problems;
pub use run_file::{FundKeys, RunFile};
pub use sheet::{Cell, Field, Sheet};
pub use table::{Layout, TableSpec};
