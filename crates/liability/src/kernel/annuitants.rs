//! A series of annuitants. Annuities that have the same vectors are added up in a pool.

use basis::{lanes::Lanes, time::Period};

use super::{
    by_period::{ByPeriod, bytes},
    own_values::{GroupValue, History, Part, ValueSums},
    payouts::PayoutState,
};
use crate::{
    annuity::AnnuityYear,
    model::{
        annuitants::{AnnuityTerms, Owed},
        base::PeriodStart,
        flows::{Flows, Holding},
        horizon::{FinalPayment, Remaining},
        markets::Markets,
        own_value::{AnnuityPrices, OwnValue},
        profit_sharing::{Credit, ExcessInterest, FundReturn},
    },
};

/// Annuities that have the same vectors.
#[derive(Debug)]
pub(super) struct Pool {
    /// The point at which the first of them start.
    pub start: usize,
    /// From that point, up to the horizon or until nothing is left.
    pub vectors: Vec<AnnuityYear>,
}

impl Pool {
    /// The vectors at a point, if the pool is in payment then.
    #[inline(always)]
    pub fn at(&self, point: usize) -> Option<&AnnuityYear> {
        self.vectors.get(point.checked_sub(self.start)?)
    }
}

/// The annuities that join a pool at one point. Where nothing depends on the time since their
/// start, they join an earlier pool as if they had started with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Intake {
    pub pool: usize,
    pub point: usize,
}

/// A group of annuities in payment at the valuation date.
#[derive(Debug)]
pub(super) struct InPayment {
    /// The group's position among all the groups.
    pub group: usize,
    pub intake: usize,
    pub holding: Holding,
}

/// What one pool reads in one period.
#[derive(Debug)]
struct Paying {
    pool: usize,
    opening_reserve: f64,
    vectors: AnnuityYear,
}

/// What the annuitants of a series are, before their payments are listed by period.
#[derive(Debug)]
pub(super) struct Pools {
    pub terms: AnnuityTerms,
    /// The policyholders' share of a technical profit.
    pub technical_share: f64,
    pub pools: Vec<Pool>,
    pub intakes: Vec<Intake>,
    pub in_payment: Vec<InPayment>,
}

/// The annuities of one product at one technical rate, which are all revalued alike.
#[derive(Debug)]
pub(super) struct Annuitants {
    layout: Pools,
    /// The pools in payment: their vectors again, in the order in which a projection reads them.
    paying: ByPeriod<Paying>,
    /// The first point at which any is in payment.
    start: usize,
}

impl Annuitants {
    pub fn new(layout: Pools, horizon: usize) -> Self {
        let paying = ByPeriod::new(horizon, |period| {
            layout
                .pools
                .iter()
                .enumerate()
                .filter_map(move |(position, pool)| {
                    Some(Paying {
                        pool: position,
                        opening_reserve: pool.at(period)?.res,
                        vectors: *pool.at(period + 1)?,
                    })
                })
        });
        let start = layout
            .pools
            .iter()
            .map(|pool| pool.start)
            .min()
            .unwrap_or(horizon);
        Self {
            layout,
            paying,
            start,
        }
    }

    pub fn pools(&self) -> usize {
        self.layout.pools.len()
    }

    /// The memory that the series takes.
    pub fn bytes(&self) -> usize {
        let Pools {
            pools,
            intakes,
            in_payment,
            ..
        } = &self.layout;
        let vectors: usize = pools.iter().map(|pool| bytes(&pool.vectors)).sum();
        vectors + bytes(pools) + bytes(intakes) + bytes(in_payment) + self.paying.bytes()
    }

    pub fn product(&self) -> usize {
        self.layout.terms.terms.product
    }

    /// The number of groups in payment at the valuation date.
    pub fn groups_in_payment(&self) -> usize {
        self.layout.in_payment.len()
    }

