//! The exponential, the logarithm and the normal law on lanes.
//!
//! Simulations spend most of their time in these. They are polynomials in operations that IEEE 754 rounds in one way,
//! so every instruction set gives the same bits, and the tests hold them to libm.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::{Kernel, Lanes, Pack, WIDTH};

/// Adding it rounds to a whole number, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// ln 2 in two parts, the first short enough for its multiples to be exact.
const LN_2_HIGH: f64 = 0.693_145_751_953_125;
const LN_2_LOW: f64 = 1.428_606_820_309_417_3e-6;

/// 1/k!: the series of eˣ, whose next term is below 2e-16 for |x| ≤ ln(2)/2.
const EXP_SERIES: [f64; 13] = {
    let (mut terms, mut k) = ([1.0; 13], 1);
    while k < terms.len() {
        terms[k] = terms[k - 1] / k as f64;
        k += 1;
    }
    terms
};

/// 2/(2k + 1): the series of ln((1 + s)/(1 − s))/s in s².
const LN_SERIES: [f64; 10] = [
    2.,
    2. / 3.,
    2. / 5.,
    2. / 7.,
    2. / 9.,
    2. / 11.,
    2. / 13.,
    2. / 15.,
    2. / 17.,
    2. / 19.,
];

/// Hart's rational approximation of Φ(−x)·exp(x²/2), by rising power.
const TAIL_NUMERATOR: [f64; 7] = [
    220.206_867_912_376,
    221.213_596_169_931,
    112.079_291_497_871,
    33.912_866_078_383,
    6.373_962_203_531_65,
    0.700_383_064_443_688,
    0.035_262_496_599_891_1,
];
const TAIL_DENOMINATOR: [f64; 8] = [
    440.413_735_824_752,
    793.826_512_519_948,
    637.333_633_378_831,
    296.564_248_779_674,
    86.780_732_202_946_1,
    16.064_177_579_207,
    1.755_667_163_182_64,
    0.088_388_347_648_318_4,
];

/// Σ terms[k]·xᵏ. Even and odd powers are summed apart, which halves the chain of dependent operations.
#[inline(always)]
fn polynomial<L: Lanes, const N: usize>(x: L, terms: &[f64; N]) -> L {
    let square = x * x;
    let mut first = L::of(terms[N - 1]);
    let mut second = L::of(terms[N - 2]);
    let mut left = N - 2;
    while left >= 2 {
        first = first * square + terms[left - 1];
        second = second * square + terms[left - 2];
        left -= 2;
    }
    if left == 1 {
        first * square + terms[0] + second * x
    } else {
        first * x + second
    }
}

/// Changes the bits of each lane. The compiler turns the loop into integer operations on the same registers.
#[inline(always)]
fn with_bits<L: Lanes>(x: L, change: impl Fn(u64) -> u64) -> L {
    let mut pack = x.pack();
    for lane in &mut pack.0 {
        *lane = f64::from_bits(change(lane.to_bits()));
    }
    L::load(&pack)
}

/// Elementary functions of each lane.
pub trait Elementary: Lanes {
    /// eˣ, to a few units in the last place; x is held within ±700.
    #[inline(always)]
    fn exp(self) -> Self {
        let x = self.max(Self::of(-700.0)).min(Self::of(700.0));
        let rounded = x * LOG2_E + ROUNDER;
        let power = rounded - ROUNDER;
        let rest = x - power * LN_2_HIGH - power * LN_2_LOW;
        polynomial(rest, &EXP_SERIES) * with_bits(rounded, |bits| bits.wrapping_add(1023) << 52)
    }

    /// ln x, to a few units in the last place; x is taken as at least 1e-300.
    #[inline(always)]
    fn ln(self) -> Self {
        const BIAS: u64 = 1f64.to_bits() - FRAC_1_SQRT_2.to_bits();
        const FRACTION: u64 = (1 << 52) - 1;
        let x = self.max(Self::of(1e-300));
        let power =
            with_bits(x, |bits| ROUNDER.to_bits() + ((bits + BIAS) >> 52)) - (ROUNDER + 1023.0);
        let near_one = with_bits(x, |bits| {
            ((bits + BIAS) & FRACTION) + FRAC_1_SQRT_2.to_bits()
        });
        let s = (near_one - 1.0) / (near_one + 1.0);
        power * LN_2 + s * polynomial(s * s, &LN_SERIES)
    }

    /// √x.
    #[inline(always)]
    fn square_root(self) -> Self {
        with_bits(self, |bits| f64::from_bits(bits).sqrt().to_bits())
    }

    /// Φ(x), within 1e-15.
    #[inline(always)]
    fn normal_cdf(self) -> Self {
        let x = self.abs().min(Self::of(30.0));
        let tail = (x * x * -0.5).exp() * polynomial(x, &TAIL_NUMERATOR)
            / polynomial(x, &TAIL_DENOMINATOR);
        self.if_positive(tail.rest(), tail)
    }

    /// The yearly rate that turns 1 into this in `years`.
    #[inline(always)]
    fn annualised(self, years: f64) -> Self {
        self.if_positive((self.ln() * (1.0 / years)).exp(), Self::zero()) - 1.0
    }

    /// 1 in the lanes that are above 0, and 0 in the rest.
    #[inline(always)]
    fn indicator(self) -> Self {
        self.if_positive(Self::of(1.0), Self::zero())
    }
}

impl<L: Lanes> Elementary for L {}

/// [`Elementary::annualised`] over many growths, and their years.
pub struct Annualised<'a>(pub &'a [f64], pub f64);

impl Kernel for Annualised<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Vec<f64> {
        let mut rates = self.0.to_vec();
        rates.resize(self.0.len().next_multiple_of(WIDTH), 1.0);
        for block in rates.as_chunks_mut().0 {
            *block = L::load(&Pack(*block)).annualised(self.1).pack().0;
        }
        rates.truncate(self.0.len());
        rates
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::InstructionSet;

    struct Functions(f64);

    impl Kernel for Functions {
        type Output = [f64; 3];

        #[inline(always)]
        fn run<L: Lanes>(self) -> [f64; 3] {
            let x = L::load(&Pack([self.0; 8]));
            [
                x.exp().pack().0[7],
                x.abs().ln().pack().0[3],
                x.normal_cdf().pack().0[0],
            ]
        }
    }

    #[test]
    fn every_instruction_set_agrees_to_the_bit_and_with_libm_to_rounding() {
        let sets = InstructionSet::available();
        let near = (-4000..4000).map(|k| f64::from(k) * 0.002_37 + 1e-4);
        for x in near.chain([-690.0, -37.0, 1e-9, 1.0, 55.5, 690.0]) {
            let [exp, ln, cdf] = sets[0].run(Functions(x));
            assert!(
                sets.iter()
                    .all(|set| set.run(Functions(x)) == [exp, ln, cdf])
            );
            assert!((exp / libm::exp(x) - 1.0).abs() < 1e-15, "exp {x}");
            assert!(
                (ln - libm::log(x.abs())).abs() <= 1e-15 * ln.abs(),
                "ln {x}"
            );
            assert!(
                (cdf - 0.5 * libm::erfc(-x * FRAC_1_SQRT_2)).abs() < 1e-15,
                "cdf {x}"
            );
        }
    }
}
