//! The assembler of runs: a run file and the tables that it names, read into checked contracts, assets and markets.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod assets;
mod defaults;
mod interim;
mod layout;
mod limits;
mod load;
pub mod market;
mod messages;
pub mod mortality;
mod points;
mod run_file;
mod supply;
mod table;

pub use formats::{Archived, Cell, Field, Files, Problems, Sheet, memory, sheet, text, yaml};
pub use layout::{Layout, Request};
pub use load::{Inputs, load, load_with};
pub use run_file::{FundKeys, RunFile};
pub use supply::{Overlay, Supply};
pub use table::{TableKeys, TableSpec};
