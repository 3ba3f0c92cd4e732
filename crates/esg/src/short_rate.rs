//! Hull-White and G2++, as one family.
//!
//! ```text
//! r(t) = φ(t) + Σ xᵢ(t)        dxᵢ = −aᵢ·xᵢ·dt + σᵢ·dWᵢ        φ makes the model price the curve
//! ```

use crate::{
    gaussian::{loading, loading_product_integral},
    settings::Rates,
};

/// One mean-reverting factor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Factor {
    pub mean_reversion: f64,
    pub volatility: f64,
}

/// The random part of the short rate: one or two factors.
#[derive(Clone, Debug, PartialEq)]
pub struct ShortRate {
    pub(crate) factors: Vec<Factor>,
    correlation: f64,
}

impl ShortRate {
    /// The model of these checked settings.
    pub fn new(rates: &Rates) -> Self {
        let parameters = rates
            .mean_reversion
            .values()
            .iter()
            .zip(rates.volatility.values());
        Self {
            factors: parameters
                .map(|(&mean_reversion, &volatility)| Factor {
                    mean_reversion,
                    volatility,
                })
                .collect(),
            correlation: rates.correlation.unwrap_or(0.0),
        }
    }

    /// G2++ with these factors, whose Brownian motions have this correlation.
    pub(crate) fn of_two_factors(factors: [Factor; 2], correlation: f64) -> Self {
        Self {
            factors: factors.to_vec(),
            correlation,
        }
    }

    /// Rates that follow the forwards of the curve.
    pub fn certain() -> Self {
        Self {
            factors: vec![Factor {
                mean_reversion: 0.0,
                volatility: 0.0,
            }],
            correlation: 0.0,
        }
    }

    /// The correlation of the Brownian motions of two factors.
    pub(crate) fn correlation(&self, i: usize, j: usize) -> f64 {
        if i == j { 1.0 } else { self.correlation }
    }

    /// The covariance of dxᵢ and dxⱼ, a year.
    fn covariance_rate(&self, i: usize, j: usize) -> f64 {
        self.correlation(i, j) * self.factors[i].volatility * self.factors[j].volatility
    }

    fn sum_over_pairs(&self, term: impl Fn(f64, f64) -> f64) -> f64 {
        let n = self.factors.len();
        let speed = |i: usize| self.factors[i].mean_reversion;
        (0..n * n)
            .map(|k| self.covariance_rate(k / n, k % n) * term(speed(k / n), speed(k % n)))
            .sum()
    }

    /// The variance of r(t).
    pub(crate) fn variance(&self, t: f64) -> f64 {
        self.sum_over_pairs(|a, b| loading(a + b, t))
    }

    /// V(t), the variance of ln D(t).
    pub fn log_deflator_variance(&self, t: f64) -> f64 {
        self.sum_over_pairs(|a, b| loading_product_integral(a, b, t))
            .max(0.0)
    }

    /// The covariance of xᵢ(t) and xⱼ(t).
    pub(crate) fn state_covariance(&self, i: usize, j: usize, t: f64) -> f64 {
        self.covariance_rate(i, j)
            * loading(
                self.factors[i].mean_reversion + self.factors[j].mean_reversion,
                t,
            )
    }

    /// The correlation of factor `i` with the short rate's own shock Σ σⱼ·dWⱼ.
    ///
    /// Other risks are correlated with that shock alone, so `rates_equity` means the same in both models.
    pub(crate) fn alignment(&self, i: usize) -> f64 {
        let variance = self.sum_over_pairs(|_, _| 1.0);
        let scale: f64 = self
            .factors
            .iter()
            .map(|factor| factor.volatility * factor.volatility)
            .sum();
        if variance <= 1e-12 * scale {
            return self.correlation(i, 0);
        }
        let with_shock = self
            .factors
            .iter()
            .enumerate()
            .map(|(j, factor)| self.correlation(i, j) * factor.volatility);
        with_shock.sum::<f64>() / variance.sqrt()
    }
}
