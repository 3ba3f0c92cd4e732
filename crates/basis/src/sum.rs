//! Sums that do not depend on the order of their terms.

use std::{collections::BTreeMap, ops::Range};

/// A list of sums in fixed point. Threads and machines may add their parts in any order and get the same bits.
/// An empty list stands for sums of no term.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExactSums {
    /// The terms under [`LARGE_TERM`], in units of 2⁻⁴⁸.
    ordinary: Vec<i128>,
    /// The others, by the position of their sum and by their tier k, in units of 2⁴⁸ᵏ. Only extreme rates or prices
    /// give any.
    large: BTreeMap<(usize, u32), i128>,
}

const FRACTION_BITS: u32 = 48;
const SCALE: f64 = (1u64 << FRACTION_BITS) as f64;
/// Leaves room for 2¹⁷ smaller terms, more than a run has chunks of scenarios.
const LARGE_TERM: f64 = (1u64 << 62) as f64;
/// A large term is under 2¹⁰⁰ units of its tier, which leaves more room still.
const TIER_BITS: u32 = 48;

impl ExactSums {
    /// The bytes that each sum takes.
    pub const BYTES: usize = size_of::<i128>();

    /// A sum of one term for each number of these lists; `None` if any is not finite.
    pub fn of_each(lists: &[&[f64]]) -> Option<Self> {
        let mut sums = Self::default();
        sums.ordinary
            .reserve_exact(lists.iter().map(|list| list.len()).sum());
        for list in lists {
            if list
                .iter()
                .fold(true, |fit, term| fit & (term.abs() < LARGE_TERM))
            {
                // SAFETY: each term was just seen to be in range.
                sums.ordinary
                    .extend(list.iter().map(|term| unsafe { in_units(*term) }));
            } else {
                list.iter().try_for_each(|term| sums.push(*term))?;
            }
        }
        Some(sums)
    }

    /// Adds a sum of one term of any size; `None` if it is not finite.
    fn push(&mut self, term: f64) -> Option<()> {
        if term.abs() < LARGE_TERM {
            // SAFETY: the term was just seen to be in range.
            self.ordinary.push(unsafe { in_units(term) });
        } else if term.is_finite() {
            let last_bit = libm::ilogb(term).unsigned_abs() + 1 - f64::MANTISSA_DIGITS;
            let tier = last_bit / TIER_BITS;
            self.large
                .insert((self.len(), tier), (term / unit(tier)) as i128);
            self.ordinary.push(0);
        } else {
            return None;
        }
        Some(())
    }

    /// The number of sums.
    pub fn len(&self) -> usize {
        self.ordinary.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.ordinary.is_empty()
    }

    /// The sums at these positions, each over `count`.
    pub fn means(&self, positions: Range<usize>, count: usize) -> Vec<f64> {
        let ordinary = self.ordinary[positions.clone()].iter();
        let mut sums: Vec<f64> = ordinary.map(|sum| *sum as f64 / SCALE).collect();
        for (&(position, tier), sum) in self.large.range((positions.start, 0)..(positions.end, 0)) {
            sums[position - positions.start] += *sum as f64 * unit(tier);
        }
        sums.into_iter().map(|sum| sum / count as f64).collect()
    }

    /// As words, for this version of the program to read back: the number of sums, then the ordinary parts, then the
    /// large ones.
    pub fn to_words(&self) -> Vec<u64> {
        let halves = |sum: i128| [sum as u64, (sum >> 64) as u64];
        let mut words = vec![self.len() as u64];
        words.extend(self.ordinary.iter().copied().flat_map(halves));
        for (&(position, tier), sum) in &self.large {
            words.extend([position as u64, tier.into()]);
            words.extend(halves(*sum));
        }
        words
    }

    /// From [`Self::to_words`].
    pub fn from_words(words: &[u64]) -> Option<Self> {
        let whole = |low: u64, high: u64| i128::from(low) | (i128::from(high) << 64);
        let (length, rest) = words.split_first()?;
        let (ordinary, large) =
            rest.split_at_checked(usize::try_from(*length).ok()?.checked_mul(2)?)?;
        let part = |&[position, tier, low, high]: &[u64; 4]| {
            ((position as usize, tier as u32), whole(low, high))
        };
        Some(Self {
            ordinary: ordinary
                .as_chunks()
                .0
                .iter()
                .map(|&[low, high]| whole(low, high))
                .collect(),
            large: large.as_chunks().0.iter().map(part).collect(),
        })
    }
}

impl std::ops::AddAssign for ExactSums {
    fn add_assign(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
            return;
        }
        for (sum, more) in self.ordinary.iter_mut().zip(other.ordinary) {
            *sum = sum.saturating_add(more);
        }
        for (place, more) in other.large {
            let sum = self.large.entry(place).or_default();
            *sum = sum.saturating_add(more);
        }
    }
}

/// The unit of a tier of large terms.
fn unit(tier: u32) -> f64 {
    libm::scalbn(1.0, tier.saturating_mul(TIER_BITS) as i32)
}

/// A term in units of 2⁻⁴⁸. It is converted in two halves, since processors convert to 128 bits only in software.
///
/// # Safety
/// Its size must be under [`LARGE_TERM`].
unsafe fn in_units(term: f64) -> i128 {
    // SAFETY: the term is under 2⁶², and its scaled fraction under 2⁴⁸.
    let whole: i64 = unsafe { term.to_int_unchecked() };
    let fraction: i64 = unsafe { ((term - whole as f64) * SCALE).to_int_unchecked() };
    (i128::from(whole) << FRACTION_BITS) + i128::from(fraction)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_is_cut_to_its_unit_towards_zero() {
        let terms = [0.0, 1e-20, 0.1, -0.1, -7.3, 123_456_789.987_654_32, -4e18];
        let sums = ExactSums::of_each(&[&terms[..2], &terms[2..]]).unwrap();
        assert_eq!(sums.ordinary, terms.map(|term| (term * SCALE) as i128));
    }

    #[test]
    fn a_term_that_is_not_finite_is_refused() {
        for term in [f64::NEG_INFINITY, f64::NAN] {
            assert_eq!(ExactSums::of_each(&[&[1.0, term]]), None);
        }
    }

    #[test]
    fn a_term_of_any_size_is_kept_whole() {
        let terms: Vec<f64> = (0..640)
            .map(|power| libm::pow(-3.0, power.into()))
            .collect();
        let sums = ExactSums::of_each(&[&terms]).unwrap();
        assert_eq!(sums.means(5..640, 1), terms[5..]);
        assert_eq!(ExactSums::from_words(&sums.to_words()), Some(sums));
    }

    #[test]
    fn large_terms_cancel_exactly_in_any_order() {
        let mut terms = [1e40, 0.5, 5e18, -1e40, 1e300, -5e18, -1e300, 7.5];
        for _ in 0..terms.len() {
            terms.rotate_left(1);
            let mut sums = ExactSums::default();
            for term in terms {
                sums += ExactSums::of_each(&[&[term]]).unwrap();
            }
            assert_eq!(sums.means(0..1, 4), [2.0]);
        }
    }
}
