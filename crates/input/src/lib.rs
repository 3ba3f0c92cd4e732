//! Files as people save them, read into checked values.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod assets;
mod defaults;
mod files;
pub mod limits;
mod load;
pub mod market;
pub mod mortality;
mod points;
mod problems;
mod run_file;
pub mod sheet;
mod supply;
mod table;
pub mod text;
pub mod yaml;

pub use files::{Archived, Files};
pub use load::{Inputs, load, load_with};
pub use problems::Problems;
pub use run_file::{FundKeys, RunFile};
pub use sheet::{Cell, Field, Sheet};
pub use supply::{Overlay, Supply};
pub use table::{Layout, TableSpec};
