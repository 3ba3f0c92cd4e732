//! The `curve` key of the run file.

use basis::{Checks, Shorthand, extrapolation::Method, schema::FilePath};
use chrono::NaiveDate;
use esg::settings::ByTerm;
use message::Message;
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, de};
use serde_json::Value;

use crate::{Layout, messages::CurveMessage};

/// The range of a curve's rates. A value above it is nearly always one in percent.
pub(super) const RATES: (f64, f64) = (-0.1, 0.5);

/// The risk-free curve: a file's name, or its keys.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct CurveSpec(
    #[schemars(with = "Shorthand<FilePath, CurveKeys>")] pub Shorthand<String, Box<CurveKeys>>,
);

/// The risk-free curve, from one of `file`, `rates` and `swaps`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct CurveKeys {
    /// A table of `maturity` and `rate`, or EIOPA's monthly workbook.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<FilePath>")]
    pub file: Option<String>,
    /// The curve to read in EIOPA's workbook; by default Euro.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub country: Option<String>,
    /// The table's column of basic rates; by default `rate`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// How the columns and rows of the table are read.
    #[serde(flatten)]
    pub layout: Layout,
    /// Liquid zero rates by maturity, annually compounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rates: Option<ByTerm>,
    /// Par rates of swaps with annual legs, by maturity or as a table's file.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, ByTerm>>")]
    pub swaps: Option<Shorthand<String, ByTerm>>,
    /// Which floating index to read, when the file of swaps quotes several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<String>,
    /// The credit risk adjustment, taken off `swaps` or `rates`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub credit_adjustment: Option<f64>,
    /// `true` for the file's own curve with it, a number to add it, or the name of the column that holds that curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volatility_adjustment: Option<VolatilityAdjustment>,
    /// How to extrapolate; by default the method in force at the valuation date. With a file, its rates are extrapolated anew.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<Method>,
    /// The ultimate forward rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ufr: Option<f64>,
    /// The last liquid point or first smoothing point; by default 20 years, or the last maturity if that is shorter.
    #[serde(
        alias = "first_smoothing_point",
        skip_serializing_if = "Option::is_none"
    )]
    #[schemars(extend("x-aliases" = ["first_smoothing_point"]))]
    pub last_liquid_point: Option<f64>,
    /// Smith-Wilson: the years from the last liquid point to convergence; by default 40, and at least up to year 60.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub convergence: Option<f64>,
    /// The speed of convergence; by default the lowest that converges, or 0.11 with the alternative method.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
    /// The alternative method: the weight of each maturity in the last liquid forward rate; by default the euro's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<ByTerm>,
    /// The curve's date; by default the one in the file's name, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<NaiveDate>,
}

/// The volatility adjustment (correction pour volatilité).
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum VolatilityAdjustment {
    /// Whether to read the file's curve with the adjustment.
    Published(bool),
    /// The spread to add to the liquid rates.
    Spread(f64),
    /// The column that holds the curve with the adjustment.
    Column(String),
}

impl<'de> Deserialize<'de> for VolatilityAdjustment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::Bool(published) => Ok(Self::Published(published)),
            Value::String(column) => Ok(Self::Column(column)),
            other => other.as_f64().map(Self::Spread).ok_or_else(|| {
                de::Error::custom(Message::from(CurveMessage::UnreadableVolatilityAdjustment))
            }),
        }
    }
}

impl CurveSpec {
    /// The curve in this file.
    pub fn file(name: impl Into<String>) -> Self {
        Self(Shorthand::Short(name.into()))
    }

    /// Its keys, whichever way it was written.
    pub fn keys(&self) -> CurveKeys {
        match &self.0 {
            Shorthand::Short(file) => CurveKeys {
                file: Some(file.clone()),
                ..CurveKeys::default()
            },
            Shorthand::Full(keys) => (**keys).clone(),
        }
    }

    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        let keys = self.keys();
        keys.check_source(checks);
        keys.check_ranges(checks);
    }
}

impl CurveKeys {
    /// Whether the curve with the volatility adjustment is to be read from the file.
    pub(super) fn reads_adjusted_curve(&self) -> bool {
        matches!(
            self.volatility_adjustment,
            Some(VolatilityAdjustment::Published(true) | VolatilityAdjustment::Column(_))
        )
    }

    fn check_source(&self, checks: &mut Checks) {
        let file = self.file.is_some();
        let swaps = self.swaps.is_some();
        if [file, self.rates.is_some(), swaps]
            .iter()
            .filter(|given| **given)
            .count()
            != 1
        {
            checks.error("", CurveMessage::CurveNeedsOneSource);
        }
        let alternative = self.method == Some(Method::Alternative);
        let from_file = self.reads_adjusted_curve();
        for (key, misplaced, message) in [
            (
                "country",
                self.country.is_some() && !file,
                CurveMessage::CurveKeyNeedsAnother { other: "file" },
            ),
            (
                "column",
                self.column.is_some() && !file,
                CurveMessage::CurveKeyNeedsAnother { other: "file" },
            ),
            (
                "",
                !self.layout.is_empty() && !file,
                CurveMessage::KeysOfCurveTable,
            ),
            (
                "column",
                self.column.is_some() && self.layout.columns.contains_key("rate"),
                CurveMessage::CurveColumnNamedTwice,
            ),
            (
                "index",
                self.index.is_some() && !swaps,
                CurveMessage::CurveKeyNeedsAnother { other: "swaps" },
            ),
            (
                "credit_adjustment",
                self.credit_adjustment.is_some() && file,
                CurveMessage::CreditAdjustmentOnFile,
            ),
            (
                "convergence",
                self.convergence.is_some() && alternative,
                CurveMessage::ConvergenceUnused,
            ),
            (
                "volatility_adjustment",
                from_file && !file,
                CurveMessage::AdjustedCurveWithoutFile,
            ),
        ] {
            if misplaced {
                // One set of keys may be tried under both methods.
                let report = if key == "convergence" {
                    Checks::warning
                } else {
                    Checks::error
                };
                report(checks, key, message);
            }
        }
    }

    fn check_ranges(&self, checks: &mut Checks) {
        if let Some(rates) = &self.rates {
            rates.check(checks, "rates", RATES.0, RATES.1);
        }
        if let Some(Shorthand::Full(swaps)) = &self.swaps {
            swaps.check(checks, "swaps", RATES.0, RATES.1);
        }
        let spread = match self.volatility_adjustment {
            Some(VolatilityAdjustment::Spread(spread)) => Some(spread),
            _ => None,
        };
        for (key, value) in [
            ("credit_adjustment", self.credit_adjustment),
            ("volatility_adjustment", spread),
        ] {
            if let Some(value) = value.filter(|value| !(-0.02..=0.05).contains(value)) {
                checks.error(key, CurveMessage::CurveSpreadOutOfRange { value });
            }
        }
        checks.rate("ufr", self.ufr.unwrap_or(0.0), -0.02, 0.2);
        checks.between(
            "last_liquid_point",
            self.last_liquid_point.unwrap_or(20.0),
            1.0,
            100.0,
        );
        checks.between("convergence", self.convergence.unwrap_or(40.0), 1.0, 200.0);
        checks.rate("alpha", self.alpha.unwrap_or(0.1), 0.001, 2.0);
        if let Some(weights) = &self.weights {
            weights.check(checks, "weights", 0.0, 1.0);
            let total: f64 = weights.0.iter().map(|(_, weight)| weight).sum();
            if (total - 1.0).abs() > 1e-6 {
                checks.error("weights", CurveMessage::CurveWeightsDoNotAddUp { total });
            }
        }
    }
}
