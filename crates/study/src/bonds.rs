//! The market values of bonds, loans and derivatives, when a variant moves the curve.

use asset::{AssetClass, Forwards, Loan};
use basis::Curve;
use input::Inputs;

/// Whether there are lines that follow rates, on another curve than that of the base. A volatility adjustment moves no price.
pub(crate) fn are_on_another_curve(inputs: &Inputs, base: &Inputs) -> bool {
    inputs.curves.basic != base.curves.basic
        && inputs
            .business
            .assets
            .iter()
            .any(|line| line.class.follows_rates())
}

/// Values each such line on the variant's curve, with the spread or the volatility that it has on the base's. Book values stay.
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
    let (from, to) = (&base.curves.basic, &inputs.curves.basic);
    for line in &mut inputs.business.assets {
        let value = line.market_value;
        line.market_value = match line.class {
            // The projection refuses a bond whose flows are worth nothing.
            AssetClass::Bond(terms) | AssetClass::Loan(Loan { terms, .. }) => {
                forwards.repriced(&terms, value).unwrap_or(value)
            }
            AssetClass::BondFund(fund) => {
                value * to.price(fund.duration) / from.price(fund.duration)
            }
            AssetClass::Derivative(derivative) => derivative.repriced(value, from, to),
            AssetClass::Equity(_) | AssetClass::Property | AssetClass::Cash => value,
        };
    }
}
