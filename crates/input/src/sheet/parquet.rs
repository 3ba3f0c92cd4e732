//! Tables in Parquet, with columns of any type.

use std::io::Cursor;

use chrono::NaiveDate;
use columnar::{Column, Reader, Table, Values};

use super::Cell;
use crate::limits;

pub(super) fn read(bytes: &[u8], most_rows: usize) -> Result<Table, String> {
    let reader = Reader::new(Cursor::new(bytes)).map_err(|error| error.to_string())?;
    let (rows, columns) = (reader.rows(), reader.names().len());
    if rows > most_rows {
        return Err(super::too_many_rows(rows, most_rows));
    }
    if columns > limits::COLUMNS {
        return Err(format!("has too many columns: {columns}, above the limit of {}", limits::COLUMNS));
    }
    // A small file may unpack to any size: ask for the memory before the decoder needs it.
    let unpacked = Vec::<f64>::new().try_reserve_exact(rows.saturating_mul(columns + 2));
    unpacked.map_err(|_| format!("is too large for the memory available: {rows} rows of {columns} columns"))?;
    reader.read().map_err(|error| error.to_string())
}

pub(super) fn cell(column: &Column, row: usize) -> Cell<'_> {
    match &column.values {
        _ if !column.is_present(row) => Cell::Empty,
        Values::Float(values) => Cell::Number(values[row]),
        Values::Integer(values) => Cell::Integer(values[row]),
        Values::Text(_) => Cell::of_text(column.text(row).unwrap_or_default()),
        Values::Boolean(values) => Cell::Text(if values[row] { "TRUE" } else { "FALSE" }),
        Values::Date(days) => {
            NaiveDate::from_epoch_days(days[row]).map_or(Cell::Error("a day beyond the calendar"), Cell::Date)
        }
        Values::Other(_) => Cell::Error("a list, a structure or a duration"),
    }
}
