//! The values of one row, by our columns.

use std::{borrow::Cow, collections::HashMap};

use basis::{Place, Problem, Severity, problem::suggest};
use chrono::NaiveDate;
use compact_str::CompactString;
use formats::{
    Cell, Problems,
    text::{date, fold_name, number, unit::Unit, whole_code},
};
use indexmap::IndexSet;
use message::Message;

use super::file::Table;
use crate::{layout::Origin, messages::TableMessage};

/// A row being read. A value that is faulty is recorded as such, and given as `None`.
pub(crate) struct Row<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) index: usize,
    problems: &'a mut Problems,
    /// One bit for each field with an error.
    faulty: u64,
    /// The cells that a study changes, by the names of our columns.
    overlay: &'a [(&'static str, String)],
}

impl<'a> Row<'a> {
    pub(super) fn new(table: &'a Table<'a>, index: usize, problems: &'a mut Problems) -> Self {
        Self {
            table,
            index,
            problems,
            faulty: 0,
            overlay: &[],
        }
    }

    /// The same row, with these cells in the place of its own.
    pub(super) fn under(self, overlay: &'a [(&'static str, String)]) -> Self {
        Self { overlay, ..self }
    }

    /// Whether any of its values is faulty.
    pub fn failed(&self) -> bool {
        self.faulty != 0
    }

    /// Whether the file or the layout gives this column at all.
    pub fn has_column(&self, field: usize) -> bool {
        self.table.sources[field].is_given()
    }

    /// Its line in the file.
    pub fn line(&self) -> usize {
        self.table.sheet.line(self.index)
    }

    /// The header of a field's column, if it is just one.
    pub fn header(&self, field: usize) -> Option<&'a str> {
        let column = self.table.sources[field].plain_column()?;
        Some(&self.table.sheet.headers()[column])
    }

    /// A number whose cell is in this unit, unless the cell or the layout gives another.
    pub fn number_in(&mut self, field: usize, unit: Unit) -> Option<f64> {
        match self.origin(field) {
            Origin::Cell(column) => {
                self.record(field, self.table.sheet.number_in(self.index, column, unit))
            }
            _ => self.number(field),
        }
    }

    /// Whether a study changes this cell.
    pub fn is_edited(&self, field: usize) -> bool {
        let name = self.table.fields[field].name;
        self.overlay.iter().any(|(edited, _)| *edited == name)
    }

    /// Whether the run file or a study asks for this column by our name.
    pub fn is_named(&self, field: usize) -> bool {
        self.table.sources[field].is_named || self.is_edited(field)
    }

    /// The text of each of the columns that a field is given as, or else its one text.
    pub fn texts(&mut self, field: usize) -> Vec<Cow<'a, str>> {
        let Origin::Computed = self.origin(field) else {
            return Vec::from_iter(self.text(field));
        };
        let texts = self.table.sources[field].texts(&self.table.sheet, self.index);
        self.record(field, texts.map(Some)).unwrap_or_default()
    }

    /// Whether this row has a value for a field, sound or not.
    pub fn has(&self, field: usize) -> bool {
        !matches!(self.origin(field), Origin::Nowhere)
    }

    fn origin(&self, field: usize) -> Origin<'a> {
        let name = self.table.fields[field].name;
        match self.overlay.iter().find(|(edited, _)| *edited == name) {
            Some((_, value)) => Origin::typed(value),
            None => self.table.sources[field].origin(&self.table.sheet, self.index),
        }
    }

    /// Its id: any text, even one that elsewhere means a missing value.
    pub fn id(&mut self) -> CompactString {
        let written = self.table.sources[0]
            .plain_column()
            .map(|column| self.table.sheet.cell(self.index, column));
        let id = self.text(0).or_else(|| {
            written
                .filter(|cell| matches!(cell, Cell::Text(_)))
                .map(Cell::text)
        });
        let id = self.required(0, id).unwrap_or_default();
        CompactString::new(self.table.id_prefix) + &id
    }

    /// A text, without recording any fault.
    pub fn peek(&self, field: usize) -> Result<Option<Cow<'a, str>>, Problem> {
        let Table { sheet, sources, .. } = self.table;
        match self.origin(field) {
            Origin::Nowhere => Ok(None),
            Origin::Cell(column) => sheet.text(self.index, column),
            Origin::Typed(typed) => Ok(Some(typed.into())),
            Origin::Computed => sources[field].text(sheet, self.index).map(Some),
        }
    }

    /// A number, without recording any fault.
    pub fn peek_number(&self, field: usize) -> Result<Option<f64>, Problem> {
        let sheet = &self.table.sheet;
        match self.origin(field) {
            Origin::Nowhere => Ok(None),
            Origin::Cell(column) => sheet.number(self.index, column),
            Origin::Typed(typed) => {
                let refusal = || {
                    self.problem(
                        Severity::Error,
                        field,
                        TableMessage::TypedValueNotANumber { typed },
                    )
                };
                number::typed(typed).map(Some).ok_or_else(refusal)
            }
            Origin::Computed => self.table.sources[field].number(sheet, self.index),
        }
    }

    /// A date in a cell, if there is one.
    pub fn peek_date(&self, field: usize) -> Option<NaiveDate> {
        if let Origin::Cell(column) = self.origin(field) {
            self.table.sheet.date(self.index, column).ok()?
        } else {
            None
        }
    }

    pub fn text(&mut self, field: usize) -> Option<Cow<'a, str>> {
        self.record(field, self.peek(field))
    }

    pub fn number(&mut self, field: usize) -> Option<f64> {
        self.record(field, self.peek_number(field))
    }

    /// A rate, with a warning if it is above `high` and yet within the widest range that any rate is allowed.
    pub fn rate(&mut self, field: usize, high: f64) -> Option<f64> {
        const REFUSED_ABOVE: f64 = 0.25;
        let rate = self.number(field)?;
        if rate > high && rate <= REFUSED_ABOVE {
            let percent = number::shift(rate, 2);
            self.report(
                Severity::Warning,
                field,
                TableMessage::CellRateMayBePercent { rate, percent },
            );
        }
        Some(rate)
    }

    /// A whole number, 0 or more. What a formula or a unit gives is made whole by `round`.
    pub fn whole(&mut self, field: usize, round: fn(f64) -> f64) -> Option<u32> {
        let value = match self.origin(field) {
            Origin::Nowhere => return None,
            Origin::Cell(column) => {
                self.record(field, self.table.sheet.whole(self.index, column))? as f64
            }
            Origin::Typed(_) => self.number(field)?,
            Origin::Computed => round(self.number(field)? + 1e-9),
        };
        match value {
            ..0.0 => self.refuse(field, TableMessage::NegativeYears { value }),
            _ if value.fract() != 0.0 => {
                self.refuse(field, TableMessage::FractionalYears { value })
            }
            _ if value > f64::from(u32::MAX) => {
                self.refuse(field, TableMessage::YearsTooLarge { value })
            }
            _ => Some(value as u32),
        }
    }

    pub fn date(&mut self, field: usize) -> Option<NaiveDate> {
        if let Origin::Cell(column) = self.origin(field) {
            return self.record(field, self.table.sheet.date(self.index, column));
        }
        let text = self.text(field)?;
        date::read(&text).map_or_else(|why| self.refuse(field, why), Some)
    }

    /// One of these values, each given with its name and synonyms, separated by commas.
    pub fn choice<T: Copy>(&mut self, field: usize, choices: &[(T, &str)]) -> Option<T> {
        let text = self.text(field)?;
        choose(&text, choices).or_else(|| {
            let names: Vec<&str> = choices
                .iter()
                .filter_map(|(_, words)| words.split(", ").next())
                .collect();
            self.refuse(
                field,
                TableMessage::UnknownCellCode {
                    text: &text,
                    names: &names,
                },
            )
        })
    }

    /// The position of one of the run file's names.
    pub fn name(&mut self, field: usize, names: &Names) -> Option<u32> {
        let text = self.text(field)?;
        names
            .position(&text)
            .or_else(|| self.refuse(field, names.unknown(&text)))
    }

    /// The same value, with an error if there is none.
    pub fn required<T>(&mut self, field: usize, value: Option<T>) -> Option<T> {
        if value.is_some() || self.faulty & 1 << field != 0 {
            return value;
        }
        self.refuse(
            field,
            if self.has_column(field) {
                TableMessage::RequiredCellEmpty
            } else {
                TableMessage::RequiredColumnAbsent
            },
        )
    }

    /// Records an error, and gives no value.
    pub fn refuse<T>(&mut self, field: usize, message: impl Into<Message>) -> Option<T> {
        self.report(Severity::Error, field, message);
        None
    }

    pub fn report(&mut self, severity: Severity, field: usize, message: impl Into<Message>) {
        self.faulty |= u64::from(severity == Severity::Error) << field;
        self.problems.push(self.problem(severity, field, message));
    }

    /// Records a warning about the whole row.
    pub fn warn(&mut self, message: impl Into<Message>) {
        let sheet = &self.table.sheet;
        let place = Place {
            line: Some(sheet.line(self.index)),
            ..Place::file(sheet.name())
        };
        self.problems.push(Problem::warning(place, message));
    }

    fn record<T>(&mut self, field: usize, result: Result<Option<T>, Problem>) -> Option<T> {
        self.faulty |= u64::from(result.is_err()) << field;
        self.problems.take(result).flatten()
    }

    /// A problem at a field's cell under the file's own header, or at its constant in the run file.
    fn problem(&self, severity: Severity, field: usize, message: impl Into<Message>) -> Problem {
        let Table {
            sheet,
            sources,
            fields,
            key,
            document,
            ..
        } = self.table;
        let source = &sources[field];
        let place = if source.is_constant() {
            Place::key(format!("{key}.constants.{}", fields[field].name))
        } else {
            source.place(sheet, self.index)
        };
        document.locate(Problem {
            severity,
            place: place.into(),
            message: message.into(),
        })
    }
}

