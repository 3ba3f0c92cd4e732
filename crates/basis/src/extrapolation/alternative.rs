//! The alternative extrapolation (Delegated Regulation 2015/35, Articles 46 and 46a, from 30 January 2027).
//!
//! ```text
//! LLFR     = w_F·f(F−1, F) + Σ w_m·f(F, m)
//! z(F + h) = (F·z(F) + h·(ω + (LLFR − ω)·(1 − e^(−αh))/(αh))) / (F + h)
//! ```

use libm::{expm1, log1p};

use super::{par_flows, tabulate};
use crate::{Curve, bisection::root};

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

    /// The curve that follows `market` up to the first smoothing point, to 150 years.
    ///
    /// A shocked curve is the extension of the shocked market rates, with the shocked UFR.
    pub fn extend(&self, market: &Curve) -> Option<Curve> {
        self.extend_adjusted(market, 0.0)
    }

    /// The same with a volatility adjustment, which raises the rates up to the first smoothing point.
    pub fn extend_adjusted(&self, market: &Curve, volatility_adjustment: f64) -> Option<Curve> {
        let (point, omega, spread) = (self.first_smoothing_point, log1p(self.ufr), log1p(volatility_adjustment));
        let liquid = |t: f64| spread - market.log_price(t) / t;
        let excess = self.last_liquid_forward(market, spread) - omega;
        let kept = market.points().iter().map(|(t, _)| *t).filter(|t| *t < point).chain([point]);
        tabulate(kept, |t| match t - point {
            h if h <= 0.0 => liquid(t),
            h => (point * liquid(point) + h * omega - excess * expm1(-self.alpha * h) / self.alpha) / t,
        })
    }

    /// The last liquid forward rate (LLFR), continuous; `spread` is added to the forward that ends at F.
    fn last_liquid_forward(&self, market: &Curve, spread: f64) -> f64 {
        let point = self.first_smoothing_point;
        let forward = |from: f64, to: f64| (market.log_price(from) - market.log_price(to)) / (to - from);
        let at = |m: f64| if m > point { forward(point, m) } else { forward(point - 1.0, point) + spread };
        if self.weights.is_empty() { at(point) } else { self.weights.iter().map(|(m, w)| w * at(*m)).sum() }
    }
}

/// The zero rates that price these `(maturity, par rate)` swaps, by rising maturity, with flat forwards between them.
pub fn bootstrap(swaps: &[(f64, f64)]) -> Option<Curve> {
    let mut points: Vec<(f64, f64)> = Vec::new();
    for &(maturity, par_rate) in swaps {
        let flows = par_flows(maturity, par_rate);
        let below_par = |rate: f64| {
            let curve = Curve::new(points.iter().copied().chain([(maturity, rate)]))?;
            Some(1.0 - flows.iter().map(|(t, flow)| flow * curve.price(*t)).sum::<f64>())
        };
        let (low, high) = (-0.5, 2.0);
        if !(below_par(low)? < 0.0 && below_par(high)? >= 0.0) {
            return None;
        }
        // Both ends make a curve, so every rate between them does.
        points.push((maturity, root(low, high, |rate| below_par(rate).unwrap_or(0.0))));
    }
    Curve::new(points)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn euro(weights: &[(f64, f64)]) -> Alternative {
        Alternative { ufr: 0.033, first_smoothing_point: 20.0, alpha: Alternative::ALPHA, weights: weights.to_vec() }
    }

    #[test]
    fn a_flat_curve_extends_as_in_the_solvency2_package() {
        let curve = euro(&[]).extend(&Curve::yearly([0.025; 20]).unwrap()).unwrap();
        assert!((curve.rate(30.0) - 0.02604584).abs() < 5e-9);
        assert!((curve.rate(60.0) - 0.02912833).abs() < 5e-9);
    }

    #[test]
    fn the_adjustment_reaches_only_the_first_forward_of_the_weighted_mean() {
        let market = Curve::new([(20.0, 0.02), (30.0, 0.03)]).unwrap();
        let (near, far) = (1.02f64.ln() + 0.001, (30.0 * 1.03f64.ln() - 20.0 * 1.02f64.ln()) / 10.0);
        let forward = euro(&[(20.0, 0.4), (30.0, 0.6)]).last_liquid_forward(&market, 0.001);
        assert!((forward - 0.4 * near - 0.6 * far).abs() < 1e-14);
    }

    #[test]
    fn flat_par_rates_are_flat_zero_rates() {
        let curve = bootstrap(&[(1.0, -0.005), (5.0, -0.005), (12.0, -0.005)]).unwrap();
        assert!(curve.points().iter().all(|(_, rate)| (rate + 0.005).abs() < 1e-14));
    }
}
