//! A tree of values as typed, each with its file and line.

use std::sync::Arc;

use indexmap::IndexMap;
use message::{Message, Place, Problem};
use serde_json::Value as Json;

use crate::text::number;

#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub file: Arc<str>,
    pub line: Option<usize>,
}

impl Origin {
    pub fn error(&self, key: &str, message: impl Into<Message>) -> Problem {
        let key = Some(key.to_owned()).filter(|key| !key.is_empty());
        Problem::error(Place { line: self.line, key, ..Place::file(&*self.file) }, message)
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
            Json::Array(items) => Value::List(items.iter().map(|item| Self::from_json(item, origin)).collect()),
            Json::Object(map) => {
                Value::Map(map.iter().map(|(key, item)| (key.clone(), Self::from_json(item, origin))).collect())
            }
            plain => Value::Plain(plain.to_string()),
        };
        Self { value, origin: origin.clone() }
    }

    pub fn to_json(&self) -> Json {
        match &self.value {
            Value::Plain(_) if self.is_null() => Json::Null,
            Value::Plain(text) => match (text.to_lowercase().parse::<bool>(), text.parse::<i64>(), self.number()) {
                (Ok(truth), ..) => truth.into(),
                (_, Ok(whole), _) if whole.to_string() == *text => whole.into(),
                (_, Err(_), Some(number)) => number.into(),
                _ => text.as_str().into(),
            },
            Value::Quoted(text) => text.as_str().into(),
            Value::List(items) => items.iter().map(Self::to_json).collect(),
            Value::Map(entries) => entries.iter().map(|(key, node)| (key.clone(), node.to_json())).collect(),
        }
    }

    pub fn text(&self) -> Option<&str> {
        if let Value::Plain(text) | Value::Quoted(text) = &self.value { Some(text) } else { None }
    }

    /// Its value as a number, unless a comma in it could be either a decimal mark or a thousands separator.
    pub fn number(&self) -> Option<f64> {
        number::typed(self.text()?)
    }

    pub fn is_null(&self) -> bool {
        matches!(&self.value, Value::Plain(text) if matches!(text.as_str(), "" | "~" | "null" | "Null" | "NULL"))
    }

    pub fn is_none(&self) -> bool {
        self.text().is_some_and(|text| text.eq_ignore_ascii_case("none"))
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

    pub fn child_mut(&mut self, key: &str) -> Option<&mut Self> {
        match &mut self.value {
            Value::Map(entries) => entries.get_mut(key),
            Value::List(items) => items.get_mut(key.parse::<usize>().ok()?),
            _ => None,
        }
    }

    /// The first part of a dotted key and the rest. A name that is here may itself hold dots.
    pub fn split<'k>(&self, dotted: &'k str) -> (&'k str, &'k str) {
        let ends = || dotted.match_indices('.').map(|(at, _)| at).chain([dotted.len()]).take(crate::limits::NESTING);
        let end = ends().filter(|end| self.child(&dotted[..*end]).is_some()).last().or(ends().next()).unwrap_or(0);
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
