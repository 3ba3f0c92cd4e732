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
    let longest = inputs
        .business
        .assets
        .iter()
        .map(|line| line.class.bond().map_or(0, |bond| bond.maturity));
    let years = 0..=longest.max().unwrap_or(0);
    let prices = |curve: &Curve| {
        years
            .clone()
            .map(|year| curve.price(year.into()))
            .collect::<Vec<_>>()
    };
    let old = prices(&base.curves.basic);
    let new = prices(&inputs.curves.basic);
    let cpi = vec![1.0; old.len()];
    for line in &mut inputs.business.assets {
        if let Some(bond) = line.class.bond() {
            let [old, new] = [&old, &new].map(|prices| Forwards { prices, cpi: &cpi });
            // The projection refuses a bond whose flows are worth nothing.
            line.market_value = old
                .repriced(&bond, line.market_value, &new)
                .unwrap_or(line.market_value);
        }
    }
}
