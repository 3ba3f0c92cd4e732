//! An instant move of the market, and what it does to the business.

mod lines;
mod moves;
mod spreads;
mod units;

use basis::Curve;
use projection::Business;

use self::lines::Repricing;
pub(crate) use self::moves::{RATES, SPREADS, Shock};

/// Moves the market values of the asset lines and of the units by a shock, while the basic curve goes from one to
/// another. Book values stay.
pub(crate) fn revalue(business: &mut Business, shock: &Shock<'_>, from: &Curve, to: &Curve) {
    let repricing = Repricing::new(shock, business, from, to);
    if repricing.is_idle() {
        return;
    }
    for line in &mut business.assets {
        line.market_value = repricing.value(line);
    }
    units::revalue(business, &repricing);
}
