//! The two languages of the program.

use serde::{Deserialize, Serialize};

/// The language of a message, a page or a workbook.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    /// 1,234.5 and 12.3%.
    #[default]
    #[serde(rename = "en")]
    English,
    /// 1 234,5 and 12,3 %.
    #[serde(rename = "fr")]
    French,
}

impl Language {
    /// The wording in this language.
    pub fn pick<T>(self, english: T, french: T) -> T {
        match self {
            Self::English => english,
            Self::French => french,
        }
    }

    /// Its ISO 639 code.
    pub fn code(self) -> &'static str {
        self.pick("en", "fr")
    }

    /// A colon and the space after it. French has a space before it too.
    pub fn colon(self) -> &'static str {
        self.pick(": ", "\u{a0}: ")
    }
}
