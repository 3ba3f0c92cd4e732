//! Step tables: `{0: a, 5: b}` means a from 0, b from 5.

use std::{borrow::Cow, collections::BTreeMap};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Checks, Message, Shorthand, time::Window};

message::messages! {
    /// A fault in a step table.
    enum StepMessage {
        StepTableEmpty
            en: "a step table needs a step, as {{0: 0.02}}",
            fr: "une table à paliers exige un palier, comme `{{0: 0.02}}`";
        StepTableStartsLate { first: u32 }
            en: "the first step is at {first}; add a step at 0 to say what applies before it",
            fr: "le premier palier est à {first} ; ajoutez un palier à 0 pour dire ce qui s’applique avant";
        WantedYears
            en: "a whole number, 0 or more",
            fr: "un nombre entier, positif ou nul";
    }
}

/// A value by whole years, constant from each key to the next. A plain number is a flat table.
#[derive(Clone, Debug, PartialEq)]
pub struct StepTable {
    steps: Vec<(u32, f64)>,
}

impl StepTable {
    /// The same value everywhere.
    pub fn flat(value: f64) -> Self {
        Self {
            steps: vec![(0, value)],
        }
    }

    /// A table of these steps, in any order; with none, it is 0 everywhere.
    pub fn new(steps: impl IntoIterator<Item = (u32, f64)>) -> Self {
        let steps: Vec<_> = steps
            .into_iter()
            .collect::<BTreeMap<_, _>>()
            .into_iter()
            .collect();
        if steps.is_empty() {
            Self::default()
        } else {
            Self { steps }
        }
    }

    /// The value of the last step at or below `key`, and 0 before the first step.
    pub fn at(&self, key: u32) -> f64 {
        self.steps
            .iter()
            .rev()
            .find(|(from, _)| *from <= key)
            .map_or(0.0, |(_, value)| *value)
    }

    /// The mean value over a window of its keys.
    pub fn mean(&self, window: Window) -> f64 {
        window.mean(|key| self.at(key))
    }

    /// The last step: from its key on, the table is flat.
    pub fn last(&self) -> (u32, f64) {
        self.steps[self.steps.len() - 1]
    }

    /// The steps, by rising key.
    pub fn steps(&self) -> &[(u32, f64)] {
        &self.steps
    }

    /// Requires a first step at 0, so that nothing is left to a guess, and decimals from `low` to `high`.
    pub fn check(&self, checks: &mut Checks, key: &str, low: f64, high: f64) {
        let first = self.steps[0].0;
        if first != 0 {
            checks.error(key, StepMessage::StepTableStartsLate { first });
        }
        self.check_values(checks, key, low, high);
    }

    /// Requires decimals from `low` to `high`.
    pub fn check_values(&self, checks: &mut Checks, key: &str, low: f64, high: f64) {
        for (from, value) in &self.steps {
            checks.rate(&format!("{key}.{from}"), *value, low, high);
        }
    }
}

impl Default for StepTable {
    fn default() -> Self {
        Self::flat(0.0)
    }
}

impl Serialize for StepTable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.steps.iter().copied())
    }
}

impl<'de> Deserialize<'de> for StepTable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Shorthand::<f64, BTreeMap<Years, f64>>::deserialize(deserializer)? {
            Shorthand::Short(value) => Ok(Self::flat(value)),
            Shorthand::Full(map) if map.is_empty() => Err(de::Error::custom(Message::from(
                StepMessage::StepTableEmpty,
            ))),
            Shorthand::Full(map) => Ok(Self::new(
                map.into_iter().map(|(key, value)| (key.0, value)),
            )),
        }
    }
}

impl JsonSchema for StepTable {
    fn schema_name() -> Cow<'static, str> {
        "StepTable".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let steps = json_schema!({
            "type": "object",
            "propertyNames": {"pattern": "^[0-9]+$"},
            "additionalProperties": {"type": "number"},
        });
        json_schema!({"description": "{0: a, 5: b} means a from 0, b from 5.", "anyOf": [{"type": "number"}, steps]})
    }
}

/// A map key in whole years, which YAML writes as a number and JSON as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
#[serde(transparent)]
pub struct Years(pub u32);

impl<'de> Deserialize<'de> for Years {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Whole;
        impl de::Visitor<'_> for Whole {
            type Value = Years;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&Message::from(StepMessage::WantedYears), f)
            }

            fn visit_u64<E: de::Error>(self, value: u64) -> Result<Years, E> {
                u32::try_from(value)
                    .map(Years)
                    .map_err(|_| E::invalid_value(de::Unexpected::Unsigned(value), &self))
            }

            fn visit_i64<E: de::Error>(self, value: i64) -> Result<Years, E> {
                u32::try_from(value)
                    .map(Years)
                    .map_err(|_| E::invalid_value(de::Unexpected::Signed(value), &self))
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Years, E> {
                let whole = text
                    .split_once(['.', ','])
                    .filter(|(_, decimals)| matches!(*decimals, "" | "0" | "00"))
                    .map_or(text, |(whole, _)| whole);
                whole
                    .trim()
                    .parse()
                    .map(Years)
                    .map_err(|_| E::invalid_value(de::Unexpected::Str(text), &self))
            }
        }
        deserializer.deserialize_any(Whole)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_holds_until_the_next() {
        let table: StepTable = serde_json::from_str(r#"{"5": 0.04, "0": 0.02}"#).unwrap();
        assert_eq!(
            [0, 4, 5, 99].map(|key| table.at(key)),
            [0.02, 0.02, 0.04, 0.04]
        );
        assert_eq!(
            serde_json::to_string(&table).unwrap(),
            r#"{"0":0.02,"5":0.04}"#
        );
    }
}
