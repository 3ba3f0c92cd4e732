//! The mathematics that several tools share.

pub mod black;
pub mod cppi;
pub mod draws;
pub mod paths;
pub mod regression;
pub mod sample;

pub use basis::lanes::elementary;

use serde::Serialize;

/// Halves `[low, high]` until it is no wider than `width`, and returns its lower end. `is_low` must hold below the
/// point sought and fail above it; neither end is tried.
pub fn bisect(mut low: f64, mut high: f64, width: f64, mut is_low: impl FnMut(f64) -> bool) -> f64 {
    while high - low > width {
        let middle = 0.5 * (low + high);
        if is_low(middle) { low = middle } else { high = middle }
    }
    low
}

/// The root of a function that is negative at `low` and positive at `high`, to the last digits.
pub fn root(low: f64, high: f64, function: impl Fn(f64) -> f64) -> f64 {
    bisect(low, high, high.abs().max(low.abs()) * f64::EPSILON, |x| function(x) < 0.0)
}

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
        Self { drift, volatility, mean: libm::expm1(drift), variance }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_of_x_squared_less_two_is_root_two() {
        assert!((root(0.0, 5.0, |x| x * x - 2.0) - 2f64.sqrt()).abs() < 2e-15);
    }
}
