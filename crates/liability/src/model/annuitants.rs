//! Annuities in payment, through one period.
//!
//! `docs/model.md`, "Contracts, at its start", step 5, and "Its end".

use basis::{lanes::Lanes, record};

use super::{
    base::{Base, PeriodStart},
    flows::{Flows, Holding},
    markets::Markets,
    profit_sharing::Credit,
    terms::Terms,
};
use crate::{annuity::AnnuityYear, settings::Target};

record! {
    /// What annuities are owed over a period, before its revaluation: A times their vectors.
    pub(crate) struct Owed {
        /// The reserve at the period's start.
        opening_reserve,
        /// The payments at the period's start.
        advance,
        /// The payments at the period's end.
        arrears,
        /// The reserve at the period's end.
        closing_reserve,
        /// What `advance` would be with no profit sharing.
        guaranteed_advance,
        /// What `arrears` would be with no profit sharing.
        guaranteed_arrears,
        /// The annuitants alive at the period's end.
        policies,
    }
}

impl<L: Lanes> Owed<L> {
    /// What annuities are owed, given the reserve of 1 at the period's start and its vectors.
    #[inline(always)]
    pub fn new(annuities: &Holding<L>, opening_reserve: f64, vectors: &AnnuityYear) -> Self {
        Self {
            opening_reserve: annuities.amount * opening_reserve,
            advance: annuities.amount * vectors.advance,
            arrears: annuities.amount * vectors.pay,
            closing_reserve: annuities.amount * vectors.res,
            guaranteed_advance: annuities.guaranteed * vectors.advance,
            guaranteed_arrears: annuities.guaranteed * vectors.pay,
            policies: annuities.policies * vectors.alive,
        }
    }
}

/// The terms of a product's annuities at one technical rate, under one shock.
#[derive(Debug)]
pub(crate) struct AnnuityTerms {
    pub terms: Terms,
    /// i, which is also their guaranteed rate.
    pub technical_rate: f64,
    pub target: Target,
    pub risky_share: f64,
}

impl AnnuityTerms {
    /// 1 / (1 + i).
    #[inline(always)]
    fn discount(&self) -> f64 {
        1.0 / (1.0 + self.technical_rate)
    }

    /// The base R = A · (pay · (1 + annuity loading) + res) / (1 + i): what the period's end needs
    /// at its start.
    #[inline(always)]
    pub fn base<L: Lanes>(&self, owed: &Owed<L>) -> Base<L> {
        let needed = owed.arrears * (1.0 + self.terms.loadings.annuity) + owed.closing_reserve;
        Base::at_rate(
            needed * self.discount(),
            owed.policies,
            self.technical_rate,
            self.risky_share,
        )
    }

    /// The rate that the revaluation aims at.
    #[inline(always)]
    pub fn aim<L: Lanes>(&self, markets: &Markets<L>) -> L {
        match self.target {
            Target::Competitor => markets.competitor,
            Target::Inflation => markets.price_growth * (1.0 + self.technical_rate) - 1.0,
            Target::None => L::of(self.technical_rate),
        }
    }

    /// s, the rate served.
    #[inline(always)]
    pub fn served<L: Lanes>(&self, markets: &Markets<L>, credit: &Credit<L>) -> L {
        credit.served(self.aim(markets), self.technical_rate)
    }

    /// (1 + s) / (1 + i), the factor by which annuities grow (revalorisation). It is written so as
    /// to be exactly 1 when s = i.
    #[inline(always)]
    pub fn revaluation<L: Lanes>(&self, served: L) -> L {
        (served - self.technical_rate) * self.discount() + 1.0
    }

    /// The start of a period.
    #[inline(always)]
    pub fn period_start<L: Lanes>(&self, markets: &Markets<L>, owed: &Owed<L>) -> PeriodStart<L> {
        let base = self.base(owed);
        let whole_period = self.payments(owed.advance + owed.arrears, L::absent());
        let advance = self.payments(owed.advance, owed.guaranteed_advance);
        // What the reserve held beyond the needs of those who are really still alive.
        let mortality_gain =
            owed.opening_reserve - (advance.annuities + advance.loadings) - base.amount;

        let mut start = self.terms.period_start(markets, &base);
        start.technical.mortality_gain = mortality_gain;
        start.technical.annuity_loadings = whole_period.loadings;
        start.technical.annuity_expenses = whole_period.other_expenses;
        start.flows = Flows {
            mortality_gain,
            annuity_outgo_at_start: advance.annuities + advance.other_expenses,
            ..advance
        };
        start
    }

    /// The flows of the end of a period in which this rate is served.
    #[inline(always)]
    pub fn period_end<L: Lanes>(
        &self,
        markets: &Markets<L>,
        owed: &Owed<L>,
        served: L,
    ) -> Flows<L> {
        let base = self.base(owed);
        let mut flows = self.payments(
            owed.arrears * self.revaluation(served),
            owed.guaranteed_arrears,
        );
        flows.other_expenses += self.terms.running_expenses(markets, &base);
        flows.annuity_base = base.amount;
        flows.annuity_interest = base.amount * served;
        flows
    }

    /// Annuity payments, with the loading and the expenses on them.
    #[inline(always)]
    fn payments<L: Lanes>(&self, annuities: L, guaranteed: L) -> Flows<L> {
        Flows {
            annuities,
            guaranteed_benefits: guaranteed,
            loadings: annuities * self.terms.loadings.annuity,
            other_expenses: annuities * self.terms.expenses.annuity,
            ..Flows::none()
        }
    }
}
