//! Any table, from text, a workbook or Parquet: a header, and rows of typed cells.

mod cell;
mod damage;
mod delimited;
mod grid;
mod header;
mod ods;
mod parquet;
mod unpacked;
mod values;
mod workbook;

use std::sync::OnceLock;

use message::{Message, Place, Problem, did_you_mean};

pub use self::{cell::Cell, header::Field};
use self::{grid::Grid, header::Header, values::Style};
use crate::{
    Files, limits,
    messages::{FileMessage, Item, Seems, TableMessage, WorkbookMessage, quoted_list},
    text::{encoding, fold, number::Mark},
};

/// A table held in memory. Rows count from 0 after the header; empty rows are gone.
#[derive(Debug)]
pub struct Sheet {
    name: String,
    store: Store,
    headers: Vec<String>,
    keys: Vec<Header>,
    /// What each column's cells show about how they are written, worked out when first needed.
    styles: Vec<Style>,
    marks: OnceLock<Vec<Mark>>,
    warnings: Vec<Problem>,
}

#[derive(Debug)]
enum Store {
    Grid(Grid),
    Parquet(columnar::Table),
}

/// What a reader looks for in a file.
#[derive(Clone, Copy)]
struct Sought<'a> {
    /// The columns that mark the header row; `None` if there is no header.
    fields: Option<&'a [Field<'a>]>,
    most_rows: usize,
}

