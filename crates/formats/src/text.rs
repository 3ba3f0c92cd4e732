//! Words, numbers and dates as people type them, whatever file they come from.

pub mod date;
pub(crate) mod encoding;
pub mod number;
pub mod unit;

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

/// As [`fold`], but with the punctuation that tells names apart: `PER+` is not `PER`, `A-` not `A`, `1.5` not `15`.
///
/// A dash that joins two words is no sign, and all that may stand between two numbers counts as a point.
pub fn fold_name(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.to_ascii_lowercase();
    }
    let characters: Vec<char> = if text.is_ascii() {
        text.chars().collect()
    } else {
        without_accents(text).collect()
    };
    let at = |index: Option<usize>| characters.get(index?).copied();
    let mut folded = String::with_capacity(text.len());
    let mut gap = 0;
    for (index, character) in characters.iter().copied().enumerate() {
        let kept = match character {
            '+' | '<' | '>' | '≤' | '≥' => character,
            '-' | '−' | '–' if is_sign(at(index.checked_sub(1)), at(Some(index + 1))) => '-',
            _ if character.is_alphanumeric() => character,
            _ => continue,
        };
        let skipped = &characters[gap..index];
        if kept.is_ascii_digit() && folded.ends_with(|last: char| last.is_ascii_digit()) {
            let digits = characters[index..]
                .iter()
                .take_while(|c| c.is_ascii_digit());
            let is_thousands = || skipped == [' '] && digits.count() == 3;
            folded.extend((!skipped.is_empty() && !is_thousands()).then_some('.'));
        }
        folded.extend(kept.to_lowercase());
        gap = index + 1;
    }
    folded
}

/// Whether a dash between these characters ends a name, as in `A-`, or starts a number, as in `shock -100`.
fn is_sign(before: Option<char>, after: Option<char>) -> bool {
    match (before.is_some_and(char::is_alphanumeric), after) {
        (_, None) => true,
        (true, Some(after)) => !after.is_alphanumeric() && after != '-',
        (false, Some(after)) => after.is_ascii_digit(),
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn punctuation_is_folded_away_unless_it_tells_names_apart() {
        for (one, other) in [
            ("Épargne-Retraite", "epargne_retraite"),
            ("Taux servi N - 1", "taux servi n-1"),
            ("TMG 1,5 %", "tmg_1.5"),
            ("pour 100 000", "pour 100000"),
            ("PER +", "per+"),
            ("A\u{2212}", "a-"),
            ("zc_10", "ZC 10"),
        ] {
            assert_eq!(fold_name(one), fold_name(other), "{one}");
        }
        for (one, other) in [
            ("PER+", "per"),
            ("A+", "A-"),
            ("A-", "A"),
            ("1.5", "15"),
            ("tmg 1,5", "tmg 15"),
            ("shock -100", "shock 100"),
            ("N+1", "N-1"),
            ("<8 ans", ">8 ans"),
        ] {
            assert_ne!(fold_name(one), fold_name(other), "{one}");
        }
    }
}
