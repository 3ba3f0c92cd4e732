//! From what a stored set holds (prices, rates or returns, at some terms) to the prices that a projection reads.

use basis::Curve;
use message::Message;

use super::{Holds, cells::rate_within};
use crate::messages::{ScenarioMessage, VariableMessage};

/// A rate or a yearly return outside these is not a decimal.
const RATES: (f64, f64) = (-0.5, 1.0);
const RETURNS: (f64, f64) = (-0.9999, 9.0);
const LOG_RETURNS: (f64, f64) = (-5.0, 5.0);

/// Why `value` cannot be a price or an index, if it cannot.
pub(super) fn price_fault(value: f64) -> Option<Message> {
    const RANGE: std::ops::RangeInclusive<f64> = 1e-100..=1e100;
    match value {
        _ if RANGE.contains(&value) => None,
        _ if value > 0.0 || value.is_nan() => {
            Some(ScenarioMessage::UnusableScenarioPrice { value }.into())
        }
        _ => Some(ScenarioMessage::ScenarioPriceNotPositive { value }.into()),
    }
}

/// `value`, if it can be a price or an index.
pub(super) fn price(value: f64) -> Result<f64, Message> {
    price_fault(value).map_or(Ok(value), |fault| {
        Err(fault.followed_by(VariableMessage::OrSayWhatFileHolds))
    })
}

/// The logarithm of a price, or of the growth that a return gives, or that a rate gives over `years`.
pub(super) fn log_value(holds: Holds, value: f64, years: f64) -> Result<f64, Message> {
    Ok(match holds {
        Holds::Prices => libm::log(price(value)?),
        Holds::Rates => years * libm::log1p(rate_within(value, RATES)?),
        Holds::ContinuousRates => years * rate_within(value, RATES)?,
        Holds::Returns => libm::log1p(rate_within(value, RETURNS)?),
        Holds::LogReturns => rate_within(value, LOG_RETURNS)?,
    })
}

/// The log price of the zero-coupon bond of maturity `term`, from its price or its rate.
pub(super) fn log_bond(holds: Holds, value: f64, term: f64) -> Result<f64, Message> {
    let log = log_value(holds, value, term)?;
    match holds {
        Holds::Prices if (RATES.0..=RATES.1).contains(&(-log / term)) => Ok(log),
        Holds::Prices => Err(VariableMessage::NotAZeroCouponPrice.into()),
        _ => Ok(-log),
    }
}

/// The zero-coupon price of `term` years in `year`, from that year's `(maturity, log price)` by rising maturity.
///
/// Between two maturities, the gap to the curve's forward log price is linear, so that a set that is on the curve
/// where it is given is on it everywhere.
pub(super) fn interpolate(given: &[(f64, f64)], curve: &Curve, year: usize, term: usize) -> f64 {
    let term = term as f64;
    let upper = given
        .partition_point(|(maturity, _)| *maturity < term)
        .min(given.len() - 1);
    let (t0, p0) = upper
        .checked_sub(1)
        .map_or((0.0, 0.0), |lower| given[lower]);
    let (t1, p1) = given[upper];
    if term == t1 {
        return libm::exp(p1);
    }
    let forward = |term: f64| curve.log_price(year as f64 + term) - curve.log_price(year as f64);
    let before = p0 - forward(t0);
    let after = p1 - forward(t1);
    libm::exp(forward(term) + before + (after - before) * (term - t0) / (t1 - t0))
}
