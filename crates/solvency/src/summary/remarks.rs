//! What a reader of the figures must be told. Each text is stored in English under its own key, and
//! whole under that key with `coded_` before it. Version 0.1.0 stored the English alone.

use message::Message;
use serde::{Deserialize, Serialize};

/// The warnings and the notes of a closing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredRemarks", into = "StoredRemarks")]
pub struct Remarks {
    /// Reasons to doubt a figure.
    pub warnings: Vec<Message>,
    /// Choices and omissions that a reader should know of.
    pub notes: Vec<Message>,
}

#[derive(Serialize, Deserialize)]
struct StoredRemarks {
    #[serde(serialize_with = "message::english::list")]
    warnings: Vec<Message>,
    #[serde(serialize_with = "message::english::list")]
    notes: Vec<Message>,
    coded_warnings: Option<Vec<Message>>,
    coded_notes: Option<Vec<Message>>,
}

impl From<Remarks> for StoredRemarks {
    fn from(Remarks { warnings, notes }: Remarks) -> Self {
        Self {
            coded_warnings: Some(warnings.clone()),
            coded_notes: Some(notes.clone()),
            warnings,
            notes,
        }
    }
}

impl From<StoredRemarks> for Remarks {
    fn from(stored: StoredRemarks) -> Self {
        Self {
            warnings: stored.coded_warnings.unwrap_or(stored.warnings),
            notes: stored.coded_notes.unwrap_or(stored.notes),
        }
    }
}

/// A parameter that was not confirmed against the official texts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredUnconfirmed", into = "StoredUnconfirmed")]
pub struct Unconfirmed {
    /// What it is.
    pub parameter: Message,
    /// The value in use.
    pub value: Message,
    /// The key of the run file, or the column, that replaces it.
    pub key: String,
}

#[derive(Serialize, Deserialize)]
struct StoredUnconfirmed {
    #[serde(serialize_with = "message::english::text")]
    parameter: Message,
    #[serde(serialize_with = "message::english::text")]
    value: Message,
    key: String,
    coded_parameter: Option<Message>,
    coded_value: Option<Message>,
}

impl From<Unconfirmed> for StoredUnconfirmed {
    fn from(
        Unconfirmed {
            parameter,
            value,
            key,
        }: Unconfirmed,
    ) -> Self {
        Self {
            coded_parameter: Some(parameter.clone()),
            coded_value: Some(value.clone()),
            parameter,
            value,
            key,
        }
    }
}

impl From<StoredUnconfirmed> for Unconfirmed {
    fn from(stored: StoredUnconfirmed) -> Self {
        Self {
            parameter: stored.coded_parameter.unwrap_or(stored.parameter),
            value: stored.coded_value.unwrap_or(stored.value),
            key: stored.key,
        }
    }
}

#[cfg(test)]
mod tests {
    use message::Language::French;
    use serde_json::json;

    use super::*;
    use crate::messages::Warning;

    #[test]
    fn the_english_is_stored_beside_the_coded_message() {
        let warning = Warning::NetScrAboveGross {
            net: 3.0,
            gross: 1.0,
        };
        let remarks = Remarks {
            warnings: vec![warning.into()],
            notes: Vec::new(),
        };
        let stored = json!(remarks);
        assert_eq!(
            stored["warnings"][0],
            stored["coded_warnings"][0]["message"]
        );
        assert_eq!(stored["coded_warnings"][0]["code"], "net_scr_above_gross");
        assert_eq!(stored["coded_warnings"][0]["magnitude"], 2.0);
        assert_eq!(serde_json::from_value::<Remarks>(stored).unwrap(), remarks);
    }

    #[test]
    fn english_that_was_stored_alone_stands_for_both_languages() {
        let remarks: Remarks =
            serde_json::from_value(json!({"warnings": ["too old"], "notes": []})).unwrap();
        assert_eq!(remarks.warnings[0].text(French), "too old");
    }
}
