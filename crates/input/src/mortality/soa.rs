//! The tables of the Society of Actuaries' library, which it exports as XTbML and as CSV.

mod export;
mod library;
mod xtbml;

pub(super) use self::{export::read as read_export, library::Library, xtbml::read as read_xtbml};

/// The bytes in which a file's kind is sought: more than the library's longest notes.
const START: usize = 1 << 16;

/// Whether a file is XTbML.
pub(super) fn is_xtbml(bytes: &[u8]) -> bool {
    starts_with_mark(bytes, b"<XTbML")
}

/// Whether a text file is the library's CSV export.
pub(super) fn is_export(bytes: &[u8]) -> bool {
    starts_with_mark(bytes, export::CORNER.as_bytes())
}

/// Whether a header is a line of the library's export, saved as a workbook or in another encoding.
pub(super) fn is_export_header(header: &str) -> bool {
    formats::text::fold(header).starts_with("rowcolumn")
}

fn starts_with_mark(bytes: &[u8], mark: &[u8]) -> bool {
    let mut windows = bytes.windows(mark.len()).take(START);
    windows.any(|window| window.eq_ignore_ascii_case(mark))
}
