//! A fund's opening assets, summed once, so that the cost of a scenario does not depend on the number of lines.

use crate::{
    AssetClass, AssetLine, Forwards,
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
}

impl OpeningAssets {
    /// Sums these lines, each with its fall. The error is a bond whose flows are worth nothing.
    pub fn new<'a>(
        lines: impl IntoIterator<Item = (&'a AssetLine, Fall)>,
        forwards: Forwards<'_>,
    ) -> Result<Self, &'a AssetLine> {
        let mut assets = Self::default();
        for (line, fall) in lines {
            let (class, book) = match line.class {
                AssetClass::Bond(bond) => {
                    let values = Values {
                        market: line.market_value,
                        book: line.book_value,
                    };
                    assets
                        .bonds
                        .add(&bond, values, fall, forwards)
                        .ok_or(line)?;
                    continue;
                }
                AssetClass::Cash => (&mut assets.cash, line.market_value),
                AssetClass::Equity(_) => (&mut assets.equity, line.book_value),
                AssetClass::Property => (&mut assets.property, line.book_value),
            };
            class.market += line.market_value * fall.factor;
            class.book += book;
        }
        Ok(assets)
    }
}
