//! Worksheets of xlsx, xlsb, xls and ods files.

use std::{
    fmt::{Display, Write},
    io::Cursor,
};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Sheets};
use chrono::NaiveDate;
use message::{Message, did_you_mean, suggest};

use super::{
    cell::{Cell, DURATION},
    damage::{damaged, malformed},
    grid::{Grid, Hidden, Kind, Merge, Row},
    header::{self, Header, SEARCHED, Sought},
    ods, placeholders, xls, xlsx,
};
use crate::{
    limits,
    messages::{FileMessage, Flaw, WorkbookMessage, quoted_list},
    text::{date, fold_name, trim},
};

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

pub(super) fn names(bytes: &[u8]) -> Result<Vec<String>, Message> {
    guarded(|| Ok(open(bytes)?.sheet_names()))
}

/// A sheet of a workbook.
pub(super) struct Worksheet {
    pub name: String,
    pub grid: Grid,
    pub merges: Vec<Merge>,
    /// The names of all the workbook's sheets.
    pub sheets: Vec<String>,
}

/// The sheet asked for, or else the only one that has the columns sought.
pub(super) fn read(
    bytes: &[u8],
    asked: Option<&str>,
    sought: Sought<'_>,
) -> Result<Worksheet, Message> {
    guarded(|| {
        let mut book = open(bytes)?;
        let name = match asked {
            Some(asked) => named(&book.sheet_names(), asked)?,
            None => only_fit(&mut book, sought)?,
        };
        let mut grid = cells(&mut book, &name, usize::MAX)?;
        if grid.kinds.contains(&Kind::FormulaZero) {
            placeholders::settle(&mut grid, xlsx::Parts::new(bytes)?.awaits_calculation()?);
        }
        grid.hidden = hidden(&book, &name, bytes)?;
        mark_percentages(&mut book, &name, &mut grid)?;
        grid.hides_percentages = !matches!(book, Sheets::Xlsx(_));
        let merges = if has_holes(&grid) {
            merges(&mut book, &name, bytes)?
        } else {
            Vec::new()
        };
        Ok(Worksheet {
            name,
            grid,
            merges,
            sheets: book.sheet_names(),
        })
    })
}

/// What `judge` makes of the first rows of each of these sheets, or of `None` for one that cannot be read.
pub(super) fn starts<T>(
    bytes: &[u8],
    names: &[String],
    judge: impl Fn(Option<&Grid>) -> T,
) -> Vec<T> {
    let mut book = guarded(|| open(bytes)).ok();
    let mut start = |name: &str| {
        let book = book.as_mut()?;
        let is_table =
            book.sheets_metadata().get(position(book, name))?.typ == SheetType::WorkSheet;
        if !is_table {
            return Some(Grid::default());
        }
        guarded(|| cells(book, name, SEARCHED)).ok()
    };
    names
        .iter()
        .map(|name| judge(start(name).as_ref()))
        .collect()
}

fn position(book: &Book<'_>, name: &str) -> usize {
    let mut sheets = book.sheets_metadata().iter();
    sheets.position(|sheet| sheet.name == name).unwrap_or(0)
}

fn hidden(book: &Book<'_>, name: &str, bytes: &[u8]) -> Result<Hidden, Message> {
    let position = position(book, name);
    let within = match book {
        Sheets::Xlsx(_) => xlsx::Parts::new(bytes)?.hidden(name)?,
        Sheets::Ods(_) => ods::hidden(&ods::content(bytes)?, position),
        // The library reads some containers that are not quite sound, and those are not refused for this.
        Sheets::Xls(_) => xls::hidden(bytes, position).unwrap_or_default(),
        _ => Hidden::default(),
    };
    let sheet = book.sheets_metadata().get(position);
    Ok(Hidden {
        sheet: sheet.is_some_and(|sheet| sheet.visible != SheetVisible::Visible),
        ..within
    })
}

/// The library may panic on a damaged file.
fn guarded<T>(read: impl FnOnce() -> Result<T, Message>) -> Result<T, Message> {
    columnar::without_panic(read).unwrap_or_else(|| Err(malformed(Flaw::WorkbookStructureBroken)))
}

