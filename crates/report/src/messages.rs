//! The program's warnings and notes, in French.

use crate::Language;

/// A warning or a note in `language`.
pub(crate) fn translate(english: &str, _language: Language) -> String {
    english.to_owned()
}