/// The value whose name or synonym is this text, whatever its case, accents and spacing.
pub(crate) fn choose<T: Copy>(text: &str, choices: &[(T, &str)]) -> Option<T> {
    let text = whole_code(text);
    let is_named = |words: &str| {
        words
            .strip_prefix(text)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(','))
    };
    let among_synonyms = || {
        let folded = folded_code(text);
        let is_it = |word: &str| {
            word.bytes()
                .filter(u8::is_ascii_alphanumeric)
                .map(|byte| byte.to_ascii_lowercase())
                .eq(folded.bytes())
        };
        choices
            .iter()
            .find(|(_, words)| words.split(',').any(is_it))
    };
    choices
        .iter()
        .find(|(_, words)| is_named(words))
        .or_else(among_synonyms)
        .map(|(value, _)| *value)
}

/// A name or a code as it is compared. The marks at its end count, as in `PER*`, and so do all those of a number.
fn folded_code(text: &str) -> String {
    const MARKS: [char; 9] = ['*', '#', '\'', '!', '?', '&', '$', '£', '€'];
    if text.contains(char::is_alphabetic) {
        let name = text.trim_end_matches(MARKS);
        fold_name(name) + &text[name.len()..]
    } else {
        whole_code(text).to_owned()
    }
}

/// What a column of names refers to in the run file.
#[derive(Clone, Copy)]
pub(crate) enum Named {
    Product,
    Fund,
    GlidePath,
}

