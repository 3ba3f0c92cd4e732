//! Text tables, whatever separates their cells.

use message::{Message, Place, Problem};

use super::{
    cell::Cell,
    grid::{Grid, Row},
    header::{self, SEARCHED, Sought},
};
use crate::{
    limits,
    messages::{FileMessage, Seems, TableMessage},
    text::{number, trim},
};

/// In order of preference: a semicolon or a tab is seldom there by chance, while a comma may be a decimal mark.
const DELIMITERS: [u8; 5] = *b";\t,| ";

pub(super) fn read(text: &str, name: &str, sought: Sought<'_>) -> Result<Grid, Problem> {
    let fail = |line: Option<usize>, message: Message| {
        Problem::error(
            Place {
                line,
                ..Place::file(name)
            },
            message,
        )
    };
    let text = text.trim_start_matches('\u{feff}');
    if let Some(kind) = other_kind(text) {
        return Err(fail(
            None,
            FileMessage::InputFileNotTable { found: kind.into() }.into(),
        ));
    }
    let rows = count_rows(text).map_err(|line| {
        let limit = limits::size(limits::LINE_BYTES as u64);
        fail(Some(line), TableMessage::TableLineTooLong { limit }.into())
    })?;
    if rows > sought.most_rows + 1 {
        return Err(fail(
            None,
            TableMessage::TableTooManyRows {
                rows: rows - 1,
                limit: sought.most_rows,
            }
            .into(),
        ));
    }
    let (declared, text) = declared_delimiter(text);
    let first_line = 1 + usize::from(declared.is_some());
    let delimiter = declared.unwrap_or_else(|| guess_delimiter(text, sought));
    let mut grid = Grid::default();
    let cells = rows + text.bytes().filter(|byte| *byte == delimiter).count();
    let reserved = grid
        .text
        .try_reserve_exact(text.len())
        .and(grid.rows.try_reserve_exact(rows));
    reserved
        .and(grid.ends.try_reserve_exact(cells))
        .map_err(|_| fail(None, TableMessage::TextTableBeyondMemory.into()))?;
    split(text, delimiter, first_line, usize::MAX, &mut grid)
        .map_err(|(line, message)| fail(Some(line), message))?;
    Ok(grid)
}

/// What a text is, if its start shows that it is no table.
fn other_kind(text: &str) -> Option<Seems> {
    let start: String = text
        .trim_start()
        .chars()
        .take(32)
        .flat_map(char::to_lowercase)
        .collect();
    let starts = |marks: &[&str]| marks.iter().any(|mark| start.starts_with(mark));
    let kinds: [(&[&str], Seems); 3] = [
        (
            &["<?xml", "<!doctype", "<html", "<table"],
            Seems::SeemsMarkup,
        ),
        (&["[{", "{\"", "{\n", "[\n"], Seems::SeemsJson),
        (&["version https://git-lfs"], Seems::SeemsLfsPointer),
    ];
    kinds
        .iter()
        .find(|(marks, _)| starts(marks))
        .map(|(_, kind)| *kind)
}

/// The number of lines that hold something, or else the first line that is too long.
fn count_rows(text: &str) -> Result<usize, usize> {
    text.split('\n')
        .enumerate()
        .try_fold(0, |rows, (index, line)| match line.len() {
            0..=limits::LINE_BYTES => {
                Ok(rows + usize::from(line.bytes().any(|byte| !b";\t,| \r".contains(&byte))))
            }
            _ => Err(index + 1),
        })
}

/// Excel's first line `sep=;`, and the text after it.
fn declared_delimiter(text: &str) -> (Option<u8>, &str) {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..]
            if DELIMITERS.contains(delimiter) =>
        {
            (Some(*delimiter), rest)
        }
        _ => (None, text),
    }
}

/// The delimiter under which a row names most of the columns sought, or else most of the first rows are of one width.
fn guess_delimiter(text: &str, sought: Sought<'_>) -> u8 {
    let merit = |delimiter: &u8| {
        let mut sample = Grid::default();
        // A fault ends the sample early. It still shows the delimiter at work, and the full reading reports it.
        let faulty = split(text, *delimiter, 1, 2 * SEARCHED, &mut sample).is_err();
        let named = sought
            .fields
            .map_or(0, |fields| header::best_row(&sample, fields).1);
        let widths = || {
            sample
                .rows
                .iter()
                .map(|row| row.written)
                .filter(|width| *width > 1)
        };
        let regular = widths()
            .map(|width| widths().filter(|other| *other == width).count())
            .max()
            .unwrap_or(0);
        match *delimiter {
            b' ' if named < 2 || 2 * regular <= sample.rows.len() => (0, 0),
            _ => (named, regular.max(faulty.into())),
        }
    };
    let merits = DELIMITERS.each_ref().map(merit);
    let best = (0..DELIMITERS.len())
        .rev()
        .max_by_key(|candidate| merits[*candidate])
        .unwrap_or(0);
    DELIMITERS[best]
}

