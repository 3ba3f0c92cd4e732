//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Bytes looked at to tell what a file is.
const SAMPLE: usize = 4096;
const BINARY: &str = "binary data, or text in an encoding other than UTF-8, UTF-16 or Windows-1252";

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with no mark and no lone carriage return; else what it is.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
    if let Some(kind) = binary_kind(bytes) {
        return Err(kind);
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding == UTF_8 && bytes.contains(&0) {
        return Err(BINARY);
    }
    let text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => text,
        None if encoding == UTF_8 => {
            Cow::Owned(bytes.split_inclusive(|byte| *byte == b'\n').map(legacy_line).collect())
        }
        None => return Err("UTF-16 text that is damaged or cut short"),
    };
    if text.contains('\0') {
        return Err(BINARY);
    }
    if text.match_indices('\r').any(|(at, _)| text.as_bytes().get(at + 1) != Some(&b'\n')) {
        return Ok(Cow::Owned(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")));
    }
    Ok(text)
}

/// Files joined end to end may mix UTF-8 and Windows-1252, so each line is read by itself.
fn legacy_line(line: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(line).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::Borrowed)
}

/// UTF-16 without a mark shows as a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |start: usize| sample.iter().skip(start).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0) > sample.len() / 4, zeros(1) > sample.len() / 4) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    }
}

/// What a file that is not text seems to be.
pub(crate) fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 9] = [
        (b"PAR1", "a Parquet file"),
        (b"PK\x03\x04", "a workbook or a zip archive"),
        (b"\xd0\xcf\x11\xe0", "an Excel 97-2003 workbook"),
        (b"\x1f\x8b", "a gzip archive"),
        (b"%PDF", "a PDF document"),
        (b"\x89PNG", "a picture"),
        (b"ARROW1", "an Arrow file"),
        (b"{\\rtf", "a rich-text document"),
        (&[0; 8], "binary data"),
    ];
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| *kind)
}
