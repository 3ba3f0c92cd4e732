//! Sums that do not depend on the order of their terms.

/// A sum in fixed point, in units of 2⁻⁴⁸. Threads and machines may add their parts in any order and get the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExactSum(pub i128);

const FRACTION_BITS: u32 = 48;
const SCALE: f64 = (1u64 << FRACTION_BITS) as f64;
/// Leaves room for 2¹⁷ such terms, more than a run has chunks of scenarios.
const LARGEST_TERM: f64 = (1u64 << 62) as f64;

impl ExactSum {
    /// A sum of one term for each number of these lists; `None` if any is not finite, or too large.
    pub fn of_each(lists: &[&[f64]]) -> Option<Vec<Self>> {
        let mut sums = Vec::with_capacity(lists.iter().map(|list| list.len()).sum());
        for list in lists {
            if !list
                .iter()
                .fold(true, |fit, term| fit & (term.abs() < LARGEST_TERM))
            {
                return None;
            }
            // SAFETY: each term was just seen to be in range.
            sums.extend(list.iter().map(|term| unsafe { Self::of(*term) }));
        }
        Some(sums)
    }

    /// The term is converted in two halves, since processors convert to 128 bits only in software.
    ///
    /// # Safety
    /// Its size must be under [`LARGEST_TERM`].
    unsafe fn of(term: f64) -> Self {
        // SAFETY: the term is under 2⁶², and its scaled fraction under 2⁴⁸.
        let whole: i64 = unsafe { term.to_int_unchecked() };
        let fraction: i64 = unsafe { ((term - whole as f64) * SCALE).to_int_unchecked() };
        Self((i128::from(whole) << FRACTION_BITS) + i128::from(fraction))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_is_cut_to_its_unit_towards_zero() {
        let terms = [0.0, 1e-20, 0.1, -0.1, -7.3, 123_456_789.987_654_32, -4e18];
        let expected = terms.map(|term| ExactSum((term * SCALE) as i128));
        assert_eq!(
            ExactSum::of_each(&[&terms[..2], &terms[2..]]),
            Some(expected.to_vec())
        );
    }

    #[test]
    fn a_term_that_is_too_large_or_not_a_number_is_refused() {
        for term in [5e18, f64::NEG_INFINITY, f64::NAN] {
            assert_eq!(ExactSum::of_each(&[&[1.0, term]]), None);
        }
    }
}
