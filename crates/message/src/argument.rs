//! The parts of a message that vary.

use std::fmt::Display;

use chrono::{Datelike, NaiveDate};

use crate::{language::Language, message::Message};

/// A value that can stand in a message.
pub trait Argument {
    /// The value as a reader of `language` expects it.
    fn text(&self, language: Language) -> String;

    /// What sets apart the items of a list of such values.
    fn separator(&self, _language: Language) -> &'static str {
        ", "
    }
}

macro_rules! same_in_both_languages {
    ($($kind:ty),+) => {
        $(impl Argument for $kind {
            fn text(&self, _: Language) -> String {
                self.to_string()
            }
        })+
    };
}
same_in_both_languages!(
    str,
    String,
    char,
    dyn Display + '_,
    usize,
    u64,
    u32,
    u16,
    u8,
    i64,
    i32
);

impl Argument for f64 {
    fn text(&self, language: Language) -> String {
        language.brief(*self)
    }

    fn separator(&self, language: Language) -> &'static str {
        // In French the comma is the decimal mark.
        language.pick(", ", "\u{a0}; ")
    }
}

impl Argument for NaiveDate {
    fn text(&self, language: Language) -> String {
        match language {
            Language::English => self.to_string(),
            Language::French => format!("{:02}/{:02}/{}", self.day(), self.month(), self.year()),
        }
    }
}

impl Argument for Message {
    fn text(&self, language: Language) -> String {
        Message::text(self, language).to_owned()
    }
}

impl<T: Argument + ?Sized> Argument for &T {
    fn text(&self, language: Language) -> String {
        (**self).text(language)
    }

    fn separator(&self, language: Language) -> &'static str {
        (**self).separator(language)
    }
}

impl<T: Argument> Argument for Option<T> {
    fn text(&self, language: Language) -> String {
        self.as_ref()
            .map_or_else(String::new, |value| value.text(language))
    }
}

impl<T: Argument> Argument for [T] {
    fn text(&self, language: Language) -> String {
        let separator = self.first().map_or("", |item| item.separator(language));
        let items: Vec<String> = self.iter().map(|item| item.text(language)).collect();
        items.join(separator)
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn text(&self, language: Language) -> String {
        self.as_slice().text(language)
    }
}
