//! Serde over the tree: a value is read as whatever type is expected at its key.

use serde::{
    Deserializer,
    de::{self, DeserializeSeed, Error, IntoDeserializer, Unexpected, Visitor},
    forward_to_deserialize_any,
};

use super::{
    fault::Fault,
    node::{Node, Value},
};
use crate::text::fold;

/// Beyond this, a float no longer holds every whole number.
const LARGEST_EXACT: f64 = 9e15;

impl Node {
    /// Visits it as a number if it is one, a whole one where it can be.
    fn visit_number<'de, V: Visitor<'de>>(&self, visitor: V) -> Result<V::Value, Fault> {
        match (self.text().map(str::parse::<u64>), self.number()) {
            (Some(Ok(whole)), _) => visitor.visit_u64(whole),
            (_, Some(number)) if number.fract() != 0.0 || number.abs() > LARGEST_EXACT => visitor.visit_f64(number),
            (_, Some(number)) if number < 0.0 => visitor.visit_i64(number as i64),
            (_, Some(number)) => visitor.visit_u64(number as u64),
            _ => self.deserialize_any(visitor),
        }
    }

    fn visit_text<'de, V: Visitor<'de>>(&self, visitor: V) -> Result<V::Value, Fault> {
        match self.text().filter(|_| !self.is_null()) {
            Some(text) => visitor.visit_str(text),
            None => self.deserialize_any(visitor),
        }
    }
}

macro_rules! through {
    ($visit:ident: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
            self.$visit(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for &Node {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match &self.value {
            Value::Plain(_) if self.is_null() => visitor.visit_unit(),
            Value::Plain(_) if self.number().is_some() => self.visit_number(visitor),
            Value::Plain(text) if text.eq_ignore_ascii_case("true") => visitor.visit_bool(true),
            Value::Plain(text) if text.eq_ignore_ascii_case("false") => visitor.visit_bool(false),
            Value::Plain(text) | Value::Quoted(text) => visitor.visit_str(text),
            Value::List(items) => {
                let mut rest = Items(items.iter().enumerate());
                let value = visitor.visit_seq(&mut rest)?;
                let most = items.len() - rest.0.len();
                if most == items.len() { Ok(value) } else { Err(Fault::custom(format!("takes only {most} items"))) }
            }
            Value::Map(entries) => visitor.visit_map(Entries { rest: entries.iter(), current: None }),
        }
    }

    through!(visit_number: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_f32);
    through!(visit_number: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_f64);
    through!(visit_text: deserialize_str deserialize_string deserialize_char deserialize_identifier);

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.text().map(fold).as_deref() {
            Some("true" | "yes" | "on" | "oui" | "vrai") => visitor.visit_bool(true),
            Some("false" | "no" | "off" | "non" | "faux") => visitor.visit_bool(false),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.is_null() {
            visitor.visit_none()
        } else if self.is_none() {
            visitor.visit_some(NoneWord(self))
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        // Serde would take a list for the fields in order.
        if matches!(self.value, Value::List(_)) {
            return Err(Fault::invalid_type(Unexpected::Seq, &visitor));
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        words: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        match (&self.value, self.text().filter(|_| !self.is_null())) {
            (_, Some(text)) => {
                let alike = || words.iter().find(|word| fold(word) == fold(text));
                let word = words.iter().find(|word| **word == text).or_else(alike).copied();
                visitor.visit_enum(word.unwrap_or(text).into_deserializer())
            }
            (Value::Map(entries), _) if entries.len() == 1 => {
                let entries = Entries { rest: entries.iter(), current: None };
                visitor.visit_enum(de::value::MapAccessDeserializer::new(entries))
            }
            _ => Err(Fault::invalid_type(Unexpected::Unit, &format!("one of {}", words.join(", ")).as_str())),
        }
    }

    forward_to_deserialize_any!(bytes byte_buf unit unit_struct seq tuple tuple_struct map ignored_any);
}

/// `none` at an optional key: a word if an enum has it. Anything else fails, and the key is then taken as absent.
struct NoneWord<'a>(&'a Node);

impl<'de> Deserializer<'de> for NoneWord<'_> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        Err(Fault::invalid_type(Unexpected::Str("none"), &visitor))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        words: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.0.deserialize_enum(name, words, visitor)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}

struct Items<'a>(std::iter::Enumerate<std::slice::Iter<'a, Node>>);

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        self.0.next().map(|(index, item)| seed.deserialize(item).map_err(|fault| fault.under(index))).transpose()
    }
}

struct Entries<'a> {
    rest: indexmap::map::Iter<'a, String, Node>,
    current: Option<(&'a String, &'a Node)>,
}

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Fault> {
        self.current = self.rest.next();
        let Some((key, node)) = self.current else { return Ok(None) };
        let typed = Node { value: Value::Plain(key.clone()), origin: node.origin.clone() };
        seed.deserialize(&typed).map(Some).map_err(|fault| match fault.kind {
            super::fault::Kind::Mismatch(_, expected) => {
                Fault::custom(format!("a key here must be {expected}")).under(key)
            }
            _ => fault.under(key),
        })
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        let (key, node) = self.current.take().ok_or_else(|| Fault::custom("a value has no key"))?;
        seed.deserialize(node).map_err(|fault| fault.under(key))
    }
}
