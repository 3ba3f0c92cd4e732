//! Changes to a column of the model points, of the assets or of the curve.

use std::cell::Cell;

use closing::cells::Cells;
use input::Overlay;
use message::{Problem, suggest};
use report::typed;
use serde_json::Value;

use crate::change::{Change, Operation};
use crate::messages::ChangeFault;

/// Under `model_points` and `assets`, these are keys of the run file, not columns.
const LAYOUT_KEYS: [&str; 5] = ["file", "columns", "constants", "codes", "id_prefix"];
/// The columns whose value can pick rows.
const SELECTORS: [&str; 4] = ["id", "product", "class", "fund"];

/// A table whose columns a variant may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Table {
    Points,
    Assets,
    Curve,
}

/// A change whose key is `table.column`, or `table.rows.column`.
pub(crate) struct Edit<'a> {
    pub change: &'a Change,
    pub table: Table,
    /// The id, product, class or fund of the rows to change; `None` for all.
    rows: Option<&'a str>,
    column: &'a str,
    /// Whether it has met a row that `rows` picks.
    met_a_row: Cell<bool>,
    /// Whether it has met a cell that it could change.
    met_a_cell: Cell<bool>,
}

/// The table, rows and column that a key names, if it is no key of the run file.
fn split(key: &str) -> Option<(Table, Option<&str>, &str)> {
    let (table, rest) = match key.split_once('.')? {
        ("curve", "rate") => return Some((Table::Curve, None, "rate")),
        ("model_points", rest) => (Table::Points, rest),
        ("assets", rest) => (Table::Assets, rest),
        _ => return None,
    };
    let first = rest
        .split('.')
        .find(|part| part.parse::<usize>().is_err())?;
    let (rows, column) = rest
        .rsplit_once('.')
        .map_or((None, rest), |(rows, column)| (Some(rows), column));
    (!LAYOUT_KEYS.contains(&first)).then_some((table, rows, column))
}

/// Whether a key names a column of whole numbers.
pub(crate) fn is_whole(key: &str) -> bool {
    const WHOLE: [&str; 6] = [
        "age",
        "seniority",
        "survivor_age",
        "certain_years",
        "compartment",
        "maturity",
    ];
    split(key).is_some_and(|(.., column)| WHOLE.contains(&column))
}

impl<'a> Edit<'a> {
    /// `None` for a change to the run file.
    pub fn of(change: &'a Change) -> Option<Self> {
        let (table, rows, column) = split(&change.key)?;
        Some(Self {
            change,
            table,
            rows,
            column,
            met_a_row: Cell::new(false),
            met_a_cell: Cell::new(false),
        })
    }

    /// What is wrong with it, before any row is read.
    pub fn fault(&self, known: &[&str]) -> Option<Problem> {
        let value = &self.change.value;
        let message = match self.table {
            Table::Curve if value.is_number() => return None,
            Table::Curve => ChangeFault::CurveRateNotNumber,
            _ if !known.contains(&self.column) => {
                let hint = suggest(self.column, known.iter().copied());
                ChangeFault::ChangedColumnUnknown {
                    column: self.column,
                    hint,
                }
            }
            _ if value.is_array() || value.is_object() => {
                ChangeFault::ChangedColumnGivenSeveralValues
            }
            _ => return None,
        };
        Some(self.change.refusal(message))
    }

    /// Why it changed nothing, once every row is read.
    pub fn missed(&self) -> Option<Problem> {
        let message = match self.rows {
            _ if self.table == Table::Curve || self.met_a_cell.get() => return None,
            Some(name) if !self.met_a_row.get() => match self.table {
                Table::Points => ChangeFault::ChangedModelPointsNotFound { name },
                _ => ChangeFault::ChangedAssetsNotFound { name },
            },
            _ => ChangeFault::ChangedColumnWithoutNumber {
                operation: &self.change.operation,
            },
        };
        Some(self.change.refusal(message))
    }

    /// The new value of its column in a row, if it changes that row.
    fn new_value(&self, row: &Cells, old: &Value) -> Option<Value> {
        let picks = |rows: &str| {
            row.iter()
                .any(|(column, value)| SELECTORS.contains(column) && value == rows)
        };
        if !self.rows.is_none_or(picks) {
            return None;
        }
        self.met_a_row.set(true);
        let new = match self.change.operation {
            Operation::Set => self.change.value.clone(),
            _ => self
                .change
                .apply(old.as_f64()?)
                .to_string()
                .parse()
                .unwrap_or_else(|_| "too large".into()),
        };
        self.met_a_cell.set(true);
        (!self.change.is_neutral()).then_some(new)
    }
}

/// The cells that some edits write into a row, each as one would type it.
pub(crate) fn rewrite<'a>(edits: impl Iterator<Item = &'a Edit<'a>>, row: &Cells) -> Overlay {
    let mut written: Cells = Vec::new();
    for edit in edits {
        let Some((column, old)) = written
            .iter()
            .rev()
            .chain(row)
            .find(|(column, _)| *column == edit.column)
        else {
            continue;
        };
        let cell = edit.new_value(row, old).map(|new| (*column, new));
        written.retain(|(other, _)| cell.is_none() || *other != edit.column);
        written.extend(cell);
    }
    written
        .into_iter()
        .map(|(column, new)| {
            (
                column,
                if new.is_null() {
                    String::new()
                } else {
                    typed(&new)
                },
            )
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_told_from_the_keys_of_a_layout() {
        assert_eq!(
            split("assets.OAT 2.5%.coupon"),
            Some((Table::Assets, Some("OAT 2.5%"), "coupon"))
        );
        assert_eq!(
            split("model_points.12.age"),
            Some((Table::Points, Some("12"), "age"))
        );
        for key in [
            "model_points",
            "model_points.0",
            "model_points.0.file",
            "assets.constants.rating",
            "curve.ufr",
        ] {
            assert_eq!(split(key), None, "{key}");
        }
    }
}
