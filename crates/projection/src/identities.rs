//! The two identities that every scenario must meet: `docs/model.md`, "Two identities".

use basis::{lanes::Lanes, valuation::PresentValues};

use crate::canton::{Accounts, CantonState};

/// The largest gap in an identity, as a share of the amounts at stake, that is still rounding.
pub const IDENTITY_TOLERANCE: f64 = 1e-9;

/// The gaps of one canton's projection, and the amounts against which they are measured.
pub(crate) struct Identities<L> {
    opening_value: L,
    /// The largest amount so far.
    size: L,
    /// The largest deflated amount so far.
    deflated_size: L,
    /// The largest gap in the books so far, as a share of `size`.
    books_gap: L,
}

impl<L: Lanes> Identities<L> {
    #[inline(always)]
    pub fn open(state: &CantonState<L>) -> Self {
        let opening_value = state.market_value();
        let size = opening_value.abs() + state.liabilities();
        Self {
            opening_value,
            size,
            deflated_size: size,
            books_gap: L::zero(),
        }
    }

    /// Checks that the books balance at a period's end: book assets = reserves + E.
    #[inline(always)]
    pub fn check_books(&mut self, state: &CantonState<L>, accounts: &Accounts<L>) {
        let book_value = state.assets.book_value();
        let liabilities = state.liabilities();
        let flows = &accounts.start.flows;
        // A canton with no savings yet holds nothing, and still has expenses, which its result pays.
        let moved = flows.premiums + flows.units_sold.abs() + accounts.result.abs();
        self.size = self.size.max(book_value.abs() + liabilities + moved);
        let gap = (book_value - liabilities - state.own_funds).abs();
        self.books_gap = self.books_gap.max(gap.over(self.size));

        let at_stake = state.market_value().abs() + accounts.start.base.amount;
        self.size = self.size.max(at_stake);
        self.deflated_size = self
            .deflated_size
            .max(at_stake * accounts.markets.closing_deflator);
    }

    /// Checks that no money appeared or vanished: opening market value + gains = all that was paid.
    /// Gives the larger gap of the two identities, as a share of the amounts at stake.
    #[inline(always)]
    pub fn close(&self, values: &PresentValues<L>, gains: L) -> L {
        let paid = values.benefits + values.expenses + values.shareholders - values.premiums;
        let size =
            self.deflated_size + values.benefits.abs() + values.expenses.abs() + values.premiums;
        let money_gap = (self.opening_value + gains - paid).abs().over(size);
        money_gap.max(self.books_gap)
    }
}
