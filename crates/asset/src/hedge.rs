//! A derivative through the years: what it pays, and its market and book values.

use basis::{lanes::Lanes, market::Market, time::Period};

use crate::{Derivative, rates::par_rate, values::Values};

/// A derivative as it is projected. Each year it pays `scale` times its payoff, plus `level`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hedge {
    derivative: Derivative,
    /// The years to its maturity.
    years: f64,
    scale: f64,
    level: f64,
    pub opening: Values,
}

impl Hedge {
    pub fn new(derivative: Derivative, scale: f64, level: f64, opening: Values) -> Self {
        Self {
            derivative,
            years: derivative.maturity.years(),
            scale,
            level,
            opening,
        }
    }

    /// What it pays over a whole year, at this rate.
    #[inline(always)]
    fn yearly<L: Lanes>(&self, rate: L) -> L {
        let moneyness = self.derivative.moneyness(rate);
        let payoff = if self.derivative.is_option() {
            moneyness.positive()
        } else {
            moneyness
        };
        payoff * (self.derivative.nominal * self.scale) + self.level
    }

    /// What it pays at the end of a period, on the rate of the market at its start.
    #[inline(always)]
    pub fn paid<L: Lanes>(&self, period: Period, opening: Market<'_>) -> L {
        let accrual = (self.years - period.start).min(period.length);
        if accrual <= 0.0 {
            return L::zero();
        }
        let prices = &opening.zero_coupons()[..self.derivative.term as usize];
        self.yearly(par_rate::<L>(prices, period.length)) * accrual
    }

    /// Its values at the end of a period. The book value runs off in a straight line. Scenarios
    /// hold no prices of options, so the market value is what it pays on the forward rates.
    #[inline(always)]
    pub fn values<L: Lanes>(&self, period: Period, closing: Market<'_>) -> Values<L> {
        let left = (self.years - period.end()).max(0.0);
        let term = self.derivative.term as usize;
        let mut market = L::zero();
        let mut start_price = L::of(1.0);
        let swaps = closing.zero_coupons().windows(term);
        for (year, prices) in swaps.take(left.ceil() as usize).enumerate() {
            let mut annuity = L::zero();
            for price in prices {
                annuity += L::load(price);
            }
            let forward = (start_price - L::load(&prices[term - 1])) / annuity;
            start_price = L::load(&prices[0]);
            market += self.yearly(forward) * start_price * (left - year as f64).min(1.0);
        }
        Values {
            market,
            book: L::of(self.opening.book * left / self.years),
        }
    }
}
