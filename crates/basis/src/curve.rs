//! The risk-free curve.

use crate::time::Grid;

/// Zero-coupon prices by maturity: log-linear between its points, and the last forward rate past them.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// Maturities and annual zero rates, as given.
    points: Vec<(f64, f64)>,
    /// The log price at each of them.
    log_prices: Vec<f64>,
}

impl Curve {
    /// The curve through these `(maturity, annually compounded zero rate)` points.
    ///
    /// `None` unless there is a point, maturities are above 0 and rise strictly, and rates are finite and above −100%.
    pub fn new(points: impl IntoIterator<Item = (f64, f64)>) -> Option<Self> {
        let points: Vec<(f64, f64)> = points.into_iter().collect();
        let log_prices: Vec<f64> = points
            .iter()
            .map(|(maturity, rate)| -maturity * libm::log1p(*rate))
            .collect();
        let rising = points.first()?.0 > 0.0 && points.windows(2).all(|pair| pair[0].0 < pair[1].0);
        (rising && log_prices.iter().all(|p| p.is_finite())).then_some(Self { points, log_prices })
    }

    /// The curve with these zero rates at 1, 2, 3, ... years.
    pub fn yearly(rates: impl IntoIterator<Item = f64>) -> Option<Self> {
        Self::new(
            rates
                .into_iter()
                .enumerate()
                .map(|(k, rate)| (k as f64 + 1.0, rate)),
        )
    }

    /// The points that define it.
    pub fn points(&self) -> &[(f64, f64)] {
        &self.points
    }

    /// The maturity past which it is extended.
    pub fn last_maturity(&self) -> f64 {
        self.points[self.points.len() - 1].0
    }

    /// ln P(t).
    pub fn log_price(&self, t: f64) -> f64 {
        let upper = self
            .points
            .partition_point(|(maturity, _)| *maturity < t)
            .min(self.points.len() - 1);
        let t1 = self.points[upper].0;
        let p1 = self.log_prices[upper];
        let (t0, p0) = if upper == 0 {
            (0.0, 0.0)
        } else {
            (self.points[upper - 1].0, self.log_prices[upper - 1])
        };
        if t == t1 {
            p1
        } else {
            p0 + (p1 - p0) * (t - t0) / (t1 - t0)
        }
    }

    /// P(t), the price of 1 paid in `t` years.
    pub fn price(&self, t: f64) -> f64 {
        libm::exp(self.log_price(t))
    }

    /// The annually compounded zero rate at `t` > 0.
    pub fn rate(&self, t: f64) -> f64 {
        match self
            .points
            .binary_search_by(|(maturity, _)| maturity.total_cmp(&t))
        {
            Ok(given) => self.points[given].1,
            Err(_) => libm::expm1(-self.log_price(t) / t),
        }
    }

    /// f(m), the price on `other` over the price on this curve, for each point m of a grid up to `last`.
    pub fn ratios_to(&self, other: &Curve, grid: Grid, last: usize) -> Vec<f64> {
        (0..=last)
            .map(|point| grid.time(point))
            .map(|time| libm::exp(other.log_price(time) - self.log_price(time)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_curve_continues_its_last_forward() {
        let curve = Curve::yearly([0.05; 10]).unwrap();
        assert!((curve.price(30.0) - 0.231377).abs() < 5e-7);
    }

    #[test]
    fn missing_maturities_are_log_linear_in_price() {
        let curve = Curve::new([(1.0, 0.03), (3.0, 0.01)]).unwrap();
        assert!((curve.price(2.0) - (1.03f64.powi(-1) * 1.01f64.powi(-3)).sqrt()).abs() < 1e-15);
        assert_eq!(curve.price(0.0), 1.0);
    }
}
