//! What the library does not tell of an ods file: its size once unfolded, and its merged cells.

use std::io::{Cursor, Read};

use message::Message;

use super::{damage::damaged, grid::Merge};

/// An XML tag, and the text after it.
struct Tag<'a> {
    inside: &'a str,
    text: &'a str,
}

impl Tag<'_> {
    fn name(&self) -> &str {
        self.inside
            .split([' ', '\t', '\r', '\n', '/'])
            .next()
            .unwrap_or_default()
    }

    /// An attribute that counts something; 1 if it is absent.
    fn count(&self, attribute: &str) -> f64 {
        let value = self
            .inside
            .split_once(attribute)
            .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
        value
            .and_then(|value| value.trim().parse::<u64>().ok())
            .map_or(1.0, |count| count as f64)
    }
}

fn tags(xml: &str) -> impl Iterator<Item = Tag<'_>> {
    xml.split('<')
        .map(|piece| piece.split_once('>').unwrap_or((piece, "")))
        .map(|(inside, text)| Tag { inside, text })
}

/// The cells that the content unfolds into, since one tag may repeat a row or a cell any number of times.
///
/// Each sheet counts up to its last filled row and column, and a long text counts for several cells.
pub(super) fn cells(xml: &str) -> f64 {
    const BYTES_A_CELL: f64 = 64.0;
    let mut cells = 0.0;
    let mut height = 0.0;
    let mut width = 0.0f64;
    let mut row = 0.0;
    let mut rows = 1.0;
    let mut column = 0.0;
    let mut columns = 1.0;
    for tag in tags(xml) {
        match tag.name() {
            "table:table" => (cells, height, width, row) = (cells + height * width, 0.0, 0.0, 0.0),
            "table:table-row" => {
                (rows, column) = (tag.count("number-rows-repeated"), 0.0);
                row += rows;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                columns = tag.count("number-columns-repeated");
                column += columns;
                if tag.inside.contains("value") || tag.inside.contains("formula") {
                    (height, width) = (row, width.max(column));
                    cells +=
                        (tag.inside.len() as f64 / (8.0 * BYTES_A_CELL)).floor() * rows * columns;
                }
            }
            _ => {
                cells += (tag.text.trim().len() as f64 + tag.count("text:c=") - 1.0) / BYTES_A_CELL
                    * rows
                    * columns
            }
        }
    }
    cells + height * width
}

/// The merges of the sheet at this position, in a file whose sizes were checked.
pub(super) fn merges(bytes: &[u8], sheet: usize) -> Result<Vec<Merge>, Message> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut xml = Vec::new();
    archive
        .by_name("content.xml")
        .map_err(damaged)?
        .read_to_end(&mut xml)
        .map_err(damaged)?;
    let mut merges = Vec::new();
    let mut sheets = 0;
    let mut line = 0.0;
    let mut column = 0.0;
    for tag in tags(&String::from_utf8_lossy(&xml)) {
        match tag.name() {
            "table:table" => (sheets, line) = (sheets + 1, 0.0),
            "table:table-row" => (line, column) = (line + tag.count("number-rows-repeated"), 0.0),
            "table:table-cell" | "table:covered-table-cell" if sheets == sheet + 1 => {
                let last = line + tag.count("number-rows-spanned") - 1.0;
                let merge = Merge {
                    column: column as usize,
                    first_line: line as usize,
                    last_line: last as usize,
                };
                merges.extend((last > line).then_some(merge));
                column += tag.count("number-columns-repeated");
            }
            _ => {}
        }
    }
    Ok(merges)
}
