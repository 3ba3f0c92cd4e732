//! Market and book values, and what a shock or a trade does to them.

use basis::lanes::Lanes;

/// A market value and a book value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Values<T = f64> {
    pub market: T,
    pub book: T,
}

impl<L: Lanes> Values<L> {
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
