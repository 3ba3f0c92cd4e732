//! Glide paths (grilles de gestion pilotée), and the PER's legal ones.

use basis::{Checks, StepTable, schema::described, step::Years};
use indexmap::IndexMap;
use message::Message;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::messages::ProductMessage;

/// A PER's investor profile, which sets a minimum low-risk share (order of 7 August 2019, as amended on 1 July 2024).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Profile {
    /// Prudent.
    Prudent,
    /// Équilibré, the default of a PER.
    Balanced,
    /// Dynamique.
    Dynamic,
    /// Offensif.
    Offensive,
}

impl Profile {
    const ALL: [Self; 4] = [
        Self::Prudent,
        Self::Balanced,
        Self::Dynamic,
        Self::Offensive,
    ];

    /// Its name in the run file.
    pub fn name(self) -> &'static str {
        ["prudent", "balanced", "dynamic", "offensive"][self as usize]
    }

    /// The highest risky share by whole years to retirement. The year that starts 10, 5 or 2 years before retirement
    /// lies in the tighter band.
    pub fn limit(self) -> StepTable {
        match self {
            Self::Prudent => StepTable::new([(0, 0.1), (3, 0.2), (6, 0.4), (11, 0.7)]),
            Self::Balanced => StepTable::new([(0, 0.3), (3, 0.5), (6, 0.8), (11, 1.0)]),
            Self::Dynamic | Self::Offensive => StepTable::new([(0, 0.5), (3, 0.7), (6, 1.0)]),
        }
    }
}

/// The share of equity and property by years to retirement, written `{0: 0.15, 5: 0.45}`; a `profile` key among the
/// steps, or beside a `steps` table, holds it to the law.
#[derive(Clone, Debug, PartialEq)]
pub struct GlidePath {
    /// The risky share by years to retirement.
    pub steps: StepTable,
    /// The legal profile that it must respect.
    pub profile: Option<Profile>,
}

impl GlidePath {
    /// Records what is wrong with it, under its name.
    pub fn check(&self, checks: &mut Checks, name: &str) {
        self.steps.check(checks, name, 0.0, 1.0);
        let Some(profile) = self.profile else { return };
        let limit = profile.limit();
        let changes = self
            .steps
            .steps()
            .iter()
            .chain(limit.steps())
            .map(|(years, _)| *years);
        if let Some(years) = changes
            .filter(|years| self.steps.at(*years) > limit.at(*years) + 1e-12)
            .min()
        {
            let share = self.steps.at(years);
            let most = limit.at(years);
            let profile = profile.name();
            checks.error(
                name,
                ProductMessage::GlidePathAboveLegalLimit {
                    share,
                    years,
                    profile,
                    safe: 1.0 - most,
                    most,
                },
            );
        }
    }
}

/// The run file's glide paths, followed by the legal grids (`per_prudent`, `per_balanced`, ...) that it does not redefine.
pub fn glide_paths(own: &IndexMap<String, GlidePath>) -> IndexMap<String, StepTable> {
    let mut all: IndexMap<_, _> = own
        .iter()
        .map(|(name, path)| (name.clone(), path.steps.clone()))
        .collect();
    for profile in Profile::ALL {
        all.entry(format!("per_{}", profile.name()))
            .or_insert_with(|| profile.limit());
    }
    all
}

impl Serialize for GlidePath {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let mut map = serializer.serialize_map(None)?;
        for (years, share) in self.steps.steps() {
            map.serialize_entry(years, share)?;
        }
        if let Some(profile) = &self.profile {
            map.serialize_entry("profile", profile)?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for GlidePath {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(PathVisitor)
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Key {
    Years(Years),
    Word(String),
}

struct PathVisitor;

impl<'de> de::Visitor<'de> for PathVisitor {
    type Value = GlidePath;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(&Message::from(ProductMessage::WantedGlidePath), f)
    }

    fn visit_f64<E: de::Error>(self, share: f64) -> Result<GlidePath, E> {
        Ok(GlidePath {
            steps: StepTable::flat(share),
            profile: None,
        })
    }

    fn visit_u64<E: de::Error>(self, share: u64) -> Result<GlidePath, E> {
        self.visit_f64(share as f64)
    }

    fn visit_i64<E: de::Error>(self, share: i64) -> Result<GlidePath, E> {
        self.visit_f64(share as f64)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<GlidePath, A::Error> {
        let mut steps = Vec::new();
        let mut profile = None::<Profile>;
        let bad_key = |_| de::Error::custom(Message::from(ProductMessage::GlidePathKeyUnreadable));
        while let Some(key) = map.next_key().map_err(bad_key)? {
            match key {
                Key::Years(years) => steps.push((years.0, map.next_value()?)),
                Key::Word(word) if word == "profile" => profile = map.next_value()?,
                Key::Word(word) if word == "steps" => {
                    steps.extend(map.next_value::<StepTable>()?.steps())
                }
                Key::Word(word) => {
                    return Err(de::Error::unknown_field(&word, &["profile", "steps"]));
                }
            }
        }
        match profile {
            Some(legal) if steps.is_empty() => Ok(GlidePath {
                steps: legal.limit(),
                profile,
            }),
            None if steps.is_empty() => Err(de::Error::custom(Message::from(
                ProductMessage::GlidePathWithoutStep,
            ))),
            _ => Ok(GlidePath {
                steps: StepTable::new(steps),
                profile,
            }),
        }
    }
}

impl JsonSchema for GlidePath {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "GlidePath".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let full = json_schema!({
            "type": "object",
            "properties": {"profile": generator.subschema_for::<Profile>(), "steps": generator.subschema_for::<StepTable>()},
            "patternProperties": {"^[0-9]+$": {"type": "number"}},
            "additionalProperties": false,
        });
        let schema = json_schema!({"description": "The risky share by years to retirement.", "anyOf": [{"type": "number"}, full]});
        described(schema, ProductMessage::WantedGlidePath)
    }
}
