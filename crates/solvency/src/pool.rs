//! Funds taken together, as one business with full diversification.

use std::ops::AddAssign;

use asset::AssetLine;
use basis::valuation::{CashFlows, LedgerRow, PresentValues, ProductValue, ShockValuation};

use crate::{
    Facts,
    risk::{concentration, default},
    settings::BalanceSheet,
    stored::{Contracts, Fund, Stored},
};

/// One fund, or several with their values added up.
#[derive(Clone)]
pub struct Pool<'a> {
    pub facts: &'a Facts,
    pub stored: &'a Stored<'a>,
    /// At least one.
    pub funds: Vec<&'a Fund<'a>>,
    /// Its asset lines, each with its position among the run's.
    pub lines: Vec<(usize, &'a AssetLine)>,
    /// The items outside the projection, if they are here.
    pub items: BalanceSheet,
    pub concentration: f64,
    pub default_type1: f64,
    /// The type 2 charge on its loans.
    pub default_loans: f64,
    /// The block of scenarios that its estimates leave out, to measure their error.
    pub left_out: Option<usize>,
}

/// The sum of records or numbers, in order.
pub fn total<T: Default + AddAssign>(terms: impl IntoIterator<Item = T>) -> T {
    terms.into_iter().fold(T::default(), |mut sum, term| {
        sum += term;
        sum
    })
}

/// Lists of one length, added up entry by entry.
pub fn entrywise<'t, T: Copy + AddAssign + 't>(
    lists: impl IntoIterator<Item = &'t Vec<T>>,
) -> Vec<T> {
    let mut lists = lists.into_iter();
    let mut sums = lists.next().cloned().unwrap_or_default();
    lists.for_each(|list| {
        sums.iter_mut()
            .zip(list)
            .for_each(|(sum, term)| *sum += *term)
    });
    sums
}

/// Shares that add up to 1, in proportion to the first of these keys that is above 0 in all; equal if none is.
pub fn shares<T>(items: &[T], keys: &[&dyn Fn(&T) -> f64]) -> Vec<f64> {
    let weighed = keys.iter().map(|key| {
        items
            .iter()
            .map(|item| key(item).max(0.0))
            .collect::<Vec<f64>>()
    });
    let weights = weighed
        .into_iter()
        .find(|weights| weights.iter().any(|weight| *weight > 0.0));
    let weights = weights.unwrap_or_else(|| vec![1.0; items.len()]);
    let sum = total(weights.iter().copied());
    weights.into_iter().map(|weight| weight / sum).collect()
}

impl<'a> Pool<'a> {
    pub fn new(stored: &'a Stored<'a>, funds: impl IntoIterator<Item = &'a Fund<'a>>) -> Self {
        let (facts, funds): (_, Vec<&Fund>) = (stored.facts, funds.into_iter().collect());
        let mut lines: Vec<_> = funds
            .iter()
            .flat_map(|fund| fund.lines.iter().copied())
            .collect();
        lines.sort_by_key(|(position, _)| *position);
        let general = funds.iter().any(|fund| fund.general);
        Self {
            facts,
            stored,
            items: if general {
                facts.settings.balance_sheet.clone()
            } else {
                BalanceSheet::default()
            },
            concentration: concentration::charge(&lines).charge,
            default_type1: default::type1(&lines, &facts.settings.parameters, |line| {
                stored.mitigation(line)
            })
            .charge,
            default_loans: default::loans(&lines).charge,
            funds,
            lines,
            left_out: None,
        }
    }

    fn runs(&self, run: usize) -> impl Iterator<Item = &'a ShockValuation> {
        self.funds
            .iter()
            .map(move |fund| &fund.valuation.shocks[run])
    }

    /// The opening market value of assets in a stored run.
    pub fn assets(&self, run: usize) -> f64 {
        total(self.runs(run).map(|run| run.assets))
    }

    /// Its plain means.
    pub fn plain(&self, run: usize) -> PresentValues {
        total(
            self.funds
                .iter()
                .map(|fund| fund.estimates[run].plain(self.left_out)),
        )
    }

    /// Its values by the run's estimator, each fund fitted on its own gains.
    pub fn values(&self, run: usize) -> PresentValues {
        total(self.funds.iter().map(|fund| self.values_of(fund, run)))
    }

    /// One fund's part of them.
    pub fn values_of(&self, fund: &Fund, run: usize) -> PresentValues {
        fund.estimates[run].controlled(fund.estimates[run].plain(self.left_out))
    }

    /// Its mean flows, by time from 0.
    pub fn flows(&self, run: usize) -> Vec<CashFlows> {
        entrywise(self.runs(run).map(|run| &run.flows))
    }

    /// Its mean deflated flows, by time from 0.
    pub fn deflated(&self, run: usize) -> Vec<CashFlows> {
        entrywise(self.runs(run).map(|run| &run.deflated))
    }

    /// Its values by product.
    pub fn products(&self, run: usize) -> Vec<ProductValue> {
        entrywise(self.runs(run).map(|run| &run.products))
    }

    /// Sums over the model points, by product.
    pub fn contracts(&self) -> Vec<Contracts> {
        entrywise(self.funds.iter().map(|fund| &fund.contracts))
    }

    /// Each product's share of the euro fund, by which it bears what no product causes alone.
    pub fn product_shares(&self) -> Vec<f64> {
        shares(
            &self.contracts(),
            &[&|sums| sums.euro_reserves, &|sums| sums.reserves, &|sums| {
                sums.count
            }],
        )
    }

    /// The opening balance sheet of the accounts.
    pub fn opening(&self) -> LedgerRow {
        total(self.funds.iter().map(|fund| fund.valuation.opening))
    }

    /// Its part of an amount given for the whole run, in proportion to a flow of year 1, or else to reserves.
    pub fn part_of(
        &self,
        amount: f64,
        flow: fn(&CashFlows) -> f64,
        reserve: fn(&CashFlows) -> f64,
    ) -> f64 {
        let at = |fund: &Fund, time: usize| fund.valuation.shocks[0].flows[time];
        let shares = shares(
            &self.stored.funds,
            &[&|fund| flow(&at(fund, 1)), &|fund| reserve(&at(fund, 0))],
        );
        amount * total(self.funds.iter().map(|fund| shares[fund.position]))
    }
}

/// What is closed: its ring-fenced parts, between which nothing diversifies, and their sum.
#[derive(Clone)]
pub struct Undertaking<'a> {
    pub whole: Pool<'a>,
    /// Just the whole if nothing is ring-fenced.
    pub parts: Vec<Pool<'a>>,
}

impl<'a> Undertaking<'a> {
    /// All the funds of a run.
    pub fn new(stored: &'a Stored<'a>) -> Self {
        let whole = Pool::new(stored, &stored.funds);
        if stored.facts.settings.diversify_funds || stored.funds.len() == 1 {
            return Self::alone(whole);
        }
        Self {
            whole,
            parts: stored
                .funds
                .iter()
                .map(|fund| Pool::new(stored, [fund]))
                .collect(),
        }
    }

    /// A pool on its own.
    pub fn alone(pool: Pool<'a>) -> Self {
        Self {
            parts: vec![pool.clone()],
            whole: pool,
        }
    }

    /// This undertaking, estimated on all scenarios but one block.
    pub fn leaving_out(mut self, block: usize) -> Self {
        self.parts
            .iter_mut()
            .chain([&mut self.whole])
            .for_each(|pool| pool.left_out = Some(block));
        self
    }
}
