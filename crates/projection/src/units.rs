//! What units (unités de compte) earn. They stand beside the fund's assets, and share no profit.

use asset::{RollingBonds, bonds_of_units};
use basis::{
    classes::Classes,
    lanes::Lanes,
    market::Market,
    time::{Grid, Period},
    unit_mix::UnitMix,
};

/// What some units hold, in constant proportions.
#[derive(Debug)]
pub(crate) struct UnitHoldings {
    shares: Classes,
    bonds: RollingBonds,
}

impl UnitHoldings {
    /// Units that have a mix of their own.
    pub fn of_mix(mix: &UnitMix, grid: Grid) -> Self {
        let shares = mix.classes();
        Self {
            bonds: RollingBonds::new(grid, &[(bonds_of_units(mix), shares.bond_funds)]),
            shares,
        }
    }

    /// What the part of 1 that each class holds becomes over a period.
    #[inline(always)]
    fn grown<L: Lanes>(
        &self,
        period: Period,
        opening: Market<'_>,
        closing: Market<'_>,
    ) -> Classes<L> {
        Classes {
            equity: closing.equity_growth::<L>() * self.shares.equity,
            property: closing.property_growth::<L>() * self.shares.property,
            bond_funds: self.bonds.growth::<L>(period, opening, closing) * self.shares.bond_funds,
            cash: closing.cash_growth::<L>() * self.shares.cash,
            ..Classes::filled(L::zero())
        }
    }

    /// What 1 becomes over a period, between the markets of its start and of its end.
    #[inline(always)]
    pub fn growth<L: Lanes>(&self, period: Period, opening: Market<'_>, closing: Market<'_>) -> L {
        self.grown(period, opening, closing).total()
    }

    /// The deflated gains on each class, for 1 held over a period.
    #[inline(always)]
    pub fn gains<L: Lanes>(
        &self,
        period: Period,
        opening: Market<'_>,
        closing: Market<'_>,
    ) -> Classes<L> {
        let mut gains = self
            .grown(period, opening, closing)
            .times(closing.deflator::<L>());
        for (gain, share) in gains.fields_mut().iter_mut().zip(self.shares.fields()) {
            *gain -= opening.deflator::<L>() * *share;
        }
        gains
    }
}
