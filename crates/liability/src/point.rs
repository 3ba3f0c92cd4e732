//! One row of the model point file.

use basis::Sex;

/// A policy, or several that are alike.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ModelPoint {
    /// Its id.
    pub id: String,
    /// Its product, by position in the portfolio.
    pub product: u32,
    /// Its fund, by position among the run's funds.
    pub fund: u32,
    /// The age at the valuation date.
    pub age: u32,
    /// Needed where a table is by sex.
    pub sex: Option<Sex>,
    /// Whole years since the contract began (ancienneté).
    pub seniority: u32,
    /// The number of policies.
    pub policies: f64,
    /// The savings of them all (provision mathématique), units included.
    pub reserve: f64,
    /// The yearly premium of one policy.
    pub premium: f64,
    /// The yearly annuity of one policy; above 0, it is in payment.
    pub annuity: f64,
    /// The rate served last year.
    pub served_rate: Option<f64>,
    /// Replaces the product's.
    pub guaranteed_rate: Option<f64>,
    /// Replaces the product's, by position in the portfolio.
    pub glide_path: Option<u32>,
    /// The PER compartment: 1 (voluntary, also when absent), 2 (employee savings) or 3 (compulsory).
    pub compartment: Option<u8>,
    /// A fixed share of savings in units, in place of the glide path's.
    pub unit_linked_share: Option<f64>,
    /// What a death floor guarantees today, for all the policies; by default the reserve.
    pub net_premiums: Option<f64>,
    /// Replaces the product's technical rate.
    pub technical_rate: Option<f64>,
    /// Replaces the product's rate of reversion.
    pub reversion_rate: Option<f64>,
    /// The age of the survivor at the valuation date, in place of the product's age gap.
    pub survivor_age: Option<u32>,
    /// Replaces the product's certain years; for an annuity in payment, those left.
    pub certain_years: Option<u32>,
}

impl ModelPoint {
    /// Whether it is an annuity in payment.
    pub fn in_payment(&self) -> bool {
        self.annuity > 0.0
    }
}
