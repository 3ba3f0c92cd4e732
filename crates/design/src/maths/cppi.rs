//! Constant proportion portfolio insurance (gestion à coussin).

use basis::{
    Checks,
    lanes::{Lanes, elementary::Elementary},
};

/// How much of the cushion above a floor is put at risk.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rule {
    pub multiplier: f64,
    pub tolerance: f64,
    pub max_exposure: Option<f64>,
}

/// A fund run by a [`Rule`].
#[derive(Clone, Copy)]
pub struct Holding<L> {
    /// V, all its assets.
    pub value: L,
    /// X, their risky part.
    pub risky: L,
    /// The number of rebalancings so far.
    pub trades: L,
}

impl Rule {
    pub fn check(&self, checks: &mut Checks) {
        checks.between("multiplier", self.multiplier, 0.0, 100.0);
        checks.share("tolerance", self.tolerance);
        checks.rate("max_exposure", self.max_exposure.unwrap_or(0.0), 0.0, 20.0);
    }
}

impl<L: Lanes> Holding<L> {
    /// All in cash.
    #[inline(always)]
    pub fn new(value: f64) -> Self {
        Self {
            value: L::of(value),
            risky: L::zero(),
            trades: L::zero(),
        }
    }

    /// Trades to the rule's goal, in the lanes that have strayed from it by more than the tolerance.
    #[inline(always)]
    pub fn rebalance(&mut self, rule: &Rule, floor: L) {
        let mut goal = (self.value - floor) * rule.multiplier;
        if let Some(most) = rule.max_exposure {
            goal = goal.min(self.value * most);
        }
        let goal = goal.positive();
        let strayed = (self.risky - goal).abs() - goal * rule.tolerance;
        self.risky = strayed.if_positive(goal, self.risky);
        self.trades += strayed.indicator();
    }

    /// Grows each part by its factor. Negative cash pays what cash earns.
    #[inline(always)]
    pub fn grow(&mut self, risky: L, cash: L) {
        let cash = (self.value - self.risky) * cash;
        self.risky *= risky;
        self.value = self.risky + cash;
    }
}