/// Adds the rows of `text` to the grid, `most` at most. A fault comes with its line.
fn split(
    text: &str,
    delimiter: u8,
    first_line: usize,
    most: usize,
    grid: &mut Grid,
) -> Result<(), (usize, Message)> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut line = first_line;
    let mut read = 0;
    let mut quoted = 0;
    while grid.rows.len() < most
        && reader.read_record(&mut record).map_err(|error| {
            (
                line,
                TableMessage::TableUndecodable { cause: &error }.into(),
            )
        })?
    {
        let end = reader.position().byte() as usize;
        let raw = text.get(read..end).unwrap_or_default();
        let content = raw.trim_start_matches(['\r', '\n']);
        let start_line = line + raw[..raw.len() - content.len()].matches('\n').count();
        let several_lines = record.as_slice().contains('\n');
        line = start_line
            + if several_lines {
                content.matches('\n').count()
            } else {
                usize::from(content.ends_with('\n'))
            };
        read = end;
        check(&record, content, delimiter, several_lines)
            .map_err(|message| (start_line, message))?;
        quoted += usize::from(grid.rows.len() < SEARCHED && content.starts_with('"'));
        push(
            grid,
            &record,
            start_line,
            delimiter == b' ' && !content.contains('"'),
        );
    }
    grid.delimiter = Some(delimiter);
    grid.ends_abruptly = !text.ends_with('\n');
    grid.starts_quoted = quoted >= grid.rows.len().min(SEARCHED);
    Ok(())
}

fn check(
    record: &csv::StringRecord,
    raw: &str,
    delimiter: u8,
    several_lines: bool,
) -> Result<(), Message> {
    if record.len() > limits::COLUMNS {
        return Err(TableMessage::TableTooManyColumns {
            columns: record.len(),
            limit: limits::COLUMNS,
        }
        .into());
    }
    let unclosed =
        || raw.matches('"').count() % 2 == 1 || has_swallowed_rows(record, raw, delimiter.into());
    if several_lines && (raw.len() > limits::LINE_BYTES || unclosed()) {
        return Err(TableMessage::TableQuoteUnclosed.into());
    }
    Ok(())
}

/// A cell may hold line breaks and any number of separators. One that lies between two stray quotes holds rows.
fn has_swallowed_rows(record: &csv::StringRecord, raw: &str, delimiter: char) -> bool {
    let is_long_enough = |cell: &&str| {
        cell.contains('\n') && cell.matches(delimiter).count() >= (record.len() - 1).max(2)
    };
    let is_well_quoted = |cell: &str| raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
    let mut long_cells = record.iter().filter(is_long_enough).peekable();
    long_cells.peek().is_some()
        && (!long_cells.all(is_well_quoted) || has_like_lines(raw, delimiter, record.len()))
}

/// Whether a later line has `width` cells or more, and numbers under most of those of the first line.
fn has_like_lines(raw: &str, delimiter: char, width: usize) -> bool {
    let is_number = |cell: &str| number::read(trim(cell).trim_matches('"')).is_some();
    let mut lines = raw.lines();
    let first: Vec<bool> = lines
        .next()
        .unwrap_or_default()
        .split(delimiter)
        .map(is_number)
        .collect();
    let numbers = first.iter().filter(|is_number| **is_number).count();
    lines.any(|line| {
        let cells = line.split(delimiter);
        let length = cells.clone().count();
        let agrees = |(cell, under_number): &(&str, &bool)| {
            **under_number && (is_number(cell) || Cell::of_text(cell).is_missing())
        };
        match numbers {
            0 => length == first.len() && length >= width,
            _ => length >= width && 2 * cells.zip(&first).filter(agrees).count() > numbers,
        }
    })
}

/// Adds a row, unless it is empty. In columns `aligned` with spaces, a run of them is one separator.
fn push(grid: &mut Grid, record: &csv::StringRecord, line: usize, aligned: bool) {
    let Some(blanks) = record.iter().rev().position(|cell| !trim(cell).is_empty()) else {
        return;
    };
    let start = grid.text.len();
    let first = grid.ends.len();
    let cells = (0..record.len() - blanks).filter_map(|cell| record.range(cell));
    grid.ends.extend(
        cells
            .filter(|cell| !aligned || !cell.is_empty())
            .map(|cell| cell.end as u32),
    );
    grid.text.push_str(record.as_slice());
    let filled = (grid.ends.len() - first) as u32;
    grid.rows.push(Row {
        line,
        start,
        first,
        filled,
        written: if aligned { filled } else { record.len() as u32 },
    });
}
