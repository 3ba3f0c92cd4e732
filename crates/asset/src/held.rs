//! Loans and derivatives, which are held to their maturities and never traded.

use basis::{lanes::Lanes, market::Market, time::Period};

use crate::{OpeningAssets, values::Values};

/// A canton's loans and derivatives at one point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HeldToMaturity<L> {
    /// The canton's share of the fund's.
    share: f64,
    pub loans: Values<L>,
    pub derivatives: Values<L>,
}

impl<L: Lanes> HeldToMaturity<L> {
    #[inline(always)]
    pub fn open(opening: &OpeningAssets, share: f64, market: Market<'_>) -> Self {
        let mut derivatives = Values::zero();
        for hedge in &opening.hedges {
            derivatives += hedge.opening.share(share);
        }
        Self {
            share,
            loans: opening.loans.values::<L>(0, market).times(share),
            derivatives,
        }
    }

    #[inline(always)]
    pub fn book_value(&self) -> L {
        self.loans.book + self.derivatives.book
    }

    /// Moves the loans to a point. Gives their interest and repayments.
    #[inline(always)]
    pub fn receive_loans(
        &mut self,
        opening: &OpeningAssets,
        point: usize,
        market: Market<'_>,
    ) -> L {
        self.loans = opening.loans.values::<L>(point, market).times(self.share);
        opening.loans.paid::<L>(point, market) * self.share
    }

    /// Moves the derivatives to the end of a period. Gives what they pay.
    #[inline(always)]
    pub fn settle_derivatives(
        &mut self,
        assets: &OpeningAssets,
        period: Period,
        opening: Market<'_>,
        closing: Market<'_>,
    ) -> L {
        let mut paid = L::zero();
        self.derivatives = Values::zero();
        for hedge in &assets.hedges {
            paid += hedge.paid::<L>(period, opening) * self.share;
            self.derivatives += hedge.values::<L>(period, closing).times(self.share);
        }
        paid
    }
}
