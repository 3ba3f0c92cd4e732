//! One row of the model point file.

use std::fmt;

use basis::Sex;
use compact_str::CompactString;

/// A policy, or several that are alike. A run holds up to ten million, so each byte counts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ModelPoint {
    /// Its id, which takes no allocation up to 24 bytes.
    pub id: CompactString,
    /// Its product, by position in the portfolio.
    pub product: u32,
    /// Its fund, by position among the run's funds.
    pub fund: u32,
    /// The age at the valuation date.
    pub age: f64,
    /// Its generation, where that is not the valuation year less its completed years.
    pub birth_year: Option<i16>,
    /// Needed where a table is by sex.
    pub sex: Option<Sex>,
    /// The years since the contract began (ancienneté).
    pub seniority: f64,
    /// The number of policies.
    pub policies: f64,
    /// The savings of them all (provision mathématique), units included.
    pub reserve: f64,
    /// The yearly premium of one policy.
    pub premium: f64,
    /// The yearly annuity of one policy; above 0, it is in payment.
    pub annuity: f64,
    /// The rate served last year.
    pub served_rate: OptionalNumber,
    /// Replaces the product's.
    pub guaranteed_rate: OptionalNumber,
    /// Replaces the product's, by position in the portfolio.
    pub glide_path: Option<u32>,
    /// The PER compartment: 1 (voluntary, also when absent), 2 (employee savings) or 3 (compulsory).
    pub compartment: Option<u8>,
    /// A fixed share of savings in units, in place of the glide path's.
    pub unit_linked_share: OptionalNumber,
    /// What a death floor guarantees today, for all the policies; by default the reserve.
    pub net_premiums: OptionalNumber,
    /// Replaces the product's technical rate.
    pub technical_rate: OptionalNumber,
    /// Replaces the product's rate of reversion.
    pub reversion_rate: OptionalNumber,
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

/// The number of a cell that may be empty, in half the space of an `Option<f64>`.
///
/// NaN stands for an empty cell. The readers refuse it as a value, so none is lost.
#[derive(Clone, Copy)]
pub struct OptionalNumber(f64);

impl OptionalNumber {
    /// The number, if there is one.
    pub fn get(self) -> Option<f64> {
        (!self.0.is_nan()).then_some(self.0)
    }
}

impl From<Option<f64>> for OptionalNumber {
    fn from(number: Option<f64>) -> Self {
        Self(number.unwrap_or(f64::NAN))
    }
}

impl Default for OptionalNumber {
    fn default() -> Self {
        None.into()
    }
}

impl PartialEq for OptionalNumber {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl fmt::Debug for OptionalNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_optional_number_gives_back_what_it_was_given() {
        for number in [None, Some(0.0), Some(-0.015)] {
            assert_eq!(OptionalNumber::from(number).get(), number);
        }
        assert_eq!(OptionalNumber::default(), None.into());
        assert_ne!(OptionalNumber::default(), Some(0.0).into());
    }

    #[test]
    fn ten_million_model_points_take_about_one_and_a_half_gigabytes() {
        assert!(
            size_of::<ModelPoint>() <= 160,
            "{}",
            size_of::<ModelPoint>()
        );
    }
}