    #[inline(always)]
    pub fn is_active(&self, period: Period) -> bool {
        period.opening() >= self.start
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> PayoutState<L> {
        let Pools {
            pools,
            intakes,
            in_payment,
            ..
        } = &self.layout;
        let mut state = PayoutState::empty(pools.len());
        for annuities in in_payment {
            let pool = intakes[annuities.intake].pool;
            state.holdings[pool] += annuities.holding.map(L::of);
            state.reserves += L::of(annuities.holding.amount * pools[pool].vectors[0].res);
        }
        state
    }

    /// Pays what is due at the start of a period. `owed` keeps the sums for the rest of it.
    #[inline(always)]
    pub fn start_period<L: Lanes>(
        &self,
        state: &PayoutState<L>,
        owed: &mut Owed<L>,
        markets: &Markets<L>,
    ) -> PeriodStart<L> {
        let mut total = Owed::filled(L::zero());
        for paying in &self.paying[markets.period.index] {
            total += Owed::new(
                &state.holdings[paying.pool],
                paying.opening_reserve,
                &paying.vectors,
            );
        }
        *owed = total;
        self.layout.terms.period_start(markets, owed)
    }

    #[inline(always)]
    pub fn excess_interest<L: Lanes>(
        &self,
        owed: &Owed<L>,
        markets: &Markets<L>,
        fund_return: FundReturn<L>,
    ) -> ExcessInterest<L> {
        let annuities = &self.layout.terms;
        let rates = annuities
            .terms
            .claimed_rates(fund_return, annuities.aim(markets));
        rates.excess_interest(annuities.base(owed).amount, annuities.technical_rate)
    }

    /// Revalues the annuities, and pays what is due at the end of a period.
    #[inline(always)]
    pub fn close_period<L: Lanes>(
        &self,
        state: &mut PayoutState<L>,
        owed: &Owed<L>,
        markets: &Markets<L>,
        credit: &Credit<L>,
    ) -> Flows<L> {
        let terms = &self.layout.terms;
        let served = terms.served(markets, credit);
        let revaluation = terms.revaluation(served);
        for paying in &self.paying[markets.period.index] {
            state.holdings[paying.pool].amount *= revaluation;
        }
        state.reserves = owed.closing_reserve * revaluation;
        terms.period_end(markets, owed, served)
    }

    /// What is left at the horizon.
    #[inline(always)]
    pub fn remaining<L: Lanes>(&self, state: &PayoutState<L>, horizon: usize) -> Remaining<L> {
        let mut remaining = Remaining::filled(L::zero());
        for (pool, annuities) in self.layout.pools.iter().zip(&state.holdings) {
            remaining += self.remaining_in(pool, annuities, horizon);
        }
        remaining
    }

    #[inline(always)]
    fn remaining_in<L: Lanes>(
        &self,
        pool: &Pool,
        annuities: &Holding<L>,
        horizon: usize,
    ) -> Remaining<L> {
        match pool.at(horizon) {
            Some(vectors) => Remaining::annuities(annuities, vectors, self.layout.technical_share),
            None => Remaining::filled(L::zero()),
        }
    }

    /// By intake, the value of a holding of 1. That of each group in payment is added to its `sums`.
    #[inline(always)]
    pub fn values<L: Lanes>(
        &self,
        history: &History<L>,
        payment: &FinalPayment<L>,
        sums: &mut [ValueSums],
    ) -> Vec<OwnValue<L>> {
        let Pools {
            terms,
            pools,
            intakes,
            in_payment,
            ..
        } = &self.layout;
        let mut periods = Vec::with_capacity(history.len());
        for (markets, credit) in &history[self.start..] {
            let served = terms.served(markets, credit);
            periods.push((
                AnnuityPrices::new(terms, markets, served),
                terms.revaluation(served),
            ));
        }

        let mut values = Vec::with_capacity(intakes.len());
        for intake in intakes {
            let pool = &pools[intake.pool];
            let vectors = pool.vectors[intake.point - pool.start..].windows(2);
            let mut annuity = Holding::filled(L::of(1.0));
            let mut value = OwnValue::filled(L::zero());
            for (ends, (prices, revaluation)) in vectors.zip(&periods[intake.point - self.start..])
            {
                value += prices.value(&Owed::new(&annuity, ends[0].res, &ends[1]));
                annuity.amount *= *revaluation;
            }
            value += OwnValue::by_amounts(payment.value(&self.remaining_in(
                pool,
                &annuity,
                history.len(),
            )));
            values.push(value);
        }

        for (annuities, sum) in in_payment.iter().zip(sums) {
            L::add_totals(sum, values[annuities.intake].fields());
        }
        values
    }

    /// Gives each group in payment its value, from the means of the sums of [`Self::values`].
    pub fn value_groups(&self, means: &[ValueSums], groups: &mut [GroupValue]) {
        for (annuities, mean) in self.layout.in_payment.iter().zip(means) {
            groups[annuities.group].values[Part::Holding as usize] +=
                OwnValue::from_array(*mean).of(&annuities.holding);
        }
    }
}
