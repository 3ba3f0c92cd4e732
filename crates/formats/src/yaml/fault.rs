//! Why a value could not be read, in an actuary's words.

use std::fmt;

use basis::problem::{did_you_mean, suggest};
use serde::de::{self, Expected, Unexpected};

use super::node::{Node, Value};
use crate::text::{date, number, quote};

/// A failure to deserialise, at the keys of `path`.
#[derive(Debug)]
pub(super) struct Fault {
    pub kind: Kind,
    pub path: Vec<String>,
}

#[derive(Debug)]
pub(super) enum Kind {
    UnknownKey(String, &'static [&'static str]),
    MissingKey(&'static str),
    UnknownWord(String, &'static [&'static str]),
    /// What was found, and what was expected.
    Mismatch(String, String),
    Other(String),
}

impl From<Kind> for Fault {
    fn from(kind: Kind) -> Self {
        Self { kind, path: Vec::new() }
    }
}

impl Fault {
    pub fn under(mut self, key: impl ToString) -> Self {
        self.path.insert(0, key.to_string());
        self
    }

    /// What is wrong with `node`, the value at its path, and what to do.
    pub fn message(&self, node: &Node) -> String {
        match &self.kind {
            Kind::UnknownKey(key, _) if key.contains(':') => "unknown key; put a space after the colon".into(),
            Kind::UnknownKey(key, known) => format!("unknown key; {}", suggest(key, known.iter().copied())),
            Kind::MissingKey(key) => format!("is missing; add the required key `{key}`"),
            Kind::UnknownWord(word, known) => match did_you_mean(word, known.iter().copied()) {
                Some(question) => {
                    format!("{} is not a choice; {question} (the choices are {})", quote(word), known.join(", "))
                }
                None => format!("{} is not a choice; {}", quote(word), suggest(word, known.iter().copied())),
            },
            Kind::Mismatch(_, expected) if node.is_null() => {
                format!("has no value; give {expected}, or remove the key")
            }
            Kind::Mismatch(found, expected) => match node.text().map(|text| (text, number::read(text))) {
                Some((text, Some(number::Reading::Either { decimal, grouped, .. }))) if node.number().is_none() => {
                    format!("{} is ambiguous; write {decimal} or {grouped}", quote(text))
                }
                Some((text, _)) => format!("{} is not {expected}", quote(text)),
                None if matches!(node.value, Value::List(_)) && found == "a list" => {
                    format!("is a list; give {expected}")
                }
                None if found == BLOCK => format!("is a block of keys; give {expected}"),
                None => format!("holds {found}, which is not {expected}"),
            },
            Kind::Other(message) => {
                match node.text().filter(|_| self.is_at_a_date()).map(|text| (text, date::read(text))) {
                    Some((_, Err(why))) => why.to_string(),
                    _ => message.clone(),
                }
            }
        }
    }

    pub fn is_at_a_date(&self) -> bool {
        self.path.last().is_some_and(|key| key == "date" || key.ends_with("_date"))
    }
}

const BLOCK: &str = "a block of keys";

/// Serde's name of a type, in plain words.
fn wanted(expected: &dyn Expected) -> String {
    let expected = expected.to_string();
    let plain = match expected.as_str() {
        "f32" | "f64" => "a number",
        "u8" => "a whole number from 0 to 255",
        "u16" => "a whole number from 0 to 65535",
        "u32" => "a whole number from 0 to 4294967295",
        "u64" | "usize" => "a whole number, 0 or more",
        "i8" | "i16" | "i32" | "i64" | "isize" => "a whole number",
        "a boolean" => "true or false",
        "a string" | "path string" => "a name",
        "a sequence" => "a list, as [a, b]",
        "a formatted date string" => "a date, as 2024-12-31",
        "variant identifier" => "one of the words allowed here",
        other if other == "a map" || other.starts_with("struct ") || other.contains("tagged enum") => {
            "a block of keys, as {key: value}"
        }
        other => other,
    };
    plain.to_owned()
}

impl de::Error for Fault {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Kind::Other(message.to_string()).into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Str(text) => quote(text),
            Unexpected::Unsigned(whole) => whole.to_string(),
            Unexpected::Signed(whole) => whole.to_string(),
            Unexpected::Float(number) => number.to_string(),
            Unexpected::Bool(truth) => truth.to_string(),
            Unexpected::Seq => "a list".into(),
            Unexpected::Map => BLOCK.into(),
            _ => "an empty value".into(),
        };
        Kind::Mismatch(found, wanted(expected)).into()
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        Self::custom(format!("is a list of {length}; give {}", wanted(expected)))
    }

    fn unknown_variant(word: &str, known: &'static [&'static str]) -> Self {
        Kind::UnknownWord(word.to_owned(), known).into()
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        Kind::UnknownKey(key.to_owned(), known).into()
    }

    fn missing_field(key: &'static str) -> Self {
        Kind::MissingKey(key).into()
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::custom(format!("`{key}` is given twice, under two names; keep one"))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::UnknownKey(key, known) | Kind::UnknownWord(key, known) => {
                write!(f, "{} is unknown; {}", quote(key), suggest(key, known.iter().copied()))
            }
            Kind::MissingKey(key) => write!(f, "`{key}` is missing"),
            Kind::Mismatch(found, expected) => write!(f, "{found} is not {expected}"),
            Kind::Other(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Fault {}
