//! What an audit finds.

use message::Message;
use serde::Serialize;
use store::{Damage, PROGRAM_VERSION};

use crate::figures::Difference;
use crate::releases::{Correction, predates_codes};
use crate::texts::TextDifference;

/// What `almanach verify --json` prints.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Findings {
    pub(crate) verified: bool,
    pub(crate) folder: String,
    pub(crate) kind: Option<String>,
    pub(crate) written_by: Option<String>,
    /// Whether the files are of a later version than `written_by`. They must then come out the same to the bit.
    pub(crate) version_contradicted: bool,
    pub(crate) verified_by: &'static str,
    pub(crate) files: usize,
    /// Whether every file is as the manifest says.
    pub(crate) intact: bool,
    /// The files that depart from the manifest.
    pub(crate) damage: Vec<DamagedFile>,
    pub(crate) rerun: bool,
    /// Why the run could not be made again.
    #[serde(serialize_with = "message::english::list")]
    pub(crate) errors: Vec<Message>,
    /// The errors again, which JSON then gives with their codes and their French.
    pub(crate) coded_errors: Vec<Message>,
    /// The files that came out with other bytes. Another version may lay the same figures out otherwise.
    pub(crate) not_reproduced: Vec<String>,
    /// The files of which only the hash was checked: nothing shows that they follow from the inputs.
    pub(crate) not_compared: Vec<String>,
    /// The texts of `summary.json` that came out otherwise.
    pub(crate) text_differences: Vec<TextDifference>,
    /// The figures that came out otherwise, largest first.
    pub(crate) differences: Vec<Difference>,
    /// The corrections made since the version that wrote the folder.
    pub(crate) corrections: Vec<Correction>,
    /// The command that installs the version that wrote the folder, if it is an earlier release.
    pub(crate) install: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct DamagedFile {
    pub(crate) file: String,
    pub(crate) damage: Damage,
}

impl Findings {
    /// The version that wrote the folder, unless it is this one or the files contradict it.
    pub(crate) fn other_version(&self) -> Option<&str> {
        self.written_by
            .as_deref()
            .filter(|version| *version != PROGRAM_VERSION && !self.version_contradicted)
    }

    /// Whether the work gave the same bits again or, for another version, the same figures and texts.
    pub(crate) fn is_reproduced(&self) -> bool {
        let same_otherwise = match self.other_version() {
            None => self.not_reproduced.is_empty(),
            Some(version) if predates_codes(version) => {
                !self.text_differences.iter().any(TextDifference::is_turned)
            }
            Some(_) => self.text_differences.is_empty(),
        };
        self.differences.is_empty() && same_otherwise
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::texts::compare;

    #[test]
    fn only_a_version_before_the_codes_may_word_its_texts_otherwise() {
        let fresh = json!({"warnings": ["new words"], "passed": false});
        let is_reproduced = |version: &str, stored| {
            let findings = Findings {
                written_by: Some(version.to_owned()),
                text_differences: compare(&stored, &fresh),
                ..Findings::default()
            };
            findings.is_reproduced()
        };
        assert!(is_reproduced(
            "0.1.0",
            json!({"warnings": ["old words"], "gone": "text"})
        ));
        assert!(!is_reproduced("0.1.0", json!({"passed": true})));
        assert!(!is_reproduced("99.0.0", json!({"warnings": ["old words"]})));
    }
}
