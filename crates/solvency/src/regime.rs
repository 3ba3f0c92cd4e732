//! Which version of the law applies.

use std::{borrow::Cow, fmt, str::FromStr};

use basis::extrapolation::Method;
use chrono::{Datelike, NaiveDate};
use message::Message;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::messages::Setting;

/// A version of the standard formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "u16", try_from = "u16")]
pub enum Regime {
    /// Delegated Regulation 2015/35 as amended in 2019, until 29 January 2027.
    Of2015,
    /// Directive 2025/2 and Delegated Regulation 2026/269, from 30 January 2027.
    Of2027,
}

impl Regime {
    /// The regime in force on `date`.
    pub fn in_force(date: NaiveDate) -> Self {
        match Method::in_force(date.year(), date.month(), date.day()) {
            Method::SmithWilson => Self::Of2015,
            Method::Alternative => Self::Of2027,
        }
    }

    /// The other one.
    pub fn other(self) -> Self {
        if self == Self::Of2015 {
            Self::Of2027
        } else {
            Self::Of2015
        }
    }
}

impl From<Regime> for u16 {
    fn from(regime: Regime) -> u16 {
        if regime == Regime::Of2015 { 2015 } else { 2027 }
    }
}

impl TryFrom<u16> for Regime {
    type Error = Message;

    fn try_from(year: u16) -> Result<Self, Message> {
        let known = [Self::Of2015, Self::Of2027]
            .into_iter()
            .find(|regime| u16::from(*regime) == year);
        known.ok_or_else(|| Setting::UnknownRegimeYear { year }.into())
    }
}

impl fmt::Display for Regime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        u16::from(*self).fmt(f)
    }
}

/// The regimes asked for: `2015`, `2027` or `both`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regimes {
    /// This one alone.
    One(Regime),
    /// The one in force at the valuation date, and the other beside it.
    Both,
}

impl Regimes {
    /// The regimes of a closing at `date`: first that of the headline figures.
    pub fn at(self, date: NaiveDate) -> Vec<Regime> {
        match self {
            Self::One(regime) => vec![regime],
            Self::Both => vec![Regime::in_force(date), Regime::in_force(date).other()],
        }
    }
}

impl FromStr for Regimes {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        match text.trim() {
            "2015" => Ok(Self::One(Regime::Of2015)),
            "2027" => Ok(Self::One(Regime::Of2027)),
            "both" => Ok(Self::Both),
            _ => Err(Setting::UnknownRegime { name: text }.into()),
        }
    }
}

impl fmt::Display for Regimes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(regime) => regime.fmt(f),
            Self::Both => f.write_str("both"),
        }
    }
}

impl Serialize for Regimes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::One(regime) => regime.serialize(serializer),
            Self::Both => serializer.serialize_str("both"),
        }
    }
}

impl<'de> Deserialize<'de> for Regimes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberOrText)
    }
}

struct NumberOrText;

impl de::Visitor<'_> for NumberOrText {
    type Value = Regimes;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("2015, 2027 or both")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Regimes, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, year: u64) -> Result<Regimes, E> {
        self.visit_str(&year.to_string())
    }

    fn visit_i64<E: de::Error>(self, year: i64) -> Result<Regimes, E> {
        self.visit_str(&year.to_string())
    }

    fn visit_f64<E: de::Error>(self, year: f64) -> Result<Regimes, E> {
        self.visit_str(&year.to_string())
    }
}

impl JsonSchema for Regimes {
    fn schema_name() -> Cow<'static, str> {
        "Regimes".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"enum": [2015, 2027, "2015", "2027", "both"]})
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_review_applies_from_30_january_2027() {
        let on = |day| Regime::in_force(NaiveDate::from_ymd_opt(2027, 1, day).unwrap());
        assert_eq!((on(29), on(30)), (Regime::Of2015, Regime::Of2027));
    }

    #[test]
    fn a_regime_is_a_number_or_text() {
        let read = serde_json::from_str::<Regimes>;
        assert_eq!(read("2027").unwrap(), read("\"2027\"").unwrap());
        assert_eq!(read("\"both\"").unwrap(), Regimes::Both);
        assert!(
            read("2019")
                .unwrap_err()
                .to_string()
                .contains("use 2015, 2027 or both")
        );
    }
}
