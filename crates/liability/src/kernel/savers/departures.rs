//! Savers who leave with all their savings: in a mass lapse, at retirement, or at the horizon.

use basis::{lanes::Lanes, time::Period};

use super::{
    layout::{BalancePlace, Departure, Destination, Leavers, Savers},
    state::{SaversState, SaversWork},
};
use crate::{
    kernel::{instalments::Instalments, own_values::History, payouts::Payouts},
    model::{
        flows::Holding,
        horizon::{FinalPayment, Remaining},
        markets::Markets,
        own_value::{InstalmentPrices, OwnValue, SavingPrices},
        savers::Totals,
        savings::{Account, Features, Movements},
    },
};

/// What takes the savings that leave without being paid at once: the fund's instalments and
/// annuities, or else the sum of their values.
trait Successor<L> {
    fn start_instalments(&mut self, place: BalancePlace, capital: Holding<L>);
    fn start_annuity(&mut self, series: usize, pool: usize, intake: usize, annuity: Holding<L>);
}

impl<L: Lanes> Successor<L> for Payouts<L> {
    #[inline(always)]
    fn start_instalments(&mut self, place: BalancePlace, capital: Holding<L>) {
        self.instalments[place.series].holdings[place.balance] += capital;
    }

    #[inline(always)]
    fn start_annuity(&mut self, series: usize, pool: usize, _: usize, annuity: Holding<L>) {
        self.annuitants[series].holdings[pool] += annuity;
    }
}

/// What instalments and annuities turned out to be worth in a block of scenarios.
pub(crate) struct PayoutValues<'a, L> {
    pub history: &'a History<L>,
    pub payment: FinalPayment<L>,
    /// By series, with its prices by period.
    pub instalments: Vec<(&'a Instalments, Vec<InstalmentPrices<L>>)>,
    /// By series and intake: the value of a holding of 1.
    pub annuities: Vec<Vec<OwnValue<L>>>,
}

/// The value of the instalments and annuities that start at one point.
struct Valued<'a, L> {
    payouts: &'a PayoutValues<'a, L>,
    point: usize,
    value: OwnValue<L>,
}

impl<L: Lanes> Successor<L> for Valued<'_, L> {
    #[inline(always)]
    fn start_instalments(&mut self, place: BalancePlace, capital: Holding<L>) {
        let PayoutValues {
            history,
            payment,
            instalments,
            ..
        } = self.payouts;
        let (series, prices) = &instalments[place.series];
        self.value += series
            .value(place.balance, self.point, prices, history, payment)
            .of(&capital);
    }

    #[inline(always)]
    fn start_annuity(&mut self, series: usize, _: usize, intake: usize, annuity: Holding<L>) {
        self.value += self.payouts.annuities[series][intake].of(&annuity);
    }
}

/// The savers of a departure, in a block of scenarios.
struct Departing<L> {
    /// Their account, once its last premium is invested.
    account: Account<L>,
    /// The savings that a minimum annuity is tested on: the account's, or those of its whole pair.
    whole_savings: L,
    weight: L,
    policies: L,
}

impl<L: Lanes> Departing<L> {
    /// One policy that holds a whole account.
    #[inline(always)]
    fn alone((account, whole_savings): (Account<L>, L)) -> Self {
        Self {
            account,
            whole_savings,
            weight: L::of(1.0),
            policies: L::of(1.0),
        }
    }

    #[inline(always)]
    fn holding(&self) -> Holding<L> {
        self.account.holding(self.weight, self.policies)
    }
}

impl Savers {
    /// Has those leave who do at the start of a period. Gives the totals of what is paid at once.
    #[inline(always)]
    pub(super) fn depart<L: Lanes>(
        &self,
        state: &SaversState<L>,
        work: &mut SaversWork<'_, L>,
        payouts: &mut Payouts<L>,
        period: Period,
    ) -> Totals<L> {
        let mut totals = Totals::none();
        // Those who hold the same share in units are split between euros and units together.
        for alike in self.departures[period.opening()].chunk_by(|a, b| a.unit_share == b.unit_share)
        {
            let mut paid = Movements::none();
            for departure in alike {
                let leavers = self.leavers(departure, state, work);
                paid += self.split(departure, &leavers, payouts);
            }
            totals.add(&paid, alike[0].unit_share);
        }
        totals
    }

    /// What is left at the horizon.
    #[inline(always)]
    pub fn remaining<L: Lanes>(
        &self,
        state: &SaversState<L>,
        work: &mut SaversWork<'_, L>,
        horizon: usize,
    ) -> Remaining<L> {
        let mut savings = Holding::filled(L::zero());
        for departure in &self.departures[horizon] {
            savings += self.leavers(departure, state, work).holding();
        }
        Remaining::savings(&savings, state.reserves.savings)
    }

