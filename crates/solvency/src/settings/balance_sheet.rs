//! What the balance sheet holds besides the projected funds.

use basis::Checks;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How much of the profit reserve counts as surplus funds (Code des assurances, R351-21).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum SurplusFunds {
    /// None of it.
    #[default]
    None,
    /// A flat share of the eligible reserve.
    Flat,
    /// The eligible reserve, discounted along the benefits paid after year 8.
    Simplified,
}

/// Subordinated debt, by the tier that its terms give it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct SubordinatedDebt {
    /// Deeply subordinated and undated.
    pub restricted_tier1: f64,
    /// Dated, for ten years or more.
    pub tier2: f64,
    /// Any other.
    pub tier3: f64,
}

impl SubordinatedDebt {
    /// All tiers together.
    pub fn total(&self) -> f64 {
        self.restricted_tier1 + self.tier2 + self.tier3
    }
}

/// Items outside the projection, each at one value for Solvency II and for the accounts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct BalanceSheet {
    /// The fund that holds these items when there are several; by default `general`, or else the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fund: Option<String>,
    /// Receivables, but for those below.
    pub receivables: f64,
    /// What intermediaries have owed for more than three months.
    pub overdue_receivables: f64,
    /// Intangible assets that have a market price.
    pub intangible_assets: f64,
    /// Assets that bear no charge.
    pub other_assets: f64,
    /// Liabilities other than provisions, deferred tax and subordinated debt.
    pub other_liabilities: f64,
    /// Subordinated debt. What it raised is among the assets.
    pub subordinated_debt: SubordinatedDebt,
    /// Paid-in share capital, which the templates show apart from the reconciliation reserve.
    pub share_capital: f64,
    /// Dividends that are decided or foreseen.
    pub foreseeable_dividends: f64,
    /// The future taxable profit that the insurer can prove, against which tax losses count as an asset.
    pub future_taxable_profit: f64,
}

impl BalanceSheet {
    pub(super) fn check(&self, checks: &mut Checks) {
        checks.amount("receivables", self.receivables);
        checks.amount("overdue_receivables", self.overdue_receivables);
        checks.amount("intangible_assets", self.intangible_assets);
        checks.amount("other_assets", self.other_assets);
        checks.amount("other_liabilities", self.other_liabilities);
        checks.amount(
            "subordinated_debt.restricted_tier1",
            self.subordinated_debt.restricted_tier1,
        );
        checks.amount("subordinated_debt.tier2", self.subordinated_debt.tier2);
        checks.amount("subordinated_debt.tier3", self.subordinated_debt.tier3);
        checks.amount("share_capital", self.share_capital);
        checks.amount("foreseeable_dividends", self.foreseeable_dividends);
        checks.amount("future_taxable_profit", self.future_taxable_profit);
    }
}

/// What is particular to one fund.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FundSettings {
    /// Replaces `solvency.surplus_funds`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub surplus_funds: Option<SurplusFunds>,
    /// The part of the profit reserve that is allotted, or backs next year's guaranteed rate, and so is no surplus.
    pub allotted_profit_reserve: f64,
    /// Own funds that can only cover this fund's losses, besides its surplus funds (Article 80).
    pub restricted_own_funds: f64,
}

impl FundSettings {
    pub(super) fn check(&self, checks: &mut Checks) {
        checks.amount("allotted_profit_reserve", self.allotted_profit_reserve);
        checks.amount("restricted_own_funds", self.restricted_own_funds);
    }
}
