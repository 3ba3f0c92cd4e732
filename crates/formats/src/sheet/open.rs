//! Opening a table, whatever its format.

use message::{Message, Place, Problem};

use super::{
    cell::letters,
    delimited,
    header::{self, Field, Heading, Sought},
    parquet, parts,
    table::{Sheet, Store},
    unread, workbook,
};
use crate::{
    Files, limits,
    messages::{FileMessage, Seems, TableMessage, WorkbookMessage},
    text::encoding,
};

impl Sheet {
    /// Opens `file` or `file#Sheet`. The header is the row that names most of `fields`, or else the first full row.
    pub fn open(files: &Files, path: &str, fields: &[Field<'_>]) -> Result<Self, Problem> {
        Self::open_at_most(files, path, fields, limits::ROWS)
    }

    /// As [`Self::open`], but refuses more than `most_rows` rows before it reads them.
    pub fn open_at_most(
        files: &Files,
        path: &str,
        fields: &[Field<'_>],
        most_rows: usize,
    ) -> Result<Self, Problem> {
        Self::read(
            files,
            path,
            Sought {
                fields: Some(fields),
                most_rows,
            },
        )
    }

    /// Opens a table with no header: every row is data, and columns are named A, B, C, ...
    pub fn open_bare(files: &Files, path: &str) -> Result<Self, Problem> {
        Self::read(
            files,
            path,
            Sought {
                fields: None,
                most_rows: limits::ROWS,
            },
        )
    }

    fn read(files: &Files, path: &str, sought: Sought<'_>) -> Result<Self, Problem> {
        let (file, tab) = split_path(files, path);
        let parts = parts::list(files, file);
        if !parts.is_empty() {
            return Ok(Self::of_parquet(
                file,
                parts::read(files, file, &parts, sought)?,
            ));
        }
        let bytes = files.read(file)?;
        let fail = |message: Message| Problem::error(Place::file(file), message);
        let format = Format::of(file, &bytes).map_err(fail)?;
        if let Some(tab) = tab.filter(|_| format != Format::Workbook) {
            return Err(fail(
                WorkbookMessage::WorksheetOutsideWorkbook {
                    sheet: tab,
                    suffix: tab,
                }
                .into(),
            ));
        }
        let mut visited = None;
        let (name, mut grid, merges) = match format {
            Format::Parquet => {
                return Ok(Self::of_parquet(file, parquet::read(&bytes, file, sought)?));
            }
            Format::Workbook => {
                let sheet = workbook::read(&bytes, tab, sought).map_err(fail)?;
                let name = format!("{file}#{}", sheet.name);
                visited = Some((sheet.sheets, sheet.name));
                (name, sheet.grid, sheet.merges)
            }
            Format::Text => {
                let text = encoding::decode(&bytes).map_err(|kind| {
                    fail(FileMessage::InputFileNotTable { found: kind.into() }.into())
                })?;
                (
                    file.to_owned(),
                    delimited::read(&text, file, sought)?,
                    Vec::new(),
                )
            }
        };
        let (heading, mut warnings) = header::take(&mut grid, &name, sought.fields)?;
        if let Some((sheets, read)) = visited {
            unread::record(files, file, sheets, read, &heading.headers);
        }
        grid.spread(merges);
        warnings.extend(grid.merges.iter().map(|(merge, _)| {
            let place = Place {
                line: Some(merge.first_line),
                column: Some(letters(merge.column)),
                ..Place::file(&name)
            };
            Problem::warning(
                place,
                TableMessage::TableCellMerged {
                    last_line: merge.last_line,
                },
            )
        }));
        if grid.rows.len() > sought.most_rows {
            return Err(fail(
                TableMessage::TableTooManyRows {
                    rows: grid.rows.len(),
                    limit: sought.most_rows,
                }
                .into(),
            ));
        }
        Ok(Self::new(name, Store::Grid(grid), heading, warnings))
    }

    fn of_parquet(file: &str, (table, warnings): (columnar::Table, Vec<Problem>)) -> Self {
        let heading = Heading {
            headers: table
                .columns()
                .iter()
                .map(|column| column.name.clone())
                .collect(),
            ..Heading::default()
        };
        Self::new(file.to_owned(), Store::Parquet(table), heading, warnings)
    }
}

/// The sheets of a workbook, in order; none for any other file. A `#Sheet` in the path is ignored.
pub fn sheet_names(files: &Files, path: &str) -> Result<Vec<String>, Problem> {
    let file = split_path(files, path).0;
    if !parts::list(files, file).is_empty() {
        return Ok(Vec::new());
    }
    let bytes = files.read(file)?;
    let names = |format| {
        if format == Format::Workbook {
            workbook::names(&bytes)
        } else {
            Ok(Vec::new())
        }
    };
    Format::of(file, &bytes)
        .and_then(names)
        .map_err(|message| Problem::error(Place::file(file), message))
}

/// The file and the sheet of `file#Sheet`. Both may themselves hold a `#`.
pub fn split_path<'p>(files: &Files, path: &'p str) -> (&'p str, Option<&'p str>) {
    let cuts = || path.match_indices('#').map(|(at, _)| at);
    let cut = cuts()
        .find(|at| files.exists(&path[..*at]))
        .or_else(|| cuts().rfind(|at| path[..*at].contains('.')));
    match cut.filter(|_| !files.exists(path)) {
        Some(at) => (
            &path[..at],
            Some(path[at + 1..].trim()).filter(|tab| !tab.is_empty()),
        ),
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
        let extension = name
            .rsplit_once('.')
            .map(|(_, end)| end.to_lowercase())
            .unwrap_or_default();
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
                Err(FileMessage::InputFileMisnamed {
                    promised: what.into(),
                    found: found.into(),
                }
                .into())
            }
            None => Ok(found),
        }
    }
}