impl Sheet {
    /// Opens `file` or `file#Sheet`. The header is the row that names most of `fields`, or else the first full row.
    pub fn open(files: &Files, path: &str, fields: &[Field<'_>]) -> Result<Self, Problem> {
        Self::open_at_most(files, path, fields, limits::ROWS)
    }

    /// As [`Self::open`], but refuses more than `most_rows` rows before it reads them.
    pub fn open_at_most(files: &Files, path: &str, fields: &[Field<'_>], most_rows: usize) -> Result<Self, Problem> {
        Self::read(files, path, Sought { fields: Some(fields), most_rows })
    }

    /// Opens a table with no header: every row is data, and columns are named A, B, C, ...
    pub fn open_bare(files: &Files, path: &str) -> Result<Self, Problem> {
        Self::read(files, path, Sought { fields: None, most_rows: limits::ROWS })
    }

    fn read(files: &Files, path: &str, sought: Sought<'_>) -> Result<Self, Problem> {
        let (file, tab) = split_path(files, path);
        let bytes = files.read(file)?;
        let fail = |message: Message| Problem::error(Place::file(file), message);
        let format = Format::of(file, &bytes).map_err(fail)?;
        if let Some(tab) = tab.filter(|_| format != Format::Workbook) {
            return Err(fail(WorkbookMessage::WorksheetOutsideWorkbook { sheet: tab, suffix: tab }.into()));
        }
        let (name, mut grid, merges) = match format {
            Format::Parquet => {
                let table = parquet::read(&bytes, sought.most_rows).map_err(fail)?;
                let headers = table.columns().iter().map(|column| column.name.clone()).collect();
                return Ok(Self::new(file.to_owned(), Store::Parquet(table), headers, Vec::new()));
            }
            Format::Workbook => {
                let (tab, grid, merges) = workbook::read(&bytes, tab, sought).map_err(fail)?;
                (format!("{file}#{tab}"), grid, merges)
            }
            Format::Text => {
                let text = encoding::decode(&bytes).map_err(|kind| fail(not_a_table(kind)))?;
                (file.to_owned(), delimited::read(&text, file, sought)?, Vec::new())
            }
        };
        let (headers, mut warnings) = header::take(&mut grid, &name, sought.fields)?;
        grid.spread(merges);
        warnings.extend(grid.merges.iter().map(|(merge, _)| {
            let place =
                Place { line: Some(merge.first_line), column: Some(letters(merge.column)), ..Place::file(&name) };
            Problem::warning(place, TableMessage::TableCellMerged { last_line: merge.last_line })
        }));
        if grid.rows.len() > sought.most_rows {
            return Err(fail(too_many_rows(grid.rows.len(), sought.most_rows)));
        }
        Ok(Self::new(name, Store::Grid(grid), headers, warnings))
    }

    fn new(name: String, store: Store, headers: Vec<String>, warnings: Vec<Problem>) -> Self {
        let keys = headers.iter().map(|header| Header::new(header)).collect();
        let styles = headers.iter().map(|_| Style::default()).collect();
        Self { name, store, headers, keys, styles, marks: OnceLock::new(), warnings }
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
            Store::Parquet(table) => {
                table.columns().get(column).map_or(Cell::Empty, |column| parquet::cell(column, row))
            }
        }
    }

    /// The column of a field: the one under its own name, or else under an alias. Two that could be it are an error.
    pub fn find(&self, field: &Field<'_>) -> Result<Option<usize>, Problem> {
        let under = |names: &[&str]| -> Vec<usize> {
            let names: Vec<String> = names.iter().map(|name| fold(name)).collect();
            (0..self.keys.len()).filter(|column| names.iter().any(|name| self.keys[*column].is(name))).collect()
        };
        let own = under(&[field.name]);
        let found = if own.is_empty() { under(field.aliases) } else { own };
        let differs = |other: &&usize| (0..self.len()).any(|row| self.cell(row, **other) != self.cell(row, found[0]));
        match found.iter().skip(1).find(differs) {
            None => Ok(found.first().copied()),
            Some(other) => {
                let named =
                    |at: usize| Item::HeaderAndLetters { header: &self.headers[at], letters: &letters(at) }.into();
                let [first, second]: [Message; 2] = [found[0], *other].map(named);
                Err(self.file_error(TableMessage::TableColumnsRival { first, second, name: field.name }))
            }
        }
    }

    /// As [`Self::find`], for a column that must be there.
    pub fn require(&self, field: &Field<'_>) -> Result<usize, Problem> {
        self.find(field)?.ok_or_else(|| self.file_error(self.missing(field.name)))
    }

    /// The message for a column that is absent.
    pub fn missing(&self, name: &str) -> Message {
        const LISTED: usize = 12;
        let named = || self.headers.iter().map(String::as_str).filter(|header| !header.is_empty());
        let headers = quoted_list(named(), LISTED);
        match did_you_mean(name, named()) {
            Some(question) => TableMessage::TableColumnMisspelt { name, question, headers }.into(),
            None => TableMessage::TableColumnAbsent { name, headers }.into(),
        }
    }

    /// The place of a cell.
    pub fn place(&self, row: usize, column: usize) -> Place {
        let header = self.headers.get(column).filter(|header| !header.is_empty());
        let column = header.map_or_else(|| letters(column), |header| header.replace(char::is_control, " "));
        Place { line: Some(self.line(row)), column: Some(column), ..Place::file(&self.name) }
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

    /// One warning that lists the named columns that are not among `used`.
    pub fn unused(&self, used: &[usize]) -> Option<Problem> {
        const LISTED: usize = 40;
        let is_index =
            |header: &str| header.is_empty() || header.starts_with("Unnamed: ") || header.starts_with("__index_level_");
        let unused = self.headers.iter().enumerate().filter(|(at, header)| !used.contains(at) && !is_index(header));
        let headers = quoted_list(unused.map(|(_, header)| header.as_str()), LISTED);
        (!headers.is_empty())
            .then(|| Problem::warning(Place::file(&self.name), TableMessage::TableColumnsIgnored { headers }))
    }
}

/// The sheets of a workbook, in order; none for any other file. A `#Sheet` in the path is ignored.
pub fn sheet_names(files: &Files, path: &str) -> Result<Vec<String>, Problem> {
    let file = split_path(files, path).0;
    let bytes = files.read(file)?;
    let names = |format| if format == Format::Workbook { workbook::names(&bytes) } else { Ok(Vec::new()) };
    Format::of(file, &bytes).and_then(names).map_err(|message| Problem::error(Place::file(file), message))
}

/// The file and the sheet of `file#Sheet`. Both may themselves hold a `#`.
pub fn split_path<'p>(files: &Files, path: &'p str) -> (&'p str, Option<&'p str>) {
    let cuts = || path.match_indices('#').map(|(at, _)| at);
    let cut = cuts().find(|at| files.exists(&path[..*at])).or_else(|| cuts().rfind(|at| path[..*at].contains('.')));
    match cut.filter(|_| !files.exists(path)) {
        Some(at) => (&path[..at], Some(path[at + 1..].trim()).filter(|tab| !tab.is_empty())),
        None => (path, None),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Workbook,
    Parquet,
}

impl Format {
    /// What a file is, by its first bytes. Its name may only promise less than it holds.
    fn of(name: &str, bytes: &[u8]) -> Result<Self, Message> {
        let extension = name.rsplit_once('.').map(|(_, end)| end.to_lowercase()).unwrap_or_default();
        let promised = match extension.as_str() {
            "parquet" | "pq" => Some((Self::Parquet, Seems::SeemsParquet)),
            "xlsx" | "xlsm" | "xlsb" | "ods" => Some((Self::Workbook, Seems::SeemsWorkbook)),
            _ => None,
        };
        let found = match bytes {
            [] => return Err(FileMessage::InputFileEmpty.into()),
            [b'P', b'A', b'R', b'1', ..] => Self::Parquet,
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => Self::Workbook,
            _ => Self::Text,
        };
        match promised.filter(|(format, _)| *format != found) {
            Some((_, what)) => {
                let found = encoding::binary_kind(bytes).unwrap_or(Seems::SeemsText);
                Err(FileMessage::InputFileMisnamed { promised: what.into(), found: found.into() }.into())
            }
            None => Ok(found),
        }
    }
}

fn not_a_table(kind: Seems) -> Message {
    FileMessage::InputFileNotTable { found: kind.into() }.into()
}

fn too_many_rows(rows: usize, limit: usize) -> Message {
    TableMessage::TableTooManyRows { rows, limit }.into()
}

/// A column's letters in a spreadsheet.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
