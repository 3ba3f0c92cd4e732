//! A series of instalments. The capital with one guaranteed rate and one last part is one balance.

use basis::{lanes::Lanes, time::Period};

use super::{
    by_period::{ByPeriod, bytes},
    own_values::History,
    payouts::PayoutState,
};
use crate::model::{
    base::{Base, PeriodStart},
    flows::{Flows, Holding},
    horizon::{FinalPayment, Remaining},
    instalments,
    markets::Markets,
    own_value::{InstalmentPrices, OwnValue},
    profit_sharing::{Credit, ExcessInterest, FundReturn},
    terms::Terms,
};

/// Capital that is paid in parts, at each point from `first_part` to `last_part`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Balance {
    pub guaranteed_rate: f64,
    /// The earliest point at which anyone joins it.
    pub first_part: usize,
    /// It may lie past the horizon.
    pub last_part: usize,
}

impl Balance {
    /// The parts left at the start of a period, that one's included.
    #[inline(always)]
    fn parts_left(&self, period: Period) -> u32 {
        (self.last_part + 1 - period.opening()) as u32
    }
}

/// What the balances of a series are, before their payments are listed by period.
#[derive(Debug)]
pub(super) struct Balances {
    pub terms: Terms,
    pub risky_share: f64,
    pub balances: Vec<Balance>,
}

/// The instalments of one product.
#[derive(Debug)]
pub(super) struct Instalments {
    layout: Balances,
    /// The balances being paid, each with its position.
    paying: ByPeriod<(usize, Balance)>,
}

impl Instalments {
    pub fn new(layout: Balances, horizon: usize) -> Self {
        let paying = ByPeriod::new(horizon, |point| {
            let balances = layout.balances.iter().copied().enumerate();
            balances.filter(move |(_, balance)| {
                (balance.first_part..=balance.last_part).contains(&point)
            })
        });
        Self { layout, paying }
    }

    /// The memory that the series takes.
    pub fn bytes(&self) -> usize {
        bytes(&self.layout.balances) + self.paying.bytes()
    }

    pub fn product(&self) -> usize {
        self.layout.terms.product
    }

    #[inline(always)]
    pub fn is_active(&self, period: Period) -> bool {
        !self.paying[period.index].is_empty()
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> PayoutState<L> {
        PayoutState::empty(self.layout.balances.len())
    }

    /// Pays a part of each balance. `base` keeps the sums for the rest of the period.
    #[inline(always)]
    pub fn start_period<L: Lanes>(
        &self,
        state: &mut PayoutState<L>,
        base: &mut Base<L>,
        markets: &Markets<L>,
    ) -> PeriodStart<L> {
        let mut parts = Holding::filled(L::zero());
        let mut left = Base::filled(L::zero());
        let mut accrued_interest = L::zero();
        for (position, balance) in &self.paying[markets.period.index] {
            let holding = &mut state.holdings[*position];
            parts += instalments::take_part(holding, balance.parts_left(markets.period));
            accrued_interest +=
                instalments::rewind(holding, balance.guaranteed_rate, markets.period);
            left += Base::at_rate(
                holding.amount,
                holding.policies,
                balance.guaranteed_rate,
                self.layout.risky_share,
            );
        }
        *base = left;
        let mut start = instalments::period_start(&self.layout.terms, markets, &parts, base);
        start.technical.interest_taken_back = accrued_interest;
        start
    }

    #[inline(always)]
    pub fn excess_interest<L: Lanes>(
        &self,
        state: &PayoutState<L>,
        markets: &Markets<L>,
        fund_return: FundReturn<L>,
    ) -> ExcessInterest<L> {
        let rates = self
            .layout
            .terms
            .claimed_rates(fund_return, markets.competitor);
        let mut excess = ExcessInterest::filled(L::zero());
        for (position, balance) in &self.paying[markets.period.index] {
            excess +=
                rates.excess_interest(state.holdings[*position].amount, balance.guaranteed_rate);
        }
        excess
    }

    /// Credits the period's interest, and pays its expenses.
    #[inline(always)]
    pub fn close_period<L: Lanes>(
        &self,
        state: &mut PayoutState<L>,
        base: &Base<L>,
        markets: &Markets<L>,
        credit: &Credit<L>,
    ) -> Flows<L> {
        let mut reserves = L::zero();
        for (position, balance) in &self.paying[markets.period.index] {
            let holding = &mut state.holdings[*position];
            instalments::credit(holding, balance.guaranteed_rate, markets, credit);
            reserves += holding.amount;
        }
        state.reserves = reserves;
        instalments::period_end(&self.layout.terms, markets, base)
    }

    /// What is left at the horizon.
    #[inline(always)]
    pub fn remaining<L: Lanes>(&self, state: &PayoutState<L>, horizon: usize) -> Remaining<L> {
        let mut remaining = Remaining::filled(L::zero());
        for (position, _) in &self.paying[horizon - 1] {
            let holding = &state.holdings[*position];
            remaining += Remaining::savings(holding, holding.amount);
        }
        remaining
    }

    /// The prices of each period, for [`Self::value`].
    #[inline(always)]
    pub fn prices<L: Lanes>(&self, history: &History<L>) -> Vec<InstalmentPrices<L>> {
        let mut prices = Vec::with_capacity(history.len());
        for (markets, _) in history {
            prices.push(InstalmentPrices::new(&self.layout.terms, markets));
        }
        prices
    }

    /// The value of a holding of 1 that joins a balance at a point.
    #[inline(always)]
    pub fn value<L: Lanes>(
        &self,
        balance: usize,
        point: usize,
        prices: &[InstalmentPrices<L>],
        history: &History<L>,
        payment: &FinalPayment<L>,
    ) -> OwnValue<L> {
        let balance = &self.layout.balances[balance];
        let periods = point..history.len().min(balance.last_part + 1);
        let mut holding = Holding::filled(L::of(1.0));
        let mut value = OwnValue::filled(L::zero());
        for ((markets, credit), prices) in history[periods.clone()].iter().zip(&prices[periods]) {
            let part = instalments::take_part(&mut holding, balance.parts_left(markets.period));
            instalments::rewind(&mut holding, balance.guaranteed_rate, markets.period);
            value += prices.value(&part, &holding);
            instalments::credit(&mut holding, balance.guaranteed_rate, markets, credit);
        }
        value += OwnValue::by_amounts(payment.value(&Remaining::savings(&holding, holding.amount)));
        value
    }
}
