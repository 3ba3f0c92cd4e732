//! A message, worded in both languages.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize};

use crate::language::Language;

/// The code of a message that version 0.1.0 stored as English text alone.
const UNCODED: &str = "uncoded";

/// A warning, a note or an error, made from an entry of [`messages!`](crate::messages!). It displays in English.
///
/// In JSON it has `code`, `message` (the English), `message_fr` and, if it states one, `magnitude`. It is also read
/// from a plain string, which then stands for both languages.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Message(Box<Wording>);

#[derive(Clone, Debug, PartialEq, Serialize)]
struct Wording {
    code: String,
    #[serde(rename = "message")]
    english: String,
    #[serde(rename = "message_fr")]
    french: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    magnitude: Option<f64>,
}

// A magnitude is never NaN.
impl Eq for Message {}

impl Message {
    pub(crate) fn new(
        code: String,
        english: String,
        french: String,
        magnitude: Option<f64>,
    ) -> Self {
        let magnitude = magnitude.filter(|size| size.is_finite());
        Self(Box::new(Wording {
            code,
            english,
            french,
            magnitude,
        }))
    }

    fn uncoded(english: String) -> Self {
        Self::new(UNCODED.to_owned(), english.clone(), english, None)
    }

    /// The message that `shown` is, if it is one. Serde hands the argument of `Error::custom` to a deserialiser as
    /// something to display; the deserialiser gets the code and the French back with this.
    pub fn behind(shown: &dyn fmt::Display) -> Option<Self> {
        let whole = format!("{shown:#}");
        serde_json::from_str(&whole)
            .ok()
            .filter(|message: &Self| message.english() == shown.to_string())
    }

    /// The name of its kind, in snake case: the same in every language and release.
    pub fn code(&self) -> &str {
        &self.0.code
    }

    /// Whether it has a code and a French text. A message that version 0.1.0 stored has neither.
    pub fn is_coded(&self) -> bool {
        self.code() != UNCODED
    }

    /// Its words in `language`.
    pub fn text(&self, language: Language) -> &str {
        language.pick(&self.0.english, &self.0.french)
    }

    /// Its words in English.
    pub fn english(&self) -> &str {
        &self.0.english
    }

    /// How bad it is, beside other messages of its code: the larger, the worse.
    pub fn magnitude(&self) -> Option<f64> {
        self.0.magnitude
    }

    /// Puts it after a phrase that says where it applies, as in `fund a: ...`. The code is kept.
    pub fn within(self, place: impl Into<Message>) -> Self {
        let place = place.into();
        self.reworded(|text, language| {
            format!("{}{}{text}", place.text(language), language.colon())
        })
    }

    /// Puts it after a key or a file name, which no language changes. The code is kept.
    pub fn at(self, place: &str) -> Self {
        self.reworded(|text, language| format!("{place}{}{text}", language.colon()))
    }

    /// Adds an ending, which brings its own space or punctuation. The code is kept.
    pub fn followed_by(self, ending: impl Into<Message>) -> Self {
        let ending = ending.into();
        self.reworded(|text, language| format!("{text}{}", ending.text(language)))
    }

    /// Changes its text in each language, as to take a folder's name out of it. The code is kept.
    pub fn reworded(mut self, change: impl Fn(&str, Language) -> String) -> Self {
        self.0.english = change(&self.0.english, Language::English);
        self.0.french = change(&self.0.french, Language::French);
        self
    }
}

/// The English, or with `{:#}` the whole message as JSON, for [`Message::behind`].
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
        } else {
            f.write_str(self.english())
        }
    }
}

impl std::error::Error for Message {}

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Stored {
            Coded {
                code: String,
                message: String,
                message_fr: String,
                magnitude: Option<f64>,
            },
            Field {
                message: String,
            },
            Text(String),
        }
        Ok(match Stored::deserialize(deserializer)? {
            Stored::Coded {
                code,
                message,
                message_fr,
                magnitude,
            } => Self::new(code, message, message_fr, magnitude),
            Stored::Field { message } | Stored::Text(message) => Self::uncoded(message),
        })
    }
}
