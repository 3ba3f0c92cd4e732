//! Tables in Parquet, with columns of any type.

use std::io::Cursor;

use chrono::NaiveDate;
use columnar::{Column, Reader, Table, Values};
use message::Message;

use super::cell::{Cell, FAR_DAY, NESTED};
use crate::{limits, messages::TableMessage};

pub(super) fn read(bytes: &[u8], most_rows: usize) -> Result<Table, Message> {
    let reader = Reader::new(Cursor::new(bytes))?;
    let rows = reader.rows();
    let columns = reader.names().len();
    if rows > most_rows {
        return Err(TableMessage::TableTooManyRows {
            rows,
            limit: most_rows,
        }
        .into());
    }
    if columns > limits::COLUMNS {
        return Err(TableMessage::TableTooManyColumns {
            columns,
            limit: limits::COLUMNS,
        }
        .into());
    }
    // A small file may unpack to any size: ask for the memory before the decoder needs it.
    if !limits::has_room(rows.saturating_mul(8 * (columns + 2))) {
        return Err(TableMessage::ParquetTableBeyondMemory { rows, columns }.into());
    }
    let table = reader.read()?;
    let index = range_index(&table);
    Ok(table.with(index))
}

/// pandas stores an index that counts evenly, as ages do, as a note and not as a column.
fn range_index(table: &Table) -> Option<Column> {
    let note: serde_json::Value = serde_json::from_str(table.metadata.get("pandas")?).ok()?;
    let index = &note["index_columns"][0];
    let name = index["name"]
        .as_str()
        .filter(|name| table.column(name).is_err())?;
    let [start, stop, step] = [
        index["start"].as_i64()?,
        index["stop"].as_i64()?,
        index["step"].as_i64()?,
    ];
    let values = std::iter::successors(Some(start), |value| value.checked_add(step));
    let within = values.take_while(|value| {
        if step > 0 {
            *value < stop
        } else {
            *value > stop
        }
    });
    let column = Column::integers(name, within.take(table.rows() + 1));
    // Another program may have dropped rows, and kept the note.
    (column.len() == table.rows()).then_some(column)
}

pub(super) fn cell(column: &Column, row: usize) -> Cell<'_> {
    match &column.values {
        _ if !column.is_present(row) => Cell::Empty,
        Values::Float(values) => Cell::Number(values[row]),
        Values::Integer(values) => Cell::Integer(values[row]),
        Values::Text(_) => Cell::of_text(column.text(row).unwrap_or_default()),
        Values::Boolean(values) => Cell::Text(if values[row] { "TRUE" } else { "FALSE" }),
        Values::Date(days) => {
            NaiveDate::from_epoch_days(days[row]).map_or(Cell::Error(FAR_DAY), Cell::Date)
        }
        Values::Other(_) => Cell::Error(NESTED),
    }
}
