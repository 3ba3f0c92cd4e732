//! Annuities in payment, pooled by their vectors.

use basis::lanes::Lanes;

use super::{Tally, by_year::ByYear, terms::Terms};
use crate::{
    annuity::AnnuityYear,
    flows::{Claims, Credit, Flows, Stakes, Year},
    settings::Target,
};

/// Annuities that have the same vectors.
#[derive(Debug)]
pub(super) struct Pool {
    /// The time at which the first of them start.
    pub start: usize,
    /// By years since the start, up to the horizon or to the year in which nothing is left.
    pub vectors: Vec<AnnuityYear>,
    /// A, of those in payment at the valuation date.
    pub amount: f64,
    pub policies: f64,
}

impl Pool {
    /// An empty pool, whose payments are multiplied by `revision`.
    pub fn new(start: usize, mut vectors: Vec<AnnuityYear>, revision: f64) -> Self {
        let last_held =
            vectors.iter().rposition(|year| year.res > 0.0 || year.alive > 0.0 || year.tail > 0.0).unwrap_or(0);
        vectors.truncate(last_held + 2);
        for year in &mut vectors {
            year.advance *= revision;
            year.pay *= revision;
            year.tail *= revision;
        }
        Self { start, vectors, amount: 0.0, policies: 0.0 }
    }

    /// The vectors at the two ends of a year, if the pool is in payment then.
    fn during(&self, year: usize) -> Option<(&AnnuityYear, &AnnuityYear)> {
        let k = year.checked_sub(self.start + 1)?;
        Some((self.vectors.get(k)?, self.vectors.get(k + 1)?))
    }
}

/// Annuities that start at one time. Where nothing depends on the time since the start, they join those of an earlier
/// one, as if they had started with them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Intake {
    pub pool: usize,
    /// The years since the pool's start.
    pub delay: usize,
}

/// What one pool reads in one year.
#[derive(Debug)]
pub(super) struct Paying {
    pool: usize,
    opening_reserve: f64,
    vectors: AnnuityYear,
}

/// A group of annuities in payment at the valuation date.
#[derive(Debug)]
pub(super) struct InPayment {
    pub group: usize,
    pub intake: usize,
    pub amount: f64,
    pub policies: f64,
}

/// The annuities of one product at one technical rate, which are all revalued alike.
#[derive(Debug)]
pub(super) struct Annuitants {
    pub terms: Terms,
    pub technical_rate: f64,
    pub target: Target,
    pub risky_share: f64,
    pub technical_share: f64,
    /// The first year in which any is in payment.
    pub first_year: usize,
    pub pools: Vec<Pool>,
    pub intakes: Vec<Intake>,
    /// The pools in payment, by year from 0: the same vectors, in the order in which a projection reads them.
    pub paying: ByYear<Paying>,
    pub in_payment: Vec<InPayment>,
}

basis::record! {
    /// What a pool holds, as if all its lives were alive.
    pub(super) struct Holding {
        /// A.
        amount,
        /// A with no profit sharing.
        shadow,
        /// The number of annuitants.
        lives,
    }
}

basis::record! {
    /// Holdings times their vectors for one year, before the revaluation.
    pub(super) struct Due {
        opening_reserve,
        advance,
        pay,
        res,
        shadow_advance,
        shadow_pay,
        lives,
    }
}

