//! The `inflation` key.

use basis::{Checks, Shorthand, schema::FilePath};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    limits::{HIGHEST_MEAN_REVERSION, INFLATION_SWAP_RATES, check_rate_volatility},
    terms::ByTerm,
};
use crate::messages::SettingsMessage;

/// How the price index follows from the nominal and real short rates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum InflationModel {
    /// Prices grow at the nominal short rate less a Vasicek real rate.
    #[default]
    Fisher,
    /// The real rate is fitted to inflation swaps, and the index has a noise of its own.
    JarrowYildirim,
}

/// The model of the price index.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Inflation {
    /// Which model.
    #[serde(default)]
    pub model: InflationModel,
    /// The mean reversion of the real short rate.
    pub mean_reversion: f64,
    /// The yearly volatility of the real short rate.
    pub volatility: f64,
    /// Fisher: the level to which the real short rate returns.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub long_term: Option<f64>,
    /// Fisher: the real short rate today.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub initial: Option<f64>,
    /// Jarrow-Yildirim: the yearly volatility of the price index.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub index_volatility: Option<f64>,
    /// Jarrow-Yildirim: zero-coupon inflation swap rates, as a table's file or as `{maturity: rate}`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, ByTerm>>")]
    pub swaps: Option<Shorthand<String, ByTerm>>,
    /// Which price index to read, when the file of swaps quotes several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub index: Option<String>,
}

impl Inflation {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        checks.between(
            "mean_reversion",
            self.mean_reversion,
            0.0,
            HIGHEST_MEAN_REVERSION,
        );
        check_rate_volatility(checks, "volatility", self.volatility, 0.05);
        let fisher = self.model == InflationModel::Fisher;
        let model = if fisher { "fisher" } else { "jarrow_yildirim" };
        for (key, given, needed) in [
            ("long_term", self.long_term.is_some(), fisher),
            ("initial", self.initial.is_some(), fisher),
            ("index_volatility", self.index_volatility.is_some(), !fisher),
            ("swaps", self.swaps.is_some(), !fisher),
        ] {
            if needed && !given {
                checks.error("", SettingsMessage::InflationModelNeedsKey { model, key });
            } else if given && !needed {
                checks.error(key, SettingsMessage::InflationModelIgnoresKey { model });
            }
        }
        checks.rate("long_term", self.long_term.unwrap_or(0.0), -0.25, 0.25);
        checks.rate("initial", self.initial.unwrap_or(0.0), -0.25, 0.25);
        check_rate_volatility(
            checks,
            "index_volatility",
            self.index_volatility.unwrap_or(0.0),
            0.1,
        );
        if let Some(Shorthand::Full(swaps)) = &self.swaps {
            swaps.check(
                checks,
                "swaps",
                INFLATION_SWAP_RATES.0,
                INFLATION_SWAP_RATES.1,
            );
        }
    }
}
