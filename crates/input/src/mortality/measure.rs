//! What the values of a mortality table are.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What the values of a mortality table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub enum Measure {
    /// Survivors at each age, on any radix.
    #[serde(rename = "lx")]
    Survivors,
    /// The probability of dying within the year.
    #[serde(rename = "qx")]
    DeathRates,
    /// The probability of living through the year: q = 1 − p.
    #[serde(rename = "px")]
    SurvivalRates,
    /// Deaths over years lived. With deaths spread evenly over the year, q = m / (1 + m / 2).
    #[serde(rename = "mx")]
    CentralRates,
}

impl Measure {
    /// Its actuarial symbol, as the run file writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Survivors => "lx",
            Self::DeathRates => "qx",
            Self::SurvivalRates => "px",
            Self::CentralRates => "mx",
        }
    }
}
