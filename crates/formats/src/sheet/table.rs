//! A table held in memory: its columns, its cells and their places.

use std::sync::OnceLock;

use message::{Message, Place, Problem, did_you_mean};

use super::{
    cell::{Cell, letters},
    grid::Grid,
    header::{Field, Header},
    parquet,
};
use crate::{
    messages::{Item, TableMessage, quoted_list},
    text::{fold, number::Mark},
};

/// A table held in memory. Rows count from 0 after the header; empty rows are gone.
#[derive(Debug)]
pub struct Sheet {
    pub(super) name: String,
    pub(super) store: Store,
    pub(super) headers: Vec<String>,
    pub(super) keys: Vec<Header>,
    /// What each column's cells show about how they are written, worked out when first needed.
    pub(super) styles: Vec<Style>,
    pub(super) marks: OnceLock<Vec<Mark>>,
    warnings: Vec<Problem>,
}

#[derive(Debug)]
pub(super) enum Store {
    Grid(Grid),
    Parquet(columnar::Table),
}

/// How the numbers of a column are written.
#[derive(Debug, Default)]
pub(super) struct Style {
    /// The decimal marks that its cells prove.
    pub marks: OnceLock<Vec<Mark>>,
    /// Under a header with a unit, the largest number that has no unit of its own.
    pub largest_bare: OnceLock<f64>,
    pub seems_grouped: OnceLock<bool>,
}

impl Sheet {
    pub(super) fn new(
        name: String,
        store: Store,
        headers: Vec<String>,
        warnings: Vec<Problem>,
    ) -> Self {
        let keys = headers.iter().map(|header| Header::new(header)).collect();
        let styles = headers.iter().map(|_| Style::default()).collect();
        Self {
            name,
            store,
            headers,
            keys,
            styles,
            marks: OnceLock::new(),
            warnings,
        }
    }

    /// The file as the user named it, with the sheet for a workbook.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The headers as written; a column with none has an empty one.
    pub fn headers(&self) -> &[String] {
        &self.headers
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        match &self.store {
            Store::Grid(grid) => grid.rows.len(),
            Store::Parquet(table) => table.rows(),
        }
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The line of a row in its file, from 1.
    pub fn line(&self, row: usize) -> usize {
        match &self.store {
            Store::Grid(grid) => grid.rows[row].line,
            Store::Parquet(_) => row + 1,
        }
    }

    /// A cell, trimmed. Beyond the end of its row it is empty.
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match &self.store {
            Store::Grid(grid) => grid.cell(row, column),
            Store::Parquet(table) => table
                .columns()
                .get(column)
                .map_or(Cell::Empty, |column| parquet::cell(column, row)),
        }
    }

    /// The column of a field: the one under its own name, or else under an alias. Two that could be it are an error.
    pub fn find(&self, field: &Field<'_>) -> Result<Option<usize>, Problem> {
        let under = |names: &[&str]| -> Vec<usize> {
            let names: Vec<String> = names.iter().map(|name| fold(name)).collect();
            (0..self.keys.len())
                .filter(|column| names.iter().any(|name| self.keys[*column].is(name)))
                .collect()
        };
        let own = under(&[field.name]);
        let found = if own.is_empty() {
            under(field.aliases)
        } else {
            own
        };
        let differs = |other: &&usize| {
            (0..self.len()).any(|row| self.cell(row, **other) != self.cell(row, found[0]))
        };
        match found.iter().skip(1).find(differs) {
            None => Ok(found.first().copied()),
            Some(other) => {
                let named = |at: usize| {
                    Item::HeaderAndLetters {
                        header: &self.headers[at],
                        letters: &letters(at),
                    }
                    .into()
                };
                let [first, second]: [Message; 2] = [found[0], *other].map(named);
                Err(self.file_error(TableMessage::TableColumnsRival {
                    first,
                    second,
                    name: field.name,
                }))
            }
        }
    }

    /// As [`Self::find`], for a column that must be there.
    pub fn require(&self, field: &Field<'_>) -> Result<usize, Problem> {
        self.find(field)?
            .ok_or_else(|| self.file_error(self.missing(field.name)))
    }

    /// The message for a column that is absent.
    pub fn missing(&self, name: &str) -> Message {
        const LISTED: usize = 12;
        let named = || {
            self.headers
                .iter()
                .map(String::as_str)
                .filter(|header| !header.is_empty())
        };
        let headers = quoted_list(named(), LISTED);
        match did_you_mean(name, named()) {
            Some(question) => TableMessage::TableColumnMisspelt {
                name,
                question,
                headers,
            }
            .into(),
            None => TableMessage::TableColumnAbsent { name, headers }.into(),
        }
    }

    /// The place of a cell.
    pub fn place(&self, row: usize, column: usize) -> Place {
        let header = self.headers.get(column).filter(|header| !header.is_empty());
        let column = header.map_or_else(
            || letters(column),
            |header| header.replace(char::is_control, " "),
        );
        Place {
            line: Some(self.line(row)),
            column: Some(column),
            ..Place::file(&self.name)
        }
    }

    /// An error at a cell.
    pub fn error(&self, row: usize, column: usize, message: impl Into<Message>) -> Problem {
        Problem::error(self.place(row, column), message)
    }

    /// An error about the whole table.
    pub fn file_error(&self, message: impl Into<Message>) -> Problem {
        Problem::error(Place::file(&self.name), message)
    }

    /// The doubts met so far: notes that were skipped, short rows, units taken from a header. Ask after reading.
    pub fn warnings(&self) -> Vec<Problem> {
        self.warnings
            .iter()
            .cloned()
            .chain((0..self.headers.len()).filter_map(|column| self.unit_warning(column)))
            .collect()
    }

    /// Whether a header is that of the row numbers that R and pandas write.
    pub fn is_row_index(header: &str) -> bool {
        header.is_empty() || header.starts_with("Unnamed: ") || header.starts_with("__index_level_")
    }

    /// One warning that lists the named columns that are not among `used`.
    pub fn unused(&self, used: &[usize]) -> Option<Problem> {
        const LISTED: usize = 40;
        let unused = self
            .headers
            .iter()
            .enumerate()
            .filter(|(at, header)| !used.contains(at) && !Self::is_row_index(header));
        let headers = quoted_list(unused.map(|(_, header)| header.as_str()), LISTED);
        (!headers.is_empty()).then(|| {
            Problem::warning(
                Place::file(&self.name),
                TableMessage::TableColumnsIgnored { headers },
            )
        })
    }
}
