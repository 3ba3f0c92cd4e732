//! Caps, floors and swaps on a rate of constant maturity: their terms, and their value on a curve.

use basis::{Curve, lanes::Number, time::Grid};

use crate::Maturity;

/// What a derivative pays on a rate R and a strike K.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payoff {
    /// (R − K)⁺.
    Cap,
    /// (K − R)⁺.
    Floor,
    /// R − K: a swap that pays the fixed rate.
    Payer,
    /// K − R: a swap that receives it.
    Receiver,
}

/// The terms of a rate derivative. Its rate is set at the start of each period, and paid at the end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Derivative {
    /// What it pays.
    pub payoff: Payoff,
    /// The amount on which it pays; negative if it was sold.
    pub nominal: f64,
    /// K.
    pub strike: f64,
    /// R is the par rate of so many years, from 1.
    pub term: u32,
    /// When it ends.
    pub maturity: Maturity,
}

impl Derivative {
    /// Whether it is a cap or a floor, and so has a time value.
    pub fn is_option(&self) -> bool {
        matches!(self.payoff, Payoff::Cap | Payoff::Floor)
    }

    /// The number of zero-coupon prices that its projection reads.
    pub fn terms_needed(&self, grid: Grid) -> usize {
        self.maturity.last_point(grid) + self.term as usize - 1
    }

    /// How far a rate lies beyond the strike, on the side that pays.
    #[inline(always)]
    pub(crate) fn moneyness<N: Number>(&self, rate: N) -> N {
        match self.payoff {
            Payoff::Cap | Payoff::Payer => rate - self.strike,
            Payoff::Floor | Payoff::Receiver => -(rate - self.strike),
        }
    }

    /// Its value on the curve `to`, if it is worth `value` on the curve `from`, with no scenarios:
    /// an option keeps the normal volatility that this value implies.
    pub fn repriced(&self, value: f64, from: &Curve, to: &Curve) -> f64 {
        self.repriced_at_volatility(value, from, to, 1.0)
    }

    /// As [`Self::repriced`], with that volatility multiplied by `factor`.
    pub fn repriced_at_volatility(&self, value: f64, from: &Curve, to: &Curve, factor: f64) -> f64 {
        /// Far above any volatility of rates that was ever quoted.
        const HIGHEST: f64 = 0.1;
        let is_low = |volatility| self.unit_value(from, volatility) < value / self.nominal;
        let volatility = if self.is_option() {
            basis::roots::bisect(0.0, HIGHEST, 1e-12, is_low)
        } else {
            0.0
        };
        let gain = self.unit_value(to, factor * volatility) - self.unit_value(from, volatility);
        value + self.nominal * gain
    }

    /// The value of 1 of nominal by Bachelier's formula, with a rate set at each whole year.
    fn unit_value(&self, curve: &Curve, volatility: f64) -> f64 {
        let years = self.maturity.years();
        let yearly = |start: u32| {
            let price = |later: u32| curve.price((start + later).into());
            let annuity: f64 = (1..=self.term).map(price).sum();
            let moneyness = self.moneyness((price(0) - price(self.term)) / annuity);
            let expected = if self.is_option() {
                expected_positive(moneyness, volatility * f64::from(start).sqrt())
            } else {
                moneyness
            };
            (years - f64::from(start)).min(1.0) * price(1) * expected
        };
        (0..years.ceil() as u32).map(yearly).sum()
    }
}

/// E[X⁺], for a normal X.
fn expected_positive(mean: f64, deviation: f64) -> f64 {
    if deviation == 0.0 {
        return mean.max(0.0);
    }
    let z = mean / deviation;
    let probability = 0.5 * libm::erfc(-z / std::f64::consts::SQRT_2);
    let density = libm::exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt();
    mean * probability + deviation * density
}
