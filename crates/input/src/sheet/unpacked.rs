//! Refusing a workbook that is small on disk and beyond the limits once unpacked.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::workbook::damaged;
use crate::limits;

/// Checks the sizes that the parts declare, and then holds each part to its own.
pub(super) fn check(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), String> {
    let mut total = 0u64;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        let held = if part.name_raw().starts_with(b"xl/worksheets/") { 0 } else { part.size() };
        total = total.saturating_add(part.size());
        for (size, limit) in [(total, limits::UNPACKED_BYTES), (held, limits::HELD_BYTES)] {
            if size > limit {
                let (size, limit) = (limits::size(size), limits::size(limit));
                return Err(format!("is too large once unpacked: {size}, above the limit of {limit}; save it as CSV"));
            }
        }
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let (declared, is_ods) = (part.size(), part.name_raw() == b"content.xml");
        let (mut part, mut xml) = (part.take(declared + 1), Vec::new());
        let size = if is_ods { io::copy(&mut part, &mut xml) } else { io::copy(&mut part, &mut io::sink()) };
        if size.map_err(damaged)? > declared {
            return Err(damaged("a part is larger than it declares"));
        }
        if ods_cells(&String::from_utf8_lossy(&xml)) > limits::ODS_CELLS as f64 {
            return Err(format!("the sheet is too large: the limit is {} cells; save it as CSV", limits::ODS_CELLS));
        }
    }
    Ok(())
}

/// The cells that an ods file unfolds into, since one tag may repeat a row or a cell any number of times.
///
/// Each sheet counts up to its last filled row and column, and a long text counts for several cells.
fn ods_cells(xml: &str) -> f64 {
    const BYTES_A_CELL: f64 = 64.0;
    let (mut cells, mut height, mut width) = (0.0, 0.0, 0.0f64);
    let (mut row, mut rows, mut column, mut columns) = (0.0, 1.0, 0.0, 1.0);
    for piece in xml.split('<') {
        let (tag, text) = piece.split_once('>').unwrap_or((piece, ""));
        let count = |attribute: &str| {
            let value = tag.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
            value.and_then(|value| value.trim().parse::<u64>().ok()).map_or(1.0, |count| count as f64)
        };
        match tag.split([' ', '\t', '\r', '\n', '/']).next().unwrap_or_default() {
            "table:table" => (cells, height, width, row) = (cells + height * width, 0.0, 0.0, 0.0),
            "table:table-row" => {
                (rows, column) = (count("number-rows-repeated"), 0.0);
                row += rows;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                columns = count("number-columns-repeated");
                column += columns;
                if tag.contains("value") || tag.contains("formula") {
                    (height, width) = (row, width.max(column));
                    cells += (tag.len() as f64 / (8.0 * BYTES_A_CELL)).floor() * rows * columns;
                }
            }
            _ => cells += (text.trim().len() as f64 + count("text:c=") - 1.0) / BYTES_A_CELL * rows * columns,
        }
    }
    cells + height * width
}
