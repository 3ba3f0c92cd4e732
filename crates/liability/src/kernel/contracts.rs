//! The contracts of one canton under one shock, and the steps of their period.

use basis::{
    lanes::Lanes,
    time::{Calendar, Period},
};

use super::{
    annuitants::Annuitants,
    instalments::Instalments,
    own_values::{Detail, GroupValue, ValueSums, weighted},
    payouts::Payouts,
    savers::{PayoutValues, SaverSums, Savers, SaversState, SaversWork},
};
use crate::model::{
    annuitants::Owed,
    base::{Base, PeriodStart},
    flows::{Flows, Reserves, Timing, Value},
    horizon::{FinalPayment, Remaining},
    markets::Markets,
    profit_sharing::{Credit, ExcessInterest, FundReturn},
    year_to_date::ToDate,
};

/// Contracts, with all that no scenario changes worked out once.
///
/// Each period calls [`Self::start_period`], [`Self::excess_interest`] and [`Self::close_period`], in
/// that order. The horizon then calls [`Self::remaining`] and [`Self::settle`].
#[derive(Debug)]
pub struct Contracts {
    pub(super) calendar: Calendar,
    pub(super) savers: Vec<Savers>,
    pub(super) instalments: Vec<Instalments>,
    pub(super) annuitants: Vec<Annuitants>,
    /// Each group's position among all the groups, with its opening number of policies.
    pub(super) groups: Vec<(usize, f64)>,
    /// By product, the opening number of policies.
    pub(super) policies: Vec<f64>,
    pub(super) mass_lapse: ToDate,
}

/// The contracts in force at a point, in a block of scenarios. It is settled and complete: later
/// periods depend on nothing else.
#[derive(Clone, Debug)]
pub struct InForce<L> {
    savers: Vec<SaversState<L>>,
    payouts: Payouts<L>,
}

impl<L: Lanes> InForce<L> {
    /// What policyholders own.
    #[inline(always)]
    pub fn reserves(&self) -> Reserves<L> {
        let mut reserves = Reserves::filled(L::zero());
        for series in &self.savers {
            reserves += series.reserves;
        }
        for series in &self.payouts.instalments {
            reserves.savings += series.reserves;
        }
        for series in &self.payouts.annuitants {
            reserves.annuities += series.reserves;
        }
        reserves
    }
}

/// What a projection keeps beside the contracts in force: the sums of the period under way, and the
/// values so far. No later flow depends on it.
pub struct Workspace<'a, L> {
    savers: Vec<SaversWork<'a, L>>,
    instalments: Vec<Base<L>>,
    annuitants: Vec<Owed<L>>,
    /// By product, the value of the flows so far.
    values: Vec<Value<L>>,
    /// By product, what is left at the horizon.
    remaining: Vec<Remaining<L>>,
    valuer: Option<PayoutValuer<'a, L>>,
}

/// One series of savers, in the period under way.
pub struct SaversInPeriod<'a, 'b, L> {
    /// Its product's position.
    pub product: usize,
    work: &'a mut SaversWork<'b, L>,
}

impl<L: Lanes> SaversInPeriod<'_, '_, L> {
    /// Says, before the period starts, what 1 in its units becomes over it.
    #[inline(always)]
    pub fn set_unit_growth(&mut self, growth: L) {
        self.work.own_unit_growth = Some(growth);
    }

    /// The units that it holds, once the period has started.
    #[inline(always)]
    pub fn units(&self) -> L {
        self.work.units()
    }
}

/// What is needed to give instalments and annuities their own values, at the horizon.
struct PayoutValuer<'a, L> {
    weights: L,
    history: Vec<(Markets<L>, Credit<L>)>,
    annuities: &'a mut [Vec<ValueSums>],
    per_policy: &'a mut f64,
}

/// The sums over scenarios from which each policy's own value follows.
#[derive(Clone, Debug)]
pub struct OwnSums {
    /// By series.
    savers: Vec<SaverSums>,
    /// By series, then by group in payment: an annuity of 1.
    annuities: Vec<Vec<ValueSums>>,
    /// What the fund pays to each opening policy.
    per_policy: f64,
}

impl OwnSums {
    /// Every sum, always in the same order.
    pub fn lists(&mut self) -> impl Iterator<Item = &mut [f64]> {
        let savers = self.savers.iter_mut().flat_map(SaverSums::lists);
        let annuities = self
            .annuities
            .iter_mut()
            .map(|sums| sums.as_flattened_mut());
        savers
            .chain(annuities)
            .chain([std::slice::from_mut(&mut self.per_policy)])
    }
}

impl Contracts {
    /// The periods that they are compiled for.
    pub fn calendar(&self) -> &Calendar {
        &self.calendar
    }

    /// The opening number of policies.
    pub fn policies(&self) -> f64 {
        self.policies.iter().sum()
    }

