//! What is wrong with an input: where, what, and what to do.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{message::Message, messages::Where};

/// Whether a problem stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// The work goes on, and the user should look.
    Warning,
    /// No figure can be computed.
    Error,
}

/// Where a problem lies. Any part may be unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// The file, as the user named it.
    pub file: Option<String>,
    /// The line or row, from 1.
    pub line: Option<usize>,
    /// The column of a table, by its header.
    pub column: Option<String>,
    /// The dotted path of a key in a settings file.
    pub key: Option<String>,
}

impl Place {
    /// A whole file.
    pub fn file(name: impl Into<String>) -> Self {
        Self {
            file: Some(name.into()),
            ..Self::default()
        }
    }

    /// A key of a settings file, whose name and line the reader fills in.
    pub fn key(path: impl Into<String>) -> Self {
        Self {
            key: Some(path.into()),
            ..Self::default()
        }
    }
}

/// One fault or doubt about an input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// Whether it stops the work.
    pub severity: Severity,
    /// Where it is.
    pub place: Box<Place>,
    /// What is wrong, and what to do.
    #[serde(flatten)]
    pub message: Message,
}

impl Problem {
    /// A problem that stops the work.
    pub fn error(place: Place, message: impl Into<Message>) -> Self {
        Self {
            severity: Severity::Error,
            place: Box::new(place),
            message: message.into(),
        }
    }

    /// A problem that lets the work go on.
    pub fn warning(place: Place, message: impl Into<Message>) -> Self {
        Self {
            severity: Severity::Warning,
            place: Box::new(place),
            message: message.into(),
        }
    }

    /// Whether it stops the work.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The code of its message.
    pub fn code(&self) -> &str {
        self.message.code()
    }

    /// Its message, after its place: `points.csv:14: ...`. The code is kept.
    pub fn located(&self) -> Message {
        let mut message = self.message.clone();
        if let Some(key) = &self.place.key {
            message = message.at(key);
        }
        if let Some(column) = &self.place.column {
            message = message.within(Where::InColumn { column });
        }
        match (&self.place.file, self.place.line) {
            (Some(file), Some(line)) => message.at(&format!("{file}:{line}")),
            (Some(file), None) => message.at(file),
            (None, Some(line)) => message.within(Where::AtLine { line }),
            (None, None) => message,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.located().fmt(f)
    }
}

impl std::error::Error for Problem {}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::{Language, messages::Hint};

    fn problem() -> Problem {
        let place = Place {
            line: Some(14),
            column: Some("age".into()),
            ..Place::file("points.csv")
        };
        Problem::error(place, Hint::UseOneOf { known: &["a"] })
    }

    #[test]
    fn a_problem_says_where_then_what() {
        assert_eq!(
            problem().to_string(),
            "points.csv:14: column `age`: use one of a"
        );
        let french = problem()
            .located()
            .text(Language::French)
            .replace('\u{a0}', "~");
        assert_eq!(french, "points.csv:14~: colonne `age`~: choisissez parmi a");
    }

    #[test]
    fn json_has_the_code_beside_the_english() {
        let stored = json!(problem());
        assert_eq!(stored["code"], "use_one_of");
        assert_eq!(stored["message"], "use one of a");
        assert_eq!(
            serde_json::from_value::<Problem>(stored).unwrap(),
            problem()
        );
    }

    #[test]
    fn a_problem_stored_without_a_code_still_reads() {
        let stored = json!({"severity": "warning", "place": {}, "message": "too old"});
        assert_eq!(
            serde_json::from_value::<Problem>(stored)
                .unwrap()
                .to_string(),
            "too old"
        );
    }
}
