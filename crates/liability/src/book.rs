//! A book: the contracts of one canton, compiled for one shock, and stepped through the years.

mod account;
mod annuitants;
mod by_year;
mod compile;
mod instalments;
mod retirement;
mod savers;
mod terms;
mod worth;

use basis::lanes::Lanes;

use self::{
    annuitants::{Annuitants, AnnuitantsState},
    savers::{Savers, SaversState},
    terms::Terms,
};
pub use self::{
    compile::{Entry, Setting},
    worth::GroupWorth,
};
use crate::flows::{Claims, Credit, Flows, History, Reserves, Stakes, Year};

/// Contracts, with all that no scenario changes computed once.
#[derive(Debug, Default)]
pub struct Book {
    savers: Vec<Savers>,
    annuitants: Vec<Annuitants>,
}

/// A book at a year's end, in a block of scenarios.
#[derive(Clone, Debug)]
pub struct BookState<L> {
    savers: Vec<SaversState<L>>,
    annuitants: Vec<AnnuitantsState<L>>,
}

/// What one series of contracts has cost so far, and still holds.
#[derive(Clone, Copy, Debug)]
struct Tally<L> {
    best_estimate: L,
    fdb: L,
    reserves: Reserves<L>,
}

impl<L: Lanes> Tally<L> {
    #[inline(always)]
    fn open(reserves: Reserves<L>) -> Self {
        Self { best_estimate: L::zero(), fdb: L::zero(), reserves }
    }

    #[inline(always)]
    fn add(&mut self, flows: Flows<L>, deflator: L) -> Flows<L> {
        self.best_estimate += flows.cost() * deflator;
        self.fdb += (flows.benefits() - flows.guaranteed_benefits) * deflator;
        flows
    }

    #[inline(always)]
    fn settle(&self, terms: &Terms, annuities: L, guaranteed_reserves: L, history: &History<L>) -> Settlement<L> {
        let deflator = history.years[history.years.len() - 1].0.closing_deflator;
        let beyond = self.reserves.euro() * history.final_share + history.per_policy * terms.policies;
        let paid = (self.reserves.savings + annuities + self.reserves.units) * deflator + beyond;
        Settlement {
            product: terms.product,
            guaranteed_reserves,
            best_estimate: self.best_estimate + paid,
            fdb: self.fdb + paid - guaranteed_reserves * deflator,
        }
    }
}

/// One series of contracts at the horizon.
#[derive(Clone, Copy, Debug)]
pub struct Settlement<L> {
    /// Its product, by position.
    pub product: usize,
    /// Its closing reserves with no profit sharing, undeflated.
    pub guaranteed_reserves: L,
    /// Its best estimate, with its part of the fund's payments.
    pub best_estimate: L,
    /// Its future discretionary benefits.
    pub fdb: L,
}

impl Book {
    fn terms(&self) -> impl Iterator<Item = &Terms> {
        self.savers.iter().map(|savers| &savers.terms).chain(self.annuitants.iter().map(|class| &class.terms))
    }

    /// The opening number of policies.
    pub fn policies(&self) -> f64 {
        self.terms().map(|terms| terms.policies).sum()
    }

    /// The opening reserves of each series, with its product.
    pub fn opening_reserves(&self) -> impl Iterator<Item = (usize, Reserves)> {
        self.terms().map(|terms| (terms.product, terms.opening))
    }

    /// The book at the valuation date.
    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> BookState<L> {
        let mut state = BookState { savers: Vec::new(), annuitants: Vec::new() };
        for savers in &self.savers {
            state.savers.push(savers.open());
        }
        for class in &self.annuitants {
            state.annuitants.push(class.open());
        }
        state
    }

    /// Retirements, premiums, deaths and lapses, then the annuitants' year.
    #[inline(always)]
    pub fn start_year<L: Lanes>(&self, state: &mut BookState<L>, year: &Year<L>) -> (Flows<L>, Stakes<L>) {
        let (mut flows, mut stakes) = (Flows::filled(L::zero()), Stakes::filled(L::zero()));
        for (savers, own) in self.savers.iter().zip(&mut state.savers) {
            if year.number <= savers.last_year {
                let paid = savers.start_year(own, &mut state.annuitants, year, &mut stakes);
                flows += own.tally.add(paid, year.opening_deflator);
            }
        }
        for (class, own) in self.annuitants.iter().zip(&mut state.annuitants) {
            if class.is_open(year.number) {
                let paid = class.start_year(own, year, &mut stakes);
                flows += own.tally.add(paid, year.opening_deflator);
            }
        }
        (flows, stakes)
    }

    /// What contracts claim, when their clauses share this return on the base.
    #[inline(always)]
    pub fn claims<L: Lanes>(&self, state: &mut BookState<L>, year: &Year<L>, shared_return: L) -> Claims<L> {
        let mut claims = Claims::filled(L::zero());
        for (savers, own) in self.savers.iter().zip(&mut state.savers) {
            if year.number <= savers.last_year {
                claims += savers.claims(own, year, shared_return);
            }
        }
        for (class, own) in self.annuitants.iter().zip(&state.annuitants) {
            if class.is_open(year.number) {
                claims += class.claims(own, year, shared_return);
            }
        }
        claims
    }

    /// Credits the year's interest and profits, and pays annuities and expenses. [`Self::claims`] comes first.
    #[inline(always)]
    pub fn close_year<L: Lanes>(&self, state: &mut BookState<L>, year: &Year<L>, credit: &Credit<L>) -> Flows<L> {
        let mut flows = Flows::filled(L::zero());
        for (savers, own) in self.savers.iter().zip(&mut state.savers) {
            if year.number <= savers.last_year {
                let paid = savers.close_year(own, year, credit);
                flows += own.tally.add(paid, year.closing_deflator);
            }
        }
        for (class, own) in self.annuitants.iter().zip(&mut state.annuitants) {
            if class.is_open(year.number) {
                let paid = class.close_year(own, year, credit);
                flows += own.tally.add(paid, year.closing_deflator);
            }
        }
        flows
    }

    /// What annuities are paid at the horizon, in place of their reserves.
    #[inline(always)]
    pub fn annuity_settlement<L: Lanes>(&self, state: &BookState<L>, horizon: usize) -> L {
        let mut paid = L::zero();
        for (class, own) in self.annuitants.iter().zip(&state.annuitants) {
            paid += class.settlement(own, horizon);
        }
        paid
    }

    /// Each series at the horizon.
    #[inline(always)]
    pub fn settle<L: Lanes>(&self, state: &BookState<L>, history: &History<L>) -> Vec<Settlement<L>> {
        let (mut series, horizon) = (Vec::new(), history.years.len());
        for (savers, own) in self.savers.iter().zip(&state.savers) {
            series.push(own.tally.settle(&savers.terms, L::zero(), savers.guaranteed_reserves(own, horizon), history));
        }
        for (class, own) in self.annuitants.iter().zip(&state.annuitants) {
            series.push(own.tally.settle(
                &class.terms,
                class.settlement(own, horizon),
                class.guaranteed_reserves(own, horizon),
                history,
            ));
        }
        series
    }
}

impl<L: Lanes> BookState<L> {
    /// What policyholders own.
    #[inline(always)]
    pub fn reserves(&self) -> Reserves<L> {
        let mut reserves = Reserves::filled(L::zero());
        for savers in &self.savers {
            reserves += savers.tally.reserves;
        }
        for class in &self.annuitants {
            reserves += class.tally.reserves;
        }
        reserves
    }
}
