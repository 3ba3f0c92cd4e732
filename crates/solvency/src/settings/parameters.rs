//! Parameters of the rules that the run file may replace.

use std::collections::BTreeMap;

use basis::{Checks, step::Years};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::currency::check_currency;
use crate::messages::Setting;

/// How the interest shocks of 2027 treat maturities past the first smoothing point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum LongEnd {
    /// The shocked curve is extrapolated again, towards a shifted ultimate forward rate.
    #[default]
    Extrapolated,
    /// The table of shocks applies at every maturity.
    Table,
}

/// The extrapolation of 2027 (Articles 46 and 46a). What is left out comes from the run's curve, or else from the rules.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Curve2027 {
    /// Whether the figures of 2027 are valued on the run's curve extrapolated by this method, which doubles the shocks.
    pub revalue: bool,
    /// The volatility adjustment of that valuation; by default the run's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volatility_adjustment: Option<f64>,
    /// The ultimate forward rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ufr: Option<f64>,
    /// The maturity past which the curve is extrapolated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_smoothing_point: Option<u32>,
    /// The speed of convergence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
    /// The weights of the last liquid forward rate, by maturity from the first smoothing point on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weights: Option<BTreeMap<Years, f64>>,
    /// How the interest shocks treat maturities past the first smoothing point.
    pub long_end: LongEnd,
    /// How far they move the ultimate forward rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ufr_shift: Option<f64>,
}

impl Curve2027 {
    pub(super) fn check(&self, checks: &mut Checks) {
        checks.rate(
            "volatility_adjustment",
            self.volatility_adjustment.unwrap_or(0.0),
            -0.05,
            0.05,
        );
        checks.rate("ufr", self.ufr.unwrap_or(0.0), -0.02, 0.2);
        checks.between(
            "first_smoothing_point",
            self.first_smoothing_point.unwrap_or(1).into(),
            1.0,
            150.0,
        );
        checks.rate("alpha", self.alpha.unwrap_or(1.0), 0.001, 1.0);
        checks.rate("ufr_shift", self.ufr_shift.unwrap_or(0.0), 0.0, 0.02);
        if self.volatility_adjustment.is_some() && !self.revalue {
            checks.warning("volatility_adjustment", Setting::AdjustmentOf2027Unused);
        }
        let Some(weights) = &self.weights else { return };
        for (maturity, weight) in weights {
            checks.share(&format!("weights.{}", maturity.0), *weight);
            checks.between(
                "weights",
                maturity.0.into(),
                self.first_smoothing_point.unwrap_or(1).into(),
                150.0,
            );
        }
        let total: f64 = weights.values().sum();
        if (total - 1.0).abs() > 1e-6 {
            checks.error("weights", Setting::WeightsOf2027DoNotSumToOne { total });
        }
    }
}

/// Each replaces the value of the rules, under both regimes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Parameters {
    /// The absolute floor of the MCR, in the currency and unit of the accounts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mcr_floor: Option<f64>,
    /// The share of the eligible profit reserve that `surplus_funds: flat` counts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flat_surplus_share: Option<f64>,
    /// The cost of capital in the risk margin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_of_capital: Option<f64>,
    /// The probability of default of a bank with no rating.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unrated_bank_default: Option<f64>,
    /// The shocks of currencies pegged to that of the accounts, by code.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub currency_shocks: BTreeMap<String, f64>,
    /// Whether the interest shocks apply to the curve with its volatility adjustment, and not to the basic curve.
    pub shock_volatility_adjustment: bool,
}

impl Parameters {
    pub(super) fn check(&self, checks: &mut Checks) {
        checks.amount("mcr_floor", self.mcr_floor.unwrap_or(0.0));
        checks.share("flat_surplus_share", self.flat_surplus_share.unwrap_or(0.0));
        checks.share("cost_of_capital", self.cost_of_capital.unwrap_or(0.0));
        checks.share(
            "unrated_bank_default",
            self.unrated_bank_default.unwrap_or(0.0),
        );
        for (code, shock) in &self.currency_shocks {
            let key = format!("currency_shocks.{code}");
            check_currency(checks, &key, code);
            checks.share(&key, *shock);
        }
    }
}
