//! A tree of values as typed, each with its file and line.

use std::sync::Arc;

use indexmap::IndexMap;
use message::{Message, Place, Problem};
use serde_json::Value as Json;

use crate::text::{fold, number};

#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub file: Arc<str>,
    pub line: Option<usize>,
    pub start: Start,
}

/// Where a relative path starts.
#[derive(Clone, Debug, Default)]
pub(super) enum Start {
    /// In the folder of the file that was opened.
    #[default]
    Root,
    /// In the folder of this file, whose own path starts at the root.
    Beside(Arc<str>),
    /// At the root, or else in the current folder, as a path typed in a shell is apt to.
    Shell,
}

impl Origin {
    /// The whole of a file, as messages call it.
    pub fn new(file: &str, start: Start) -> Self {
        Self {
            file: file.into(),
            line: None,
            start,
        }
    }

    pub fn error(&self, key: &str, message: impl Into<Message>) -> Problem {
        let key = Some(key.to_owned()).filter(|key| !key.is_empty());
        Problem::error(
            Place {
                line: self.line,
                key,
                ..Place::file(&*self.file)
            },
            message,
        )
    }
}

/// A value; in a map, its origin is that of its key.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub value: Value,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    /// Unquoted: a number, a word or nothing, according to what is expected there.
    Plain(String),
    Quoted(String),
    List(Vec<Node>),
    Map(IndexMap<String, Node>),
}

impl Node {
    pub fn from_json(json: &Json, origin: &Origin) -> Self {
        let value = match json {
            Json::String(text) => Value::Quoted(text.clone()),
            Json::Array(items) => Value::List(
                items
                    .iter()
                    .map(|item| Self::from_json(item, origin))
                    .collect(),
            ),
            Json::Object(map) => Value::Map(
                map.iter()
                    .map(|(key, item)| (key.clone(), Self::from_json(item, origin)))
                    .collect(),
            ),
            plain => Value::Plain(plain.to_string()),
        };
        Self {
            value,
            origin: origin.clone(),
        }
    }

    pub fn to_json(&self) -> Json {
        match &self.value {
            Value::Plain(_) if self.is_null() => Json::Null,
            Value::Plain(text) => match (
                text.to_lowercase().parse::<bool>(),
                text.parse::<i64>(),
                self.number(),
            ) {
                (Ok(truth), ..) => truth.into(),
                (_, Ok(whole), _) if whole.to_string() == *text => whole.into(),
                (_, Err(_), Some(number)) => number.into(),
                _ => text.as_str().into(),
            },
            Value::Quoted(text) => text.as_str().into(),
            Value::List(items) => items.iter().map(Self::to_json).collect(),
            Value::Map(entries) => entries
                .iter()
                .map(|(key, node)| (key.clone(), node.to_json()))
                .collect(),
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Plain(text) | Value::Quoted(text) = &self.value {
            Some(text)
        } else {
            None
        }
    }

    /// Its value as a number, unless a comma in it could be either a decimal mark or a thousands separator.
    pub fn number(&self) -> Option<f64> {
        number::typed(self.text()?)
    }

    /// Its value as a whole number, if it is exactly one.
    pub fn whole(&self) -> Option<i128> {
        /// Beyond this, a float no longer holds every whole number.
        const LARGEST_EXACT: f64 = 9e15;
        let typed = self.text()?.parse::<u64>().ok().map(i128::from);
        let is_whole = |number: &f64| number.fract() == 0.0 && number.abs() <= LARGEST_EXACT;
        typed.or_else(|| self.number().filter(is_whole).map(|number| number as i128))
    }

    /// Which of `words` it is, whatever its case, accents or punctuation.
    pub fn word_among<'w>(
        &self,
        mut words: impl Iterator<Item = &'w str> + Clone,
    ) -> Option<&'w str> {
        let text = self.text()?;
        let folded = self
            .whole()
            .map_or_else(|| fold(text), |whole| whole.to_string());
        words
            .clone()
            .find(|word| *word == text)
            .or_else(|| words.find(|word| fold(word) == folded))
    }

    pub fn is_null(&self) -> bool {
        matches!(&self.value, Value::Plain(text) if matches!(text.as_str(), "" | "~" | "null" | "Null" | "NULL"))
    }

    pub fn is_none(&self) -> bool {
        self.text()
            .is_some_and(|text| text.eq_ignore_ascii_case("none"))
    }

    pub fn is_absent(&self) -> bool {
        self.is_null() || self.is_none()
    }

    pub fn child(&self, key: &str) -> Option<&Self> {
        match &self.value {
            Value::Map(entries) => entries.get(key),
            Value::List(items) => items.get(key.parse::<usize>().ok()?),
            _ => None,
        }
    }

    /// The first part of a dotted key and the rest. A name that is here may itself hold dots.
    pub fn split<'k>(&self, dotted: &'k str) -> (&'k str, &'k str) {
        let ends = || {
            dotted
                .match_indices('.')
                .map(|(at, _)| at)
                .chain([dotted.len()])
                .take(crate::limits::NESTING)
        };
        let end = ends()
            .filter(|end| self.child(&dotted[..*end]).is_some())
            .last()
            .or(ends().next())
            .unwrap_or(0);
        (&dotted[..end], dotted.get(end + 1..).unwrap_or_default())
    }

    /// The node of a dotted key, or else the deepest on the way to it.
    pub fn find(&self, dotted: &str) -> Result<&Self, &Self> {
        if dotted.is_empty() {
            return Ok(self);
        }
        let (first, rest) = self.split(dotted);
        self.child(first).ok_or(self)?.find(rest)
    }
}
