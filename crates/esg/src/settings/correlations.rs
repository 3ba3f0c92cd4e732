//! The `correlations` key.

use basis::Checks;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::inflation::InflationModel;
use crate::{messages::SettingsMessage, random::Cholesky};

/// A source of risk, driven by a Brownian motion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Driver {
    /// The nominal short rate.
    Rates,
    /// Equity.
    Equity,
    /// Property.
    Property,
    /// The real short rate.
    Inflation,
    /// The price index's own noise.
    Cpi,
}

impl Driver {
    /// All of them, in order.
    pub const ALL: [Self; 5] = [
        Self::Rates,
        Self::Equity,
        Self::Property,
        Self::Inflation,
        Self::Cpi,
    ];

    /// Its name in the keys of `correlations`.
    pub fn name(self) -> &'static str {
        ["rates", "equity", "property", "inflation", "cpi"][self as usize]
    }
}

macro_rules! correlations {
    ($($key:ident: $first:ident, $second:ident, $doc:literal;)*) => {
        /// The correlations of the Brownian motions; 0 where none is given.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(deny_unknown_fields, default)]
        pub struct Correlations {
            $(#[doc = $doc] pub $key: f64,)*
        }

        impl Correlations {
            /// Each key, with its two drivers and its value.
            pub fn pairs(&self) -> Vec<(&'static str, Driver, Driver, f64)> {
                vec![$((stringify!($key), Driver::$first, Driver::$second, self.$key)),*]
            }

            /// Sets the correlation of two different drivers.
            pub fn set(&mut self, one: Driver, other: Driver, value: f64) {
                $(if (one.min(other), one.max(other)) == (Driver::$first, Driver::$second) {
                    self.$key = value;
                })*
            }
        }
    };
}

correlations! {
    rates_equity: Rates, Equity, "The short rate with equity.";
    rates_property: Rates, Property, "The short rate with property.";
    equity_property: Equity, Property, "Equity with property.";
    rates_inflation: Rates, Inflation, "The short rate with the real short rate.";
    equity_inflation: Equity, Inflation, "Equity with the real short rate.";
    property_inflation: Property, Inflation, "Property with the real short rate.";
    rates_cpi: Rates, Cpi, "Jarrow-Yildirim: the short rate with the price index.";
    equity_cpi: Equity, Cpi, "Jarrow-Yildirim: equity with the price index.";
    property_cpi: Property, Cpi, "Jarrow-Yildirim: property with the price index.";
    inflation_cpi: Inflation, Cpi, "Jarrow-Yildirim: the real short rate with the price index.";
}

impl Correlations {
    /// The correlation of two drivers.
    pub fn of(&self, one: Driver, other: Driver) -> f64 {
        let wanted = (one.min(other), one.max(other));
        self.pairs()
            .iter()
            .find(|pair| (pair.1, pair.2) == wanted)
            .map_or(1.0, |pair| pair.3)
    }

    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks, inflation: InflationModel) {
        let pairs = self.pairs();
        for &(key, _, second, value) in &pairs {
            checks.rate(key, value, -1.0, 1.0);
            if second == Driver::Cpi && value != 0.0 && inflation == InflationModel::Fisher {
                checks.error(key, SettingsMessage::FisherIndexHasNoNoise);
            }
        }
        let in_range = pairs.iter().all(|pair| pair.3.abs() <= 1.0);
        if in_range
            && Cholesky::new(Driver::ALL.len(), |i, j| {
                self.of(Driver::ALL[i], Driver::ALL[j])
            })
            .is_none()
        {
            let given: Vec<String> = pairs
                .iter()
                .filter(|p| p.3 != 0.0)
                .map(|p| format!("{} {}", p.0, p.3))
                .collect();
            checks.error(
                "",
                SettingsMessage::ScenarioCorrelationsInconsistent { given: &given },
            );
        }
    }
}