    /// What their mass lapse, if they take one, has had of the accounting year so far.
    pub fn lapsed_to_date(&self) -> ToDate {
        self.mass_lapse
    }

    /// The opening units of each series of savers, with its product's position.
    pub fn opening_units(&self) -> impl Iterator<Item = (usize, f64)> {
        self.savers
            .iter()
            .map(|series| (series.product(), series.opening_units))
    }

    /// Each series of savers that is active in a period.
    #[inline(always)]
    pub fn savers<'a, 'b, L>(
        &'a self,
        work: &'a mut Workspace<'b, L>,
        period: Period,
    ) -> impl Iterator<Item = SaversInPeriod<'a, 'b, L>> {
        let active = self
            .savers
            .iter()
            .zip(&mut work.savers)
            .filter(move |(series, _)| series.is_active(period));
        active.map(|(series, work)| SaversInPeriod {
            product: series.product(),
            work,
        })
    }

    /// The contracts in force at the valuation date.
    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> InForce<L> {
        let mut savers = Vec::new();
        let mut payouts = Payouts {
            instalments: Vec::new(),
            annuitants: Vec::new(),
        };
        for series in &self.savers {
            savers.push(series.open());
        }
        for series in &self.instalments {
            payouts.instalments.push(series.open());
        }
        for series in &self.annuitants {
            payouts.annuitants.push(series.open());
        }
        InForce { savers, payouts }
    }

