//! Values by maturity, written `{1: 0.022, 5: 0.021}` or `{6M: 0.023, 10Y: 0.025}`.

use std::{borrow::Cow, fmt};

use basis::{Checks, Message, schema::described};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::limits::MOST_YEARS;
use crate::messages::SettingsMessage;

/// `(maturity in years, value)`, by rising maturity, each maturity once and above 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ByTerm(pub Vec<(f64, f64)>);

/// The years in a label such as `10`, `10Y`, `18M`, `2W`, `1Y6M` or `5 ans`.
pub fn parse_term(label: &str) -> Option<f64> {
    let label = label
        .to_lowercase()
        .replace(',', ".")
        .replace(char::is_whitespace, "");
    if let Ok(years) = label.parse::<f64>() {
        return years.is_finite().then_some(years);
    }
    let mut rest = label.as_str();
    let mut years = None;
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (unit, next) = after.split_at(
            after
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(after.len()),
        );
        let per_year = match unit {
            "y" | "yr" | "yrs" | "year" | "years" | "a" | "an" | "ans" => 1.0,
            "m" | "mo" | "month" | "months" | "mois" => 12.0,
            "w" | "week" | "weeks" => 365.0 / 7.0,
            "d" | "day" | "days" | "j" | "jours" => 365.0,
            _ => return None,
        };
        years = Some(years.unwrap_or(0.0) + number.parse::<f64>().ok()? / per_year);
        rest = next;
    }
    years.filter(|years| years.is_finite())
}

impl ByTerm {
    /// Requires decimals from `low` to `high`.
    pub fn check(&self, checks: &mut Checks, key: &str, low: f64, high: f64) {
        for (maturity, value) in &self.0 {
            checks.rate(&format!("{key}.{maturity}"), *value, low, high);
        }
    }
}

impl Serialize for ByTerm {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(
            self.0
                .iter()
                .map(|(maturity, value)| (maturity.to_string(), value)),
        )
    }
}

impl<'de> Deserialize<'de> for ByTerm {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries)
    }
}

struct Entries;

impl<'de> de::Visitor<'de> for Entries {
    type Value = ByTerm;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Message::from(SettingsMessage::WantedByMaturity), f)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<ByTerm, A::Error> {
        let mut points: Vec<(f64, f64)> = Vec::new();
        while let Some((Maturity(maturity), value)) = map.next_entry()? {
            points.push((maturity, value));
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let refuse = |fault: SettingsMessage| Err(de::Error::custom(Message::from(fault)));
        match points.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(twice) => refuse(SettingsMessage::TermGivenTwice {
                maturity: twice[0].0,
            }),
            None if points.is_empty() => refuse(SettingsMessage::NoTermGiven),
            None => Ok(ByTerm(points)),
        }
    }
}

/// A map key, which YAML writes as a number or a label, and JSON as text.
struct Maturity(f64);

impl<'de> Deserialize<'de> for Maturity {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Key;
        impl de::Visitor<'_> for Key {
            type Value = Maturity;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&Message::from(SettingsMessage::WantedMaturity), f)
            }

            fn visit_str<E: de::Error>(self, label: &str) -> Result<Maturity, E> {
                let years =
                    parse_term(label).filter(|years| *years > 0.0 && *years <= MOST_YEARS as f64);
                years
                    .map(Maturity)
                    .ok_or_else(|| E::invalid_value(de::Unexpected::Str(label), &self))
            }

            fn visit_f64<E: de::Error>(self, years: f64) -> Result<Maturity, E> {
                self.visit_str(&years.to_string())
            }

            fn visit_u64<E: de::Error>(self, years: u64) -> Result<Maturity, E> {
                self.visit_f64(years as f64)
            }

            fn visit_i64<E: de::Error>(self, years: i64) -> Result<Maturity, E> {
                self.visit_f64(years as f64)
            }
        }
        deserializer.deserialize_any(Key)
    }
}

impl JsonSchema for ByTerm {
    fn schema_name() -> Cow<'static, str> {
        "ByTerm".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let schema = json_schema!({
            "description": "Values by maturity, in years or as 6M, 10Y.",
            "type": "object",
            "additionalProperties": {"type": "number"},
        });
        described(schema, SettingsMessage::WantedByMaturity)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn market_labels_are_read_as_years() {
        let read = [
            "10", "10Y", "18m", "1Y6M", "5 ans", "0,25", "Y", "10X", "", "inf",
        ]
        .map(parse_term);
        let years = [10.0, 10.0, 1.5, 1.5, 5.0, 0.25].map(Some);
        assert_eq!((&read[..6], &read[6..]), (&years[..], &[None; 4][..]));
    }

    #[test]
    fn a_maturity_written_twice_in_two_ways_is_refused() {
        let error = serde_yaml::from_str::<ByTerm>("{1: 0.02, 12M: 0.03}").unwrap_err();
        assert!(
            error.to_string().contains("maturity 1 is given twice"),
            "{error}"
        );
    }
}