/// The names of the run file's products, funds or glide paths.
pub(crate) struct Names {
    what: Named,
    exact: IndexSet<String>,
    /// `None` where two names fold alike.
    folded: HashMap<String, Option<u32>>,
}

impl Names {
    pub fn new<'n>(what: Named, names: impl IntoIterator<Item = &'n String>) -> Self {
        let exact: IndexSet<String> = names.into_iter().cloned().collect();
        let mut folded = HashMap::new();
        for (position, name) in (0..).zip(&exact) {
            folded
                .entry(folded_code(name))
                .and_modify(|other| *other = None)
                .or_insert(Some(position));
        }
        Self {
            what,
            exact,
            folded,
        }
    }

    pub fn len(&self) -> usize {
        self.exact.len()
    }

    pub fn get(&self, position: u32) -> Option<&str> {
        self.exact.get_index(position as usize).map(String::as_str)
    }

    /// The error for a name that is none of these.
    fn unknown(&self, name: &str) -> Message {
        let hint = suggest(name, self.exact.iter().map(String::as_str));
        match self.what {
            Named::Product => TableMessage::RowNamesUnknownProduct { name, hint }.into(),
            Named::Fund => TableMessage::RowNamesUnknownFund { name, hint }.into(),
            Named::GlidePath => TableMessage::RowNamesUnknownGlidePath { name, hint }.into(),
        }
    }

    /// The name as written, or else the only one that differs just in case, accents or what parts its words.
    pub fn position(&self, name: &str) -> Option<u32> {
        self.exact
            .get_index_of(name)
            .map(|position| position as u32)
            .or_else(|| *self.folded.get(&folded_code(name))?)
    }
}
