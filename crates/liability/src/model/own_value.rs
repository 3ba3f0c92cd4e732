//! A policy's own value: its amounts, times what 1 of each costs.
//!
//! `docs/model.md`, "Values".
//!
//! Every flow of a period is linear in a few amounts. The *price* of an amount is the present value
//! of the flows that 1 of it causes. Prices are found by passing that 1 through the very functions
//! that give the fund's flows, so that no rule is written a second time.

use basis::{
    lanes::{Lanes, Number},
    record,
};

use super::{
    annuitants::{AnnuityTerms, Owed},
    base::Base,
    flows::{Flows, Holding, Timing, Value},
    instalments,
    markets::Markets,
    savers::{SavingTerms, Totals},
    savings::{Features, Movements},
    terms::Terms,
};

record! {
    /// A present value, split by the field of a [`Holding`] that each part is proportional to.
    pub(crate) struct OwnValue {
        /// The benefits, which go by the amount.
        benefits,
        /// The guaranteed benefits, which go by the guaranteed amount.
        guaranteed_benefits,
        /// The expenses that go by the amount, less the premiums.
        net_expenses,
        /// The expenses that go by the number of policies.
        policy_expenses,
    }
}

impl<N: Number> OwnValue<N> {
    /// The value of a holding, if this is the value of a holding of 1.
    #[inline(always)]
    pub fn of(&self, holding: &Holding<N>) -> Self {
        Self {
            benefits: self.benefits * holding.amount,
            guaranteed_benefits: self.guaranteed_benefits * holding.guaranteed,
            net_expenses: self.net_expenses * holding.amount,
            policy_expenses: self.policy_expenses * holding.policies,
        }
    }

    /// This value for amounts so many times as large, and so many times the policies.
    #[inline(always)]
    pub fn scaled(&self, amounts: N, policies: N) -> Self {
        self.of(&Holding {
            policies,
            ..Holding::filled(amounts)
        })
    }

    /// A value of which nothing goes by the number of policies.
    #[inline(always)]
    pub fn by_amounts(value: Value<N>) -> Self {
        let Value {
            benefits,
            guaranteed_benefits,
            net_expenses,
        } = value;
        Self {
            benefits,
            guaranteed_benefits,
            net_expenses,
            policy_expenses: N::of(0.0),
        }
    }
}

record! {
    /// The two sums that give the mean rate served to savings.
    pub(crate) struct Served {
        /// Σ D(t) · b.
        base,
        /// Σ D(t) · b · s.
        interest,
    }
}

impl<L: Lanes> Served<L> {
    /// One period's terms of the sums.
    #[inline(always)]
    pub fn new(markets: &Markets<L>, base: L, served: L) -> Self {
        let base = base * markets.closing_deflator;
        Self {
            base,
            interest: base * served,
        }
    }
}

/// The present value of the flows at the two ends of a period.
#[inline(always)]
fn present_value<L: Lanes>(markets: &Markets<L>, start: &Flows<L>, end: &Flows<L>) -> Value<L> {
    let mut value = start.present_value(Timing::Start, markets);
    value += end.present_value(Timing::End, markets);
    value
}

/// The prices of the movements of savings in one period. The social levy on the rate served is not
/// among them: it follows from [`Served::interest`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct SavingPrices<L> {
    premium: L,
    benefit: L,
    euro_savings: L,
    unit_savings: L,
    policy: L,
    levied_interest: L,
}

impl<L: Lanes> SavingPrices<L> {
    #[inline(always)]
    pub fn new(terms: &SavingTerms, markets: &Markets<L>) -> Self {
        let one = L::of(1.0);
        let none = Movements::none();
        Self {
            premium: Self::price(
                terms,
                markets,
                Movements {
                    premiums: one,
                    ..none
                },
                0.0,
            )
            .net_expenses,
            benefit: Self::price(
                terms,
                markets,
                Movements {
                    deaths: one,
                    ..none
                },
                0.0,
            )
            .benefits,
            euro_savings: Self::price(
                terms,
                markets,
                Movements {
                    savings: one,
                    ..none
                },
                0.0,
            )
            .net_expenses,
            unit_savings: Self::price(
                terms,
                markets,
                Movements {
                    savings: one,
                    ..none
                },
                1.0,
            )
            .net_expenses,
            policy: Self::price(
                terms,
                markets,
                Movements {
                    policies: one,
                    ..none
                },
                0.0,
            )
            .net_expenses,
            levied_interest: Self::price(
                terms,
                markets,
                Movements {
                    levied_interest: one,
                    ..none
                },
                0.0,
            )
            .guaranteed_benefits,
        }
    }

    #[inline(always)]
    fn price(
        terms: &SavingTerms,
        markets: &Markets<L>,
        movements: Movements<L>,
        unit_share: f64,
    ) -> Value<L> {
        let mut totals = Totals::none();
        totals.add(&movements, unit_share);
        let start = terms.period_start(markets, &totals, L::zero());
        present_value(
            markets,
            &start.flows,
            &terms.period_end(markets, &totals, L::zero()),
        )
    }

