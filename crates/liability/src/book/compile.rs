//! Compiles groups of model points into a book: every look-up is made here, once a shock.

mod annuities;
mod savings;

use std::collections::HashMap;

use basis::shock::Effect;

use self::annuities::PoolKey;
use super::Book;
use crate::{
    Amounts, Group, Portfolio, Treatment, group::Series, policy::Policy, settings::AnnuityOptions, stress::Stress,
};

/// What a book is compiled under.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    /// The contracts' terms and tables.
    pub portfolio: &'a Portfolio,
    /// T.
    pub horizon: usize,
    /// The shock.
    pub effect: &'a Effect,
    /// The share of equity in units.
    pub equity_share: f64,
    /// The risky share of annuities and instalments.
    pub payout_risky: f64,
    /// The risky share of the euro part of unit-linked savings.
    pub euro_risky: f64,
    /// The policyholders' share of a technical profit.
    pub technical_share: f64,
}

/// A group, or those of its members that take a shock in one way.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// The group's position, under which its worth is given.
    pub position: usize,
    /// The group.
    pub group: &'a Group,
    /// The amounts of those members.
    pub amounts: Amounts,
    /// How they take the shock.
    pub treatment: Treatment,
}

struct Compiler<'a> {
    setting: Setting<'a>,
    book: Book,
    /// By product and technical rate.
    classes: HashMap<(u32, u64), usize>,
    intakes: HashMap<PoolKey, Vec<(AnnuityOptions, usize)>>,
}

impl Book {
    /// Compiles entries that come treatment by treatment, each in the order of [`crate::Groups`].
    pub fn new(setting: Setting<'_>, entries: &[Entry<'_>]) -> Self {
        let mut compiler =
            Compiler { setting, book: Self::default(), classes: HashMap::new(), intakes: HashMap::new() };
        let series = |entry: &Entry<'_>| (entry.treatment, Series::of(setting.portfolio.policy(entry.group.first)));
        for entries in entries.chunk_by(|a, b| series(a) == series(b)) {
            let policy = compiler.policy(&entries[0]);
            let stress = Stress::new(setting.effect, entries[0].treatment, policy, setting.equity_share);
            match policy.product.annuity.as_ref().filter(|_| policy.point.in_payment()) {
                Some(annuity) => entries.iter().for_each(|entry| compiler.add_annuitants(entry, annuity, &stress)),
                None => compiler.add_savers(entries, &stress),
            }
        }
        compiler.book.annuitants.iter_mut().for_each(|class| class.list_payments(setting.horizon));
        compiler.book
    }
}

impl<'a> Compiler<'a> {
    fn policy(&self, entry: &Entry<'_>) -> Policy<'a> {
        self.setting.portfolio.policy(entry.group.first)
    }
}
