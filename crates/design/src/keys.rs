//! Defaults and checks that the tools' settings share.

use basis::{
    Checks, Message,
    schema::{TableFile, described},
};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, de};

use crate::messages::common::{DesignMessage, Parts};

/// The longest term or horizon, in years.
pub const MOST_YEARS: u32 = 100;

pub fn whole<const N: u32>() -> u32 {
    N
}

pub fn count<const N: usize>() -> usize {
    N
}

pub fn number<const N: u32>() -> f64 {
    N.into()
}

pub fn per_mille<const N: u32>() -> f64 {
    f64::from(N) / 1000.0
}

pub fn first_seed() -> u64 {
    1
}

pub fn yes() -> bool {
    true
}

/// The ranges of the kinds of figure that recur.
pub trait Ranges {
    /// A term or a horizon, from 1 to [`MOST_YEARS`].
    fn years(&mut self, key: &str, years: u32);
    fn age(&mut self, key: &str, age: u32);
    fn steps_per_year(&mut self, steps: u32);
    /// A yearly rate or drift, of either sign.
    fn growth(&mut self, key: &str, rate: f64);
    fn volatility(&mut self, key: &str, volatility: f64);
    fn correlation(&mut self, key: &str, correlation: f64);
    /// A share that must leave something: from 0 to less than 1.
    fn part(&mut self, key: &str, share: f64);
    /// An amount above 0.
    fn positive(&mut self, key: &str, amount: f64);
    fn adds_up_to_one(&mut self, key: &str, parts: Parts, total: f64);
    /// A list or map of `least` to `most` entries.
    fn entries(&mut self, key: &str, count: usize, least: usize, most: usize);
}

impl Ranges for Checks {
    fn years(&mut self, key: &str, years: u32) {
        self.between(key, years.into(), 1.0, MOST_YEARS.into());
    }

    fn age(&mut self, key: &str, age: u32) {
        self.between(key, age.into(), 0.0, 130.0);
    }

    fn steps_per_year(&mut self, steps: u32) {
        self.between("steps_per_year", steps.into(), 1.0, 10_000.0);
    }

    fn growth(&mut self, key: &str, rate: f64) {
        self.rate(key, rate, -0.9, 0.9);
    }

    fn volatility(&mut self, key: &str, volatility: f64) {
        self.rate(key, volatility, 0.0, 2.0);
    }

    fn correlation(&mut self, key: &str, correlation: f64) {
        self.rate(key, correlation, -1.0, 1.0);
    }

    fn part(&mut self, key: &str, share: f64) {
        if share == 1.0 {
            self.error(key, DesignMessage::ShareLeavesNothing);
        } else {
            self.share(key, share);
        }
    }

    fn positive(&mut self, key: &str, amount: f64) {
        if amount < 1e-9 {
            self.error(key, DesignMessage::DesignAmountTooSmall { amount });
        } else {
            self.amount(key, amount);
        }
    }

    fn adds_up_to_one(&mut self, key: &str, parts: Parts, total: f64) {
        if (total - 1.0).abs() > 1e-6 {
            self.error(
                key,
                DesignMessage::PartsDoNotAddUpToOne {
                    parts: parts.into(),
                    total: tidy(total),
                },
            );
        }
    }

    fn entries(&mut self, key: &str, count: usize, least: usize, most: usize) {
        if !(least..=most).contains(&count) {
            self.error(
                key,
                DesignMessage::EntryCountOutOfRange { count, least, most },
            );
        }
    }
}

/// A sum or product of short decimals, without the noise of binary rounding.
pub fn tidy(decimal: f64) -> f64 {
    (decimal * 1e12).round() / 1e12
}

/// A plain value that may be a number or a word.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "give a number or a name")]
pub enum NumberOrText {
    Number(f64),
    Text(String),
}

/// A name that `none` turns off, for a key whose default is another name.
pub fn name_or_none<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<String>, D::Error> {
    match serde_json::Value::deserialize(deserializer)? {
        serde_json::Value::String(name) => Ok((!name.eq_ignore_ascii_case("none")).then_some(name)),
        serde_json::Value::Null => Ok(None),
        _ => Err(de::Error::custom(Message::from(
            DesignMessage::NeitherNameNorNone,
        ))),
    }
}

/// The schema of a mortality table that [`name_or_none`] reads.
pub fn table_or_none(generator: &mut SchemaGenerator) -> Schema {
    json_schema!({"anyOf": [generator.subschema_for::<Option<TableFile>>(), {"const": "none"}]})
}

message::messages! {
    enum Wanted {
        WantedNumberPairs
            en: "a map of numbers, as {{0.8: 0.4, 1: 0.6}}",
            fr: "une table de nombres, comme `{{0.8: 0.4, 1: 0.6}}`";
    }
}

/// A map from numbers to numbers, as written.
#[derive(Debug)]
pub struct Pairs(pub Vec<(f64, f64)>);

impl JsonSchema for Pairs {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Pairs".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        described(
            json_schema!({"type": "object", "additionalProperties": {"type": "number"}}),
            Wanted::WantedNumberPairs,
        )
    }
}

impl<'de> Deserialize<'de> for Pairs {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries;
        impl<'de> de::Visitor<'de> for Entries {
            type Value = Pairs;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&Message::from(Wanted::WantedNumberPairs), f)
            }

            fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Pairs, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Pairs)
            }
        }
        deserializer.deserialize_map(Entries)
    }
}
