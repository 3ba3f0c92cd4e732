//! Which row is the header, what it names, and which rows under it are data.

use std::collections::BTreeMap;

use message::{Message, Place, Problem};

use super::{
    cell::{Cell, letters},
    grid::Grid,
    groups, prophet,
};
use crate::{
    messages::{FileMessage, Repeats, TableMessage},
    text::{
        date::{self, Order},
        fold, fold_name, number, unit,
    },
};

/// Filled rows among which the header is sought.
pub(super) const SEARCHED: usize = 50;

/// A column that a reader knows. Names are compared as [`fold_name`] gives them.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    /// Its own name.
    pub name: &'a str,
    /// Other headers that it may stand under.
    pub aliases: &'a [&'a str],
}

impl<'a> Field<'a> {
    /// A column of this name, or of one of these.
    pub const fn new(name: &'a str, aliases: &'a [&'a str]) -> Self {
        Self { name, aliases }
    }
}

/// What a reader looks for in a file.
#[derive(Clone, Copy)]
pub(super) struct Sought<'a> {
    /// The columns that mark the header row; `None` if there is no header.
    pub fields: Option<&'a [Field<'a>]>,
    pub most_rows: usize,
}

/// A header as it is compared, and the unit that it states.
#[derive(Debug)]
pub(super) struct Header {
    whole: String,
    /// The same without its unit.
    pub name: String,
    /// The same again, without its date and its small words: `nb polices` for `Nb de polices au 31/12/2024`.
    terse: String,
    /// The unit, as a power of ten.
    pub exponent: i32,
}

impl Header {
    pub fn new(text: &str) -> Self {
        let lower = text.to_lowercase();
        let lower = lower.trim_end_matches([')', ']', '*', ':']).trim_end();
        let apart = |c: char| c.is_whitespace() || matches!(c, '(' | '[' | '_' | ',');
        let without = |unit: &&str| {
            let name = lower
                .strip_suffix(unit)
                .filter(|name| name.ends_with(apart) || !unit.starts_with(char::is_alphabetic))?;
            let name = name.trim_end_matches(apart);
            let word = ["en", "in"]
                .iter()
                .find_map(|word| name.strip_suffix(word).filter(|name| name.ends_with(apart)));
            Some(word.unwrap_or(name))
        };
        let per = || {
            let (name, divisor) = unit::split_per(lower)?;
            // A `PER 100` is a product.
            let power = unit::power_of_ten(divisor).filter(|power| *power >= 3)?;
            Some((name.trim_end_matches(apart), -power))
        };
        let found = unit::SPELLINGS
            .iter()
            .find_map(|(units, exponent)| Some((units.iter().find_map(without)?, *exponent)));
        let (name, exponent) = found
            .or_else(per)
            .map_or((text, 0), |(name, exponent)| (without_dash(name), exponent));
        Self {
            whole: fold_name(text),
            name: fold_name(name),
            terse: terse(name),
            exponent,
        }
    }

    /// The same header, with the unit of another.
    pub fn in_unit_of(self, other: &Self) -> Self {
        Self {
            exponent: other.exponent,
            ..self
        }
    }

    fn forms(&self) -> [&str; 3] {
        [&self.whole, &self.name, &self.terse]
    }

    pub fn is(&self, folded: &str) -> bool {
        !folded.is_empty() && self.forms().contains(&folded)
    }
}

/// A name without the dash that set it apart from its unit or its date.
fn without_dash(name: &str) -> &str {
    let undashed = name.trim_end().strip_suffix(['-', '–']);
    undashed.filter(|name| name.ends_with(' ')).unwrap_or(name)
}

fn terse(name: &str) -> String {
    const SMALL_WORDS: [&str; 12] = [
        "de", "d", "du", "des", "la", "l", "au", "of", "the", "as", "at", "on",
    ];
    let dated = name
        .trim_end()
        .rsplit_once([' ', '_'])
        .filter(|(_, last)| date::parse(last).is_ok());
    let mut words = dated
        .map_or(name, |(name, _)| without_dash(name))
        .split([' ', '_', '\'', '’']);
    // The first word is never small: `d_x` is not `x`.
    let kept: Vec<&str> = words
        .next()
        .into_iter()
        .chain(words.filter(|word| !SMALL_WORDS.contains(&fold(word).as_str())))
        .collect();
    fold_name(&kept.join(" "))
}

