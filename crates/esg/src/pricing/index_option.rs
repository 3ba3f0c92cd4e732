//! Options on a lognormal index that earns a Gaussian short rate: Black's formula, with the rates' part in the variance.

use basis::{Curve, StepTable};

use super::black;
use crate::{ShortRate, gaussian::loading_integral};

/// An index, with the rates that it earns.
#[derive(Clone, Copy, Debug)]
pub struct IndexModel<'a> {
    /// The volatility of its return over cash, by time.
    pub volatility: &'a StepTable,
    /// The short rate.
    pub short_rate: &'a ShortRate,
    /// The correlation of the two.
    pub correlation: f64,
}

impl IndexModel<'_> {
    /// The variance of the log of the index at `maturity`: its own, that of the rates, and twice their covariance.
    pub fn variance(&self, maturity: f64) -> f64 {
        let mut covariance = 0.0;
        for (i, factor) in self.short_rate.factors.iter().enumerate() {
            let left = |time: f64| loading_integral(factor.mean_reversion, maturity - time);
            let exposure: f64 = periods(self.volatility, maturity)
                .map(|(from, to, v)| v * (left(from) - left(to)))
                .sum();
            covariance +=
                self.correlation * self.short_rate.alignment(i) * factor.volatility * exposure;
        }
        let rates = self.short_rate.log_deflator_variance(maturity);
        (own_variance(self.volatility, maturity) + rates + 2.0 * covariance).max(0.0)
    }

    /// The price of a call on the total-return index, which starts at 1.
    pub fn call(&self, curve: &Curve, maturity: f64, strike: f64) -> f64 {
        black(
            1.0,
            strike * curve.price(maturity),
            self.variance(maturity).sqrt(),
        )
    }
}

/// ∫ σ² dt up to `maturity`.
pub fn own_variance(volatility: &StepTable, maturity: f64) -> f64 {
    periods(volatility, maturity)
        .map(|(from, to, volatility)| volatility * volatility * (to - from))
        .sum()
}

/// `(from, to, value)` of each step, cut at `maturity`.
fn periods(table: &StepTable, maturity: f64) -> impl Iterator<Item = (f64, f64, f64)> {
    let start = move |step: usize| {
        table
            .steps()
            .get(step)
            .map_or(maturity, |(from, _)| f64::from(*from).min(maturity))
    };
    table
        .steps()
        .iter()
        .enumerate()
        .map(move |(step, (_, value))| (start(step), start(step + 1), *value))
}
