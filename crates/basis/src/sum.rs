//! Sums that do not depend on the order of their terms.

/// A sum in fixed point, in units of 2⁻⁴⁸. Threads and machines may add their parts in any order and get the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExactSum(pub i128);

const FRACTION_BITS: u32 = 48;
const SCALE: f64 = (1u64 << FRACTION_BITS) as f64;
/// Leaves room for 2¹⁷ such terms, more than a run has chunks of scenarios.
const LARGEST_TERM: f64 = (1u64 << 62) as f64;

impl ExactSum {
    /// The sum of one term; `None` if it is not finite, or too large.
    pub fn of(term: f64) -> Option<Self> {
        // Processors convert to 64 bits in one step, and to 128 bits only in software.
        let whole = term as i64;
        let fraction = ((term - whole as f64) * SCALE) as i64;
        (term.abs() < LARGEST_TERM).then_some(Self((i128::from(whole) << FRACTION_BITS) + i128::from(fraction)))
    }

    /// The sum over `count`.
    pub fn mean(self, count: usize) -> f64 {
        self.0 as f64 / SCALE / count as f64
    }
}

impl std::ops::AddAssign for ExactSum {
    fn add_assign(&mut self, other: Self) {
        self.0 = self.0.saturating_add(other.0);
    }
}
