//! The mathematics that several tools share.

pub mod black;
pub mod cppi;
pub mod draws;
pub mod paths;
pub mod regression;
pub mod sample;

use serde::Serialize;

/// (1 + rate)^years.
pub fn compound(rate: f64, years: impl Into<f64>) -> f64 {
    libm::pow(1.0 + rate, years.into())
}

/// The yearly rate that turns 1 into `growth` in `years`.
pub fn annualise(growth: f64, years: impl Into<f64>) -> f64 {
    libm::pow(growth, 1.0 / years.into()) - 1.0
}

/// `a / b`, if `b` is above 0.
pub fn quotient(a: f64, b: f64) -> Option<f64> {
    (b > 0.0).then(|| a / b)
}

/// The parameters of a lognormal price, and the mean and variance of its yearly return.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Moments {
    pub drift: f64,
    pub volatility: f64,
    pub mean: f64,
    pub variance: f64,
}

impl Moments {
    pub fn new(drift: f64, volatility: f64) -> Self {
        let variance = libm::exp(2.0 * drift) * libm::expm1(volatility * volatility);
        Self {
            drift,
            volatility,
            mean: libm::expm1(drift),
            variance,
        }
    }
}
