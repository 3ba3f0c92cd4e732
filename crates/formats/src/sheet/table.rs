//! A table held in memory: its columns, its cells and their places.

use std::{
    collections::{HashMap, HashSet},
    iter::repeat,
    sync::OnceLock,
};

use message::{Message, Place, Problem, did_you_mean};

use super::{
    cell::{Cell, lettered, letters},
    column::{Replacement, Style, View},
    grid::Grid,
    header::{Field, Header, Heading},
    parquet,
};
use crate::{
    messages::{Item, TableMessage, quoted_list},
    text::{date::Order, fold_name, number::Mark},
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
    pub(super) conventions: Conventions,
    pub(super) views: Vec<View>,
    /// The rows of the file that it shows, if not all.
    pub(super) kept: Option<Vec<usize>>,
    is_prophets: bool,
    titles: Vec<String>,
    warnings: Vec<Problem>,
}

#[derive(Debug)]
pub(super) enum Store {
    Grid(Grid),
    Parquet(columnar::Table),
}

impl Store {
    pub fn len(&self) -> usize {
        match self {
            Self::Grid(grid) => grid.rows.len(),
            Self::Parquet(table) => table.rows(),
        }
    }

    pub fn line(&self, row: usize) -> usize {
        match self {
            Self::Grid(grid) => grid.rows[row].line,
            Self::Parquet(_) => row + 1,
        }
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match self {
            Self::Grid(grid) => grid.cell(row, column),
            Self::Parquet(table) => table
                .columns()
                .get(column)
                .map_or(Cell::Empty, |column| parquet::cell(column, row)),
        }
    }
}

/// The conventions of a whole table.
#[derive(Debug, Default)]
pub(super) struct Conventions {
    pub declared_mark: Option<Mark>,
    pub declared_order: Option<Order>,
    /// The decimal marks that its cells prove.
    pub marks: OnceLock<Vec<Mark>>,
    /// Whether its cells prove that the month comes first, and none that the day does.
    pub is_month_first: OnceLock<bool>,
}

