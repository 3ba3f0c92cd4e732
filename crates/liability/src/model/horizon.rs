//! What policyholders receive when the projection stops.
//!
//! `docs/model.md`, "The horizon" and "Values".

use basis::{lanes::Lanes, record};

use super::flows::{Holding, Value};
use crate::annuity::AnnuityYear;

record! {
    /// What is left of some contracts at the horizon.
    pub struct Remaining {
        /// What they are paid for their reserves.
        settlement,
        /// What they would be paid with no profit sharing.
        guaranteed,
        /// Their reserves in the euro fund, by which the rest of the final payment is shared.
        euro_reserves,
    }
}

impl<L: Lanes> Remaining<L> {
    /// Savings are paid as they stand. `in_euros` is the part of them in the euro fund.
    #[inline(always)]
    pub(crate) fn savings(savings: &Holding<L>, in_euros: L) -> Self {
        Self {
            settlement: savings.amount,
            guaranteed: savings.guaranteed,
            euro_reserves: in_euros,
        }
    }

    /// Annuities are settled at A · (tail + `technical_share` · (res − tail)⁺): what they are
    /// expected to cost, and the policyholders' share of what their reserve holds beyond it.
    #[inline(always)]
    pub(crate) fn annuities(
        annuities: &Holding<L>,
        vectors: &AnnuityYear,
        technical_share: f64,
    ) -> Self {
        let margin = (vectors.res - vectors.tail).max(0.0);
        Self {
            settlement: annuities.amount * (vectors.tail + technical_share * margin),
            guaranteed: annuities.guaranteed * vectors.tail,
            euro_reserves: annuities.amount * vectors.res,
        }
    }
}

record! {
    /// How a fund's payments beyond the reserves are shared among its contracts. All are deflated.
    pub struct FinalPayment {
        /// D(T): what 1 of settlement is worth.
        deflator,
        /// What goes to each 1 of closing reserves in the euro fund.
        per_reserve,
        /// What goes to each opening policy: the bonuses, and the final payment if no reserve is left.
        per_policy,
    }
}

impl<L: Lanes> FinalPayment<L> {
    /// Shares out `beyond_reserves`, paid at the horizon, and the deflated `bonuses` of all periods.
    #[inline(always)]
    pub fn new(
        remaining: &Remaining<L>,
        policies: f64,
        beyond_reserves: L,
        bonuses: L,
        deflator: L,
    ) -> Self {
        let beyond = beyond_reserves * deflator;
        let by_policies = bonuses + remaining.euro_reserves.if_positive(L::zero(), beyond);
        Self {
            deflator,
            per_reserve: beyond.over(remaining.euro_reserves),
            per_policy: by_policies * basis::ratio(1.0, policies),
        }
    }

    /// The present value of what these contracts receive, but for what goes by policies.
    #[inline(always)]
    pub fn value(&self, remaining: &Remaining<L>) -> Value<L> {
        Value {
            benefits: remaining.settlement * self.deflator
                + remaining.euro_reserves * self.per_reserve,
            guaranteed_benefits: remaining.guaranteed * self.deflator,
            net_expenses: L::zero(),
        }
    }
}
