//! The balance sheet, and own funds by tier.

use serde::{Deserialize, Serialize};

use super::values::Lines;

basis::record! {
    /// One column of the asset side.
    #[derive(Serialize, Deserialize)]
    pub struct Assets {
        /// Intangible assets.
        intangible,
        /// The net deferred tax asset.
        deferred_tax,
        /// Property.
        property,
        /// Equity of type 1.
        listed_equity,
        /// Other equity.
        unlisted_equity,
        /// The bonds of states.
        government_bonds,
        /// Other bonds.
        corporate_bonds,
        /// Collective investment undertakings.
        #[serde(default)]
        collective,
        /// Derivatives that are worth something.
        #[serde(default)]
        derivatives,
        /// Loans on policies.
        #[serde(default)]
        policy_loans,
        /// Mortgages on homes.
        #[serde(default)]
        mortgages,
        /// Other loans.
        #[serde(default)]
        other_loans,
        /// Units.
        units,
        /// Receivables.
        receivables,
        /// Cash.
        cash,
        /// Any other.
        other,
    }
}

impl Assets {
    /// All of them.
    pub fn total(&self) -> f64 {
        self.to_array().iter().sum()
    }
}

/// One column of the liability side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Liabilities {
    /// The best estimate less surplus funds; in the accounts, the reserves with PPB and PRE.
    pub provisions: Lines<f64>,
    /// The risk margin, shared in proportion to the best estimates.
    pub risk_margin: Lines<f64>,
    /// The net deferred tax liability.
    pub deferred_tax: f64,
    /// Derivatives of negative value.
    #[serde(default)]
    pub derivatives: f64,
    /// Subordinated debt.
    pub subordinated_debt: f64,
    /// Any other.
    pub other: f64,
}

impl Liabilities {
    /// Provisions with their risk margin.
    pub fn technical_provisions(&self) -> f64 {
        self.provisions.total() + self.risk_margin.total()
    }

    /// All of them.
    pub fn total(&self) -> f64 {
        self.technical_provisions()
            + self.deferred_tax
            + self.subordinated_debt
            + self.other
            + self.derivatives
    }
}

/// The Solvency II balance sheet, beside that of the accounts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BalanceSheet {
    /// At market value.
    pub assets: Assets,
    /// At Solvency II value.
    pub liabilities: Liabilities,
    /// The first less the second.
    pub excess_of_assets: f64,
    /// At book value.
    pub statutory_assets: Assets,
    /// At book value.
    pub statutory_liabilities: Liabilities,
}

basis::record! {
    /// An amount for each tier.
    #[derive(Serialize, Deserialize)]
    pub struct ByTier {
        /// Unrestricted tier 1.
        tier1,
        /// Restricted tier 1.
        restricted_tier1,
        /// Tier 2.
        tier2,
        /// Tier 3.
        tier3,
    }
}

impl ByTier {
    /// All tiers together.
    pub fn total(&self) -> f64 {
        self.to_array().iter().sum()
    }
}

/// Own funds, by item and by tier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OwnFunds {
    /// Share capital.
    pub share_capital: f64,
    /// The excess of assets, less the other items of own funds and the two deductions below.
    pub reconciliation_reserve: f64,
    /// Foreseeable dividends.
    pub foreseeable_dividends: f64,
    /// What ring-fenced funds hold of restricted own funds beyond their notional SCR.
    pub ring_fenced_deduction: f64,
    /// Subordinated debt.
    pub subordinated_debt: ByTier,
    /// Basic own funds, before the limits.
    pub available: ByTier,
    /// What may cover the SCR.
    pub eligible_for_scr: ByTier,
    /// What may cover the MCR.
    pub eligible_for_mcr: ByTier,
}
