//! Tables in Parquet, with columns of any type.

use std::io::Cursor;

use chrono::NaiveDate;
use columnar::{Column, Error, Reader, Table, Values};
use message::{Message, Place, Problem};

use super::{
    cell::{Cell, FAR_DAY, NESTED},
    header::{Header, Sought},
};
use crate::{
    limits,
    messages::{ParquetMessage, TableMessage},
    text::fold_name,
};

/// What a column that was not asked for by name may unpack to, as a whole and for each row. Beyond that it stays packed.
const BYTES_UNASKED: usize = 1 << 22;
const BYTES_A_ROW: usize = 128;

/// The table of the file `name`, and the doubts about it.
pub(super) fn read(
    bytes: &[u8],
    name: &str,
    sought: Sought<'_>,
) -> Result<(Table, Vec<Problem>), Problem> {
    let fail = |message: Message| Problem::error(Place::file(name), message);
    let reader = open(bytes, sought.most_rows).map_err(fail)?;
    let fields = sought.fields.unwrap_or_default().iter();
    let asked: Vec<String> = fields
        .flat_map(|field| field.aliases.iter().chain([&field.name]))
        .map(|name| fold_name(name))
        .collect();
    let is_asked = |header: &str| {
        let header = Header::new(header);
        asked.iter().any(|name| header.is(name))
    };
    let most_bytes = |header: &str| match is_asked(header) {
        true => usize::try_from(limits::FILE_BYTES).unwrap_or(usize::MAX),
        false => BYTES_UNASKED + BYTES_A_ROW * reader.rows(),
    };
    let mut columns = Vec::new();
    let mut warnings = Vec::new();
    for read in reader.read_each(most_bytes) {
        match read {
            Ok(read) => {
                let guess = read.guessed_day.filter(|_| is_asked(&read.column.name));
                warnings.extend(guess.map(|row| guessed_day(name, &read.column, row)));
                columns.push(read.column);
            }
            Err(Error::TooLarge(header)) if !is_asked(&header) => {
                columns.push(Column::new(header, Values::Other(reader.rows())));
            }
            Err(error) => return Err(fail(error.into())),
        }
    }
    let mut table = Table::new(columns);
    table.metadata = reader.metadata();
    let index = range_index(&table);
    Ok((table.with(index), warnings))
}

fn guessed_day(file: &str, column: &Column, row: usize) -> Problem {
    let place = Place {
        line: Some(row + 1),
        column: Some(column.name.clone()),
        ..Place::file(file)
    };
    let day = &cell(column, row).text();
    Problem::warning(place, ParquetMessage::TimeStampWithoutZone { day })
}

/// A file whose rows and columns are within the limits.
fn open(bytes: &[u8], most_rows: usize) -> Result<Reader<Cursor<&[u8]>>, Message> {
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
    Ok(reader)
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
