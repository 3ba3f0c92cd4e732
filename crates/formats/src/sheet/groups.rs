//! Headers of two rows: a row of groups, as `Men` and `Women`, over the columns of each.

use super::{cell::Cell, grid::Grid};
use crate::text::{date, number};

/// The row of groups and the row of columns, if `row` is either in a header of two rows.
pub(super) fn two_rows(grid: &Grid, row: usize) -> Option<[usize; 2]> {
    let has_figures = |row: usize| row < grid.rows.len() && !grid.cells(row).all(is_word);
    let below = row + 1;
    if has_figures(below + 1) && !has_figures(below) && grid.count(below) > 1 && spans(grid, row) {
        return Some([row, below]);
    }
    let above = row.checked_sub(1)?;
    let is_adjacent = grid.rows[above].line + 1 == grid.rows[row].line;
    (is_adjacent && spans(grid, above)).then_some([above, row])
}

/// Whether a cell is empty, or else is neither a number nor a date.
fn is_word(cell: Cell<'_>) -> bool {
    match cell {
        Cell::Text(text) => {
            text.contains(char::is_alphabetic)
                && !number::is_number(text)
                && date::parse(text).is_err()
        }
        _ => cell == Cell::Empty,
    }
}

/// Whether a cell of `row` stands over several of the next row: it is followed by an empty cell, or by itself.
fn spans(grid: &Grid, row: usize) -> bool {
    let first = grid.cells(row).position(|cell| cell != Cell::Empty);
    let width = grid.rows[row + 1].filled as usize;
    (first.map_or(width, |first| first + 1)..width).any(|column| {
        let upper = grid.cell(row, column);
        grid.cell(row + 1, column) != Cell::Empty
            && (upper == Cell::Empty || upper == grid.cell(row, column - 1))
    })
}

/// The group of each of the `headers`, which stand under `row`. One that is empty takes the cell above it.
pub(super) fn spread(grid: &Grid, row: usize, headers: &mut Vec<String>) -> Vec<String> {
    // Neither a title nor a line such as `Date: | 31/12/2024` names columns.
    let is_name = |cell: Cell<'_>| is_word(cell) && !cell.text().ends_with(':');
    let names_columns = grid.count(row) > 1
        && grid.cells(row).all(is_name)
        && !headers.iter().any(|header| number::is_number(header));
    if let Some(data) = grid.rows.get(row + 2).filter(|_| names_columns) {
        let width = grid.rows[row].filled.min(data.filled) as usize;
        headers.resize(width.max(headers.len()), String::new());
    }
    let mut group = String::new();
    let group_of = |(column, header): (usize, &mut String)| {
        let upper = grid.cell(row, column).text().into_owned();
        if header.is_empty() {
            *header = if names_columns { upper } else { String::new() };
            group.clear();
        } else if !upper.is_empty() {
            group = upper;
        }
        group.clone()
    };
    headers.iter_mut().enumerate().map(group_of).collect()
}
