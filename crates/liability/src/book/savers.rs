//! The savers of one series.
//!
//! A year's interest is credited to each account at the start of the next, so the accounts are read once a year. What
//! the fund needs in between comes from sums over slabs of savers whose guaranteed rates are close.

mod close;
mod start;
mod sums;

use std::ops::Range;

use basis::{lanes::Lanes, record};

use self::sums::Sums;
use super::{
    Tally,
    account::{Account, Accounts, AgeRates, Rules, Saver, SeniorityRates, Turn},
    annuitants::Holding,
    instalments::Instalments,
    retirement::Retirement,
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

/// Savers who retire in the same years, by rising guaranteed rate.
#[derive(Debug)]
pub(super) struct Slab {
    pub savers: Range<usize>,
    /// Their guaranteed rates, each once.
    pub guarantees: Vec<f64>,
    /// Each year at whose start some retire, with their share.
    pub retiring: Vec<(usize, f64)>,
    /// The last year in which any saves.
    pub last_year: usize,
}

/// Savers of one product and compartment, under one stress.
#[derive(Debug)]
pub(super) struct Savers {
    pub terms: Terms,
    pub rules: Rules,
    /// Whether they have anything that plain euro savings lack.
    pub full: bool,
    /// Whether any of them ever holds nothing but units.
    pub wholly_in_units: bool,
    /// The share that lapses before anything else.
    pub mass_lapse: f64,
    pub payout_risky: f64,
    /// The last year with any flow.
    pub last_year: usize,
    /// By year, from 0.
    pub premium_pattern: Vec<f64>,
    /// For each kind of life, by year from 0 to the one after the horizon.
    pub by_age: Vec<AgeRates>,
    pub by_seniority: Vec<SeniorityRates>,
    pub savers: Vec<Saver>,
    pub details: Vec<Details>,
    pub slabs: Vec<Slab>,
    pub retirements: Vec<Retirement>,
    pub instalments: Vec<Instalments>,
    /// Which of `instalments` each saver's spreads join.
    pub instalments_joined: Vec<u32>,
    /// Which of `instalments` are being paid, by year from 0.
    pub instalments_due: Vec<Vec<u32>>,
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
    balances: Vec<Holding<L>>,
    slabs: Vec<Base<L>>,
    sums: Sums<L>,
    need: L,
    /// The base and policies of instalments.
    spread: (L, L),
    pub tally: Tally<L>,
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
        (&self.by_age[saver.life as usize + year], &self.by_seniority[saver.seniority as usize + year - 1])
    }

    /// The share of a group's savings in units during a year.
    #[inline(always)]
    pub fn unit_share(&self, saver: &Saver, year: usize, full: bool) -> f64 {
        if full { saver.units + self.by_age[saver.life as usize + year].units } else { 0.0 }
    }

    /// Whether a group held anything in the euro fund in a year, and so was served a rate.
    #[inline(always)]
    pub fn is_served(&self, saver: &Saver, year: usize, full: bool) -> bool {
        year >= saver.funded_from as usize
            && !(full && self.wholly_in_units && self.unit_share(saver, year, full) >= 1.0)
    }

    /// The turn into year 1.
    #[inline(always)]
    pub fn first_turn<L: Lanes>(&self, index: usize, year: &Year<L>) -> Turn<L> {
        match self.details[index].served_rate {
            Some(served) => self.rules.turn(L::of(served), year.last_competitor),
            None => Turn { served: L::zero(), dynamic: L::zero() },
        }
    }

    /// The dynamic lapses of a group at the start of a year: none if it was served no rate in the year before.
    #[inline(always)]
    pub fn dynamic<L: Lanes>(&self, saver: &Saver, turn: &Turn<L>, year: usize, full: bool) -> L {
        if year == 1 || self.is_served(saver, year - 1, full) { turn.dynamic } else { L::zero() }
    }

    /// Credits a year to an account.
    #[inline(always)]
    pub fn credit<L: Lanes>(
        &self,
        rules: &Rules,
        saver: &Saver,
        account: &mut Account<L>,
        (year, served): (&Year<L>, L),
        full: bool,
    ) {
        let (rates, units) = ((served, saver.guaranteed_rate), self.unit_share(saver, year.number, full));
        rules.close_year(account, rates, units, year.unit_growth, full);
    }

    /// A group's account at the end of the year last closed.
    #[inline(always)]
    fn credited<L: Lanes>(&self, state: &SaversState<L>, index: usize) -> Account<L> {
        let (saver, mut account) = (&self.savers[index], state.accounts.get(index, self.full));
        if let Some((year, credit)) = &state.last {
            self.credit(
                &self.rules,
                saver,
                &mut account,
                (year, credit.served(year.competitor, saver.guaranteed_rate)),
                self.full,
            );
        }
        account
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> SaversState<L> {
        let mut accounts = Accounts::with_capacity(self.savers.len());
        for details in &self.details {
            accounts.push(&self.opening_account(details.savings, details.floor), self.full);
        }
        SaversState {
            accounts,
            last: None,
            turns: Turn::blanks(SLAB.min(self.savers.len())),
            balances: vec![Holding::filled(L::zero()); self.instalments.len()],
            slabs: vec![Base::filled(L::zero()); self.slabs.len()],
            sums: Sums::filled(L::zero()),
            need: L::zero(),
            spread: (L::zero(), L::zero()),
            tally: Tally::open(self.terms.opening_reserves()),
        }
    }
}