fn open(bytes: &[u8]) -> Result<Book<'_>, Message> {
    let source = Cursor::new(bytes);
    if !bytes.starts_with(b"PK") {
        // An encrypted xlsx file lies in the container of the old format.
        let encrypted = || {
            calamine::Xlsx::new(Cursor::new(bytes))
                .err()
                .filter(|error| matches!(error, calamine::XlsxError::Password))
        };
        return calamine::Xls::new(source)
            .map(Sheets::Xls)
            .map_err(|error| encrypted().map_or_else(|| damaged(error), damaged));
    }
    let mut archive = zip::ZipArchive::new(source.clone()).map_err(damaged)?;
    super::unpacked::check(&mut archive)?;
    if archive.index_for_name("content.xml").is_some() {
        calamine::Ods::new(source).map(Sheets::Ods).map_err(damaged)
    } else if archive.index_for_name("xl/workbook.bin").is_some() {
        calamine::Xlsb::new(source)
            .map(Sheets::Xlsb)
            .map_err(damaged)
    } else if archive.index_for_name("[Content_Types].xml").is_some() {
        calamine::Xlsx::new(source)
            .map(Sheets::Xlsx)
            .map_err(damaged)
    } else {
        Err(WorkbookMessage::WorkbookIsZip.into())
    }
}

fn named(names: &[String], asked: &str) -> Result<String, Message> {
    let alike: Vec<&String> = names
        .iter()
        .filter(|name| fold_name(name) == fold_name(asked))
        .collect();
    let found = names
        .iter()
        .find(|name| *name == asked)
        .or(alike.first().copied().filter(|_| alike.len() == 1));
    found.cloned().ok_or_else(|| {
        let known = || names.iter().map(String::as_str);
        match did_you_mean(asked, known()) {
            Some(question) => WorkbookMessage::WorksheetMisspelt {
                sheet: asked,
                question,
                sheets: names,
            }
            .into(),
            None => WorkbookMessage::WorksheetAbsent {
                sheet: asked,
                hint: suggest(asked, known()),
            }
            .into(),
        }
    })
}

fn only_fit(book: &mut Book<'_>, sought: Sought<'_>) -> Result<String, Message> {
    let shown = |sheet: &&calamine::Sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    };
    let names: Vec<String> = book
        .sheets_metadata()
        .iter()
        .filter(shown)
        .map(|sheet| sheet.name.clone())
        .collect();
    if let [only] = &names[..] {
        return Ok(only.clone());
    }
    let mut filled = Vec::new();
    for name in names {
        let start = cells(book, &name, SEARCHED)?;
        let named = header::best_row(&start, sought.fields.unwrap_or_default()).1;
        filled.extend((!start.rows.is_empty()).then_some((name, named)));
    }
    let best = filled.iter().map(|(_, named)| *named).max().unwrap_or(0);
    filled.retain(|(_, named)| best == 0 || 2 * named > best);
    match &filled[..] {
        [] => Err(FileMessage::InputFileEmpty.into()),
        [(only, _)] => Ok(only.clone()),
        [(first, _), ..] => {
            let sheets = quoted_list(filled.iter().map(|(name, _)| name.as_str()), filled.len());
            Err(WorkbookMessage::WorksheetAmbiguous { sheets, first }.into())
        }
    }
}

/// The first `most` filled rows of a sheet.
fn cells(book: &mut Book<'_>, name: &str, most: usize) -> Result<Grid, Message> {
    let mut grid = Grid::default();
    if let Sheets::Xlsx(book) = book {
        grid.since_1904 = book.has_1904_epoch();
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = reader
            .next_cell_with_formula_metadata()
            .map_err(damaged)?
            .filter(|_| grid.rows.len() <= most)
        {
            let is_formula = cell.formula.is_some();
            let is_zero = cell.value == DataRef::Float(0.0);
            grid.has_formula_results |= is_formula && !is_zero && cell.value != DataRef::Empty;
            match cell.value {
                DataRef::Empty if is_formula => put(&mut grid, cell.pos, Kind::Uncalculated, "")?,
                _ if is_formula && is_zero => put(&mut grid, cell.pos, Kind::FormulaZero, 0)?,
                DataRef::SharedString(text) => put_text(&mut grid, cell.pos, text)?,
                value => put_value(&mut grid, cell.pos, &value.into())?,
            }
        }
    } else {
        let range = book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            put_value(&mut grid, (top + row as u32, left + column as u32), value)?;
            if grid.rows.len() > most {
                break;
            }
        }
    }
    Ok(grid)
}

/// Whether an empty cell lies under a filled one, as a merge leaves it. Merges take a second reading.
fn has_holes(grid: &Grid) -> bool {
    let is_hole = |row: usize, column: usize| grid.cell(row, column) == Cell::Empty;
    (1..grid.rows.len()).any(|row| {
        (0..grid.rows[row - 1].filled as usize).any(|at| is_hole(row, at) && !is_hole(row - 1, at))
    })
}

