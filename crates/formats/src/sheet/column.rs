//! What a table knows of one of its columns.

use std::sync::OnceLock;

use message::Problem;

use super::cell::Cell;
use crate::text::number::Mark;

/// A value that stands in the place of a cell.
#[derive(Clone, Debug, PartialEq)]
pub enum Replacement {
    /// No value.
    Empty,
    /// A name, a code or a date.
    Text(Box<str>),
    /// A number, to which no unit of a header applies.
    Number(f64),
}

impl Replacement {
    pub(super) fn cell(&self) -> Cell<'_> {
        match self {
            Self::Empty => Cell::Empty,
            Self::Text(text) => Cell::Text(text),
            Self::Number(number) => Cell::Number(*number),
        }
    }
}

/// What a column of the table shows of the file.
#[derive(Debug)]
pub(super) struct View {
    /// Its column in the file; none if all its values are computed.
    pub stored: Option<usize>,
    /// The header of its group, in a header of two rows.
    pub group: String,
    /// What a message calls it.
    pub label: String,
    /// What stands in the place of each row's cell; empty if nothing does.
    pub replacements: Vec<Option<Replacement>>,
    pub is_renamed: bool,
    /// Whether it was put to use, whatever the reader takes.
    pub is_used: bool,
}

impl View {
    pub fn new(stored: Option<usize>, group: &str, label: &str) -> Self {
        Self {
            stored,
            group: group.to_owned(),
            label: label.to_owned(),
            replacements: Vec::new(),
            is_renamed: false,
            is_used: false,
        }
    }
}

/// How the cells of a column are written, worked out when first needed. Rows that a filter leaves out count too.
#[derive(Debug, Default)]
pub(super) struct Style {
    /// The decimal marks that they prove.
    pub marks: OnceLock<Vec<Mark>>,
    pub seems_grouped: OnceLock<bool>,
    pub is_padded: OnceLock<bool>,
    /// The first line that proves the day first, and the first that proves the month first.
    pub orders: OnceLock<[Option<usize>; 2]>,
    /// Under a header with a unit, the largest number that has no unit of its own.
    pub largest_bare: OnceLock<f64>,
    /// The warning about the first cell that was read by a guess.
    pub guess: OnceLock<Problem>,
}
