//! What the library does not tell of an ods file: its size once unfolded, its merged cells, and what is hidden.

use std::io::{Cursor, Read};

use message::Message;

use super::{
    damage::damaged,
    grid::{Hidden, Merge},
};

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

    fn attribute(&self, name: &str) -> Option<&str> {
        self.inside.split_once(name)?.1.split(['"', '\'']).nth(1)
    }

    /// An attribute that counts something; 1 if it is absent.
    fn count(&self, attribute: &str) -> f64 {
        self.attribute(attribute)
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

/// The content of a file whose sizes were checked.
pub(super) fn content(bytes: &[u8]) -> Result<String, Message> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut xml = Vec::new();
    archive
        .by_name("content.xml")
        .map_err(damaged)?
        .read_to_end(&mut xml)
        .map_err(damaged)?;
    Ok(String::from_utf8_lossy(&xml).into_owned())
}

/// The tags of the sheet at this position.
fn tags_of_sheet(xml: &str, sheet: usize) -> impl Iterator<Item = Tag<'_>> {
    let mut sheets = 0;
    tags(xml).filter(move |tag| {
        sheets += usize::from(tag.name() == "table:table");
        sheets == sheet + 1
    })
}

/// The hidden and filtered rows, and the hidden columns, of the sheet at this position.
pub(super) fn hidden(xml: &str, sheet: usize) -> Hidden {
    let mut hidden = Hidden::default();
    let mut row = 0usize;
    let mut column = 0usize;
    for tag in tags_of_sheet(xml, sheet) {
        let (next, repeats, ranges) = match tag.name() {
            "table:table-row" => (&mut row, "number-rows-repeated", &mut hidden.rows),
            "table:table-column" => (&mut column, "number-columns-repeated", &mut hidden.columns),
            _ => continue,
        };
        let first = *next;
        *next = first.saturating_add(tag.count(repeats) as usize);
        if matches!(
            tag.attribute("table:visibility"),
            Some("collapse" | "filter")
        ) {
            ranges.push(first..*next);
        }
    }
    hidden
}

/// The merges of the sheet at this position.
pub(super) fn merges(xml: &str, sheet: usize) -> Vec<Merge> {
    let mut merges = Vec::new();
    let mut line = 0.0;
    let mut column = 0.0;
    for tag in tags_of_sheet(xml, sheet) {
        match tag.name() {
            "table:table-row" => (line, column) = (line + tag.count("number-rows-repeated"), 0.0),
            "table:table-cell" | "table:covered-table-cell" => {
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
    merges
}
