//! Fixed words in both languages.

use message::Language;

/// A label in English, then in French.
pub(crate) type Label = (&'static str, &'static str);

/// The half of `label` that is in `language`.
pub(crate) fn worded<T>((english, french): (T, T), language: Language) -> T {
    language.pick(english, french)
}