impl Sheet {
    pub(super) fn new(
        name: String,
        store: Store,
        heading: Heading,
        warnings: Vec<Problem>,
    ) -> Self {
        let Heading {
            headers,
            groups,
            is_prophets,
            dates,
            titles,
        } = heading;
        let mut counts = HashMap::new();
        for header in &headers {
            *counts.entry(header).or_insert(0) += 1;
        }
        let view = |(column, header): (usize, &String)| {
            let group = groups.get(column).map_or("", String::as_str);
            let label = if group.is_empty() || counts[header] == 1 {
                header
            } else {
                &format!("{group} / {header}")
            };
            View::new(Some(column), group, label)
        };
        // The rows of a worksheet may be wider than its header.
        let width = match &store {
            Store::Grid(grid) => grid.rows.iter().map(|row| row.filled as usize).max(),
            Store::Parquet(_) => None,
        };
        let none = String::new();
        let padded = || {
            let width = width.unwrap_or(0).max(headers.len());
            let all = headers.iter().chain(repeat(&none)).take(width);
            all.enumerate().skip(usize::from(is_prophets))
        };
        // Prophet itself writes commas between cells, and decimal points.
        let has_commas = matches!(&store, Store::Grid(grid) if grid.delimiter == Some(b','));
        Self {
            name,
            keys: padded().map(|(_, header)| Header::new(header)).collect(),
            styles: padded().map(|_| Style::default()).collect(),
            views: padded().map(view).collect(),
            headers: padded().map(|(_, header)| header.clone()).collect(),
            store,
            conventions: Conventions {
                declared_mark: (is_prophets && has_commas).then_some(Mark::Point),
                declared_order: dates,
                ..Conventions::default()
            },
            is_prophets,
            kept: None,
            titles,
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

    /// Whether it is one of Prophet's model point or table files.
    pub fn is_prophets(&self) -> bool {
        self.is_prophets
    }

    /// In a header of two rows, the group that a column stands under; otherwise empty.
    pub fn group(&self, column: usize) -> &str {
        self.views.get(column).map_or("", |view| &view.group)
    }

    /// The filled cells above the headers: titles, notes and groups.
    pub fn titles(&self) -> &[String] {
        &self.titles
    }

    /// Whether a column's header states a unit, in which [`Self::number`] reads it.
    pub fn has_unit(&self, column: usize) -> bool {
        self.keys.get(column).is_some_and(|key| key.exponent != 0)
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.kept.as_ref().map_or(self.store.len(), Vec::len)
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The line of a row in its file, from 1.
    pub fn line(&self, row: usize) -> usize {
        self.store.line(self.stored_row(row))
    }

    /// The position of a row among all those of the file.
    pub(super) fn stored_row(&self, row: usize) -> usize {
        self.kept.as_ref().map_or(row, |kept| kept[row])
    }

    /// The position of a column among those of the file, if it is one of them.
    pub(super) fn stored_column(&self, column: usize) -> Option<usize> {
        self.views.get(column)?.stored
    }

    /// The letters that a column has in a spreadsheet.
    pub(super) fn letters(&self, column: usize) -> String {
        letters(self.stored_column(column).unwrap_or(column))
    }

    pub(super) fn replacement(&self, row: usize, column: usize) -> Option<&Replacement> {
        self.views.get(column)?.replacements.get(row)?.as_ref()
    }

    /// A cell, trimmed. Beyond the end of its row it is empty.
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match (self.replacement(row, column), self.stored_column(column)) {
            (Some(replacement), _) => replacement.cell(),
            (None, Some(column)) => self.store.cell(self.stored_row(row), column),
            (None, None) => Cell::Empty,
        }
    }

    /// The column of a field: the one under its own name, or else under an alias. Two that could be it are an error.
    pub fn find(&self, field: &Field<'_>) -> Result<Option<usize>, Problem> {
        let under = |names: &[&str]| -> Vec<usize> {
            let names: Vec<String> = names.iter().map(|name| fold_name(name)).collect();
            self.columns_where(|column| names.iter().any(|name| self.keys[column].is(name)))
        };
        let own = under(&[field.name]);
        let found = if own.is_empty() {
            under(field.aliases)
        } else {
            own
        };
        self.only(&found, field.name)
    }

    /// The column that a user means by a header, by `Group / Header` in a header of two rows, or else by its letter.
    pub fn locate(&self, name: &str) -> Result<Option<usize>, Problem> {
        let as_written = self.columns_where(|column| self.headers[column] == name);
        let folded = fold_name(name);
        let found = [
            as_written,
            self.in_group(name),
            self.columns_where(|column| self.keys[column].is(&folded)),
        ];
        match found.iter().find(|found| !found.is_empty()) {
            Some(found) => self.only(found, name),
            None => Ok(lettered(name).and_then(|stored| {
                self.views
                    .iter()
                    .position(|view| view.stored == Some(stored))
            })),
        }
    }

    /// The columns that `Group / Header` may mean. Either part may itself hold a slash.
    pub fn in_group(&self, name: &str) -> Vec<usize> {
        let under = |(cut, _): (usize, &str)| {
            let group = fold_name(&name[..cut]);
            let header = name[cut + 1..].trim();
            let folded = fold_name(header);
            let mut found = self.columns_where(|column| {
                self.keys[column].is(&folded) && Header::new(self.group(column)).is(&group)
            });
            // A life table has both `lx` and `Lx`.
            if found.iter().any(|column| self.headers[*column] == header) {
                found.retain(|column| self.headers[*column] == header);
            }
            found
        };
        name.match_indices('/').flat_map(under).collect()
    }

    fn columns_where(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.headers.len())
            .filter(|column| is_wanted(*column))
            .collect()
    }

    /// The first of the columns `found` for a name, unless another has different cells.
    fn only(&self, found: &[usize], name: &str) -> Result<Option<usize>, Problem> {
        let differs = |other: &&usize| {
            (0..self.len()).any(|row| self.cell(row, **other) != self.cell(row, found[0]))
        };
        match found.iter().skip(1).find(differs) {
            None => Ok(found.first().copied()),
            Some(other) => {
                let named = |at: usize| {
                    Item::HeaderAndLetters {
                        header: &self.views[at].label,
                        letters: &self.letters(at),
                    }
                    .into()
                };
                let [first, second]: [Message; 2] = [found[0], *other].map(named);
                Err(self.file_error(TableMessage::TableColumnsRival {
                    first,
                    second,
                    name,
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
            self.views
                .iter()
                .map(|view| view.label.as_str())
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
        Place {
            line: Some(self.line(row)),
            ..self.column_place(column)
        }
    }

    /// The place of a column, under the header that it has in the file.
    pub fn column_place(&self, column: usize) -> Place {
        let view = self.views.get(column).filter(|view| !view.label.is_empty());
        let column = view.map_or_else(
            || self.letters(column),
            |view| view.label.replace(char::is_control, " "),
        );
        Place {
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

    /// Adds a doubt to its [warnings](Self::warnings).
    pub fn warn(&mut self, doubt: Problem) {
        self.warnings.push(doubt);
    }

    /// The doubts met so far: notes that were skipped, short rows, units taken from a header, guesses. Ask after reading.
    pub fn warnings(&self) -> Vec<Problem> {
        self.warnings
            .iter()
            .cloned()
            .chain(self.hidden_warnings())
            .chain(self.placeholder_warnings())
            .chain((0..self.headers.len()).filter_map(|column| self.unit_warning(column)))
            .chain(
                self.styles
                    .iter()
                    .filter_map(|style| style.guess.get().cloned()),
            )
            .collect()
    }

    /// Whether a header is that of the row numbers that R and pandas write.
    pub fn is_row_index(header: &str) -> bool {
        header.is_empty() || header.starts_with("Unnamed: ") || header.starts_with("__index_level_")
    }

    /// The named columns that are not among `used`, nor marked so.
    pub fn unused_columns(&self, used: &[usize]) -> impl Iterator<Item = usize> {
        let used: HashSet<usize> = used.iter().copied().collect();
        (0..self.views.len()).filter(move |column| {
            let view = &self.views[*column];
            !used.contains(column) && !view.is_used && !Self::is_row_index(&view.label)
        })
    }

    /// One warning that lists the named columns that are not among `used`.
    pub fn unused(&self, used: &[usize]) -> Option<Problem> {
        const LISTED: usize = 40;
        let label = |column: usize| self.views[column].label.as_str();
        let headers = quoted_list(self.unused_columns(used).map(label), LISTED);
        (!headers.is_empty()).then(|| {
            Problem::warning(
                Place::file(&self.name),
                TableMessage::TableColumnsIgnored { headers },
            )
        })
    }
}
