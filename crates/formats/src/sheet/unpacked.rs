//! Refusing a workbook that is small on disk and beyond the limits once unpacked.

use std::io::{self, Cursor, Read};

use message::Message;
use zip::ZipArchive;

use super::damage::{damaged, malformed};
use crate::{
    limits,
    messages::{Flaw, WorkbookMessage},
};

/// Checks the sizes that the parts declare, and then holds each part to its own.
pub(super) fn check(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), Message> {
    let mut total = 0u64;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(damaged)?;
        let held = if part.name_raw().starts_with(b"xl/worksheets/") {
            0
        } else {
            part.size()
        };
        total = total.saturating_add(part.size());
        for (size, limit) in [(total, limits::UNPACKED_BYTES), (held, limits::HELD_BYTES)] {
            if size > limit {
                return Err(WorkbookMessage::WorkbookTooLargeUnpacked {
                    size: limits::size(size),
                    limit: limits::size(limit),
                }
                .into());
            }
        }
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let declared = part.size();
        let is_ods = part.name_raw() == b"content.xml";
        let mut part = part.take(declared + 1);
        let mut xml = Vec::new();
        let size = if is_ods {
            io::copy(&mut part, &mut xml)
        } else {
            io::copy(&mut part, &mut io::sink())
        };
        if size.map_err(damaged)? > declared {
            return Err(malformed(Flaw::WorkbookPartOversized));
        }
        if super::ods::cells(&String::from_utf8_lossy(&xml)) > limits::ODS_CELLS as f64 {
            return Err(WorkbookMessage::WorksheetTooLarge {
                limit: limits::ODS_CELLS,
            }
            .into());
        }
    }
    Ok(())
}
