//! The generator's keys in the `scenarios` section of the run file.

mod correlations;
mod inflation;
mod limits;
mod rates;
mod terms;

use basis::{Checks, StepTable};
pub use correlations::{Correlations, Driver};
pub use inflation::{Inflation, InflationModel};
pub use limits::{
    HIGHEST_INDEX_VOLATILITY, HIGHEST_MEAN_REVERSION, HIGHEST_RATE_VOLATILITY,
    INFLATION_SWAP_RATES, MOST_SCENARIOS, MOST_YEARS,
};
pub use rates::{PerFactor, RateModel, Rates};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize, Serializer};
pub use terms::{ByTerm, parse_term};

use crate::messages::SettingsMessage;

/// Everything that defines a generated set, but for its curve, horizon and terms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    /// The number of scenarios.
    pub count: usize,
    /// The seed of the draws.
    pub seed: u64,
    /// How the draws are made.
    pub sampling: Sampling,
    /// The model of nominal rates.
    pub rates: Rates,
    /// The total-return index of equity.
    pub equity: Index,
    /// The total-return index of property.
    pub property: Index,
    /// The model of the price index.
    pub inflation: Inflation,
    /// The correlations of the Brownian motions.
    #[serde(default)]
    pub correlations: Correlations,
    /// Whether the set serves to value or to forecast.
    #[serde(default)]
    pub measure: Measure,
    /// Expected returns over cash, under the real-world measure.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub risk_premium: Option<RiskPremium>,
}

/// How the draws are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Sampling {
    /// One scrambled Sobol sequence, over the principal components of the paths.
    #[default]
    Sobol,
    /// Independent draws.
    Random,
    /// Independent pairs: scenario 2 mirrors scenario 1, 4 mirrors 3, and so on.
    Antithetic,
}

/// The probability measure of a set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    /// Every asset earns the short rate on average (risque neutre): for valuations.
    #[default]
    RiskNeutral,
    /// Assets earn risk premiums (monde réel): for forecasts. A valuation refuses such a set.
    RealWorld,
}

/// A lognormal total-return index that earns the short rate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Index {
    /// The volatility of its return over cash: a number, or a step table by time in years.
    #[serde(serialize_with = "number_if_flat")]
    pub volatility: StepTable,
}

fn number_if_flat<S: Serializer>(table: &StepTable, serializer: S) -> Result<S::Ok, S::Error> {
    if let [(0, flat)] = table.steps() {
        flat.serialize(serializer)
    } else {
        table.serialize(serializer)
    }
}

/// Expected yearly returns over cash, continuously compounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct RiskPremium {
    /// The premium of a 10-year zero-coupon bond. Above 0, short rates rise less than the forwards say.
    pub rates: f64,
    /// The premium of equity.
    pub equity: f64,
    /// The premium of property.
    pub property: f64,
}

impl Settings {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        checks.between("count", self.count as f64, 1.0, MOST_SCENARIOS as f64);
        checks.within("rates", |checks| self.rates.check(checks));
        checks.within("equity", |checks| self.equity.check(checks));
        checks.within("property", |checks| self.property.check(checks));
        checks.within("inflation", |checks| self.inflation.check(checks));
        checks.within("correlations", |checks| {
            self.correlations.check(checks, self.inflation.model)
        });
        match (self.measure, self.risk_premium) {
            (Measure::RiskNeutral, None) => {}
            (Measure::RiskNeutral, Some(_)) => {
                checks.error("risk_premium", SettingsMessage::RiskPremiumInRiskNeutralSet);
            }
            (Measure::RealWorld, None) => {
                checks.error("measure", SettingsMessage::RealWorldSetWithoutRiskPremium);
            }
            (Measure::RealWorld, Some(premium)) => checks.within("risk_premium", |checks| {
                checks.rate("rates", premium.rates, -0.25, 0.25);
                checks.rate("equity", premium.equity, -0.25, 0.25);
                checks.rate("property", premium.property, -0.25, 0.25);
            }),
        }
    }
}

impl Index {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        match self.volatility.steps() {
            [(0, flat)] => checks.rate("volatility", *flat, 0.0, HIGHEST_INDEX_VOLATILITY),
            _ => self
                .volatility
                .check(checks, "volatility", 0.0, HIGHEST_INDEX_VOLATILITY),
        }
    }
}
