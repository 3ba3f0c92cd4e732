//! The alternative extrapolation (Delegated Regulation 2015/35, Articles 46 and 46a, from 30 January 2027).
//!
//! ```text
//! LLFR     = w_F·f(E, F) + Σ w_m·f(F, m)                  E: the last liquid maturity before F
//! z(F + h) = (F·z(F) + h·(ω + (LLFR − ω)·(1 − e^(−αh))/(αh))) / (F + h)
//! ```

use libm::{expm1, log1p};

use super::dates::{par_flows, tabulate};
use crate::{Curve, roots::root};

/// The euro's first smoothing point.
const EURO_POINT: f64 = 20.0;
/// The euro's last liquid maturity before that point. The rates between the two are interpolated.
const EURO_LAST_BEFORE: f64 = 15.0;
/// The euro's weights in the last liquid forward rate, by maturity, in EIOPA's workbook of 19 May 2026.
const EURO_WEIGHTS: [(f64, f64); 5] = [
    (20.0, 0.33),
    (25.0, 0.12),
    (30.0, 0.48),
    (40.0, 0.04),
    (50.0, 0.03),
];

/// The parameters of the alternative extrapolation.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    /// The ultimate forward rate, annually compounded.
    pub ufr: f64,
    /// F, the maturity up to which the market's rates are kept.
    pub first_smoothing_point: f64,
    /// The speed of convergence.
    pub alpha: f64,
    /// `(maturity, weight)` at F and past it, adding up to 1; if empty, F weighs 1.
    pub weights: Vec<(f64, f64)>,
}

impl Alternative {
    /// The speed of convergence without the phase-in.
    pub const ALPHA: f64 = 0.11;

    /// The default weights at this first smoothing point: the euro's, among the maturities that are liquid. They are
    /// empty if the point is not the euro's, or if nothing is liquid past it.
    pub fn default_weights(point: f64, is_liquid: impl Fn(f64) -> bool) -> Vec<(f64, f64)> {
        let liquid: Vec<_> = EURO_WEIGHTS
            .into_iter()
            .filter(|(m, _)| *m == point || is_liquid(*m))
            .collect();
        if point != EURO_POINT || liquid.len() < 2 {
            return Vec::new();
        }
        let total = if liquid.len() == EURO_WEIGHTS.len() {
            1.0
        } else {
            liquid.iter().map(|(_, w)| w).sum()
        };
        liquid
            .into_iter()
            .map(|(maturity, weight)| (maturity, weight / total))
            .collect()
    }

    /// The curve that follows `market` up to the first smoothing point, to 150 years.
    pub fn extend(&self, market: &Curve) -> Option<Curve> {
        self.extend_adjusted(market, 0.0)
    }

    /// The extended curve with a volatility adjustment, which compounds on the rates up to the first smoothing point.
    pub fn extend_adjusted(&self, market: &Curve, volatility_adjustment: f64) -> Option<Curve> {
        self.extend_from(market, market, volatility_adjustment)
    }

    /// The curve that follows `curve` up to the first smoothing point, and then starts from the last liquid forward
    /// rate of `market`, whose points are the liquid maturities.
    pub fn extend_from(
        &self,
        curve: &Curve,
        market: &Curve,
        volatility_adjustment: f64,
    ) -> Option<Curve> {
        let point = self.first_smoothing_point;
        let omega = log1p(self.ufr);
        let spread = log1p(volatility_adjustment);
        let liquid = |t: f64| spread - curve.log_price(t) / t;
        let excess = self.last_liquid_forward(market, spread) - omega;
        let kept = curve
            .points()
            .iter()
            .map(|(t, _)| *t)
            .filter(|t| *t < point)
            .chain([point]);
        tabulate(kept, |t| match t - point {
            h if h <= 0.0 => liquid(t),
            h => {
                (point * liquid(point) + h * omega - excess * expm1(-self.alpha * h) / self.alpha)
                    / t
            }
        })
    }

    /// The last liquid forward rate (LLFR), continuous; `spread` is added to the forward that ends at F.
    fn last_liquid_forward(&self, market: &Curve, spread: f64) -> f64 {
        let point = self.first_smoothing_point;
        let before = self.last_liquid_before(market);
        let forward =
            |from: f64, to: f64| (market.log_price(from) - market.log_price(to)) / (to - from);
        let at = |m: f64| {
            if m > point {
                forward(point, m)
            } else {
                forward(before, point) + spread
            }
        };
        if self.weights.is_empty() {
            at(point)
        } else {
            self.weights.iter().map(|(m, w)| w * at(*m)).sum()
        }
    }

    /// E, the last liquid maturity before the first smoothing point. A table of every year does not show which that
    /// is, so there the euro's is taken.
    fn last_liquid_before(&self, market: &Curve) -> f64 {
        let point = self.first_smoothing_point;
        let quoted = market
            .points()
            .iter()
            .map(|(t, _)| *t)
            .rfind(|t| *t < point)
            .unwrap_or(0.0);
        if point == EURO_POINT && quoted >= point - 1.0 {
            EURO_LAST_BEFORE
        } else {
            quoted
        }
    }
}

/// The zero rates that price these `(maturity, par rate)` swaps, by rising maturity, with flat forwards between them.
pub fn bootstrap(swaps: &[(f64, f64)]) -> Option<Curve> {
    let mut points: Vec<(f64, f64)> = Vec::new();
    for &(maturity, par_rate) in swaps {
        let flows = par_flows(maturity, par_rate);
        let below_par = |rate: f64| {
            let curve = Curve::new(points.iter().copied().chain([(maturity, rate)]))?;
            Some(
                1.0 - flows
                    .iter()
                    .map(|(t, flow)| flow * curve.price(*t))
                    .sum::<f64>(),
            )
        };
        let low = -0.5;
        let high = 2.0;
        if !(below_par(low)? < 0.0 && below_par(high)? >= 0.0) {
            return None;
        }
        // Both ends make a curve, so every rate between them does.
        points.push((
            maturity,
            root(low, high, |rate| below_par(rate).unwrap_or(0.0)),
        ));
    }
    Curve::new(points)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn euro(weights: &[(f64, f64)]) -> Alternative {
        Alternative {
            ufr: 0.033,
            first_smoothing_point: 20.0,
            alpha: Alternative::ALPHA,
            weights: weights.to_vec(),
        }
    }

    #[test]
    fn a_flat_curve_extends_as_in_the_solvency2_package() {
        let curve = euro(&[])
            .extend(&Curve::yearly([0.025; 20]).unwrap())
            .unwrap();
        assert!((curve.rate(30.0) - 0.02604584).abs() < 5e-9);
        assert!((curve.rate(60.0) - 0.02912833).abs() < 5e-9);
    }

    #[test]
    fn the_adjustment_reaches_only_the_first_forward_of_the_weighted_mean() {
        let market = Curve::new([(20.0, 0.02), (30.0, 0.03)]).unwrap();
        let near = 1.02f64.ln() + 0.001;
        let far = (30.0 * 1.03f64.ln() - 20.0 * 1.02f64.ln()) / 10.0;
        let forward = euro(&[(20.0, 0.4), (30.0, 0.6)]).last_liquid_forward(&market, 0.001);
        assert!((forward - 0.4 * near - 0.6 * far).abs() < 1e-14);
    }

    #[test]
    fn flat_par_rates_are_flat_zero_rates() {
        let curve = bootstrap(&[(1.0, -0.005), (5.0, -0.005), (12.0, -0.005)]).unwrap();
        assert!(
            curve
                .points()
                .iter()
                .all(|(_, rate)| (rate + 0.005).abs() < 1e-14)
        );
    }
}
