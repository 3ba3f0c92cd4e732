//! The figures that differ between two versions of a file. Keys and columns that only the new one has do not count.

use std::fmt::Display;
use std::fs::{self, File};
use std::path::Path;

use columnar::{Column, Reader, Table, Values};
use message::Message;
use serde::Serialize;
use serde_json::Value;

use crate::messages::{FigureName, Finding};

/// A key of a JSON file that differs, or the worst row of a column that does.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Difference {
    pub file: String,
    #[serde(serialize_with = "message::english::text")]
    pub figure: Message,
    pub stored: Option<f64>,
    pub recomputed: Option<f64>,
    /// The recomputed figure less the stored one, if there are both.
    pub difference: Option<f64>,
}

impl Difference {
    fn new(file: &str, figure: FigureName, stored: Option<f64>, recomputed: Option<f64>) -> Self {
        let difference = stored
            .zip(recomputed)
            .map(|(stored, recomputed)| recomputed - stored);
        Self {
            file: file.to_owned(),
            figure: figure.into(),
            stored,
            recomputed,
            difference,
        }
    }

    pub fn size(&self) -> f64 {
        gap(self.stored, self.recomputed)
    }
}

/// A figure that comes or goes counts for its whole amount.
fn gap(stored: Option<f64>, recomputed: Option<f64>) -> f64 {
    (recomputed.unwrap_or(0.0) - stored.unwrap_or(0.0)).abs()
}

/// The differences of the file `name`; `None` for a page or a workbook, whose figures cannot be told from its layout.
pub(super) fn compare(
    name: &str,
    stored: &Path,
    fresh: &Path,
) -> Result<Option<Vec<Difference>>, Message> {
    if name.ends_with(".parquet") {
        return Ok(Some(compare_tables(
            name,
            &open_table(stored)?,
            &open_table(fresh)?,
        )?));
    }
    if !name.ends_with(".json") {
        return Ok(None);
    }
    let mut found = Vec::new();
    compare_json(
        name,
        "",
        &read_json(stored)?,
        &read_json(fresh)?,
        &mut found,
    );
    Ok(Some(found))
}

pub(super) fn read_json(path: &Path) -> Result<Value, Message> {
    serde_json::from_slice(&fs::read(path).map_err(unreadable)?).map_err(unreadable)
}

fn open_table(path: &Path) -> Result<Reader<File>, Message> {
    Ok(Reader::new(File::open(path).map_err(unreadable)?)?)
}

fn unreadable(cause: impl Display) -> Message {
    Finding::AuditedFileUnreadable { cause: &cause }.into()
}

fn compare_json(file: &str, key: &str, stored: &Value, fresh: &Value, found: &mut Vec<Difference>) {
    let mut within = |part: &str, stored, fresh| {
        compare_json(
            file,
            format!("{key}.{part}").trim_start_matches('.'),
            stored,
            fresh,
            found,
        );
    };
    match stored {
        Value::Object(entries) => entries
            .iter()
            .for_each(|(name, value)| within(name, value, &fresh[name])),
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(k, item)| within(&k.to_string(), item, &fresh[k])),
        _ if stored.as_f64() == fresh.as_f64() => {}
        _ => found.push(Difference::new(
            file,
            FigureName::AuditedFigure { key },
            stored.as_f64(),
            fresh.as_f64(),
        )),
    }
}

fn compare_tables(
    file: &str,
    stored: &Reader<File>,
    fresh: &Reader<File>,
) -> Result<Vec<Difference>, columnar::Error> {
    let mut worst: Vec<Option<Difference>> = vec![None; stored.names().len()];
    if stored.rows() != fresh.rows() {
        let [stored, fresh] = [stored, fresh].map(|reader| Some(reader.rows() as f64));
        return Ok(vec![Difference::new(
            file,
            FigureName::AuditedRowCount,
            stored,
            fresh,
        )]);
    }
    for rows in stored.groups() {
        let stored = stored.read_rows(rows.clone())?;
        let fresh = fresh.read_rows(rows)?;
        for (column, worst) in stored.columns().iter().zip(&mut worst) {
            let Some((row, before, after)) = worst_row(column, fresh.column(&column.name).ok())
            else {
                continue;
            };
            if worst
                .as_ref()
                .is_none_or(|worst| gap(before, after) > worst.size())
            {
                let key = &format!("{} ({})", column.name, label(&stored, row));
                *worst = Some(Difference::new(
                    file,
                    FigureName::AuditedFigure { key },
                    before,
                    after,
                ));
            }
        }
    }
    Ok(worst.into_iter().flatten().collect())
}

fn worst_row(stored: &Column, fresh: Option<&Column>) -> Option<(usize, Option<f64>, Option<f64>)> {
    let pairs = (0..stored.len()).map(|row| {
        (
            row,
            stored.number(row),
            fresh.and_then(|fresh| fresh.number(row)),
        )
    });
    pairs
        .filter(|(_, before, after)| before != after)
        .max_by(|a, b| gap(a.1, a.2).total_cmp(&gap(b.1, b.2)))
}

/// A row, by the columns of names and whole numbers that lead its table.
fn label(table: &Table, row: usize) -> String {
    let key = |column: &Column| match &column.values {
        Values::Text(names) => Some(format!("{} {}", column.name, &names[row])),
        Values::Integer(numbers) => Some(format!("{} {}", column.name, numbers[row])),
        _ => None,
    };
    table
        .columns()
        .iter()
        .map_while(key)
        .collect::<Vec<_>>()
        .join(", ")
}
