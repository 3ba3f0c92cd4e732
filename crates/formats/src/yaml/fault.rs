//! Why a value or a key cannot be read, in an actuary's words.

use basis::schema::PathKind;
use message::{Message, did_you_mean, suggest};

use super::{
    node::{Node, Value},
    shape::{Bounds, Form, Shape},
};
use crate::{
    messages::{KeyMessage, Wanted},
    text::{date, number},
};

/// The refusal of a value that has none of the forms of its shape.
pub(super) fn misfit(node: &Node, shape: &Shape) -> Message {
    let text = node.text().filter(|_| !node.is_null());
    // Of the forms, the user most likely meant one that is single, or nested, as the value is.
    let alike = shape
        .forms
        .iter()
        .position(|form| form.is_nested() == node.text().is_none())
        .unwrap_or(0);
    match (
        shape.forms.get(alike),
        text.map(|text| (text, date::read(text))),
    ) {
        (Some(Form::Words(words)), Some((word, _))) => unknown_word(word, words),
        (Some(Form::Date), Some((_, Err(why)))) => why,
        (Some(form), _) => mismatch(node, shape.own_words(alike).unwrap_or_else(|| wanted(form))),
        (None, _) => mismatch(node, Wanted::WantedValue.into()),
    }
}

/// The refusal of a value that is not what is `wanted`.
pub(super) fn mismatch(node: &Node, wanted: Message) -> Message {
    Message::from(match &node.value {
        _ if node.is_null() => KeyMessage::SettingWithoutValue { wanted },
        Value::List(_) => KeyMessage::SettingIsList { wanted },
        Value::Map(_) => KeyMessage::SettingIsBlock { wanted },
        Value::Plain(text) | Value::Quoted(text) => match number::read(text) {
            Some(number::Reading::Either {
                decimal, grouped, ..
            }) if node.number().is_none() => KeyMessage::SettingAmbiguous {
                text,
                decimal,
                grouped,
            },
            _ => KeyMessage::SettingOfWrongType { text, wanted },
        },
    })
}

pub(super) fn unknown_key<'a>(key: &str, known: impl IntoIterator<Item = &'a str>) -> Message {
    if key.contains(':') {
        return KeyMessage::SettingColonWithoutSpace.into();
    }
    KeyMessage::SettingUnknown {
        hint: suggest(key, known),
    }
    .into()
}

pub(super) fn unknown_word(word: &str, known: &[impl AsRef<str>]) -> Message {
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    Message::from(match did_you_mean(word, known.iter().copied()) {
        Some(question) => KeyMessage::SettingChoiceMisspelt {
            word,
            question,
            known: &known,
        },
        None => KeyMessage::SettingChoiceUnknown {
            word,
            hint: suggest(word, known.iter().copied()),
        },
    })
}

/// The refusal of a key in a table by years.
pub(super) fn not_a_step() -> Message {
    KeyMessage::SettingKeyOfWrongType {
        wanted: Wanted::WantedWholeFromZero.into(),
    }
    .into()
}

/// The refusal of a list of `length` items where there must be `count`.
pub(super) fn wrong_length(length: usize, count: usize) -> Message {
    Message::from(match length < count {
        true => KeyMessage::SettingListTooShort { length, count },
        false => KeyMessage::SettingListTooLong { count },
    })
}

fn wanted(form: &Form) -> Message {
    Message::from(match form {
        Form::Truth => Wanted::WantedTruth,
        Form::Number => Wanted::WantedNumber,
        Form::Whole(Bounds::FromZeroTo(u64::MAX)) => Wanted::WantedWholeFromZero,
        Form::Whole(Bounds::FromZeroTo(most)) => Wanted::WantedWholeUpTo { most: *most },
        Form::Whole(Bounds::Signed(_)) => Wanted::WantedWhole,
        Form::Date => Wanted::WantedIsoDate,
        Form::Words(words) => Wanted::WantedOneOf {
            words: words.clone(),
        },
        Form::Text(Some(PathKind::File)) => Wanted::WantedPath,
        Form::Text(_) => Wanted::WantedName,
        Form::List(_) => Wanted::WantedList,
        Form::Block(_) => Wanted::WantedBlock,
    })
}
