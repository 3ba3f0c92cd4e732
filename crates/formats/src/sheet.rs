//! Any table, from text, a workbook or Parquet: a header, and rows of typed cells.

mod cell;
mod damage;
mod delimited;
mod grid;
mod header;
mod ods;
mod open;
mod parquet;
mod table;
mod unpacked;
mod values;
mod workbook;

pub use self::{
    cell::Cell,
    header::Field,
    open::{sheet_names, split_path},
    table::Sheet,
};
