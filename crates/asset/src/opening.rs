//! A fund's opening assets, summed once, so that the cost of a scenario does not depend on the number of lines.

use crate::{
    AssetClass, AssetLine, Forwards, Pricer, RollingBonds,
    hedge::Hedge,
    ladder::Ladder,
    values::{Fall, Values},
};

/// A fund's assets at the valuation date.
#[derive(Clone, Debug, Default)]
pub struct OpeningAssets {
    pub(crate) bonds: Ladder,
    pub(crate) equity: Values,
    pub(crate) property: Values,
    /// A shock leaves the book value as it was, so that the loss goes through the year's income.
    pub(crate) cash: Values,
    pub(crate) bond_funds: Values,
    /// What the bond funds hold, if there are any.
    pub(crate) funds_bonds: Option<RollingBonds>,
    pub(crate) loans: Ladder,
    pub(crate) hedges: Vec<Hedge>,
}

impl OpeningAssets {
    /// Sums these lines, each with its fall. The error is a bond or a loan whose flows are worth nothing.
    pub fn new<'a>(
        lines: impl IntoIterator<Item = (&'a AssetLine, Fall)>,
        forwards: Forwards<'_>,
        pricer: &Pricer,
    ) -> Result<Self, &'a AssetLine> {
        let mut assets = Self::default();
        let mut funds = Vec::new();
        for (line, fall) in lines {
            let values = Values {
                market: line.market_value,
                book: line.book_value,
            };
            match line.class {
                AssetClass::Bond(bond) => assets
                    .bonds
                    .add(&bond, values, fall, forwards)
                    .ok_or(line)?,
                AssetClass::Loan(loan) => assets
                    .loans
                    .add(&loan.terms, values, fall, forwards)
                    .ok_or(line)?,
                AssetClass::Cash => assets.cash += values.after(fall.factor),
                AssetClass::Equity(_) => assets.equity += values.after(fall.factor),
                AssetClass::Property => assets.property += values.after(fall.factor),
                AssetClass::BondFund(fund) => {
                    let price = |prices| forwards.grid.interpolate(prices, fund.duration);
                    let values = values
                        .after(fall.factor * (price(forwards.shocked) / price(forwards.prices)));
                    assets.bond_funds += values;
                    funds.push((fund, values.market));
                }
                AssetClass::Derivative(derivative) => {
                    assets
                        .hedges
                        .push(pricer.fit(derivative, values, fall, forwards));
                }
            }
        }
        assets.funds_bonds = (!funds.is_empty()).then(|| RollingBonds::new(forwards.grid, &funds));
        Ok(assets)
    }
}
