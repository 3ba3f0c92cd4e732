//! Market and book values, and what a shock or a trade does to them.

use std::ops::AddAssign;

use basis::lanes::Lanes;

/// A market value and a book value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Values<T = f64> {
    pub market: T,
    pub book: T,
}

impl Values {
    /// The values once a shock has multiplied the market value by this factor.
    pub fn after(self, factor: f64) -> Self {
        Self {
            market: self.market * factor,
            ..self
        }
    }

    /// This share of them, in every lane.
    #[inline(always)]
    pub fn share<L: Lanes>(self, share: f64) -> Values<L> {
        Values {
            market: L::of(self.market * share),
            book: L::of(self.book * share),
        }
    }
}

impl<T: AddAssign> AddAssign for Values<T> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.market += other.market;
        self.book += other.book;
    }
}

impl<L: Lanes> Values<L> {
    /// Both values times a factor.
    #[inline(always)]
    pub fn times(self, factor: f64) -> Self {
        Self {
            market: self.market * factor,
            book: self.book * factor,
        }
    }

    #[inline(always)]
    pub fn zero() -> Self {
        Self {
            market: L::zero(),
            book: L::zero(),
        }
    }

    /// Sells pro rata or buys to reach the target. Gives the gain realised, the share kept and the amount bought.
    #[inline(always)]
    pub fn trade(&mut self, target: L) -> (L, L, L) {
        let sold = (self.market - target).positive().over(self.market);
        let bought = (target - self.market).positive();
        let gain = sold * (self.market - self.book);
        let kept = sold.rest();
        *self = Self {
            market: self.market * kept + bought,
            book: self.book * kept + bought,
        };
        (gain, kept, bought)
    }
}

/// What a shock does to the market value of a line.
#[derive(Clone, Copy, Debug)]
pub struct Fall {
    /// The share of that value that is left.
    pub factor: f64,
    /// Whether a bond falls because its spread widens. If not, it loses the same share of every flow.
    pub by_spread: bool,
}

impl Fall {
    /// No shock.
    pub const NONE: Self = Self {
        factor: 1.0,
        by_spread: false,
    };
}
