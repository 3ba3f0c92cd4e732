//! What the library does not tell of an xls file: what is hidden. The records are those of Microsoft's \[MS-XLS\].

use std::io::{Cursor, Read};

use super::grid::Hidden;

const END: usize = 0x000a;
const COLUMNS: usize = 0x007d;
const SHEET: usize = 0x0085;
const ROW: usize = 0x0208;

/// The hidden rows and columns of the sheet at this position; `None` if its records cannot be found.
pub(super) fn hidden(bytes: &[u8], sheet: usize) -> Option<Hidden> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let name = ["Workbook", "Book"]
        .into_iter()
        .find(|name| container.is_stream(name))?;
    let mut book = Vec::new();
    let stream = container.open_stream(name).ok()?;
    stream
        .take(bytes.len() as u64)
        .read_to_end(&mut book)
        .ok()?;
    let (_, entry) = records(&book)
        .filter(|(kind, _)| *kind == SHEET)
        .nth(sheet)?;
    let start = u32::from_le_bytes(*entry.first_chunk()?);
    let mut hidden = Hidden::default();
    for (kind, record) in records(book.get(start as usize..)?) {
        match kind {
            ROW if word(record, 12)? & 0x20 != 0 => {
                let row = word(record, 0)?;
                hidden.rows.push(row..row + 1);
            }
            COLUMNS if word(record, 8)? & 1 != 0 => {
                hidden.columns.push(word(record, 0)?..word(record, 2)? + 1);
            }
            _ => {}
        }
    }
    hidden.rows.sort_by_key(|rows| rows.start);
    Some(hidden)
}

/// The kind and the bytes of each record, up to the end of the sheet or of the workbook's own records.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let kind = word(stream, 0).filter(|kind| *kind != END)?;
        let (record, rest) = stream.get(4..)?.split_at_checked(word(stream, 2)?)?;
        stream = rest;
        Some((kind, record))
    })
}

fn word(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?).into())
}
