//! Any table, from text, a workbook or Parquet: a header, and rows of typed cells.

mod cell;
mod column;
mod conventions;
mod damage;
mod delimited;
mod grid;
mod groups;
mod header;
mod hidden;
mod ods;
mod open;
mod parquet;
mod parts;
mod placeholders;
mod prophet;
mod table;
mod unpacked;
mod unread;
mod values;
mod view;
mod workbook;
mod xls;
mod xlsx;

pub use self::{
    cell::Cell,
    column::Replacement,
    header::Field,
    open::{sheet_names, split_path},
    table::Sheet,
    unread::unread_sheets,
};
