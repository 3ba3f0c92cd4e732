//! Caps on the share held outside the safe fund, and glide paths in the run file's form.

use basis::{Checks, Shorthand, StepTable};
use input::yaml::write;
use liability::settings::Profile;
use message::{Message, suggest};
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, de};
use serde_json::json;

use crate::{keys::NumberOrText, messages::common::DesignMessage};

/// Shares closer than this are the same.
pub const SAME_SHARE: f64 = 1e-9;

/// The highest risky share by years to retirement: a step table, or a legal grid by name.
#[derive(Clone, Debug, JsonSchema)]
#[schemars(with = "Option<Shorthand<NumberOrText, StepTable>>")]
pub struct Limit {
    steps: StepTable,
    profile: Option<Profile>,
}

impl Limit {
    pub fn at(&self, years_left: u32) -> f64 {
        self.steps.at(years_left)
    }

    pub fn allows(&self, share: f64, years_left: u32) -> bool {
        share <= self.at(years_left) + SAME_SHARE
    }

    pub fn check(&self, checks: &mut Checks) {
        self.steps.check(checks, "limit", 0.0, 1.0);
    }

    /// The `glide_paths` section of a run file, from the risky shares with 1, 2, 3, ... years left. A PER's profile
    /// goes with it, so that the run holds it to the same law.
    pub fn export(&self, shares: Vec<f64>) -> (&'static str, String) {
        const COMMENT: &str =
            "# Years to retirement: risky share. A product takes it with `glide_path: designed`.";
        let mut path = json!({"profile": self.profile.map(Profile::name), "0": shares[0]});
        for (pair, years_left) in shares
            .windows(2)
            .zip(2..)
            .filter(|(pair, _)| pair[0] != pair[1])
        {
            path[years_left.to_string()] = pair[1].into();
        }
        let yaml = write::block(
            &json!({"glide_paths": {"designed": path}}),
            usize::MAX,
            &write::bare,
        );
        ("glide_paths.yaml", format!("{COMMENT}\n{yaml}"))
    }

    fn named(name: &str) -> Result<Self, Message> {
        let profiles = [
            Profile::Prudent,
            Profile::Balanced,
            Profile::Dynamic,
            Profile::Offensive,
        ];
        match profiles
            .into_iter()
            .find(|profile| profile.name() == name.trim_start_matches("per_"))
        {
            Some(profile) => Ok(Self {
                steps: profile.limit(),
                profile: Some(profile),
            }),
            None if name == "none" => Ok(Self::default()),
            None if name == "perp" => {
                Ok(StepTable::new([(0, 0.1), (3, 0.2), (6, 0.35), (11, 0.6), (21, 1.0)]).into())
            }
            None => {
                let known = profiles
                    .map(Profile::name)
                    .into_iter()
                    .chain(["perp", "none"]);
                Err(DesignMessage::UnknownLegalGrid {
                    name,
                    hint: suggest(name, known),
                }
                .into())
            }
        }
    }
}

impl From<StepTable> for Limit {
    fn from(steps: StepTable) -> Self {
        Self {
            steps,
            profile: None,
        }
    }
}

impl Default for Limit {
    fn default() -> Self {
        StepTable::flat(1.0).into()
    }
}

impl<'de> Deserialize<'de> for Limit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Option::<Shorthand<NumberOrText, StepTable>>::deserialize(deserializer)? {
            None => Ok(Self::default()),
            Some(Shorthand::Short(NumberOrText::Number(share))) => {
                Ok(StepTable::flat(share).into())
            }
            Some(Shorthand::Short(NumberOrText::Text(name))) => {
                Self::named(&name).map_err(de::Error::custom)
            }
            Some(Shorthand::Full(steps)) => Ok(steps.into()),
        }
    }
}
