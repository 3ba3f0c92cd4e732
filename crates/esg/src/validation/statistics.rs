//! Means, their errors, and how far a correct set may stray.

use super::verdict::Verdict;
use crate::random::normal_quantile;

/// How often one family of tests may reject a correct set.
const FAMILY_RISK: f64 = 0.005;
/// A gap below 1 bp a year is rounding in the files, and is never held against a set.
pub const BASIS_POINT: f64 = 1e-4;
/// A band that reaches down to 0 proves nothing.
const INCONCLUSIVE_BAND: f64 = 1.0;
/// Bands are reported up to this width, and at this width nothing fails.
const WIDEST_BAND: f64 = 1e3;

/// The running mean and variance of a sample (Welford's method).
#[derive(Clone, Copy, Debug, Default)]
pub struct Moments {
    pub count: usize,
    pub mean: f64,
    squares: f64,
}

impl Moments {
    /// From the sum of values that are centred near 0, and the sum of their squares.
    pub fn of_sums(count: usize, sum: f64, squares: f64) -> Self {
        let mean = sum / count as f64;
        Self {
            count,
            mean,
            squares: (squares - mean * sum).max(0.0),
        }
    }

    pub fn add(&mut self, value: f64) {
        self.count += 1;
        let gap = value - self.mean;
        self.mean += gap / self.count as f64;
        self.squares += gap * (value - self.mean);
    }

    pub fn variance(&self) -> f64 {
        self.squares / (self.count.max(2) - 1) as f64
    }
}

/// How many standard errors a mean of `count` draws may stray, when its family makes `tests` tests.
///
/// This is Wallace's approximation of Student's quantile, so that a small set is not failed for being small.
pub fn critical_value(count: usize, tests: usize) -> f64 {
    let z = normal_quantile(0.5 * FAMILY_RISK / tests.max(1) as f64);
    let freedom = count as f64 - 1.0;
    let z = z * (8.0 * freedom + 3.0) / (8.0 * freedom + 1.0);
    if count < 2 {
        f64::MAX
    } else {
        (freedom * libm::expm1(z * z / freedom)).sqrt()
    }
}

/// The half-width of the band around the expected value of a mean of `count` draws of this variance.
pub fn band(variance: f64, count: usize, critical: f64, rounding: f64) -> f64 {
    let sampling = if count < 2 {
        WIDEST_BAND
    } else {
        critical * (variance / count as f64).sqrt()
    };
    // `min` also turns the NaN of an overflow into the widest band.
    (sampling + rounding).min(WIDEST_BAND)
}

/// The verdict on a mean that is `gap` from its expected value, both being of the order of 1.
pub fn judge(gap: f64, band: f64) -> Verdict {
    if !gap.is_finite() || (gap.abs() > band && band < WIDEST_BAND) {
        Verdict::Fail
    } else if band >= INCONCLUSIVE_BAND {
        Verdict::Inconclusive
    } else {
        Verdict::Pass
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_critical_value_is_just_above_students() {
        // Two-sided 0.5% points of Student's law, from its tables.
        for (freedom, student) in [(5, 4.773), (30, 3.030), (1000, 2.813)] {
            let ours = critical_value(freedom + 1, 1);
            assert!(
                ours >= student && ours < 1.02 * student,
                "{freedom}: {ours}"
            );
        }
    }
}
