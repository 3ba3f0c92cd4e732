//! What may follow `as` in the declaration of an argument: a [`Unit`] or [`Quoted`].

pub use crate::number::Unit::*;
use crate::{
    argument::Argument,
    language::Language,
    number::{Number, Unit},
};

/// A value, and the way to show it.
pub struct Formatted<T, F>(pub T, pub F);

impl<T: Number> Argument for Formatted<T, Unit> {
    fn text(&self, language: Language) -> String {
        language.plain(self.0, self.1)
    }
}

/// The user's own text: between quotation marks, on one line, and cut short if it is long.
pub struct Quoted;

impl<T: AsRef<str>> Argument for Formatted<T, Quoted> {
    fn text(&self, language: Language) -> String {
        const LONGEST: usize = 60;
        let text = self.0.as_ref();
        let printable = |letter: char| if letter.is_control() { ' ' } else { letter };
        let start: String = text.chars().take(LONGEST).map(printable).collect();
        let rest = if text.chars().nth(LONGEST).is_some() {
            "..."
        } else {
            ""
        };
        match language {
            Language::English => format!("\"{start}{rest}\""),
            Language::French => format!("«\u{a0}{start}{rest}\u{a0}»"),
        }
    }
}
