//! The sheets of a workbook that hold figures, and that nothing reads.

use message::{Place, Problem};

use super::{cell::Cell, grid::Grid, header::Header, workbook};
use crate::{
    Files,
    messages::{Unseen, quoted_list},
    text::number,
    visits::{Holding, Visit},
};

/// Sheets named in a warning.
const LISTED: usize = 24;

/// Records that one of a workbook's `sheets` was read, and under which headers.
pub(super) fn record(
    files: &Files,
    file: &str,
    sheets: Vec<String>,
    read: String,
    headers: &[String],
) {
    files.visit(file, |visit| {
        visit.sheets = sheets;
        visit.read.insert(read);
        let words = headers
            .iter()
            .filter(|header| header.contains(char::is_alphabetic));
        visit
            .headers
            .extend(words.map(|header| Header::new(header).name));
    });
}

/// Warnings that name the sheets left out of each workbook read so far. One that `is_published`, by the names of its
/// sheets, is known to hold more than is needed.
pub fn unread_sheets(files: &Files, is_published: impl Fn(&[String]) -> bool) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for file in files.visited() {
        let Ok(bytes) = files.read(&file) else {
            continue;
        };
        files.visit(&file, |visit| {
            if !is_published(&visit.sheets) {
                survey(&bytes, visit);
                warnings.extend(warn(&file, visit));
            }
        });
    }
    warnings
}

fn survey(bytes: &[u8], visit: &mut Visit) {
    let is_new = |name: &&String| !visit.read.contains(*name) && !visit.others.contains_key(*name);
    let names: Vec<String> = visit.sheets.iter().filter(is_new).cloned().collect();
    if names.is_empty() {
        return;
    }
    // A sheet that cannot be opened may hold anything.
    let held =
        |start: Option<&Grid>| start.map_or(Holding::OtherFigures, |start| holding(start, visit));
    let holdings = workbook::starts(bytes, &names, held);
    visit.others.extend(names.into_iter().zip(holdings));
}

/// What a sheet holds, by its first rows.
fn holding(start: &Grid, visit: &Visit) -> Holding {
    let is_known = |cell: &Cell<'_>| matches!(cell, Cell::Text(text) if visit.headers.contains(&Header::new(text).name));
    let is_figure = |cell: Cell<'_>| match cell {
        Cell::Text(text) => number::read(text).is_some(),
        _ => matches!(cell, Cell::Number(_) | Cell::Error(_)),
    };
    let rows = 0..start.rows.len();
    let is_header = |row: usize| start.cells(row).filter(is_known).count() >= 2;
    let has_figures = |row: usize| start.count(row) >= 2 && start.cells(row).any(is_figure);
    if rows.clone().rev().skip(1).any(is_header) {
        Holding::LikeTable
    } else if rows.into_iter().any(has_figures) {
        Holding::OtherFigures
    } else {
        Holding::NoFigures
    }
}

fn warn(file: &str, visit: &Visit) -> Vec<Problem> {
    let holding = |held: Holding| {
        let is_one = move |name: &&String| {
            !visit.read.contains(*name) && visit.others.get(*name) == Some(&held)
        };
        visit.sheets.iter().filter(is_one).map(String::as_str)
    };
    let like = holding(Holding::LikeTable)
        .next()
        .map(|first| Unseen::WorksheetsNotRead {
            sheets: quoted_list(holding(Holding::LikeTable), LISTED),
            file,
            first,
        });
    let sheets = quoted_list(holding(Holding::OtherFigures), LISTED);
    let others = (!sheets.is_empty()).then_some(Unseen::OtherWorksheetsNotRead { sheets });
    [like, others]
        .into_iter()
        .flatten()
        .map(|unseen| Problem::warning(Place::file(file), unseen))
        .collect()
}
