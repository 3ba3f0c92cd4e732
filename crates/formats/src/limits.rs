//! The sizes beyond which an input is refused. `docs/inputs.md` states them.

pub use columnar::has_room;
use message::Message;

use crate::messages::Size;

/// Bytes in any one file.
pub const FILE_BYTES: u64 = 4 << 30;
/// Bytes in a settings file.
pub const SETTINGS_BYTES: usize = 8 << 20;
/// Values in a settings file, once its aliases are expanded.
pub const SETTINGS_VALUES: usize = 500_000;
/// Levels of nesting in a settings file.
pub const NESTING: usize = 32;
/// Files that a settings file extends, directly or not.
pub const EXTENDS: usize = 16;
/// Problems listed for a settings file.
pub(crate) const PROBLEMS: usize = 100;
/// Bytes in an xlsx workbook, once unpacked.
pub const UNPACKED_BYTES: u64 = 1 << 30;
/// Bytes of a workbook that must be held at once: its shared texts, or the whole of an ods file.
pub const HELD_BYTES: u64 = 256 << 20;
/// Cells in all the sheets of an ods file, which are read at once.
pub const ODS_CELLS: usize = 10_000_000;
/// Cells in a sheet of any other workbook.
pub const WORKBOOK_CELLS: usize = 25_000_000;
/// Files and folders below a folder of Parquet parts.
pub(crate) const PARTS: usize = 100_000;
/// Columns in a table, as in Excel.
pub const COLUMNS: usize = 16_384;
/// Bytes in one line of a text table.
pub const LINE_BYTES: usize = 1 << 20;
/// Rows in any table.
pub const ROWS: usize = 151_000_000;

/// A number of bytes, as the manual writes it.
pub(crate) fn size(bytes: u64) -> Message {
    match bytes {
        ..0x4000_0000 => Size::SizeInMegabytes {
            size: bytes.div_ceil(1 << 20),
        }
        .into(),
        _ => Size::SizeInGigabytes {
            size: (bytes as f64 / f64::from(1 << 30) * 10.0).ceil() / 10.0,
        }
        .into(),
    }
}