    /// The value of the movements of savings that have these features, and this share in units.
    #[inline(always)]
    pub fn value(
        &self,
        movements: &Movements<L>,
        features: Features,
        unit_share: f64,
    ) -> OwnValue<L> {
        let euro_share = 1.0 - unit_share;
        let savings_price = match features.units {
            true => self.euro_savings * euro_share + self.unit_savings * unit_share,
            false => self.euro_savings,
        };
        let mut value = OwnValue {
            benefits: (movements.paid_out() + movements.floor_cost) * self.benefit,
            guaranteed_benefits: movements.guaranteed_benefits * self.benefit,
            net_expenses: movements.premiums * self.premium + movements.savings * savings_price,
            policy_expenses: movements.policies * self.policy,
        };
        if features.accrued_interest {
            value.net_expenses -= movements.accrued_interest * self.euro_savings * euro_share;
        }
        if features.social_levy {
            value.guaranteed_benefits +=
                movements.levied_interest * self.levied_interest * euro_share;
        }
        value
    }
}

/// The prices of instalments in one period.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InstalmentPrices<L> {
    part: L,
    balance: L,
    policy: L,
}

impl<L: Lanes> InstalmentPrices<L> {
    #[inline(always)]
    pub fn new(terms: &Terms, markets: &Markets<L>) -> Self {
        let one = L::of(1.0);
        let no_part = Holding::filled(L::zero());
        let no_base = Base::filled(L::zero());
        Self {
            part: Self::price(terms, markets, Holding::filled(one), no_base).benefits,
            balance: Self::price(
                terms,
                markets,
                no_part,
                Base {
                    amount: one,
                    ..no_base
                },
            )
            .net_expenses,
            policy: Self::price(
                terms,
                markets,
                no_part,
                Base {
                    policies: one,
                    ..no_base
                },
            )
            .net_expenses,
        }
    }

    #[inline(always)]
    fn price(terms: &Terms, markets: &Markets<L>, part: Holding<L>, base: Base<L>) -> Value<L> {
        let start = instalments::period_start(terms, markets, &part, &base);
        present_value(
            markets,
            &start.flows,
            &instalments::period_end(terms, markets, &base),
        )
    }

    /// The value of a period in which this part is paid, and this balance is left.
    #[inline(always)]
    pub fn value(&self, part: &Holding<L>, balance: &Holding<L>) -> OwnValue<L> {
        OwnValue {
            benefits: part.amount * self.part,
            guaranteed_benefits: part.guaranteed * self.part,
            net_expenses: balance.amount * self.balance,
            policy_expenses: balance.policies * self.policy,
        }
    }
}

/// The prices of what annuities are owed in one period.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AnnuityPrices<L> {
    advance: Value<L>,
    arrears: Value<L>,
    closing_reserve: L,
    policy: L,
}

impl<L: Lanes> AnnuityPrices<L> {
    /// The prices of a period in which this rate is served.
    #[inline(always)]
    pub fn new(terms: &AnnuityTerms, markets: &Markets<L>, served: L) -> Self {
        let one = L::of(1.0);
        let none = Owed::filled(L::zero());
        Self {
            advance: Self::price(
                terms,
                markets,
                served,
                Owed {
                    advance: one,
                    guaranteed_advance: one,
                    ..none
                },
            ),
            arrears: Self::price(
                terms,
                markets,
                served,
                Owed {
                    arrears: one,
                    guaranteed_arrears: one,
                    ..none
                },
            ),
            closing_reserve: Self::price(
                terms,
                markets,
                served,
                Owed {
                    closing_reserve: one,
                    ..none
                },
            )
            .net_expenses,
            policy: Self::price(
                terms,
                markets,
                served,
                Owed {
                    policies: one,
                    ..none
                },
            )
            .net_expenses,
        }
    }

    #[inline(always)]
    fn price(terms: &AnnuityTerms, markets: &Markets<L>, served: L, owed: Owed<L>) -> Value<L> {
        let start = terms.period_start(markets, &owed);
        present_value(
            markets,
            &start.flows,
            &terms.period_end(markets, &owed, served),
        )
    }

    /// The value of a period in which annuities are owed this.
    #[inline(always)]
    pub fn value(&self, owed: &Owed<L>) -> OwnValue<L> {
        let Self {
            advance, arrears, ..
        } = self;
        OwnValue {
            benefits: owed.advance * advance.benefits + owed.arrears * arrears.benefits,
            guaranteed_benefits: owed.guaranteed_advance * advance.guaranteed_benefits
                + owed.guaranteed_arrears * arrears.guaranteed_benefits,
            net_expenses: owed.advance * advance.net_expenses
                + owed.arrears * arrears.net_expenses
                + owed.closing_reserve * self.closing_reserve,
            policy_expenses: owed.policies * self.policy,
        }
    }
}
