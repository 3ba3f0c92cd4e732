//! The `messages!` macro, and what it expands to.

use crate::{argument::Argument, language::Language, message::Message};

/// Declares an enum of messages, each of which converts into a [`Message`]. The crate's front page has an example.
#[macro_export]
macro_rules! messages {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident $(<$lifetime:lifetime>)? {$(
            $(#[$note:meta])*
            $variant:ident $({ $($field:ident: $kind:ty $(as $format:ident $(($decimals:literal))?)?),+ $(,)? })?
                en: $english:literal,
                fr: $french:literal
                $(, magnitude: $magnitude:expr)?;
        )+}
    )+) => {$(
        $(#[$attribute])*
        #[allow(missing_docs, clippy::enum_variant_names)]
        $visibility enum $name $(<$lifetime>)? {
            $($(#[$note])* $variant $({ $($field: $kind),+ })?),+
        }

        impl $(<$lifetime>)? From<$name $(<$lifetime>)?> for $crate::Message {
            fn from(entry: $name $(<$lifetime>)?) -> Self {
                match entry {$(
                    $name::$variant $({ $($field),+ })? => $crate::template::fill(
                        stringify!($variant),
                        [$english, $french],
                        &[$($((
                            stringify!($field),
                            &$crate::messages!(@argument $field $($format $($decimals)?)?),
                        )),+)?],
                        None $(.or(Some($magnitude)))?,
                    ),
                )+}
            }
        }

        const _: () = {$(
            let names: &[&str] = &[$($(stringify!($field)),+)?];
            assert!(
                $crate::template::fits($english, names) && $crate::template::fits($french, names),
                concat!("each text of `", stringify!($variant), "` must hold all its arguments, and no other"),
            );
        )+};
    )+};
    (@argument $field:ident) => { $field };
    (@argument $field:ident $format:ident $($decimals:literal)?) => {
        $crate::format::Formatted(&$field, $crate::format::$format $(($decimals))?)
    };
}

/// Whether the placeholders of `template` are exactly `names`. A name may be used more than once.
pub const fn fits(template: &str, names: &[&str]) -> bool {
    let mut rest = template.as_bytes();
    let mut used = 0u64;
    loop {
        rest = match rest {
            [] => return used.count_ones() as usize == names.len(),
            [b'{', b'{', after @ ..] | [b'}', b'}', after @ ..] => after,
            [b'{', after @ ..] => {
                let Some(index) = placeholder(after, names) else {
                    return false;
                };
                used |= 1 << index;
                after.split_at(names[index].len() + 1).1
            }
            [b'}', ..] => return false,
            [_, after @ ..] => after,
        };
    }
}

/// Which of `names` starts `text`, followed by a closing brace.
const fn placeholder(text: &[u8], names: &[&str]) -> Option<usize> {
    let mut index = 0;
    while index < names.len() {
        let name = names[index].as_bytes();
        let mut same = 0;
        while same < name.len() && same < text.len() && name[same] == text[same] {
            same += 1;
        }
        if same == name.len() && same < text.len() && text[same] == b'}' {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// The message of the entry `variant`, from its English and French templates.
pub fn fill(
    variant: &str,
    [english, french]: [&str; 2],
    arguments: &[(&str, &dyn Argument)],
    magnitude: Option<f64>,
) -> Message {
    let english = substitute(english, arguments, Language::English);
    let french = substitute(&unbreakable(french), arguments, Language::French);
    Message::new(code(variant), english, french, magnitude)
}

/// A variant's name in snake case: `RulesOf2027` is `rules_of_2027`.
pub fn code(variant: &str) -> String {
    let mut code = String::with_capacity(variant.len() + 4);
    for letter in variant.chars() {
        let starts_number =
            letter.is_ascii_digit() && !code.ends_with(|last: char| last.is_ascii_digit());
        if !code.is_empty() && (letter.is_ascii_uppercase() || starts_number) {
            code.push('_');
        }
        code.push(letter.to_ascii_lowercase());
    }
    code
}

fn substitute(template: &str, arguments: &[(&str, &dyn Argument)], language: Language) -> String {
    let mut text = String::with_capacity(template.len() + 16);
    let mut letters = template.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_escaped = matches!(letter, '{' | '}') && letters.next_if_eq(&letter).is_some();
        if letter == '{' && !is_escaped {
            let name: String = letters
                .by_ref()
                .take_while(|letter| *letter != '}')
                .collect();
            let found = arguments.iter().find(|(known, _)| *known == name);
            text.extend(found.map(|(_, argument)| argument.text(language)));
        } else {
            text.push(letter);
        }
    }
    text
}

/// French with non-breaking spaces at its punctuation. What is between backticks is to be typed, and is left alone.
fn unbreakable(french: &str) -> String {
    let mut text = String::with_capacity(french.len() + 8);
    let mut in_code = false;
    let mut letters = french.chars().peekable();
    while let Some(letter) = letters.next() {
        in_code ^= letter == '`';
        let binds = text.ends_with('«')
            || matches!(letters.peek(), Some(':' | ';' | '?' | '!' | '%' | '»'));
        text.push(if letter == ' ' && binds && !in_code {
            '\u{a0}'
        } else {
            letter
        });
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language::French;

    messages! {
        enum Sample<'a> {
            RulesOf2027 { name: &'a str as Quoted, share: f64 as Percent(1), sizes: &'a [f64] }
                en: "{name} holds {share}: write `{{a : 1}}` or {sizes}",
                fr: "{name} détient {share} : écrivez `{{a : 1}}` ou {sizes}",
                magnitude: share;
            Nothing
                en: "nothing",
                fr: "rien";
        }
    }

    fn sample() -> Message {
        Sample::RulesOf2027 {
            name: "a : {share} 1.5",
            share: -0.125,
            sizes: &[1.5, 2.0],
        }
        .into()
    }

    #[test]
    fn each_language_has_its_marks_and_the_users_text_is_left_alone() {
        let message = sample();
        assert_eq!(message.code(), "rules_of_2027");
        assert_eq!(
            message.english(),
            "\"a : {share} 1.5\" holds -12.5%: write `{a : 1}` or 1.5, 2"
        );
        let french = message.text(French).replace('\u{a0}', "~");
        assert_eq!(
            french,
            "«~a : {share} 1.5~» détient -12,5~%~: écrivez `{a : 1}` ou 1,5~; 2"
        );
    }

    #[test]
    fn added_words_keep_the_code_and_the_magnitude() {
        let message = sample().within(Sample::Nothing).at("key");
        assert_eq!(message.code(), "rules_of_2027");
        assert_eq!(message.magnitude(), Some(-0.125));
        assert!(message.text(French).starts_with("key\u{a0}: rien\u{a0}: «"));
    }

    #[test]
    fn a_stored_message_reads_back_and_so_does_plain_english() {
        let stored = serde_json::to_string(&sample()).unwrap();
        assert_eq!(serde_json::from_str::<Message>(&stored).unwrap(), sample());
        let old: Message = serde_json::from_str("\"the MCR is 0\"").unwrap();
        assert_eq!(old.text(French), "the MCR is 0");
        assert!(!old.is_coded());
    }

    #[test]
    fn a_message_is_found_behind_its_display() {
        assert_eq!(Message::behind(&sample()), Some(sample()));
        assert_eq!(Message::behind(&"\"plain\""), None);
        assert_eq!(Message::behind(&format!("{:#}", sample())), None);
    }

    #[test]
    fn a_template_must_hold_its_arguments_and_no_other() {
        assert!(fits("{a} {ab} {{c}} {a}", &["a", "ab"]));
        for wrong in [
            "{a}",
            "{a} {ab} {c}",
            "{a} {ab:.2}",
            "{a} {ab} {}",
            "{a} {ab} }",
            "{a} {ab",
        ] {
            assert!(!fits(wrong, &["a", "ab"]), "{wrong}");
        }
    }
}
