//! The program's warnings and notes, in French.
//!
//! The other crates speak English. `messages.fr.txt` pairs each of their messages with its French; `{}` stands for a
//! part that varies, which is itself translated if it is a number or a known message, and never if it is quoted.

use crate::Language;

const CATALOGUE: &str = include_str!("messages.fr.txt");

/// A warning or a note in `language`. One that the catalogue lacks stays in English.
pub fn translate(english: &str, language: Language) -> String {
    match language {
        Language::English => english.to_owned(),
        Language::French => french(english),
    }
}

/// (English, French), in the order in which they are tried.
fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let mut lines = CATALOGUE.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    std::iter::from_fn(move || lines.next().zip(lines.next()))
}

/// A message may follow places, each ended by a colon: a file and line, a key, a fund.
fn french(english: &str) -> String {
    let starts: Vec<usize> = [0].into_iter().chain(english.match_indices(": ").map(|(at, _)| at + 2)).collect();
    let attempts = starts.iter().rev().filter_map(|&start| Some((start, whole(&english[start..])?)));
    let last = starts[starts.len() - 1];
    // A message may hold colons and other messages too, so the match that spells out the most is kept.
    let (start, (_, message)) =
        attempts.max_by_key(|(_, (literal, _))| *literal).unwrap_or_else(|| (last, (0, number(&english[last..]))));
    let place = |place: &str| whole(place).map_or_else(|| place.to_owned(), |found| found.1) + "\u{a0}: ";
    english[..start].split_terminator(": ").map(place).collect::<String>() + &message
}

/// The French of a whole message, and how many of its bytes the catalogue spells out.
fn whole(english: &str) -> Option<(usize, String)> {
    let found = entries().filter_map(|(pattern, french)| Some((pattern, french, parts(pattern, english)?)));
    let (pattern, template, parts) = found.max_by_key(|(pattern, ..)| pattern.len())?;
    let template = template.replace(" :", "\u{a0}:").replace(" ;", "\u{a0};").replace(" %", "\u{a0}%");
    let mut pieces = template.split("{}");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for ((part, before), piece) in parts.into_iter().zip(pattern.split("{}")).zip(pieces) {
        let is_quoted = before.matches(['"', '`']).count() % 2 == 1 && before.ends_with(['"', '`']);
        text += &if is_quoted { part.to_owned() } else { french(part) };
        text += piece;
    }
    Some((pattern.len(), text))
}

/// What stands in `text` for each `{}` of `pattern`, if it fits.
fn parts<'a>(pattern: &str, text: &'a str) -> Option<Vec<&'a str>> {
    let Some((head, pattern)) = pattern.split_once("{}") else { return (pattern == text).then(Vec::new) };
    let (middle, tail) = pattern.rsplit_once("{}").map_or((None, pattern), |(middle, tail)| (Some(middle), tail));
    let mut rest = text.strip_prefix(head)?.strip_suffix(tail)?;
    let mut parts = Vec::new();
    for literal in middle.into_iter().flat_map(|middle| middle.split("{}")) {
        let (part, after) = rest.split_once(literal)?;
        parts.push(part);
        rest = after;
    }
    parts.push(rest);
    Some(parts)
}

/// A number with French marks; any other text as it is.
fn number(text: &str) -> String {
    if text.trim_end_matches('%').replace(',', "").parse::<f64>().is_err() {
        return text.to_owned();
    }
    text.replace(',', "\u{202f}").replace('.', ",").replace('%', "\u{a0}%")
}

/// Whether a warning or a note changes in French, beyond the space before a colon.
pub fn has_french(english: &str) -> bool {
    french(english).replace('\u{a0}', "") != english
}
