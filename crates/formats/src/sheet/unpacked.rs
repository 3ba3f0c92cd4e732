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
        if super::ods::cells(&String::from_utf8_lossy(&xml)) > limits::ODS_CELLS as f64 {
            return Err(format!("the sheet is too large: the limit is {} cells; save it as CSV", limits::ODS_CELLS));
        }
    }
    Ok(())
}
