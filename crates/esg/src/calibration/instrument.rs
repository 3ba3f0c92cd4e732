//! The instruments that a market quotes, and the units of their quotes.

use basis::Message;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::InstrumentName;

/// A kind of quoted instrument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Instrument {
    /// A payer swaption.
    Swaption,
    /// A cap on the one-year rate.
    Cap,
    /// An option on equity.
    EquityCall,
    /// An option on property.
    PropertyCall,
    /// A zero-coupon inflation swap.
    InflationSwap,
}

/// What a quote is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum QuoteUnit {
    /// A normal (Bachelier) volatility.
    NormalVol,
    /// A lognormal (Black) volatility.
    BlackVol,
    /// A price.
    Price,
    /// A swap's rate.
    #[serde(skip_deserializing)]
    Rate,
}

impl Instrument {
    /// Its name in a sentence.
    pub fn name(self) -> Message {
        Message::from(match self {
            Self::Swaption => InstrumentName::SwaptionName,
            Self::Cap => InstrumentName::CapName,
            Self::EquityCall => InstrumentName::EquityOptionName,
            Self::PropertyCall => InstrumentName::PropertyOptionName,
            Self::InflationSwap => InstrumentName::InflationSwapName,
        })
    }

    /// One instrument's name, as `swaption 6M x 5Y`. Markets write the terms so in every language.
    pub fn label(self, expiry: f64, tenor: Option<usize>) -> Message {
        let months = 12.0 * expiry;
        let expiry = if expiry.fract() != 0.0 && (months - months.round()).abs() < 1e-6 {
            format!("{months:.0}M")
        } else {
            format!("{}Y", (100.0 * expiry).round() / 100.0)
        };
        let tenor = tenor.map_or_else(String::new, |tenor| format!(" x {tenor}Y"));
        self.name()
            .reworded(|name, _| format!("{name} {expiry}{tenor}"))
    }
}
