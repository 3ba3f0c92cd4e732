//! A language, from the code that the user types.

use std::str::FromStr;

use crate::{language::Language, message::Message, messages::Choice};

impl FromStr for Language {
    type Err = Message;

    fn from_str(code: &str) -> Result<Self, Message> {
        match code.to_ascii_lowercase().as_str() {
            "en" => Ok(Self::English),
            "fr" => Ok(Self::French),
            _ => Err(Choice::UnknownLanguage { code }.into()),
        }
    }
}
