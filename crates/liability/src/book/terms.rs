//! What savers and annuitants of one product have in common: loadings, expenses and the profit clause.

use basis::lanes::Lanes;

use crate::{
    flows::{Claims, Reserves, Stakes, Year},
    policy::Policy,
    settings::{Expenses, Loadings},
    stress::Stress,
};

/// A product's terms under one shock, and the size of the series that they apply to.
#[derive(Debug)]
pub(super) struct Terms {
    pub product: usize,
    pub profit_share: f64,
    pub loadings: Loadings,
    pub expenses: Expenses,
    /// The factor of administration expenses, by year from 0.
    drift: Vec<f64>,
    pub policies: f64,
    pub opening: Reserves,
}

impl Terms {
    pub fn new(policy: Policy<'_>, stress: &Stress, horizon: usize) -> Self {
        let (product, factor) = (policy.product, stress.expenses);
        let expenses = Expenses {
            acquisition: product.expenses.acquisition * factor,
            administration: product.expenses.administration * factor,
            investment: product.expenses.investment * factor,
            annuity: product.expenses.annuity * factor,
            per_policy: product.expenses.per_policy * factor,
        };
        let drift = std::iter::successors(Some(1.0), |drift| Some(drift * (1.0 + stress.expense_inflation)));
        Self {
            product: policy.point.product as usize,
            profit_share: product.profit_share,
            loadings: product.loadings,
            expenses,
            drift: drift.take(horizon + 1).collect(),
            policies: 0.0,
            opening: Reserves::default(),
        }
    }

    #[inline(always)]
    pub fn opening_reserves<L: Lanes>(&self) -> Reserves<L> {
        let Reserves { savings, annuities, units } = self.opening;
        Reserves { savings: L::of(savings), annuities: L::of(annuities), units: L::of(units) }
    }

    /// The year's administration expenses on 1 of reserves.
    #[inline(always)]
    pub fn administration_rate(&self, year: usize) -> f64 {
        self.expenses.administration * self.drift[year]
    }

    /// The year's administration expenses for one policy.
    #[inline(always)]
    pub fn policy_expense<L: Lanes>(&self, year: &Year<L>) -> L {
        year.prices * (self.expenses.per_policy * self.drift[year.number])
    }

    /// Xa.
    #[inline(always)]
    pub fn administration<L: Lanes>(&self, year: &Year<L>, reserves: L, policies: L) -> L {
        reserves * self.administration_rate(year.number) + policies * self.policy_expense(year)
    }

    /// Xa + Xi, on reserves in the euro fund.
    #[inline(always)]
    pub fn running_expenses<L: Lanes>(&self, year: &Year<L>, base: L, policies: L) -> L {
        self.administration(year, base, policies) + base * self.expenses.investment
    }

    /// Adds what follows from a series' base and number of policies alone.
    #[inline(always)]
    pub fn stake<L: Lanes>(&self, stakes: &mut Stakes<L>, year: &Year<L>, base: L, policies: L) {
        let loading = base * self.loadings.reserve;
        stakes.base += base;
        stakes.reserve_loading += loading;
        stakes.profit_share += base * self.profit_share;
        stakes.investment_expenses += base * self.expenses.investment;
        stakes.technical_result += loading - self.administration(year, base, policies);
    }

    /// The rates that contracts claim, guaranteed interest included, when their clause shares this return.
    #[inline(always)]
    pub fn claimed_rates<L: Lanes>(&self, shared_return: L, aim: L) -> Claims<L> {
        let (rate, loading) = (shared_return * self.profit_share, self.loadings.reserve);
        Claims { contractual: rate - loading, need: aim, gross: rate.positive(), net: rate.positive() - loading }
    }
}
