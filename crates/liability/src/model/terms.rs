//! What all the contracts of a product have in common: loadings, expenses and the profit clause.

use basis::{lanes::Lanes, time::Calendar};

use super::{
    base::{Base, PeriodStart},
    markets::Markets,
    profit_sharing::{ClaimedRates, FundReturn},
};
use crate::{
    policy::Policy,
    settings::{Expenses, Loadings},
    stress::Stress,
};

/// A product's terms under one shock.
#[derive(Debug)]
pub(crate) struct Terms {
    /// The product's position in the portfolio.
    pub product: usize,
    pub loadings: Loadings,
    pub expenses: Expenses,
    profit_share: f64,
    /// By period, what a yearly administration expense of 1 comes to: the period's length, times
    /// the extra inflation of the expense shock.
    administration_factors: Vec<f64>,
}

impl Terms {
    pub fn new(policy: Policy<'_>, stress: &Stress, calendar: &Calendar) -> Self {
        let product = policy.product;
        let inflated = |years: f64| libm::pow(1.0 + stress.expense_inflation, years);
        let factors = calendar
            .periods()
            .iter()
            .map(|period| period.length * inflated(period.end()));
        Self {
            product: policy.point.product as usize,
            loadings: product.loadings,
            expenses: product.expenses.times(stress.expenses),
            profit_share: product.profit_share,
            administration_factors: factors.collect(),
        }
    }

    /// Xa = reserves · administration expenses + policies · `per_policy` · cpi(t) / cpi(0).
    #[inline(always)]
    pub fn administration_expenses<L: Lanes>(
        &self,
        markets: &Markets<L>,
        reserves: L,
        policies: L,
    ) -> L {
        let factor = self.administration_factors[markets.period.index];
        let per_policy = markets.prices * (self.expenses.per_policy * factor);
        reserves * (self.expenses.administration * factor) + policies * per_policy
    }

    /// Xi = b · investment expenses.
    #[inline(always)]
    fn investment_expenses<L: Lanes>(&self, markets: &Markets<L>, base: L) -> L {
        base * (self.expenses.investment * markets.period.length)
    }

    /// Xa + Xi, which are paid at the period's end.
    #[inline(always)]
    pub fn running_expenses<L: Lanes>(&self, markets: &Markets<L>, base: &Base<L>) -> L {
        self.administration_expenses(markets, base.amount, base.policies)
            + self.investment_expenses(markets, base.amount)
    }

    /// The start of a period for contracts that hold this base, before their own flows are added.
    #[inline(always)]
    pub fn period_start<L: Lanes>(&self, markets: &Markets<L>, base: &Base<L>) -> PeriodStart<L> {
        let mut start = PeriodStart::filled(L::absent());
        start.base = *base;
        start.technical.reserve_loading = base.amount * self.loadings.reserve;
        start.technical.administration_expenses =
            self.administration_expenses(markets, base.amount, base.policies);
        start.investment_expenses = self.investment_expenses(markets, base.amount);
        start.profit_share = base.amount * self.profit_share;
        start
    }

    /// The rates that contracts with this aim claim of the fund's return.
    #[inline(always)]
    pub fn claimed_rates<L: Lanes>(&self, fund_return: FundReturn<L>, aim: L) -> ClaimedRates<L> {
        let own_share = fund_return.shared * self.profit_share - fund_return.taken;
        ClaimedRates::new(own_share, self.loadings.reserve, aim)
    }
}
