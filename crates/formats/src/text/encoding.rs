//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::messages::Seems;

/// Bytes looked at to tell what a file is.
const SAMPLE: usize = 4096;

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with no mark and no lone carriage return; else what it is.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Seems> {
    if let Some(kind) = binary_kind(bytes) {
        return Err(kind);
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding == UTF_8 && bytes.contains(&0) {
        return Err(Seems::SeemsOtherEncoding);
    }
    let text = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => text,
        None if encoding == UTF_8 => Cow::Owned(
            bytes
                .split_inclusive(|byte| *byte == b'\n')
                .map(legacy_line)
                .collect(),
        ),
        None => return Err(Seems::SeemsDamagedText),
    };
    if text.contains('\0') {
        return Err(Seems::SeemsOtherEncoding);
    }
    if text
        .match_indices('\r')
        .any(|(at, _)| text.as_bytes().get(at + 1) != Some(&b'\n'))
    {
        return Ok(Cow::Owned(
            text.replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', "\n"),
        ));
    }
    Ok(text)
}

/// Files joined end to end may mix UTF-8 and Windows-1252, so each line is read by itself.
fn legacy_line(line: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(line).map_or_else(
        |_| WINDOWS_1252.decode_without_bom_handling(line).0,
        Cow::Borrowed,
    )
}

/// UTF-16 without a mark shows as a zero in every other byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |start: usize| {
        sample
            .iter()
            .skip(start)
            .step_by(2)
            .filter(|byte| **byte == 0)
            .count()
    };
    match (zeros(0) > sample.len() / 4, zeros(1) > sample.len() / 4) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    }
}

/// What a file that is not text seems to be.
pub(crate) fn binary_kind(bytes: &[u8]) -> Option<Seems> {
    const SIGNATURES: [(&[u8], Seems); 9] = [
        (b"PAR1", Seems::SeemsParquet),
        (b"PK\x03\x04", Seems::SeemsZip),
        (b"\xd0\xcf\x11\xe0", Seems::SeemsOldWorkbook),
        (b"\x1f\x8b", Seems::SeemsGzip),
        (b"%PDF", Seems::SeemsPdf),
        (b"\x89PNG", Seems::SeemsPicture),
        (b"ARROW1", Seems::SeemsArrow),
        (b"{\\rtf", Seems::SeemsRichText),
        (&[0; 8], Seems::SeemsBinary),
    ];
    SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
        .map(|(_, kind)| *kind)
}
