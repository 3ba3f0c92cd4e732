//! The rows, columns and sheets that a spreadsheet does not show, and that are read all the same.

use std::ops::Range;

use message::{Message, Problem, Severity};

use super::{
    cell::{Cell, letters},
    table::{Sheet, Store},
};
use crate::messages::{Item, Unseen, quoted_list};

/// Lines or columns named in a warning.
const LISTED: usize = 8;

impl Sheet {
    /// A warning for each of the sheet, its rows and its filled columns, if any is hidden.
    pub(super) fn hidden_warnings(&self) -> Vec<Problem> {
        let Store::Grid(grid) = &self.store else {
            return Vec::new();
        };
        let hidden = &grid.hidden;
        let sheet = hidden.sheet.then_some(Unseen::HiddenWorksheetRead);
        let warning = |unseen: Unseen<'_>| Problem {
            severity: Severity::Warning,
            ..self.file_error(unseen)
        };
        [
            sheet,
            self.hidden_rows(&hidden.rows),
            self.hidden_columns(&hidden.columns),
        ]
        .into_iter()
        .flatten()
        .map(warning)
        .collect()
    }

    fn hidden_rows(&self, hidden: &[Range<usize>]) -> Option<Unseen<'static>> {
        hidden.first()?;
        let lines = || {
            (0..self.len())
                .map(|row| self.line(row))
                .filter(|line| holds(hidden, line - 1))
        };
        let count = lines().count();
        let named = lines()
            .take(LISTED)
            .map(|line| Unseen::HiddenLine { line }.into());
        let rest = (count > LISTED).then(|| Message::from(Item::FurtherItems));
        let lines = named.chain(rest).collect();
        (count > 0).then_some(Unseen::HiddenRowsRead { count, lines })
    }

    fn hidden_columns(&self, hidden: &[Range<usize>]) -> Option<Unseen<'static>> {
        let is_filled = |column: usize| {
            (0..self.store.len()).any(|row| self.store.cell(row, column) != Cell::Empty)
        };
        let name = |column: usize| {
            let stored = self.stored_column(column)?;
            (holds(hidden, stored) && is_filled(stored)).then(|| {
                self.column_place(column)
                    .column
                    .unwrap_or_else(|| letters(stored))
            })
        };
        let names: Vec<String> = (0..self.headers.len())
            .filter_map(name)
            .take(LISTED + 1)
            .collect();
        let columns = quoted_list(names.iter().map(String::as_str), LISTED);
        (!columns.is_empty()).then_some(Unseen::HiddenColumnsRead { columns })
    }
}

/// Whether one of these ranges, which are in order, holds a position.
fn holds(ranges: &[Range<usize>], position: usize) -> bool {
    let after = ranges.partition_point(|range| range.end <= position);
    ranges
        .get(after)
        .is_some_and(|range| range.contains(&position))
}
