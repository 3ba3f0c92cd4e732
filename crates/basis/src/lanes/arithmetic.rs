//! What lanes can do, whatever registers hold them.

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

/// The number of scenarios in a block.
pub const WIDTH: usize = 8;

/// One figure for each scenario of a block, in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub struct Pack(pub [f64; WIDTH]);

impl Pack {
    /// The sum of the lanes, in a fixed order.
    #[inline(always)]
    pub fn total(self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// A plain number or lanes of them, for the rules that apply to both.
pub trait Number:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
    /// The same number in every lane.
    fn of(value: f64) -> Self;
    /// `self` if it is above `other`, else `other`.
    fn max(self, other: Self) -> Self;
    /// `self` if it is below `other`, else `other`.
    fn min(self, other: Self) -> Self;
}

impl Number for f64 {
    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
}

/// One figure for each scenario of a block, in registers.
pub trait Lanes: Number {
    /// From memory.
    fn load(pack: &Pack) -> Self;
    /// To memory.
    fn pack(self) -> Pack;
    /// `then` in the lanes where `self` is above 0, and `otherwise` in the rest.
    fn if_positive(self, then: Self, otherwise: Self) -> Self;

    /// Adds to each of an even number of sums the [total](Pack::total) of its lanes.
    #[inline(always)]
    fn add_totals<const N: usize>(sums: &mut [f64; N], lanes: &[Self; N]) {
        for (sum, lanes) in sums.iter_mut().zip(lanes) {
            *sum += lanes.pack().total();
        }
    }

    /// 0 in every lane.
    #[inline(always)]
    fn zero() -> Self {
        Self::of(0.0)
    }

    /// A term that is absent from a sum. It is −0, since the compiler may drop an addition of
    /// that, and not one of +0.
    #[inline(always)]
    fn absent() -> Self {
        Self::of(-0.0)
    }

    /// x⁺.
    #[inline(always)]
    fn positive(self) -> Self {
        self.max(Self::zero())
    }

    /// Whether any lane is above 0.
    #[inline(always)]
    fn any_positive(self) -> bool {
        self.pack()
            .0
            .iter()
            .fold(false, |any, lane| any | (*lane > 0.0))
    }

    /// |x|.
    #[inline(always)]
    fn abs(self) -> Self {
        self.max(-self)
    }

    /// 1 − x.
    #[inline(always)]
    fn rest(self) -> Self {
        Self::of(1.0) - self
    }

    /// `self / divisor`, and 0 where the divisor is not above 0.
    #[inline(always)]
    fn over(self, divisor: Self) -> Self {
        divisor.if_positive(self / divisor, Self::zero())
    }
}

/// Work that is written once, for any [`Lanes`].
pub trait Kernel {
    /// What it gives.
    type Output;
    /// Does the work. Must be `#[inline(always)]`.
    fn run<L: Lanes>(self) -> Self::Output;
}
