//! The ranges of the generator's settings.

use basis::Checks;

use crate::messages::SettingsMessage;

/// The most scenarios that a set may hold.
pub const MOST_SCENARIOS: usize = 1_000_000;
/// The most years, and the most zero-coupon terms, that a set may hold.
pub const MOST_YEARS: usize = 150;
/// The highest yearly volatility of a short rate.
pub const HIGHEST_RATE_VOLATILITY: f64 = 0.25;
/// The highest yearly volatility of an index.
pub const HIGHEST_INDEX_VOLATILITY: f64 = 1.5;
/// The range of an inflation swap's rate.
pub const INFLATION_SWAP_RATES: (f64, f64) = (-0.1, 0.25);
/// The fastest mean reversion.
pub const HIGHEST_MEAN_REVERSION: f64 = 10.0;

/// Checks the yearly volatility of a short rate, which is about a point, and so is often written in percent.
pub(super) fn check_rate_volatility(checks: &mut Checks, key: &str, volatility: f64, usual: f64) {
    checks.rate(key, volatility, 0.0, HIGHEST_RATE_VOLATILITY);
    if volatility > usual && volatility <= HIGHEST_RATE_VOLATILITY {
        let points = 100.0 * volatility;
        checks.warning(
            key,
            SettingsMessage::RateVolatilityLooksLikePercent { points, volatility },
        );
    }
}
