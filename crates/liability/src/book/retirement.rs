//! What savings become at retirement.

use basis::lanes::Lanes;

use super::{account::Account, annuitants::Holding};

/// A share of savings that buys an annuity.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conversion {
    pub share: f64,
    pub class: usize,
    pub pool: usize,
    /// The annuity that 1 buys.
    pub rate: f64,
    /// A policy with less savings than this would have too small an annuity, and is paid as capital.
    pub least_savings: f64,
}

/// A share of savings that is paid in yearly parts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spread {
    pub share: f64,
    pub parts: usize,
}

/// The ways in which savers of one kind leave in one year; what none of them takes is paid at once.
#[derive(Clone, Debug, Default)]
pub(super) struct Retirement {
    pub capital: f64,
    pub conversions: Vec<Conversion>,
    pub spreads: Vec<Spread>,
}

impl<L: Lanes> Account<L> {
    /// Takes out the share that retires, and gives its savings and policies.
    #[inline(always)]
    pub fn retire(&mut self, share: f64, policies: f64) -> Holding<L> {
        let leaving = self.survivors * share;
        self.survivors = self.survivors * (1.0 - share);
        Holding { amount: leaving * self.savings, shadow: leaving * self.shadow, lives: leaving * policies }
    }
}

impl<L: Lanes> Holding<L> {
    #[inline(always)]
    pub fn part(&self, share: L) -> Self {
        Self { amount: self.amount * share, shadow: self.shadow * share, lives: self.lives * share }
    }
}

impl Conversion {
    /// The annuity that these leavers buy, and the share of their savings that is paid as capital instead.
    #[inline(always)]
    pub fn buy<L: Lanes>(&self, leavers: &Holding<L>, account: &Account<L>, policies: f64) -> (Holding<L>, L) {
        let too_small =
            (L::of(self.least_savings * policies) - account.savings).if_positive(L::of(self.share), L::zero());
        let price = leavers.part(L::of(self.share) - too_small);
        (Holding { amount: price.amount * self.rate, shadow: price.shadow * self.rate, lives: price.lives }, too_small)
    }
}
