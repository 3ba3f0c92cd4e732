//! A curve's one-year forward rates, which show a slip that its zero rates hide.

use basis::Curve;
use message::Message;

use crate::messages::CurveMessage;

/// The lowest of EIOPA's forward rates, in any currency and after a shock, are near −1%.
const LOWEST: f64 = -0.04;
/// How far a forward rate may be above twice the first, which is high where inflation is.
const HIGHEST_RISE: f64 = 0.15;
/// From one year to the next, EIOPA's forward rates move by less than 3 points, or than 60% where they are high.
const WIDEST_STEP: f64 = 0.03;
const WIDEST_SHARE: f64 = 0.6;

/// The annually compounded forward rate of each year from the first, up to the curve's last maturity.
pub fn forward_rates(curve: &Curve) -> Vec<f64> {
    let forward = |year: u32| {
        let end = f64::from(year);
        libm::expm1(curve.log_price(end - 1.0) - curve.log_price(end))
    };
    (1..=curve.last_maturity().ceil() as u32)
        .map(forward)
        .collect()
}

/// The first forward rate that leaps or that no market has shown, with its year.
pub(super) fn doubt(curve: &Curve) -> Option<(usize, Message)> {
    let rates = forward_rates(curve);
    let plausible = LOWEST..=HIGHEST_RISE + 2.0 * rates[0].max(0.0);
    (1..=rates.len()).find_map(|year| {
        let rate = rates[year - 1];
        let before = rates[year.saturating_sub(2)];
        let leaps = (rate - before).abs() > WIDEST_STEP.max(WIDEST_SHARE * rate.max(before));
        let message = match (leaps, plausible.contains(&rate)) {
            (true, _) => CurveMessage::ForwardRateLeaps { before, rate, year },
            (false, false) => CurveMessage::ForwardRateImplausible { rate, year },
            (false, true) => return None,
        };
        Some((year, message.into()))
    })
}
