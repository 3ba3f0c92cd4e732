//! Changes to a column of the model points, of the assets or of the curve.

use std::cell::Cell;

use closing::cells::{self, Cells, UNRATED};
use input::Overlay;
use message::{Problem, suggest};
use projection::Business;
use report::typed;
use serde_json::Value;

use crate::change::{ALL, Change, Operation};
use crate::messages::ChangeFault;

/// Under `model_points` and `assets`, these are keys of the run file, not columns.
const LAYOUT_KEYS: [&str; 5] = ["file", "columns", "constants", "codes", "id_prefix"];
/// So are these, unless rows have that name, as a product called `units` does.
const LAYOUT_KEYS_OR_NAMES: [&str; 4] = ["rows", "units", "dates", "decimal"];
/// The columns whose value names rows.
const NAMES: [&str; 4] = ["id", "product", "class", "fund"];
/// The columns whose value picks asset lines, unless it names some: a fund may well be called `A`.
const CREDIT: [&str; 2] = ["sector", "rating"];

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
    /// What picks the rows to change; `None` for all.
    rows: Option<&'a str>,
    /// Whether that is a sector or a rating.
    by_credit: bool,
    pub column: &'a str,
    /// Whether it has met a row that `rows` picks.
    met_a_row: Cell<bool>,
    /// Whether it has met a cell that it could change.
    met_a_cell: Cell<bool>,
}

/// Whether one of these columns of a row holds this text.
fn holds(row: &Cells, columns: &[&str], text: &str) -> bool {
    row.iter()
        .any(|(column, value)| columns.contains(column) && value == text)
}

/// Whether a row of a table has this id, product, class or fund.
fn is_name(business: &Business, table: Table, name: &str) -> bool {
    let portfolio = &business.portfolio;
    let in_rows = match table {
        Table::Points => {
            portfolio.products.contains_key(name)
                || portfolio.points.iter().any(|point| point.id == name)
        }
        _ => business
            .assets
            .iter()
            .any(|line| holds(&cells::of_line(line, ""), &NAMES, name)),
    };
    in_rows || business.funds.iter().any(|fund| fund.name == name)
}

/// Whether an asset line has this sector or this rating.
fn has_credit(row: &Cells, name: &str) -> bool {
    let is_empty = |wanted| {
        row.iter()
            .any(|(column, value)| *column == wanted && value.is_null())
    };
    // Only a debt has a sector.
    holds(row, &CREDIT, name) || name == UNRATED && is_empty("rating") && !is_empty("sector")
}

/// The table, rows and column that a key names, if it is no key of the run file.
fn split(key: &str, is_name: impl Fn(Table, &str) -> bool) -> Option<(Table, Option<&str>, &str)> {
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
    let is_layout = LAYOUT_KEYS.contains(&first)
        || LAYOUT_KEYS_OR_NAMES.contains(&first) && !rows.is_some_and(|rows| is_name(table, rows));
    (!is_layout).then_some((table, rows.filter(|rows| *rows != ALL), column))
}

/// Whether a search takes a column in whole numbers. An age or a seniority may have decimals, but
/// is searched by years.
pub(crate) fn is_whole(key: &str) -> bool {
    const WHOLE: [&str; 8] = [
        "age",
        "seniority",
        "frequency",
        "term",
        "survivor_age",
        "certain_years",
        "compartment",
        "maturity",
    ];
    split(key, |_, _| true).is_some_and(|(.., column)| WHOLE.contains(&column))
}

impl<'a> Edit<'a> {
    /// `None` for a change to the run file or to a market. The rows of the base tell what a name stands for.
    pub fn of(change: &'a Change, base: &Business) -> Option<Self> {
        let is_name = |table, name: &str| is_name(base, table, name);
        let (table, rows, column) = split(&change.key, is_name).filter(|_| !change.is_shock())?;
        Some(Self {
            change,
            table,
            rows,
            by_credit: table == Table::Assets && rows.is_some_and(|rows| !is_name(table, rows)),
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
        let picks = |rows| holds(row, &NAMES, rows) || self.by_credit && has_credit(row, rows);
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
        let split = |key| split(key, |table, name| (table, name) == (Table::Points, "units"));
        assert_eq!(
            split("assets.OAT 2.5%.coupon"),
            Some((Table::Assets, Some("OAT 2.5%"), "coupon"))
        );
        assert_eq!(
            split("model_points.12.age"),
            Some((Table::Points, Some("12"), "age"))
        );
        assert_eq!(
            split("model_points.units.reserve"),
            Some((Table::Points, Some("units"), "reserve"))
        );
        assert_eq!(split("assets.*.coupon"), split("assets.coupon"));
        for key in [
            "assets.units.market_value",
            "assets.0.rows.Portefeuille",
            "model_points.dates",
            "model_points.decimal",
            "look_through.file",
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
