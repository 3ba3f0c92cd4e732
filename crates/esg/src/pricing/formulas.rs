//! The formulas in which the market quotes.

use crate::random::{normal_cdf, normal_pdf};

/// The mean of (F − K)⁺ when F is normal, with this standard deviation.
pub fn bachelier(forward: f64, strike: f64, deviation: f64) -> f64 {
    if deviation <= 0.0 {
        return (forward - strike).max(0.0);
    }
    let d = (forward - strike) / deviation;
    deviation * (d * normal_cdf(d) + normal_pdf(d))
}

/// The mean of (F − K)⁺ when F is lognormal, with this standard deviation of its logarithm.
pub fn black(forward: f64, strike: f64, deviation: f64) -> f64 {
    if deviation <= 0.0 || strike <= 0.0 || forward <= 0.0 {
        return (forward - strike).max(0.0);
    }
    let d = libm::log(forward / strike) / deviation + 0.5 * deviation;
    forward * normal_cdf(d) - strike * normal_cdf(d - deviation)
}

/// The volatility, from 0 to `highest`, at which the rising function `price_at` gives `price`.
///
/// A price out of reach gives the nearer end.
pub fn implied(price: f64, highest: f64, price_at: impl Fn(f64) -> f64) -> f64 {
    let excess = |volatility: f64| price_at(volatility) - price;
    if excess(0.0) >= 0.0 {
        0.0
    } else if excess(highest) <= 0.0 {
        highest
    } else {
        basis::roots::root(0.0, highest, excess)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn black_gives_the_textbook_call_of_7_9656() {
        assert!((black(100.0, 100.0, 0.2) - 7.965567455).abs() < 1e-9);
    }

    #[test]
    fn implied_volatility_inverts_prices_far_from_the_money() {
        for strike in [0.0, 0.02, 0.021, 0.04, 0.09, 0.1, 0.12, 0.2] {
            let price_at = |volatility| bachelier(0.02, strike, volatility);
            assert!(
                (implied(price_at(0.007), 1.0, price_at) - 0.007).abs() < 1e-11,
                "{strike}"
            );
        }
    }
}
