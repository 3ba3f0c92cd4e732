//! What savings become at retirement.

use std::ops::Range;

use basis::lanes::Lanes;

use super::{account::Account, annuitants::Holding};

/// A share of savings that buys an annuity.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conversion {
    pub share: f64,
    pub class: u32,
    pub pool: u32,
    pub intake: u32,
    /// The annuity that 1 buys, in its pool.
    pub rate: f64,
    /// The lives that one counts for there.
    pub lives: f64,
    /// A policy with less savings than this would have too small an annuity, and is paid as capital.
    pub least_savings: f64,
}

/// A share of savings that is paid in yearly parts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spread {
    pub share: f64,
    pub parts: usize,
    /// `share` / `parts`.
    pub each: f64,
}

/// The ways in which savers of one kind leave in one year, as places in the lists of [`Retirements`].
#[derive(Clone, Debug)]
pub(super) struct Retirement {
    /// The share paid at once.
    pub capital: f64,
    pub conversions: Range<usize>,
    pub spreads: Range<usize>,
}

/// Those of a series.
#[derive(Debug, Default)]
pub(super) struct Retirements {
    pub plans: Vec<Retirement>,
    conversions: Vec<Conversion>,
    spreads: Vec<Spread>,
}

impl Retirements {
    pub fn push(&mut self, capital: f64, conversions: &[Conversion], spreads: &[Spread]) {
        fn append<T: Copy>(list: &mut Vec<T>, items: &[T]) -> Range<usize> {
            list.extend(items);
            list.len() - items.len()..list.len()
        }
        let (conversions, spreads) = (append(&mut self.conversions, conversions), append(&mut self.spreads, spreads));
        self.plans.push(Retirement { capital, conversions, spreads });
    }

    #[inline(always)]
    pub fn conversions(&self, plan: &Retirement) -> &[Conversion] {
        &self.conversions[plan.conversions.clone()]
    }

    #[inline(always)]
    pub fn spreads(&self, plan: &Retirement) -> &[Spread] {
        &self.spreads[plan.spreads.clone()]
    }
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
        let (amount, shadow) = (price.amount * self.rate, price.shadow * self.rate);
        (Holding { amount, shadow, lives: price.lives * self.lives }, too_small)
    }
}
