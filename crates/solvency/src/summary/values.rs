//! The figures that need no shock of the standard formula.

use serde::{Deserialize, Serialize};

/// The base valuation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Values {
    /// The opening market value of the projected assets, units included.
    pub assets: f64,
    /// Benefits and expenses less premiums, as projected: surplus funds are not taken out.
    pub best_estimate: f64,
    /// Future discretionary benefits, as projected.
    pub fdb: f64,
    /// The value in force: shareholders' flows less `book_own_funds`, before tax.
    pub vif: f64,
    /// Assets less the plain means of all flows: sampling error, or a flaw of the scenarios.
    pub leakage: f64,
    /// The mean result of year 1, less tax if it is positive.
    pub first_year_result: f64,
    /// Opening savings, units and annuity reserves (provisions mathématiques).
    pub reserves: f64,
    /// Opening book own funds, with the capitalisation reserve.
    pub book_own_funds: f64,
}

/// One of each for the two lines of business.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lines<T> {
    /// Insurance with profit participation: the euro fund, annuities included.
    pub with_profits: T,
    /// Unit-linked insurance.
    pub unit_linked: T,
}

impl<T> Lines<T> {
    /// What `change` makes of each.
    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Lines<U> {
        Lines {
            with_profits: change(&self.with_profits),
            unit_linked: change(&self.unit_linked),
        }
    }
}

impl Lines<f64> {
    /// Both together.
    pub fn total(&self) -> f64 {
        self.with_profits + self.unit_linked
    }
}

basis::record! {
    /// The flows of a line of business: those of one year, or their present values.
    #[derive(Serialize, Deserialize)]
    pub struct LineFlows {
        /// Guaranteed benefits.
        guaranteed_benefits,
        /// Discretionary benefits.
        fdb,
        /// Expenses.
        expenses,
        /// Premiums.
        premiums,
        /// What comes from the other line, less what goes to it.
        transfers_in,
    }
}

impl LineFlows {
    /// What goes out, less what comes in.
    pub fn net(&self) -> f64 {
        self.guaranteed_benefits + self.fdb + self.expenses - self.premiums - self.transfers_in
    }
}

/// A line of business, as projected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// Its best estimate.
    pub best_estimate: f64,
    /// The present values that make it up.
    #[serde(flatten)]
    pub flows: LineFlows,
    /// The share of its best estimate that comes from contracts that can lapse.
    pub surrenderable_share: f64,
    /// What would be paid if they all lapsed now.
    pub surrender_value: f64,
}

/// One product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ProductValues {
    /// Its opening reserves.
    pub reserves: f64,
    /// Its best estimate. Those of all products add up to the whole.
    pub best_estimate: f64,
    /// Its future discretionary benefits.
    pub fdb: f64,
    /// The mean rate served to its savers, weighted by their deflated bases.
    pub served_rate: Option<f64>,
}

/// The time value of options and guarantees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TimeValue {
    /// The best estimate on the one path where every asset earns the forward rates.
    pub certainty_equivalent: f64,
    /// The best estimate of the run, less that.
    pub options_and_guarantees: f64,
    /// The result of year 1 on that path, less tax if it is positive.
    #[serde(default)]
    pub first_year_result: f64,
}

/// Durations, in years.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Durations {
    /// The effective duration of all assets: their relative fall for a parallel rise of the curve.
    pub assets: Option<f64>,
    /// The effective duration of the best estimate, with profit sharing and lapses responding.
    pub liabilities: Option<f64>,
    /// The mean modified duration of the bonds, each at its own yield, as the spread shock reads it.
    pub bonds: Option<f64>,
    /// The mean time to benefits and expenses, weighted by their present values (Macaulay).
    pub outgo: Option<f64>,
}

/// What the choice to count future premiums is worth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FuturePremiums {
    /// Their present value.
    pub present_value: f64,
    /// The best estimate without them.
    pub best_estimate_without: f64,
    /// The value in force without them.
    pub vif_without: f64,
    /// The fall in the best estimate from counting them; negative if they bring a loss.
    pub worth: f64,
    /// Expected profit in future premiums: that fall for each line of business, at least 0.
    pub expected_profit: Lines<f64>,
}
