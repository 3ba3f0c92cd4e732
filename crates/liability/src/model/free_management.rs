//! Free management (gestion libre): a contract's euros and units are two accounts, and only the
//! euros bear dynamic lapses.
//!
//! `docs/products.md`, "Unit-linked savings".

use basis::lanes::Lanes;

use super::savings::Account;

/// One of the two accounts, with the share of it that has not lapsed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pocket<L> {
    pub account: Account<L>,
    pub present: L,
}

impl<L: Lanes> Pocket<L> {
    /// Moves a share of its savings to another pocket (arbitrage), unless that has wholly lapsed.
    #[inline(always)]
    pub fn switch_to(&mut self, other: &mut Self, share: f64) {
        let share = other.present.if_positive(L::of(share), L::zero());
        other.account += self.account.times(share * self.present.over(other.present));
        self.account = self.account.times(share.rest());
    }

    /// The whole contract of these units, as if no one had left. What dynamic lapses took of its
    /// `euros` counts as a partial surrender.
    #[inline(always)]
    pub fn with(&self, euros: &Self) -> Account<L> {
        let mut whole = self.account;
        whole += euros.account.times(euros.present.over(self.present));
        whole
    }
}
