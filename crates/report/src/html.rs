//! The writing of markup.

use std::fmt::{self, Write};

/// Appends formatted markup to a `String`. Any text in it must be wrapped in [`Text`].
macro_rules! put {
    ($out:expr, $($format:tt)+) => {
        $out.push_str(&format!($($format)+))
    };
}
pub(crate) use put;

/// Text that stays text, between tags or in a quoted attribute.
pub(crate) struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // Controls, and the marks that would reverse the figures that follow.
            '\0'..='\u{8}'
            | '\u{b}'..='\u{1f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(letter),
        })
    }
}

/// Appends `text` in an element, unless it is empty. `tag` may carry attributes.
pub(crate) fn element(out: &mut String, tag: &str, text: &str) {
    if !text.is_empty() {
        let name = tag.split(' ').next().unwrap_or(tag);
        put!(out, "<{tag}>{}</{name}>", Text(text));
    }
}

/// A message as markup: what stands between backticks is code, and a first plain word takes a capital.
pub(crate) fn sentence(message: &str) -> String {
    let first = message.split(' ').next().unwrap_or_default();
    let is_word = first
        .chars()
        .all(|letter| letter.is_lowercase() || letter == '’');
    let mut letters = message.chars();
    let start = letters
        .next()
        .filter(|_| is_word)
        .map(|letter| letter.to_uppercase().chain(letters).collect::<String>());
    let message = start.as_deref().unwrap_or(message);
    if message.matches('`').count() % 2 == 1 {
        return Text(message).to_string();
    }
    let parts = message.split('`').enumerate();
    parts
        .map(|(rank, part)| {
            if rank % 2 == 1 {
                format!("<code>{}</code>", Text(part))
            } else {
                Text(part).to_string()
            }
        })
        .collect()
}
