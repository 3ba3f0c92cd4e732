//! What the reading of a line depends on, beyond its row.

use std::borrow::Cow;

use basis::{Checks, Severity};
use chrono::NaiveDate;
use formats::text::unit::Unit;

use super::{
    columns::{CLASS, FIELDS, is_tripartite},
    messages::AssetMessage,
};
use crate::table::Row;

/// What the run file says of all lines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a> {
    /// The valuation date.
    pub date: NaiveDate,
    /// The currency of the accounts.
    pub currency: &'a str,
    pub scope: Scope,
}

/// Which of the columns that version 0.1.0 ignored are read. A run that worked then keeps its
/// figures, unless it asks for them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    /// All of them, as the run has a `calendar`, or the line is of a kind that was refused.
    All,
    /// Those that the layout names, or all in a file that has no `class` and so was refused.
    Named,
}

impl Scope {
    /// Whether a row's cell in such a column is read.
    pub(super) fn covers(self, row: &Row<'_>, field: usize) -> bool {
        self == Self::All || row.is_named(field) || !row.has_column(CLASS)
    }

    /// As [`Self::covers`], with a warning on a cell that has a value and is not read.
    pub(super) fn admits(self, row: &mut Row<'_>, field: usize) -> bool {
        let is_read = self.covers(row, field);
        if !is_read && row.has(field) {
            let name = FIELDS[field].name;
            row.report(
                Severity::Warning,
                field,
                AssetMessage::AssetColumnNotAskedFor { name },
            );
        }
        is_read
    }

    /// The text in such a column.
    pub(super) fn text<'a>(self, row: &mut Row<'a>, field: usize) -> Option<Cow<'a, str>> {
        self.admits(row, field).then(|| row.text(field))?
    }

    /// The number in such a column, unless it is the `usual` one, which changes nothing.
    pub(super) fn number(self, row: &mut Row<'_>, field: usize, usual: f64) -> Option<f64> {
        let is_usual = row
            .peek_number(field)
            .is_ok_and(|number| number == Some(usual));
        (!is_usual && self.admits(row, field)).then(|| row.number(field))?
    }
}

/// A yearly rate of interest. The Tripartite template gives its rates in percent.
pub(super) fn rate(row: &mut Row<'_>, field: usize) -> Option<f64> {
    /// Above this, a rate is more likely a small one in percent.
    const HIGH: f64 = 0.12;
    let rate = if is_tripartite(row, field) {
        row.number_in(field, Unit::PowerOfTen(-2))?
    } else {
        row.rate(field, HIGH)?
    };
    check(row, field, |checks| checks.rate("", rate, -0.05, 0.25));
    Some(rate)
}

/// A number, with an error unless it lies between these bounds.
pub(super) fn between(row: &mut Row<'_>, field: usize, low: f64, high: f64) -> Option<f64> {
    let number = row.number(field)?;
    check(row, field, |checks| checks.between("", number, low, high));
    Some(number)
}

/// Reports at a cell what a check of its value finds.
fn check(row: &mut Row<'_>, field: usize, check: impl FnOnce(&mut Checks)) {
    let mut checks = Checks::default();
    check(&mut checks);
    for problem in checks.into_problems() {
        row.report(problem.severity, field, problem.message);
    }
}
