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

/// Whether a warning or a note changes in French, beyond the space before a colon. Tests ask it of each that they meet.
pub fn has_french(english: &str) -> bool {
    french(english).replace('\u{a0}', "") != english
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

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::fs;
    use std::path::Path;

    use super::*;

    #[test]
    fn places_and_parts_are_translated_with_the_message() {
        let english = "fund a.b: the symmetric adjustment of 12.00% is beyond its bound, and 10.00% is applied";
        let expected = "fonds a.b : l’ajustement symétrique de 12,00 % dépasse sa borne : 10,00 % est appliqué";
        assert_eq!(french(english).replace('\u{a0}', " "), expected);
    }

    #[test]
    fn an_unknown_message_is_kept_whole() {
        assert_eq!(french("run.yaml:3: 1.5 is something new"), "run.yaml:3\u{a0}: 1.5 is something new");
        assert!(!has_french("run.yaml:3: 1.5 is something new"));
    }

    #[test]
    fn a_message_within_a_message_is_translated_too() {
        let english =
            "a.csv:2: column `cash`: \"9\" is not used: cash is booked at its market value (and 1 more, on line 3)";
        let expected = "a.csv:2 : colonne `cash` : \"9\" ne sert pas : la trésorerie est comptabilisée à sa valeur de marché \
                        (et 1 de plus, ligne 3)";
        assert_eq!(french(english).replace('\u{a0}', " "), expected);
    }

    #[test]
    fn each_translation_has_the_parts_of_its_message() {
        for (english, french) in entries() {
            assert_eq!(english.matches("{}").count(), french.matches("{}").count(), "{english}");
        }
    }

    fn sources(folder: &Path) -> String {
        let read = |path: std::path::PathBuf| match path.extension() {
            None if path.is_dir() && !path.ends_with("tests") => sources(&path),
            Some(kind) if kind == "rs" => fs::read_to_string(path).unwrap(),
            _ => String::new(),
        };
        fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
    }

    /// Whoever rewords a message learns here that its French must follow. Messages are often put together from
    /// phrases, so a piece counts as found if each of its words is found beside one of its neighbours.
    #[test]
    fn each_message_of_the_catalogue_is_still_in_the_program() {
        let words = |text: &str| -> Vec<String> {
            text.split(|letter: char| !letter.is_alphanumeric())
                .filter(|word| !word.is_empty())
                .map(str::to_owned)
                .collect()
        };
        let program = words(&sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..")));
        let phrases: HashSet<&[String]> = (1..=2).flat_map(|length| program.windows(length)).collect();
        let is_found = |piece: &str| {
            let piece = words(piece);
            let joins = |at: usize| {
                phrases.contains(&piece[at.saturating_sub(1)..=at])
                    || piece.get(at..at + 2).is_some_and(|pair| phrases.contains(pair))
            };
            (0..piece.len()).all(joins)
        };
        let pieces = entries().flat_map(|(english, _)| english.split("{}"));
        let lost: Vec<&str> = pieces.filter(|piece| !is_found(piece)).collect();
        assert!(lost.is_empty(), "update messages.fr.txt: {lost:#?}");
    }
}
