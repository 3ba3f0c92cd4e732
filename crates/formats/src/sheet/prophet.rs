//! Prophet's model point and table files, where the first cell of each line says what the line is.
//!
//! `!` or `!2` marks the header, and `*` a row of data. `NUMLINES` counts those rows, `VARIABLE_TYPES` or `&` gives the
//! type of each column, and `##END##` ends the table. Prophet passes over any other line.

use message::{Place, Problem};

use super::{cell::Cell, grid::Grid};
use crate::{messages::TableMessage, text::date::Order};

/// Filled rows among which the header is sought: descriptions may run long.
const SEARCHED: usize = 1000;

const DATA: Cell<'_> = Cell::Text("*");
const END: &str = "##END##";
const COUNT: &str = "NUMLINES";
const TYPES: [&str; 2] = ["VARIABLE_TYPES", "&"];
const FORMAT: &str = "OUTPUT_FORMAT";

/// What one of Prophet's files says beside its cells.
pub(super) struct Table {
    /// The order that the types of its columns give to its dates.
    pub dates: Option<Order>,
    pub warnings: Vec<Problem>,
}

/// If the grid is one of Prophet's files, leaves only its header and its rows of data in it.
pub(super) fn take(grid: &mut Grid, name: &str) -> Result<Option<Table>, Problem> {
    let rows = grid.rows.len();
    let Some(header) = (0..rows.min(SEARCHED)).find(|row| is_header(grid, *row)) else {
        return Ok(None);
    };
    let is_data = |row: &usize| grid.cell(*row, 0) == DATA;
    let is_keyword =
        |row: &usize| starts_with(grid, *row, &[END, COUNT, FORMAT, TYPES[0], TYPES[1]]);
    if !(header..rows).any(|row| is_data(&row)) && !(0..rows).any(|row| is_keyword(&row)) {
        return Ok(None);
    }
    let at = |row: usize| Place {
        line: Some(grid.rows[row].line),
        ..Place::file(name)
    };
    let end = (header..rows).find(|row| starts_with(grid, *row, &[END]));
    let body = header + 1..end.unwrap_or(rows);
    let is_other_header =
        |row: &usize| is_header(grid, *row) && grid.cells(*row).ne(grid.cells(header));
    if let Some(row) = body.clone().find(is_other_header) {
        return Err(Problem::error(at(row), TableMessage::ProphetSecondHeader));
    }
    let kept: Vec<usize> = [header]
        .into_iter()
        .chain(body.clone().filter(is_data))
        .collect();
    let mut warnings = Vec::new();

    let is_unmarked = |row: &usize| {
        let is_known = is_data(row) || is_keyword(row) || is_header(grid, *row);
        !is_known && 2 * grid.count(*row) > grid.count(header).max(2)
    };
    let mut left_out = body
        .clone()
        .filter(is_unmarked)
        .chain((body.end..rows).filter(is_data));
    if let Some(row) = left_out.next() {
        let count = 1 + left_out.count();
        warnings.push(Problem::warning(
            at(row),
            TableMessage::ProphetRowsLeftOut { count },
        ));
    }

    let found = kept.len() - 1;
    let counted = (0..rows).find(|row| starts_with(grid, *row, &[COUNT]));
    let announced = counted.and_then(|row| Some((row, grid.cell(row, 1).text().parse().ok()?)));
    if let Some((row, announced)) = announced.filter(|(_, announced)| *announced != found) {
        let doubt = TableMessage::ProphetRowsMiscounted { announced, found };
        warnings.push(Problem::warning(at(row), doubt));
    }

    let types = (0..rows).find(|row| starts_with(grid, *row, &TYPES));
    let dates = types.and_then(|row| date_order(grid, row));
    grid.rows = kept.into_iter().map(|row| grid.rows[row]).collect();
    Ok(Some(Table { dates, warnings }))
}

fn is_header(grid: &Grid, row: usize) -> bool {
    let mark = grid.cell(row, 0).text();
    let keys = mark.strip_prefix('!');
    keys.is_some_and(|keys| keys.bytes().all(|byte| byte.is_ascii_digit())) && grid.count(row) > 1
}

fn starts_with(grid: &Grid, row: usize, keywords: &[&str]) -> bool {
    let mark = grid.cell(row, 0).text();
    keywords
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(&mark))
}

/// The order that all the types such as `Dmm/dd/yyyy` of a row agree on.
fn date_order(grid: &Grid, row: usize) -> Option<Order> {
    let order = |cell: Cell<'_>| match cell.text().to_lowercase().get(..2)? {
        "dd" => Some(Order::DayFirst),
        "dm" => Some(Order::MonthFirst),
        _ => None,
    };
    let mut orders = grid.cells(row).filter_map(order);
    orders
        .next()
        .filter(|first| orders.all(|other| other == *first))
}