/// The first row that names most of the fields, and how many it names.
pub(super) fn best_row(grid: &Grid, fields: &[Field<'_>]) -> (usize, usize) {
    let names = |(index, field): (usize, &Field<'_>)| -> Vec<(String, usize)> {
        field
            .aliases
            .iter()
            .chain([&field.name])
            .map(|name| (fold_name(name), index))
            .collect()
    };
    let known: BTreeMap<String, usize> = fields.iter().enumerate().flat_map(names).collect();
    let merit = |row: usize| {
        let words = grid.cells(row).filter_map(|cell| {
            if let Cell::Text(text) = cell {
                Some(text)
            } else {
                None
            }
        });
        let headers = words
            .filter(|text| text.len() < 200 && text.contains(char::is_alphabetic))
            .map(Header::new);
        let mut named: Vec<usize> = headers
            .filter_map(|header| {
                header
                    .forms()
                    .iter()
                    .find_map(|form| known.get(*form))
                    .copied()
            })
            .collect();
        named.sort_unstable();
        named.dedup();
        // A title may be a column's name, but stands alone on its row.
        (named.len(), !named.is_empty() && grid.count(row) > 1)
    };
    let best = (0..grid.rows.len().min(SEARCHED))
        .rev()
        .map(|row| (row, merit(row)))
        .max_by_key(|(_, merit)| *merit);
    best.map_or((0, 0), |(row, (named, _))| (row, named))
}

/// What stands above the rows of a table.
#[derive(Default)]
pub(super) struct Heading {
    pub headers: Vec<String>,
    /// The group of each column; none under a header of one row.
    pub groups: Vec<String>,
    /// Whether it is one of Prophet's files, whose first column only marks its lines.
    pub is_prophets: bool,
    /// The order of dates that the file declares.
    pub dates: Option<Order>,
    /// The filled cells above the headers.
    pub titles: Vec<String>,
}

/// Takes the header, and all that is not data, out of the grid. Gives it, and warnings.
pub(super) fn take(
    grid: &mut Grid,
    name: &str,
    fields: Option<&[Field<'_>]>,
) -> Result<(Heading, Vec<Problem>), Problem> {
    if grid.rows.is_empty() {
        return Err(Problem::error(
            Place::file(name),
            FileMessage::InputFileEmpty,
        ));
    }
    let Some(fields) = fields else {
        let width = grid
            .rows
            .iter()
            .map(|row| row.filled as usize)
            .max()
            .unwrap_or(0);
        let heading = Heading {
            headers: (0..width).map(letters).collect(),
            ..Heading::default()
        };
        return Ok((heading, Vec::new()));
    };
    let prophet = prophet::take(grid, name)?;
    let (row, two_rows) = if prophet.is_some() {
        (0, None)
    } else {
        let row = Some(best_row(grid, fields))
            .filter(|(_, named)| *named > 0)
            .map_or_else(|| first_full_row(grid), |best| best.0);
        let two_rows = groups::two_rows(grid, row).filter(|[_, lower]| !is_of_units(grid, *lower));
        (row, two_rows)
    };
    let row = two_rows.map_or(row, |[_, lower]| lower);
    let mut headers: Vec<String> = grid
        .cells(row)
        .map(|cell| cell.text().into_owned())
        .collect();
    let mut groups = two_rows.map_or_else(Vec::new, |[upper, _]| {
        groups::spread(grid, upper, &mut headers)
    });
    let written = grid.rows[row].written.max(headers.len() as u32);
    let above = (0..row).flat_map(|row| grid.cells(row));
    let titles = above
        .filter(|cell| *cell != Cell::Empty)
        .map(|cell| cell.text().into_owned())
        .collect();
    grid.rows.drain(..=row);
    take_units(grid, &mut headers);
    let mut warnings = drop_notes(grid, &headers, name);
    if grid.delimiter.is_some() {
        let row_names = prophet.is_none() && has_row_names(grid, written);
        headers.splice(..0, row_names.then(String::new));
        groups.splice(..0, row_names.then(String::new));
        warnings.extend(check_widths(
            grid,
            headers.len() as u32,
            written + u32::from(row_names),
            name,
        )?);
    }
    let heading = Heading {
        headers,
        groups,
        titles,
        is_prophets: prophet.is_some(),
        dates: prophet.as_ref().and_then(|table| table.dates),
    };
    warnings.extend(prophet.into_iter().flat_map(|table| table.warnings));
    Ok((heading, warnings))
}

/// The first row that is not much shorter than those after it, as a title would be.
fn first_full_row(grid: &Grid) -> usize {
    let counts: Vec<usize> = (0..grid.rows.len().min(SEARCHED))
        .map(|row| grid.count(row))
        .collect();
    let widest = counts.iter().copied().max().unwrap_or(0);
    counts
        .iter()
        .position(|count| 2 * count > widest)
        .unwrap_or(0)
}

fn with_unit(header: &str, unit: Cell<'_>) -> String {
    format!(
        "{header} ({})",
        unit.text().trim_matches(['(', ')', '[', ']'])
    )
}

fn is_of_units(grid: &Grid, row: usize) -> bool {
    grid.cells(row)
        .all(|cell| cell.is_missing() || Header::new(&with_unit("x", cell)).name == "x")
}

/// A row of units under the header becomes a part of it.
fn take_units(grid: &mut Grid, headers: &mut [String]) {
    if grid.rows.len() > 1 && is_of_units(grid, 0) {
        for (header, unit) in headers
            .iter_mut()
            .zip(grid.cells(0))
            .filter(|(_, unit)| !unit.is_missing())
        {
            *header = with_unit(header, unit);
        }
        grid.rows.remove(0);
    }
}

/// Removes repeats of the header, `# comments`, rows of dashes or of missing values, and the sentences under the table.
fn drop_notes(grid: &mut Grid, headers: &[String], name: &str) -> Vec<Problem> {
    let lone_text = |row: usize| match grid
        .cells(row)
        .filter(|cell| *cell != Cell::Empty)
        .take(2)
        .collect::<Vec<_>>()[..]
    {
        [Cell::Text(text)] if headers.len() > 1 && number::read(text).is_none() => Some(text),
        _ => None,
    };
    let is_sentence = |row: &usize| lone_text(*row).is_some_and(|text| text.contains([' ', ':']));
    let footer = grid.rows.len() - (0..grid.rows.len()).rev().take_while(is_sentence).count();
    let first = headers
        .iter()
        .position(|header| !header.is_empty())
        .unwrap_or(0);
    let is_layout = |row: usize| match grid.cell(row, first) {
        Cell::Text(text) if text == headers[first] => grid
            .cells(row)
            .map(Cell::text)
            .eq(headers.iter().map(String::as_str)),
        _ => grid.cells(row).all(|cell| {
            cell.is_missing()
                || matches!(cell, Cell::Text(text) if text.chars().all(|c| "-=_`".contains(c)))
        }),
    };
    let is_comment = |row: usize| {
        matches!(grid.cell(row, 0), Cell::Text(text) if text.starts_with('#'))
            && lone_text(row).is_some()
    };
    let skipped = |row: usize| {
        let place = Place {
            line: Some(grid.rows[row].line),
            ..Place::file(name)
        };
        Problem::warning(
            place,
            TableMessage::TableNoteSkipped {
                text: lone_text(row).unwrap_or_default(),
            },
        )
    };
    let warnings = (footer..grid.rows.len())
        .take(SEARCHED)
        .map(skipped)
        .collect();
    let kept: Vec<bool> = (0..footer)
        .map(|row| !is_layout(row) && !is_comment(row))
        .collect();
    let mut kept = kept.into_iter();
    grid.rows.retain(|_| kept.next().unwrap_or(false));
    warnings
}

/// R's `write.table` starts each row with its name, and gives that column no header.
fn has_row_names(grid: &Grid, header_width: u32) -> bool {
    let rows = || 0..grid.rows.len();
    let numbered = || rows().all(|row| grid.cell(row, 0).text().parse::<u64>().is_ok());
    let has_points = || rows().any(|row| grid.cells(row).any(|cell| cell.text().contains('.')));
    if grid.rows.iter().any(|row| row.written != header_width + 1) {
        false
    } else if grid.rows.iter().all(|row| row.filled <= header_width) {
        // Each row may just end with a separator.
        grid.starts_quoted && numbered()
    } else {
        // Between commas, a decimal comma would make each row one cell longer too.
        grid.starts_quoted || numbered() && (grid.delimiter != Some(b',') || has_points())
    }
}

/// A row with more cells than the header has had its cells shifted; one with fewer may have.
fn check_widths(
    grid: &Grid,
    named: u32,
    written: u32,
    name: &str,
) -> Result<Option<Problem>, Problem> {
    let at = |line: usize| Place {
        line: Some(line),
        ..Place::file(name)
    };
    let with_others = |fault: TableMessage<'_>, count: usize| match count {
        0 => Message::from(fault),
        _ => Message::from(fault).followed_by(Repeats::RepeatedOnOtherRows { count }),
    };
    let usual = grid
        .rows
        .iter()
        .map(|row| row.written)
        .min()
        .unwrap_or(written)
        .max(written);
    let mut long = grid
        .rows
        .iter()
        .filter(|row| row.filled > written || row.written > usual && row.filled > named);
    if let Some(row) = long.next() {
        let fault = match grid.delimiter {
            Some(b',') => TableMessage::TableRowSplitAtComma {
                cells: row.written,
                header: written,
            },
            _ => TableMessage::TableRowTooLong {
                cells: row.written,
                header: written,
            },
        };
        return Err(Problem::error(
            at(row.line),
            with_others(fault, long.count()),
        ));
    }
    let mut odd = grid
        .rows
        .iter()
        .filter(|row| row.written < named || row.written > usual);
    let Some(row) = odd.next() else {
        return Ok(None);
    };

    let is_last = grid.rows.len() > 2 && grid.rows.last().is_some_and(|last| last.line == row.line);
    if grid.ends_abruptly && is_last && row.written < named {
        return Err(Problem::error(
            at(row.line),
            TableMessage::TableCutShort {
                cells: row.written,
                header: named,
            },
        ));
    }
    let doubt = TableMessage::TableRowUneven {
        cells: row.written,
        header: named,
    };
    Ok(Some(Problem::warning(
        at(row.line),
        with_others(doubt, odd.count()),
    )))
}
