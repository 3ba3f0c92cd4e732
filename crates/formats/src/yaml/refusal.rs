//! The error of our deserialiser: what a type itself refuses in a tree that has its shape.

use std::fmt;

use message::{Message, Problem};
use serde::de::{self, Expected, Unexpected};

use super::{fault, node::Node};
use crate::messages::{KeyMessage, Wanted};

#[derive(Debug)]
pub(super) struct Refusal {
    reason: Reason,
    /// The keys down to the value, or none for the whole.
    pub path: Vec<String>,
}

#[derive(Debug)]
enum Reason {
    /// The value is not this.
    Wanted(Message),
    Other(Message),
}

impl Refusal {
    fn new(message: impl Into<Message>) -> Self {
        Self {
            reason: Reason::Other(message.into()),
            path: Vec::new(),
        }
    }

    /// The same, seen from the block or list that holds the value under `key`.
    pub fn under(mut self, key: impl ToString) -> Self {
        self.path.insert(0, key.to_string());
        self
    }

    /// The same, when it is a key that was refused and not its value.
    pub fn of_key(self) -> Self {
        match self.reason {
            Reason::Wanted(wanted) => Self::new(KeyMessage::SettingKeyOfWrongType { wanted }),
            Reason::Other(_) => self,
        }
    }

    /// The problem, at its key and line in `root`.
    pub fn placed(self, root: &Node) -> Problem {
        let key = self.path.join(".");
        let (Ok(node) | Err(node)) = root.find(&key);
        let message = match self.reason {
            Reason::Wanted(wanted) => fault::mismatch(node, wanted),
            Reason::Other(message) => message,
        };
        node.origin.error(&key, message)
    }
}

impl de::Error for Refusal {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::new(
            Message::behind(&cause)
                .unwrap_or_else(|| KeyMessage::SettingRefused { cause: &cause }.into()),
        )
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let wanted =
            Message::behind(&expected).unwrap_or_else(|| match expected.to_string().as_str() {
                "f64" => Wanted::WantedNumber.into(),
                _ => KeyMessage::WantedByType { words: &expected }.into(),
            });
        Self {
            reason: Reason::Wanted(wanted),
            path: Vec::new(),
        }
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_variant(word: &str, known: &'static [&'static str]) -> Self {
        Self::new(fault::unknown_word(word, known))
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        Self::new(fault::unknown_key(key, known.iter().copied()))
    }

    fn missing_field(key: &'static str) -> Self {
        Self::new(KeyMessage::SettingMissing { key }).under(key)
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::new(KeyMessage::SettingUnderTwoNames { key })
    }
}

/// A type that wraps our refusal in `Error::custom` thus keeps its code.
impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Reason::Wanted(message) | Reason::Other(message)) = &self.reason;
        message.fmt(f)
    }
}

impl std::error::Error for Refusal {}