    /// Room for one projection. If it is given `sums`, it adds its own values to them, each scenario
    /// with its weight.
    #[inline(always)]
    pub fn workspace<'a, L: Lanes>(
        &self,
        sums: Option<&'a mut OwnSums>,
        weights: L,
    ) -> Workspace<'a, L> {
        let (saver_sums, valuer) = match sums {
            Some(OwnSums {
                savers,
                annuities,
                per_policy,
            }) => {
                let history = Vec::with_capacity(self.calendar.horizon());
                (
                    &mut savers[..],
                    Some(PayoutValuer {
                        weights,
                        history,
                        annuities,
                        per_policy,
                    }),
                )
            }
            None => Default::default(),
        };
        let mut saver_sums = saver_sums.iter_mut();
        let mut savers = Vec::new();
        for series in &self.savers {
            savers.push(series.work(saver_sums.next(), weights));
        }
        Workspace {
            savers,
            instalments: vec![Base::filled(L::zero()); self.instalments.len()],
            annuitants: vec![Owed::filled(L::zero()); self.annuitants.len()],
            values: vec![Value::filled(L::zero()); self.policies.len()],
            remaining: vec![Remaining::filled(L::zero()); self.policies.len()],
            valuer,
        }
    }

    /// Retirements, premiums, deaths and lapses; then the instalments and annuities due at the start.
    #[inline(always)]
    pub fn start_period<L: Lanes>(
        &self,
        state: &mut InForce<L>,
        work: &mut Workspace<'_, L>,
        markets: &Markets<L>,
    ) -> PeriodStart<L> {
        let mut total = PeriodStart::filled(L::zero());
        for (index, series) in self.savers.iter().enumerate() {
            if series.is_active(markets.period) {
                let start = series.start_period(
                    &mut state.savers[index],
                    &mut work.savers[index],
                    &mut state.payouts,
                    markets,
                );
                work.values[series.product()] += start.flows.present_value(Timing::Start, markets);
                total += start;
            }
        }
        for (index, series) in self.instalments.iter().enumerate() {
            if series.is_active(markets.period) {
                let start = series.start_period(
                    &mut state.payouts.instalments[index],
                    &mut work.instalments[index],
                    markets,
                );
                work.values[series.product()] += start.flows.present_value(Timing::Start, markets);
                total += start;
            }
        }
        for (index, series) in self.annuitants.iter().enumerate() {
            if series.is_active(markets.period) {
                let start = series.start_period(
                    &state.payouts.annuitants[index],
                    &mut work.annuitants[index],
                    markets,
                );
                work.values[series.product()] += start.flows.present_value(Timing::Start, markets);
                total += start;
            }
        }
        total
    }

    /// The interest that the contracts claim beyond their guarantees, given the fund's return.
    #[inline(always)]
    pub fn excess_interest<L: Lanes>(
        &self,
        state: &InForce<L>,
        work: &Workspace<'_, L>,
        markets: &Markets<L>,
        fund_return: FundReturn<L>,
    ) -> ExcessInterest<L> {
        let mut total = ExcessInterest::filled(L::zero());
        for (series, work) in self.savers.iter().zip(&work.savers) {
            if series.is_active(markets.period) {
                total += series.excess_interest(work, markets, fund_return);
            }
        }
        for (series, state) in self.instalments.iter().zip(&state.payouts.instalments) {
            if series.is_active(markets.period) {
                total += series.excess_interest(state, markets, fund_return);
            }
        }
        for (series, owed) in self.annuitants.iter().zip(&work.annuitants) {
            if series.is_active(markets.period) {
                total += series.excess_interest(owed, markets, fund_return);
            }
        }
        total
    }

    /// Credits the period's interest and profits, and pays the annuities and expenses due at its end.
    #[inline(always)]
    pub fn close_period<L: Lanes>(
        &self,
        state: &mut InForce<L>,
        work: &mut Workspace<'_, L>,
        markets: &Markets<L>,
        credit: &Credit<L>,
    ) -> Flows<L> {
        let mut total = Flows::filled(L::zero());
        for (index, series) in self.savers.iter().enumerate() {
            if series.is_active(markets.period) {
                let flows = series.close_period(
                    &mut state.savers[index],
                    &mut work.savers[index],
                    markets,
                    credit,
                );
                work.values[series.product()] += flows.present_value(Timing::End, markets);
                total += flows;
            }
        }
        for (index, series) in self.instalments.iter().enumerate() {
            if series.is_active(markets.period) {
                let flows = series.close_period(
                    &mut state.payouts.instalments[index],
                    &work.instalments[index],
                    markets,
                    credit,
                );
                work.values[series.product()] += flows.present_value(Timing::End, markets);
                total += flows;
            }
        }
        for (index, series) in self.annuitants.iter().enumerate() {
            if series.is_active(markets.period) {
                let flows = series.close_period(
                    &mut state.payouts.annuitants[index],
                    &work.annuitants[index],
                    markets,
                    credit,
                );
                work.values[series.product()] += flows.present_value(Timing::End, markets);
                total += flows;
            }
        }
        if let Some(valuer) = &mut work.valuer {
            valuer
                .history
                .push((weighted(markets, valuer.weights), *credit));
        }
        total
    }

    /// What is left of all the contracts at the horizon.
    #[inline(always)]
    pub fn remaining<L: Lanes>(
        &self,
        state: &InForce<L>,
        work: &mut Workspace<'_, L>,
    ) -> Remaining<L> {
        let horizon = self.calendar.horizon();
        for (index, series) in self.savers.iter().enumerate() {
            work.remaining[series.product()] +=
                series.remaining(&state.savers[index], &mut work.savers[index], horizon);
        }
        for (series, state) in self.instalments.iter().zip(&state.payouts.instalments) {
            work.remaining[series.product()] += series.remaining(state, horizon);
        }
        for (series, state) in self.annuitants.iter().zip(&state.payouts.annuitants) {
            work.remaining[series.product()] += series.remaining(state, horizon);
        }
        let mut total = Remaining::filled(L::zero());
        for remaining in &work.remaining {
            total += *remaining;
        }
        total
    }

    /// Ends a projection with the fund's final payment. Gives each product's value.
    #[inline(always)]
    pub fn settle<L: Lanes>(
        &self,
        state: &InForce<L>,
        mut work: Workspace<'_, L>,
        payment: &FinalPayment<L>,
    ) -> Vec<Value<L>> {
        for ((value, remaining), policies) in work
            .values
            .iter_mut()
            .zip(&work.remaining)
            .zip(&self.policies)
        {
            *value += payment.value(remaining);
            value.benefits += payment.per_policy * *policies;
        }
        if let Some(PayoutValuer {
            weights,
            history,
            annuities,
            per_policy,
        }) = work.valuer
        {
            let payment = payment.times(weights);
            *per_policy += payment.per_policy.pack().total();
            let mut payouts = PayoutValues {
                history: &history,
                payment,
                instalments: Vec::new(),
                annuities: Vec::new(),
            };
            for series in &self.instalments {
                payouts.instalments.push((series, series.prices(&history)));
            }
            for (series, sums) in self.annuitants.iter().zip(annuities) {
                payouts
                    .annuities
                    .push(series.values(&history, &payment, sums));
            }
            for ((series, state), work) in
                self.savers.iter().zip(&state.savers).zip(&mut work.savers)
            {
                series.value_departures(state, work, &payouts);
            }
        }
        work.values
    }

    /// Own sums over no scenario yet.
    pub fn empty_sums(&self, detail: Detail) -> OwnSums {
        let in_payment =
            |series: &Annuitants| vec![ValueSums::default(); series.groups_in_payment()];
        OwnSums {
            savers: self
                .savers
                .iter()
                .map(|series| series.empty_sums(detail))
                .collect(),
            annuities: self.annuitants.iter().map(in_payment).collect(),
            per_policy: 0.0,
        }
    }

    /// Gives each of its groups its value, from the means of the own sums over all scenarios.
    pub fn value_groups(&self, means: &OwnSums, groups: &mut [GroupValue]) {
        for (series, means) in self.savers.iter().zip(&means.savers) {
            series.value_groups(means, &self.calendar, groups);
        }
        for (series, means) in self.annuitants.iter().zip(&means.annuities) {
            series.value_groups(means, groups);
        }
        for (group, policies) in &self.groups {
            groups[*group].by_policies += means.per_policy * policies;
        }
    }
}
