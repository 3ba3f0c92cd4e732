//! Settings that may be written as one plain value or in full.

use std::{fmt, marker::PhantomData};

use message::Message;
use schemars::JsonSchema;
use serde::{
    Deserialize, Deserializer, Serialize,
    de::{self, IntoDeserializer, value},
};

message::messages! {
    /// What a refusal says should stand in place of nothing.
    enum ShorthandMessage {
        WantedShorthand
            en: "a value",
            fr: "une valeur";
    }
}

/// A plain value `S`, or a map or list `F`.
///
/// The form is picked by shape, so an error inside `F` keeps its own message and key, which an untagged enum loses.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum Shorthand<S, F> {
    /// Written as a number, text or boolean.
    Short(S),
    /// Written as a map or a list.
    Full(F),
}

impl<'de, S: Deserialize<'de>, F: Deserialize<'de>> Deserialize<'de> for Shorthand<S, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ByShape(PhantomData))
    }
}

struct ByShape<S, F>(PhantomData<(S, F)>);

macro_rules! short {
    ($($visit:ident: $plain:ty),*) => {$(
        fn $visit<E: de::Error>(self, value: $plain) -> Result<Self::Value, E> {
            S::deserialize(value.into_deserializer()).map(Shorthand::Short)
        }
    )*};
}

impl<'de, S: Deserialize<'de>, F: Deserialize<'de>> de::Visitor<'de> for ByShape<S, F> {
    type Value = Shorthand<S, F>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Message::from(ShorthandMessage::WantedShorthand), f)
    }

    short!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        F::deserialize(value::MapAccessDeserializer::new(map)).map(Shorthand::Full)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        F::deserialize(value::SeqAccessDeserializer::new(list)).map(Shorthand::Full)
    }
}
