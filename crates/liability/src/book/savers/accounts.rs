//! How accounts lie in memory.

use basis::lanes::Lanes;

use crate::book::account::Account;

/// The accounts of a series. They are what a large book streams through the cache, so a plain shadow, which no
/// scenario changes, is kept as one number.
#[derive(Clone, Debug)]
pub(super) struct Accounts<L> {
    /// Survivors and savings.
    held: Vec<[L; 2]>,
    /// The shadow of plain savings, or else the floor.
    known: Vec<f64>,
    /// The shadow of all others.
    shadows: Vec<L>,
}

impl<L: Lanes> Accounts<L> {
    #[inline(always)]
    pub fn with_capacity(count: usize, full: bool) -> Self {
        Self {
            held: Vec::with_capacity(count),
            known: Vec::with_capacity(count),
            shadows: Vec::with_capacity(if full { count } else { 0 }),
        }
    }

    /// Adds an account at the valuation date, when its shadow is its savings.
    #[inline(always)]
    pub fn push(&mut self, account: &Account<L>, full: bool) {
        self.held.push([account.survivors, account.savings]);
        self.known.push(if full { account.floor } else { account.shadow.pack().0[0] });
        if full {
            self.shadows.push(account.shadow);
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize, full: bool) -> Account<L> {
        let ([survivors, savings], known) = (self.held[index], self.known[index]);
        let (shadow, floor) = if full { (self.shadows[index], known) } else { (L::of(known), 0.0) };
        Account { survivors, savings, shadow, floor }
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, account: &Account<L>, full: bool) {
        self.held[index] = [account.survivors, account.savings];
        self.known[index] = if full { account.floor } else { account.shadow.pack().0[0] };
        if full {
            self.shadows[index] = account.shadow;
        }
    }

    /// The savings of those still there.
    #[inline(always)]
    pub fn held(&self, index: usize) -> L {
        let [survivors, savings] = self.held[index];
        survivors * savings
    }

    #[inline(always)]
    pub fn set_survivors(&mut self, index: usize, survivors: L) {
        self.held[index][0] = survivors;
    }
}