impl<L: Lanes> Holding<L> {
    #[inline(always)]
    pub fn due(&self, opening_reserve: f64, now: &AnnuityYear) -> Due<L> {
        Due {
            opening_reserve: self.amount * opening_reserve,
            advance: self.amount * now.advance,
            pay: self.amount * now.pay,
            res: self.amount * now.res,
            shadow_advance: self.shadow * now.advance,
            shadow_pay: self.shadow * now.pay,
            lives: self.lives * now.alive,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct AnnuitantsState<L> {
    /// Their amounts are divided by `index`, so that a revaluation changes it alone.
    holdings: Vec<Holding<L>>,
    /// The product of the revaluations so far.
    index: L,
    /// 1 / `index`.
    discount: L,
    due: Due<L>,
    pub tally: Tally<L>,
}

impl<L: Lanes> AnnuitantsState<L> {
    /// Adds new annuities to a pool.
    #[inline(always)]
    pub fn join(&mut self, pool: usize, annuity: Holding<L>) {
        self.holdings[pool] += Holding { amount: annuity.amount * self.discount, ..annuity };
    }
}

impl Annuitants {
    /// Fills `paying`, once all the pools are known.
    pub fn list_payments(&mut self, horizon: usize) {
        self.paying = ByYear::new(horizon, |year| {
            let pools =
                self.pools.iter().enumerate().filter_map(move |(index, pool)| Some((index, pool.during(year)?)));
            pools.map(|(pool, (before, now))| Paying { pool, opening_reserve: before.res, vectors: *now })
        });
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> AnnuitantsState<L> {
        let mut holdings = Vec::with_capacity(self.pools.len());
        for pool in &self.pools {
            holdings.push(Holding { lives: L::of(pool.policies), ..Holding::filled(L::of(pool.amount)) });
        }
        let (index, due) = (L::of(1.0), Due::filled(L::zero()));
        AnnuitantsState { holdings, index, discount: index, due, tally: Tally::open(self.terms.opening_reserves()) }
    }

    #[inline(always)]
    pub fn is_open(&self, year: usize) -> bool {
        year >= self.first_year
    }

    /// R, what the year's payments and the closing reserve need at the start of the year.
    #[inline(always)]
    pub fn base<L: Lanes>(&self, due: &Due<L>) -> L {
        (due.pay * (1.0 + self.terms.loadings.annuity) + due.res) * (1.0 / (1.0 + self.technical_rate))
    }

    #[inline(always)]
    fn aim<L: Lanes>(&self, year: &Year<L>) -> L {
        match self.target {
            Target::Competitor => year.competitor,
            Target::Inflation => year.price_growth * (1.0 + self.technical_rate) - 1.0,
            Target::None => L::of(self.technical_rate),
        }
    }

    /// The factor by which annuities grow: (1 + s) / (1 + i).
    #[inline(always)]
    pub fn revaluation<L: Lanes>(&self, year: &Year<L>, credit: &Credit<L>) -> L {
        let beyond = credit.served(self.aim(year), self.technical_rate) - self.technical_rate;
        beyond * (1.0 / (1.0 + self.technical_rate)) + 1.0
    }

    #[inline(always)]
    pub fn start_year<L: Lanes>(
        &self,
        state: &mut AnnuitantsState<L>,
        year: &Year<L>,
        stakes: &mut Stakes<L>,
    ) -> Flows<L> {
        let mut due = Due::filled(L::zero());
        for paying in &self.paying[year.number] {
            due += state.holdings[paying.pool].due(paying.opening_reserve, &paying.vectors);
        }
        for amount in [&mut due.opening_reserve, &mut due.advance, &mut due.pay, &mut due.res] {
            *amount *= state.index;
        }
        state.due = due;
        let (base, loading, expense) = (self.base(&due), self.terms.loadings.annuity, self.terms.expenses.annuity);
        let mortality_gain = due.opening_reserve - due.advance * (1.0 + loading) - base;
        self.terms.stake(stakes, year, base, due.lives);
        stakes.risky += base * self.risky_share;
        stakes.interest += base * self.technical_rate;
        stakes.positive_interest += base * self.technical_rate.max(0.0);
        stakes.technical_result += mortality_gain + (due.advance + due.pay) * (loading - expense);
        Flows {
            mortality_gain,
            annuity_outgo_at_start: due.advance * (1.0 + expense),
            ..self.payment(due.advance, due.shadow_advance)
        }
    }

    #[inline(always)]
    pub fn claims<L: Lanes>(&self, state: &AnnuitantsState<L>, year: &Year<L>, shared_return: L) -> Claims<L> {
        let rates = self.terms.claimed_rates(shared_return, self.aim(year));
        rates.beyond(self.technical_rate).times(self.base(&state.due))
    }

    #[inline(always)]
    pub fn close_year<L: Lanes>(&self, state: &mut AnnuitantsState<L>, year: &Year<L>, credit: &Credit<L>) -> Flows<L> {
        let (due, revaluation) = (state.due, self.revaluation(year, credit));
        state.index *= revaluation;
        state.discount = L::of(1.0) / state.index;
        state.tally.reserves.annuities = due.res * revaluation;
        let mut flows = self.payment(due.pay * revaluation, due.shadow_pay);
        flows.other_expenses += self.terms.running_expenses(year, self.base(&due), due.lives);
        flows.annuity_base = self.base(&due);
        flows.annuity_interest = flows.annuity_base * credit.served(self.aim(year), self.technical_rate);
        flows
    }

    #[inline(always)]
    fn payment<L: Lanes>(&self, annuities: L, guaranteed_benefits: L) -> Flows<L> {
        Flows {
            annuities,
            guaranteed_benefits,
            loadings: annuities * self.terms.loadings.annuity,
            other_expenses: annuities * self.terms.expenses.annuity,
            ..Flows::filled(L::zero())
        }
    }

    #[inline(always)]
    pub fn guaranteed_reserves<L: Lanes>(&self, state: &AnnuitantsState<L>, horizon: usize) -> L {
        let mut reserves = L::zero();
        for paying in &self.paying[horizon] {
            reserves += state.holdings[paying.pool].shadow * paying.vectors.tail;
        }
        reserves
    }

    /// What the annuities are paid at the horizon.
    #[inline(always)]
    pub fn settlement<L: Lanes>(&self, state: &AnnuitantsState<L>, horizon: usize) -> L {
        let mut paid = L::zero();
        for paying in &self.paying[horizon] {
            paid += state.holdings[paying.pool].amount * paying.vectors.settlement(self.technical_share);
        }
        paid * state.index
    }
}
