//! Words, numbers and dates as people type them, whatever file they come from.

pub mod date;
pub(crate) mod encoding;
pub mod number;

pub use message::show::quote;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// The characters of a text, with `é` as `e`.
pub fn without_accents(text: &str) -> impl Iterator<Item = char> {
    text.nfkd().filter(|c| !is_combining_mark(*c))
}

/// The letters and digits of a header or code, in lower case and without accents: what is compared.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .map(|c| c.to_ascii_lowercase())
            .collect();
    }
    without_accents(text)
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// A code without the `.0`, `,00` or `.000e+00` that it gains when a program takes it for a float.
pub fn whole_code(text: &str) -> &str {
    let float = text
        .strip_suffix("e+00")
        .or_else(|| text.strip_suffix("E+00"))
        .unwrap_or(text);
    let whole = float
        .trim_end_matches('0')
        .strip_suffix(['.', ','])
        .filter(|_| float.ends_with('0'));
    whole
        .filter(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .unwrap_or(text)
}

/// Text without the spaces around it, invisible ones included.
pub(crate) fn trim(text: &str) -> &str {
    let visible = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
    if visible(text.as_bytes().first()) && visible(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{1a}')
    })
}
