//! The `rows` key: which rows of a file are read.

use basis::{Place, Problem, Shorthand};
use chrono::NaiveDate;
use formats::{
    Sheet,
    text::{date, number},
};
use indexmap::{IndexMap, IndexSet};

use super::keys::{as_list, at_key, code};
use crate::messages::LayoutMessage;

/// The most values of a column that a message lists.
const LISTED: usize = 20;

/// Keeps the rows that have one of the values wanted under each header, and has the sheet say how many were left out.
pub(super) fn apply(
    sheet: &mut Sheet,
    rows: &IndexMap<String, Shorthand<String, Vec<String>>>,
    key: &str,
) -> Result<(), Problem> {
    let all = sheet.len();
    for (header, values) in rows {
        let placed = |problem: Problem| at_key(format!("{key}.rows.{header}"), &problem);
        let absent = || sheet.file_error(sheet.missing(header));
        let column = sheet
            .locate(header)
            .and_then(|found| found.ok_or_else(absent));
        let column = column.map_err(placed)?;
        let mut wanted: Vec<Wanted<'_>> = as_list(values).iter().map(Wanted::new).collect();
        let kept = matching(sheet, column, &mut wanted)?;
        let unmet: Vec<&str> = wanted
            .iter()
            .filter(|wanted| !wanted.is_met)
            .map(|wanted| wanted.text)
            .collect();
        if kept.is_empty() || !unmet.is_empty() {
            let place = sheet.column_place(column);
            let message = LayoutMessage::NoRowHasValue {
                wanted: &unmet,
                found: values_of(sheet, column),
            };
            if kept.is_empty() {
                return Err(placed(Problem::error(place, message)));
            }
            sheet.warn(Problem::warning(place, message));
        }
        sheet.mark_used(column);
        sheet.keep_rows(kept);
    }
    if sheet.len() < all {
        let note = LayoutMessage::RowsLeftOutByFilter {
            left_out: all - sheet.len(),
            all,
        };
        sheet.warn(Problem::warning(Place::file(sheet.name()), note));
    }
    Ok(())
}

/// The rows that have one of the values wanted in a column.
fn matching(
    sheet: &Sheet,
    column: usize,
    wanted: &mut [Wanted<'_>],
) -> Result<Vec<usize>, Problem> {
    let mut kept = Vec::new();
    for row in 0..sheet.len() {
        // A cell that holds an error may have been meant to be kept.
        sheet.text(row, column)?;
        let written = code(&sheet.cell(row, column).text());
        let mut is_kept = false;
        for value in wanted.iter_mut() {
            let is_it = value.code == written || value.is_spelt_otherwise(sheet, row, column);
            value.is_met |= is_it;
            is_kept |= is_it;
        }
        kept.extend(is_kept.then_some(row));
    }
    Ok(kept)
}

/// The first values of a column, each once.
fn values_of(sheet: &Sheet, column: usize) -> Vec<String> {
    let mut found = IndexSet::new();
    for row in 0..sheet.len() {
        found.insert(sheet.cell(row, column).text().into_owned());
        if found.len() > LISTED {
            found.pop();
            found.insert("…".to_owned());
            break;
        }
    }
    found.into_iter().collect()
}

/// A value that a row may have.
struct Wanted<'a> {
    text: &'a str,
    code: String,
    date: Option<NaiveDate>,
    /// Its value, if it has decimals. A whole number is a code, and `01` is not `1`.
    fraction: Option<f64>,
    /// Whether a row has it.
    is_met: bool,
}

impl<'a> Wanted<'a> {
    fn new(text: &'a (impl AsRef<str> + ?Sized)) -> Self {
        let text = text.as_ref();
        Self {
            text,
            code: code(text),
            date: date::read(text).ok(),
            fraction: number::typed(text).filter(|number| number.fract() != 0.0),
            is_met: false,
        }
    }

    /// Whether a cell is the same date or number in another spelling.
    fn is_spelt_otherwise(&self, sheet: &Sheet, row: usize, column: usize) -> bool {
        self.date.is_some() && sheet.date(row, column).ok() == Some(self.date)
            || self.fraction.is_some() && sheet.number(row, column).ok() == Some(self.fraction)
    }
}
