//! Several curves or sets, one under the other in one table.

use formats::Sheet;
use message::Message;

use crate::messages::QuoteMessage;

/// The `fault` of two rows that claim one place. If a column other than `read` labels them differently, it ends with
/// the `rows` key that keeps the first.
pub(super) fn with_advice(
    fault: Message,
    sheet: &Sheet,
    rows: [usize; 2],
    read: &[usize],
) -> Message {
    let is_label = |row: usize, column: usize| {
        sheet.number(row, column).is_err() || matches!(sheet.whole(row, column), Ok(Some(_)))
    };
    let tells_apart = |column: &usize| {
        !read.contains(column)
            && !Sheet::is_row_index(&sheet.headers()[*column])
            && sheet.cell(rows[0], *column) != sheet.cell(rows[1], *column)
            && rows.iter().all(|row| is_label(*row, *column))
    };
    match (0..sheet.headers().len()).find(tells_apart) {
        Some(column) => fault.followed_by(QuoteMessage::OrChooseStackedRows {
            header: &sheet.headers()[column],
            value: &sheet.cell(rows[0], column).text(),
        }),
        None => fault,
    }
}
