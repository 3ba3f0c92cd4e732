//! The `rates` key.

use basis::{Checks, Shorthand};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::limits::{HIGHEST_MEAN_REVERSION, HIGHEST_RATE_VOLATILITY, check_rate_volatility};
use crate::messages::SettingsMessage;

/// A Gaussian model of the short rate, fitted to the curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum RateModel {
    /// One factor.
    #[default]
    HullWhite,
    /// Two correlated factors (G2++).
    G2,
}

/// A number for Hull-White, a list of two for G2++.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct PerFactor(pub Shorthand<f64, Vec<f64>>);

/// The model of nominal rates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Rates {
    /// Which model.
    #[serde(default)]
    pub model: RateModel,
    /// The speed at which each factor returns to 0.
    pub mean_reversion: PerFactor,
    /// The yearly volatility of each factor.
    pub volatility: PerFactor,
    /// The correlation of the two factors of G2++.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub correlation: Option<f64>,
}

impl RateModel {
    /// The number of factors.
    pub fn factors(self) -> usize {
        match self {
            Self::HullWhite => 1,
            Self::G2 => 2,
        }
    }
}

impl PerFactor {
    /// One value as a number, several as a list.
    pub fn new(values: &[f64]) -> Self {
        Self(if let [one] = values {
            Shorthand::Short(*one)
        } else {
            Shorthand::Full(values.to_vec())
        })
    }

    /// The value of each factor.
    pub fn values(&self) -> &[f64] {
        match &self.0 {
            Shorthand::Short(value) => std::slice::from_ref(value),
            Shorthand::Full(values) => values,
        }
    }

    /// Requires one value for each factor of `model`.
    pub(crate) fn check_length(&self, checks: &mut Checks, key: &str, model: RateModel) {
        match (model, self.values().len()) {
            (RateModel::HullWhite, 1) | (RateModel::G2, 2) => {}
            (RateModel::HullWhite, _) => {
                checks.error(key, SettingsMessage::HullWhiteTakesOneNumber)
            }
            (RateModel::G2, _) => checks.error(key, SettingsMessage::TwoFactorModelTakesTwoNumbers),
        }
    }
}

impl Rates {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        self.mean_reversion
            .check_length(checks, "mean_reversion", self.model);
        self.volatility
            .check_length(checks, "volatility", self.model);
        for speed in self.mean_reversion.values() {
            checks.between("mean_reversion", *speed, 0.0, HIGHEST_MEAN_REVERSION);
        }
        // The two factors of G2++ often offset each other, and are then large.
        let usual = if self.model == RateModel::G2 {
            HIGHEST_RATE_VOLATILITY
        } else {
            0.05
        };
        for volatility in self.volatility.values() {
            check_rate_volatility(checks, "volatility", *volatility, usual);
        }
        match (self.model, self.correlation) {
            (RateModel::HullWhite, None) => {}
            (RateModel::HullWhite, Some(_)) => {
                checks.error("correlation", SettingsMessage::HullWhiteHasNoCorrelation)
            }
            (RateModel::G2, None) => {
                checks.error("", SettingsMessage::TwoFactorModelNeedsCorrelation)
            }
            (RateModel::G2, Some(correlation)) => {
                checks.rate("correlation", correlation, -1.0, 1.0)
            }
        }
    }
}
