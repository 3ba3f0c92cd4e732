//! The market values of bonds, when a variant moves the curve.

use asset::Forwards;
use basis::Curve;
use input::Inputs;

/// Whether there are bonds, on another curve than that of the base. A volatility adjustment moves no price.
pub(crate) fn are_on_another_curve(inputs: &Inputs, base: &Inputs) -> bool {
    inputs.curves.basic != base.curves.basic
        && inputs
            .business
            .assets
            .iter()
            .any(|line| line.class.bond().is_some())
}

/// Values each bond on the variant's curve, with the spread that it has on the base's. Book values stay.
pub(crate) fn reprice(inputs: &mut Inputs, base: &Inputs) {
    let grid = inputs.business.grid();
    let points = 0..=inputs.business.terms_needed();
    let prices = |curve: &Curve| {
        let times = points.clone().map(|point| grid.time(point));
        times.map(|time| curve.price(time)).collect::<Vec<_>>()
    };
    let old = prices(&base.curves.basic);
    let forwards = Forwards {
        grid,
        prices: &old,
        shocked: &prices(&inputs.curves.basic),
        cpi: &vec![1.0; old.len()],
    };
    for line in &mut inputs.business.assets {
        if let Some(bond) = line.class.bond() {
            // The projection refuses a bond whose flows are worth nothing.
            line.market_value = forwards
                .repriced(&bond, line.market_value)
                .unwrap_or(line.market_value);
        }
    }
}
