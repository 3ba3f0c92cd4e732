//! Rates read off a scenario's zero-coupon prices.

use basis::lanes::{Lanes, Pack};

/// The yearly coupon of a bond at par that pays at each of these prices' points:
/// (1 − zc_n) / Σ δ_k · zc_k. Only the first period, of this length, may be shorter than a year.
#[inline(always)]
pub(crate) fn par_rate<L: Lanes>(prices: &[Pack], first_length: f64) -> L {
    let mut annuity = L::load(&prices[0]) * first_length;
    for price in &prices[1..] {
        annuity += L::load(price);
    }
    L::load(&prices[prices.len() - 1]).rest() / annuity
}
