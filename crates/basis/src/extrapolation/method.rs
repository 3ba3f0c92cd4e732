//! Which method extrapolated a curve, and from what.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Curve;

/// How a curve runs from its liquid rates to the ultimate forward rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    /// Delegated Regulation 2015/35, until 29 January 2027.
    #[default]
    SmithWilson,
    /// Articles 46 and 46a as amended, from 30 January 2027.
    Alternative,
}

impl Method {
    /// The method in force on a date.
    pub fn in_force(year: i32, month: u32, day: u32) -> Self {
        if (year, month, day) < (2027, 1, 30) {
            Self::SmithWilson
        } else {
            Self::Alternative
        }
    }

    /// The volatility adjustment between two curves, as read at one year. The alternative method compounds it.
    pub fn volatility_adjustment(self, basic: &Curve, adjusted: &Curve) -> f64 {
        let gap = adjusted.rate(1.0) - basic.rate(1.0);
        if self == Self::Alternative {
            gap / (1.0 + basic.rate(1.0))
        } else {
            gap
        }
    }
}

/// What is known of how a curve was extrapolated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extrapolation {
    /// The method.
    pub method: Method,
    /// The ultimate forward rate, annually compounded.
    pub ufr: f64,
    /// The last liquid point, or the first smoothing point of the alternative method, in years.
    pub last_liquid_point: f64,
    /// The speed of convergence, where it is known.
    pub alpha: Option<f64>,
    /// `(maturity, weight)` in the alternative method's last liquid forward rate, whichever method made the curve;
    /// empty when the first smoothing point weighs 1.
    pub weights: Vec<(f64, f64)>,
    /// The market's zero rates, with those past the first smoothing point that `weights` reads.
    pub liquid: Vec<(f64, f64)>,
}