    /// Who leaves in a departure, and with what.
    #[inline(always)]
    fn leavers<L: Lanes>(
        &self,
        departure: &Departure,
        state: &SaversState<L>,
        work: &mut SaversWork<'_, L>,
    ) -> Departing<L> {
        let mut account = state.accounts[departure.account];
        let net_premium = self.terms.net_premium(departure.last_premium);
        account.invest(self.accounts[departure.account].premium * net_premium);
        let whole_savings = match departure.pair {
            Some(pair) => self.whole(pair, state, net_premium).savings,
            None => account.savings,
        };
        let all_leavers = &self.leavers[departure.leavers.clone()];
        let mut weight = L::absent();
        let mut policies = L::absent();
        for leavers in all_leavers {
            weight += state.present[leavers.cohort] * leavers.weight;
            policies += state.present[leavers.cohort] * leavers.policies;
        }
        if let Some(valuer) = &mut work.valuer {
            valuer.departed_accounts.push((account, whole_savings));
            valuer.departed_present.extend(
                all_leavers
                    .iter()
                    .map(|leavers| state.present[leavers.cohort]),
            );
        }
        Departing {
            account,
            whole_savings,
            weight,
            policies,
        }
    }

    /// Splits the leavers of an account among their choices. Gives their last premiums, and what
    /// is paid at once.
    #[inline(always)]
    fn split<L: Lanes>(
        &self,
        departure: &Departure,
        leavers: &Departing<L>,
        successor: &mut impl Successor<L>,
    ) -> Movements<L> {
        let opening = &self.accounts[departure.account];
        let mut paid = Movements {
            premiums: leavers.weight * (opening.premium * departure.last_premium),
            ..Movements::none()
        };
        let holding = leavers.holding();
        let mut next_balance = departure.first_balance;
        for choice in &self.choices[departure.choices.clone()] {
            let savings = holding.times(choice.share);
            match choice.destination {
                Destination::Capital => paid += Movements::capital(&savings),
                Destination::Lapse { penalty } => paid += Movements::lapse(&savings, penalty),
                Destination::Instalments { .. } => {
                    successor.start_instalments(self.balances[next_balance], savings);
                    next_balance += 1;
                }
                Destination::Annuity {
                    series,
                    pool,
                    intake,
                    conversion,
                } => {
                    let policies = match departure.pair {
                        Some(pair) => {
                            self.accounts[pair.euros].policies + self.accounts[pair.units].policies
                        }
                        None => opening.policies,
                    };
                    let too_small = conversion.too_small(leavers.whole_savings, policies);
                    paid += Movements::capital(&savings.times(too_small));
                    successor.start_annuity(
                        series,
                        pool,
                        intake,
                        conversion.annuity(&savings.times(too_small.rest())),
                    );
                }
            }
        }
        paid
    }

    /// Adds to the own sums what all the leavers of a projection went on to receive.
    #[inline(always)]
    pub fn value_departures<L: Lanes>(
        &self,
        state: &SaversState<L>,
        work: &mut SaversWork<'_, L>,
        payouts: &PayoutValues<'_, L>,
    ) {
        let last = work.markets(&payouts.history[payouts.history.len() - 1].0);
        let Some(valuer) = &mut work.valuer else {
            return;
        };
        for point in 0..=payouts.history.len() {
            let accounts = &valuer.departed_accounts[self.departures.places(point)];
            if accounts.is_empty() {
                continue;
            }
            let mut prices = None;
            if let Some((markets, _)) = payouts.history.get(point) {
                prices = Some(SavingPrices::new(&self.terms, markets));
            }
            for (departure, account) in self.departures[point].iter().zip(accounts) {
                let value = match &prices {
                    Some(prices) => {
                        self.value_of_leaving(departure, *account, point, prices, payouts)
                    }
                    None => self.value_at_horizon(
                        departure,
                        &Departing::alone(*account),
                        state,
                        &last,
                        payouts,
                    ),
                };
                for position in departure.leavers.clone() {
                    let value = value.times(valuer.departed_present[position]);
                    let Leavers {
                        weight,
                        policies,
                        pooled,
                        ..
                    } = self.leavers[position];
                    if let Some(place) = pooled {
                        L::add_totals(&mut valuer.sums.leavers[place], value.fields());
                    } else {
                        let value = value.scaled(L::of(weight), L::of(policies));
                        L::add_totals(&mut valuer.sums.singles[departure.class], value.fields());
                    }
                }
            }
        }
    }

    /// The value of one policy that leaves with a whole account at a point, given the prices of the
    /// period that starts there.
    #[inline(always)]
    fn value_of_leaving<L: Lanes>(
        &self,
        departure: &Departure,
        account: (Account<L>, L),
        point: usize,
        prices: &SavingPrices<L>,
        payouts: &PayoutValues<'_, L>,
    ) -> OwnValue<L> {
        let mut valued = Valued {
            payouts,
            point,
            value: OwnValue::filled(L::zero()),
        };
        let paid = self.split(departure, &Departing::alone(account), &mut valued);
        valued.value += prices.value(&paid, Features::NONE, 0.0);
        valued.value
    }

    /// The value of one policy that holds a whole account at the horizon.
    #[inline(always)]
    fn value_at_horizon<L: Lanes>(
        &self,
        departure: &Departure,
        leaver: &Departing<L>,
        state: &SaversState<L>,
        last: &Markets<L>,
        payouts: &PayoutValues<'_, L>,
    ) -> OwnValue<L> {
        let rewind = self.rewind(departure.class, last.period);
        let growth = self
            .terms
            .growth(last)
            .at_share(departure.unit_share, rewind);
        let in_euros =
            leaver.account.savings * growth.closing_euro_share(state.last_served[departure.class]);
        let remaining = Remaining::savings(&leaver.holding(), in_euros);
        OwnValue::by_amounts(payouts.payment.value(&remaining))
    }
}
