//! The cells of a text file or of a worksheet, in a few allocations.

use std::ops::Range;

use super::cell::{Cell, UNCALCULATED};

/// What the text of a workbook's cell stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Text,
    Number,
    /// A number that is shown as a percentage.
    Percent,
    /// A formula stored as 0, which may not be its result.
    FormulaZero,
    /// A formula with no stored result.
    Uncalculated,
    Date,
    Error,
}

/// A row with at least one filled cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub line: usize,
    /// Where it starts in the grid's text.
    pub start: usize,
    /// Its first cell among the grid's.
    pub first: usize,
    /// Its cells, up to the last that is filled.
    pub filled: u32,
    /// Its cells as written, the empty ones at its end included.
    pub written: u32,
}

/// A cell of a worksheet that is merged with some below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merge {
    pub column: usize,
    pub first_line: usize,
    pub last_line: usize,
}

/// What a spreadsheet does not show of a worksheet. Rows and columns count from 0, and are in order.
#[derive(Debug, Default)]
pub(super) struct Hidden {
    pub sheet: bool,
    pub rows: Vec<Range<usize>>,
    pub columns: Vec<Range<usize>>,
}

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub text: String,
    /// Where each cell ends, from the start of its row.
    pub ends: Vec<u32>,
    /// For a workbook, the kind of each cell.
    pub kinds: Vec<Kind>,
    pub rows: Vec<Row>,
    /// For a text file, what separates its cells.
    pub delimiter: Option<u8>,
    /// Whether the last line of a text file has no line end.
    pub ends_abruptly: bool,
    /// Whether each of the first lines of a text file starts with a quote.
    pub starts_quoted: bool,
    /// Whether a workbook counts its days from 1904.
    pub since_1904: bool,
    /// Whether a cell may be shown as a percentage without its kind saying so.
    pub hides_percentages: bool,
    /// Whether a formula of a worksheet has a result other than 0.
    pub has_formula_results: bool,
    pub hidden: Hidden,
    /// The merges that start in a row of data, sorted, each with that row.
    pub merges: Vec<(Merge, usize)>,
}

impl Grid {
    /// The row that holds a cell: its own, or the first of those that it is merged with.
    fn holder(&self, row: usize, column: usize) -> &Row {
        let line = self.rows[row].line;
        let before = self
            .merges
            .partition_point(|(merge, _)| (merge.column, merge.first_line) <= (column, line));
        let merge = self.merges[..before]
            .last()
            .filter(|(merge, _)| merge.column == column && merge.last_line >= line);
        &self.rows[merge.map_or(row, |(_, first)| *first)]
    }

    /// Gives the value of each merged cell to all the rows that it spans. The rows must change no more.
    pub fn spread(&mut self, mut merges: Vec<Merge>) {
        merges.sort_unstable();
        let with_row = |merge: Merge| {
            let row = self
                .rows
                .binary_search_by_key(&merge.first_line, |row| row.line)
                .ok()?;
            let spans_rows = self.rows.get(row + 1)?.line <= merge.last_line;
            (spans_rows && self.cell(row, merge.column) != Cell::Empty).then_some((merge, row))
        };
        self.merges = merges.into_iter().filter_map(with_row).collect();
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let row = self.holder(row, column);
        if column >= row.filled as usize {
            return Cell::Empty;
        }
        let at = row.first + column;
        let from = if column == 0 {
            0
        } else {
            self.ends[at - 1] as usize
        };
        let text = &self.text[row.start + from..row.start + self.ends[at] as usize];
        match self.kinds.get(at) {
            None | Some(Kind::Text) => Cell::of_text(text),
            Some(Kind::Number | Kind::Percent | Kind::FormulaZero) => {
                text.parse().map_or(Cell::Error(text), Cell::Number)
            }
            Some(Kind::Date) => text.parse().map_or(Cell::Error(text), Cell::Date),
            Some(Kind::Uncalculated) => Cell::Error(UNCALCULATED),
            Some(Kind::Error) => Cell::Error(text),
        }
    }

    /// The kind of a worksheet's cell, unless it lies beyond the end of its row.
    pub fn kind(&self, row: usize, column: usize) -> Option<Kind> {
        let row = self.holder(row, column);
        let kind = self.kinds.get(row.first + column).copied();
        kind.filter(|_| column < row.filled as usize)
    }

    pub fn is_percent(&self, row: usize, column: usize) -> bool {
        self.kind(row, column) == Some(Kind::Percent)
    }

    /// The cells of a row, up to the last that is filled.
    pub fn cells(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        (0..self.rows[row].filled as usize).map(move |column| self.cell(row, column))
    }

    /// The number of filled cells in a row.
    pub fn count(&self, row: usize) -> usize {
        self.cells(row).filter(|cell| *cell != Cell::Empty).count()
    }
}
