//! The savers of one series.
//!
//! A year's interest is credited to each account at the start of the next, so the accounts are read once a year. What
//! the fund needs in between comes from sums over slabs of savers whose guaranteed rates are close.

mod accounts;
mod close;
mod start;
mod sums;

use std::ops::Range;

use basis::{lanes::Lanes, record};

use self::{accounts::Accounts, sums::Sums};
use super::{
    Tally,
    account::{Account, AgeRates, Growth, Rules, Saver, SeniorityRates, Turn},
    by_year::ByYear,
    instalments::{Instalments, InstalmentsState, Paid, Place},
    retirement::Retirements,
    terms::Terms,
};
use crate::flows::{Credit, Year};

/// The most savers in a slab. Fewer would cost more sums; more, a longer visit when a rate falls among their guarantees.
pub(super) const SLAB: usize = 32;

/// What is read of a group at the opening and at retirement.
#[derive(Clone, Copy, Debug)]
pub(super) struct Details {
    pub group: usize,
    pub proportional: bool,
    /// After any shock on units.
    pub savings: f64,
    pub floor: f64,
    pub served_rate: Option<f64>,
    /// Where its retirements start, one for each year in which its slab retires.
    pub retirements: u32,
    /// Where its instalments start: for each retirement, one for each spread.
    pub instalments: u32,
}

/// Savers who retire in the same years, by rising guaranteed rate. Its ranges are places in the lists of [`Savers`].
#[derive(Debug)]
pub(super) struct Slab {
    pub savers: Range<usize>,
    /// Their guaranteed rates, each once.
    pub guarantees: Range<usize>,
    pub mixes: Range<usize>,
    /// Each year at whose start some retire, with their share.
    pub retiring: Vec<(usize, f64)>,
    /// The last year in which any saves.
    pub last_year: usize,
}

/// Savers of one product with the same lapses, under one stress.
#[derive(Debug)]
pub(super) struct Savers {
    pub terms: Terms,
    pub rules: Rules,
    /// Whether they have anything that plain euro savings lack.
    pub full: bool,
    /// The share that lapses before anything else.
    pub mass_lapse: f64,
    pub payout_risky: f64,
    /// The last year with any flow.
    pub last_year: usize,
    /// For each kind of life that still saves.
    pub by_age: ByYear<AgeRates>,
    pub by_seniority: Vec<SeniorityRates>,
    pub savers: Vec<Saver>,
    pub details: Vec<Details>,
    pub slabs: Vec<Slab>,
    pub guarantees: Vec<f64>,
    /// A mix is a run of savers in one slab who always have the same share in units.
    pub mixes: Vec<Range<usize>>,
    /// The slabs that retire, each with the rank of that year among its own.
    pub retiring: ByYear<(usize, usize)>,
    pub retirements: Retirements,
    pub instalments: Instalments,
    /// Where each saver's spreads go among them.
    pub instalments_joined: Vec<Place>,
}

record! {
    /// Σb and Σ b · g.
    struct Base {
        amount,
        interest,
    }
}

#[derive(Clone, Debug)]
pub(super) struct SaversState<L> {
    /// Before the credit of the year last closed.
    accounts: Accounts<L>,
    last: Option<(Year<L>, Credit<L>)>,
    /// Room for those of one slab.
    turns: Vec<Turn<L>>,
    instalments: InstalmentsState<L>,
    slabs: Vec<Base<L>>,
    sums: Sums<L>,
    need: L,
    spread: Paid<L>,
    pub tally: Tally<L>,
}

impl<L: Lanes> SaversState<L> {
    /// The growth of this share in units over the year last closed.
    #[inline(always)]
    fn last_growth(&self, rules: &Rules, units: f64) -> Growth<L> {
        rules.growth(units, if let Some((year, _)) = &self.last { year.unit_growth } else { L::zero() })
    }
}

impl Savers {
    /// An account at the valuation date, after any mass lapse.
    #[inline(always)]
    pub fn opening_account<L: Lanes>(&self, savings: f64, floor: f64) -> Account<L> {
        Account { survivors: L::of(1.0 - self.mass_lapse), savings: L::of(savings), shadow: L::of(savings), floor }
    }

    /// What a mass lapse takes of these savings, and its penalty.
    #[inline(always)]
    pub fn mass_exit(&self, saver: &Saver, savings: f64) -> (f64, f64) {
        let leaving = self.mass_lapse * savings;
        (leaving, leaving * self.by_seniority[saver.seniority as usize].penalty)
    }

    #[inline(always)]
    pub fn rates(&self, saver: &Saver, year: usize) -> (&AgeRates, &SeniorityRates) {
        (&self.by_age[year][saver.life as usize], &self.by_seniority[saver.seniority as usize + year - 1])
    }

    /// The share of a group's savings in units during a year.
    #[inline(always)]
    pub fn unit_share(&self, saver: &Saver, year: usize, full: bool) -> f64 {
        if full { saver.units + self.by_age[year][saver.life as usize].units } else { 0.0 }
    }

    /// The turn into year 1.
    #[inline(always)]
    pub fn first_turn<L: Lanes>(&self, index: usize, year: &Year<L>) -> Turn<L> {
        match self.details[index].served_rate {
            Some(served) => self.rules.turn(L::of(served), year.last_competitor),
            None => Turn { served: L::zero(), dynamic: L::zero() },
        }
    }

    /// A group's account at the end of the year last closed.
    #[inline(always)]
    fn credited<L: Lanes>(&self, state: &SaversState<L>, index: usize, growth: &Growth<L>) -> Account<L> {
        let (saver, mut account) = (&self.savers[index], state.accounts.get(index, self.full));
        if let Some((year, credit)) = &state.last {
            let served = credit.served(year.competitor, saver.guaranteed_rate);
            account.close_year(served, saver.guaranteed_rate, growth, self.full);
        }
        account
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> SaversState<L> {
        let mut accounts = Accounts::with_capacity(self.savers.len(), self.full);
        for details in &self.details {
            accounts.push(&self.opening_account(details.savings, details.floor), self.full);
        }
        SaversState {
            accounts,
            last: None,
            turns: Turn::blanks(SLAB.min(self.savers.len())),
            instalments: self.instalments.open(),
            slabs: vec![Base::filled(L::zero()); self.slabs.len()],
            sums: Sums::filled(L::zero()),
            need: L::zero(),
            spread: Paid::filled(L::zero()),
            tally: Tally::open(self.terms.opening_reserves()),
        }
    }
}
