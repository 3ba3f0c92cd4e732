//! The `investment` section of the run file.

use basis::Checks;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::BondTerms;

/// How a fund invests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Investment {
    /// The share of equity in the risky pocket, and in units; property takes the rest.
    pub equity_share: f64,
    /// The share of the fund kept in cash.
    #[serde(default)]
    pub cash: f64,
    /// The risky share of annuity reserves and of capital being paid in instalments.
    #[serde(default)]
    pub payout_risky: f64,
    /// The risky share of the euro part of unit-linked contracts; by default `payout_risky`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub euro_risky: Option<f64>,
    /// The term of bonds bought, in years; or a mix of terms, as {5: 0.3, 10: 0.7}.
    #[serde(default)]
    pub bond_term: BondTerms,
    /// Dividends, as a share of the closing value of equity.
    #[serde(default)]
    pub dividend_yield: f64,
    /// Rents, as a share of the closing value of property.
    #[serde(default)]
    pub rent_yield: f64,
    /// The share of unrealised gains on equity and property realised each year.
    #[serde(default)]
    pub gains_turnover: f64,
    /// Whether the provision for lasting impairment (PDD) is booked.
    #[serde(default)]
    pub impairment: bool,
    /// Whether the capitalisation reserve moves net of `solvency.tax_rate`, as the law has it.
    #[serde(default)]
    pub capitalisation_net_of_tax: bool,
}

impl Investment {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        checks.share("equity_share", self.equity_share);
        checks.share("cash", self.cash);
        checks.share("payout_risky", self.payout_risky);
        checks.share("euro_risky", self.euro_risky.unwrap_or(0.0));
        self.bond_term.check(checks, "bond_term");
        checks.rate("dividend_yield", self.dividend_yield, 0.0, 0.5);
        checks.rate("rent_yield", self.rent_yield, 0.0, 0.5);
        checks.share("gains_turnover", self.gains_turnover);
    }
}