fn merges(book: &mut Book<'_>, name: &str, bytes: &[u8]) -> Result<Vec<Merge>, Message> {
    let regions = match book {
        Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(name).map_err(damaged)?,
        Sheets::Xls(book) => book.merge_cells_by_sheet_name(name).map_err(damaged)?,
        Sheets::Ods(_) => return Ok(ods::merges(&ods::content(bytes)?, position(book, name))),
        _ => Vec::new(),
    };
    let merge = |region: calamine::Dimensions| Merge {
        column: region.start.1 as usize,
        first_line: region.start.0 as usize + 1,
        last_line: region.end.0 as usize + 1,
    };
    Ok(regions.into_iter().map(merge).collect())
}

/// Under a header in percent, 0.6 shown as 60% is not 0.6%. Formats take a second reading, so only then are they read.
fn mark_percentages(book: &mut Book<'_>, name: &str, grid: &mut Grid) -> Result<(), Message> {
    let in_percent =
        |cell: Cell<'_>| matches!(cell, Cell::Text(text) if Header::new(text).exponent < 0);
    let needed = (0..grid.rows.len().min(SEARCHED)).any(|row| grid.cells(row).any(in_percent));
    let (true, Sheets::Xlsx(book)) = (needed, book) else {
        return Ok(());
    };
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some((row, column, style)) = reader.next_style_id().map_err(damaged)? {
        let format = reader.styles()[style]
            .number_format
            .as_ref()
            .map_or("", |format| &format.format_code);
        let scales = format
            .split('"')
            .step_by(2)
            .any(|code| code.replace("\\%", "").contains('%'));
        let row = grid
            .rows
            .binary_search_by_key(&(row as usize + 1), |row| row.line)
            .ok()
            .map(|at| grid.rows[at]);
        let kind = row
            .filter(|row| scales && column < row.filled)
            .map(|row| &mut grid.kinds[row.first + column as usize]);
        kind.into_iter()
            .filter(|kind| **kind == Kind::Number)
            .for_each(|kind| *kind = Kind::Percent);
    }
    Ok(())
}

fn put_value(grid: &mut Grid, at: (u32, u32), value: &Data) -> Result<(), Message> {
    match value {
        Data::Empty => Ok(()),
        Data::Int(whole) => put(grid, at, Kind::Number, whole),
        Data::Float(number) => put(grid, at, Kind::Number, format_args!("{number:e}")),
        Data::String(text) | Data::DurationIso(text) => put_text(grid, at, text),
        Data::Bool(truth) => put_text(grid, at, if *truth { "TRUE" } else { "FALSE" }),
        Data::Error(error) => put(grid, at, Kind::Error, error),
        Data::DateTimeIso(text) => match date::parse(text) {
            Ok(day) => put(grid, at, Kind::Date, day),
            Err(_) => put_text(grid, at, text),
        },
        Data::DateTime(time) => {
            let on_the_calendar =
                date::from_serial(time.as_f64(), false).filter(|_| time.is_datetime());
            let parts = on_the_calendar.map(|_| time.to_ymd_hms_milli());
            match parts.and_then(|(year, month, day, ..)| {
                NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())
            }) {
                Some(day) => put(grid, at, Kind::Date, day),
                None => put(grid, at, Kind::Error, DURATION),
            }
        }
    }
}

fn put_text(grid: &mut Grid, at: (u32, u32), text: &str) -> Result<(), Message> {
    if trim(text).is_empty() {
        Ok(())
    } else {
        put(grid, at, Kind::Text, text)
    }
}

/// Adds a cell after the last, with empty ones between.
fn put(
    grid: &mut Grid,
    (row, column): (u32, u32),
    kind: Kind,
    value: impl Display,
) -> Result<(), Message> {
    let line = row as usize + 1;
    if grid.rows.last().is_none_or(|last| last.line < line) {
        grid.rows.push(Row {
            line,
            start: grid.text.len(),
            first: grid.ends.len(),
            filled: 0,
            written: 0,
        });
    }
    let in_order = |last: &&mut Row| {
        last.line == line && last.filled <= column && (column as usize) < limits::COLUMNS
    };
    let last = grid
        .rows
        .last_mut()
        .filter(in_order)
        .ok_or_else(|| malformed(Flaw::WorkbookCellsOutOfOrder))?;
    let at = last.first + column as usize;
    if at >= limits::WORKBOOK_CELLS || grid.text.len() as u64 > 2 * limits::HELD_BYTES {
        return Err(WorkbookMessage::WorksheetTooLarge {
            limit: limits::WORKBOOK_CELLS,
        }
        .into());
    }
    grid.ends.resize(at, (grid.text.len() - last.start) as u32);
    grid.kinds.resize(at, Kind::Text);
    write!(grid.text, "{value}").map_err(damaged)?;
    grid.ends.push((grid.text.len() - last.start) as u32);
    grid.kinds.push(kind);
    (last.filled, last.written) = (column + 1, column + 1);
    Ok(())
}
