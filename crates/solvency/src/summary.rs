//! The figures of a closing, as `summary.json` holds them. None is ever NaN or infinite: an undefined one is `None`.

mod balance_sheet;
mod capital;
mod remarks;
mod values;

pub use balance_sheet::{Assets, BalanceSheet, ByTier, Liabilities, OwnFunds};
pub use capital::{
    Allocation, Capital, Charges, Contribution, EquityHolding, Figures, MinimumCapital, RunOffYear,
    Scr, ShockResult, VolatilityAdjustment,
};
use chrono::NaiveDate;
use indexmap::IndexMap;
pub use remarks::{Remarks, Unconfirmed};
use serde::{Deserialize, Serialize};
pub use values::{
    Durations, FuturePremiums, Line, LineFlows, Lines, ProductValues, TimeValue, Values,
};

use crate::settings::Estimator;

/// The figures of a closing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The valuation date.
    pub valuation_date: NaiveDate,
    /// The currency of the accounts.
    pub currency: String,
    /// The number of scenarios.
    pub scenarios: usize,
    /// The horizon, in years.
    pub horizon: usize,
    /// How values are estimated from the scenarios.
    pub estimator: Estimator,
    /// The stored run that the values come from: `base`, unless the curve of 2027 replaces the run's.
    pub valued_on: String,
    /// The base valuation.
    #[serde(flatten)]
    pub values: Values,
    /// The standard error of the best estimate; `None` if there are too few scenarios to tell.
    pub standard_error: Option<f64>,
    /// Capital under the headline regime; `None` without shocks.
    #[serde(flatten)]
    pub capital: Option<Capital>,
    /// The standard errors of the main figures.
    pub standard_errors: Headline,
    /// By line of business.
    pub lines_of_business: Lines<Line>,
    /// By product, in the order of the run file.
    pub products: IndexMap<String, ProductValues>,
    /// The mean rate served to all savers, weighted by their deflated bases.
    pub served_rate: Option<f64>,
    /// The mean rate served to annuitants, technical rate included, weighted by their deflated bases.
    #[serde(default)]
    pub annuitants_served_rate: Option<f64>,
    /// The mean rate served while saving, by model point; empty past [`Summary::LISTED_POINTS`] savers.
    pub served_rates: IndexMap<String, f64>,
    /// The time value of options and guarantees.
    pub time_value: Option<TimeValue>,
    /// Durations.
    pub durations: Durations,
    /// What counting future premiums is worth; `None` if none is counted, or its projection was not run.
    pub future_premiums: Option<FuturePremiums>,
    /// Each fund alone, if there are several.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub funds: IndexMap<String, Closing>,
    /// Under `2015` and under `2027`, if both were asked for.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub regimes: IndexMap<String, Closing>,
    /// From the first to the second, one change of rules at a time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bridge: Vec<BridgeStep>,
    /// The parameters in use that were not confirmed against the official texts.
    pub unconfirmed: Vec<Unconfirmed>,
    /// The warnings and the notes.
    #[serde(flatten)]
    pub remarks: Remarks,
}

impl Summary {
    /// The most model points whose rates served are listed. `model_points.parquet` has them all.
    pub const LISTED_POINTS: usize = 100;

    /// The main figures.
    pub fn headline(&self) -> Headline {
        Headline::of(&self.values, self.capital.as_ref())
    }
}

/// The figures of one fund, or under one regime.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Closing {
    /// The base valuation.
    #[serde(flatten)]
    pub values: Values,
    /// Capital; `None` without shocks.
    #[serde(flatten)]
    pub capital: Option<Capital>,
}

basis::record! {
    /// One of each for the six main figures.
    #[derive(Serialize, Deserialize)]
    pub struct MainFigures {
        /// The best estimate.
        best_estimate,
        /// The value in force.
        vif,
        /// Eligible own funds.
        own_funds,
        /// The SCR.
        scr,
        /// The solvency ratio.
        solvency_ratio,
        /// RoRAC.
        rorac,
    }
}

/// The six main figures, or their standard errors.
pub type Headline = MainFigures<Option<f64>>;

impl Headline {
    pub(crate) fn of(values: &Values, capital: Option<&Capital>) -> Self {
        Self {
            best_estimate: Some(values.best_estimate),
            vif: Some(values.vif),
            own_funds: capital.map(|capital| capital.own_funds),
            scr: capital.map(|capital| capital.scr.total),
            solvency_ratio: capital.and_then(|capital| capital.solvency_ratio),
            rorac: capital.and_then(|capital| capital.rorac),
        }
    }
}

/// One step from the rules of 2015 to those of 2027.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BridgeStep {
    /// `rules_2015`, then `interest_shocks`, `correlation`, `symmetric_adjustment`, `risk_margin` and, if the curve
    /// is extrapolated anew, `extrapolation`.
    pub step: String,
    /// The figures once it is made, with all the steps before it.
    #[serde(flatten)]
    pub after: Figures,
    /// What it adds to own funds.
    pub own_funds_change: f64,
    /// What it adds to the SCR.
    pub scr_change: f64,
}
