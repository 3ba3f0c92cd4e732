//! The start of the savers' year: retirements, premiums, deaths and lapses.

use basis::lanes::Lanes;

use super::{
    Base, Savers, SaversState, Slab,
    accounts::Accounts,
    sums::{Sums, Unsplit},
};
use crate::{
    book::annuitants::{AnnuitantsState, Holding},
    flows::{Flows, Stakes, Year},
};

impl Savers {
    #[inline(always)]
    pub fn start_year<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        annuitants: &mut [AnnuitantsState<L>],
        year: &Year<L>,
        stakes: &mut Stakes<L>,
    ) -> Flows<L> {
        let mut sums = Sums::filled(L::zero());
        if year.number == 1 && self.mass_lapse > 0.0 {
            self.lapse_en_masse(&mut sums);
        }
        for (slab, wave) in &self.retiring[year.number] {
            self.retire(state, annuitants, (&self.slabs[*slab], *wave), &mut sums);
        }
        if self.full {
            self.save::<L, true>(state, year, &mut sums);
        } else {
            self.save::<L, false>(state, year, &mut sums);
        }
        state.sums = sums;
        self.pay_instalments(state, year, &mut sums);
        stakes.positive_interest += sums.interest + self.negative_interest(state, year.number);
        self.report(&sums, state.tally.reserves.units, year, stakes)
    }

    #[inline(always)]
    fn lapse_en_masse<L: Lanes>(&self, sums: &mut Sums<L>) {
        for (saver, details) in self.savers.iter().zip(&self.details) {
            let ((leaving, penalty), units) =
                (self.mass_exit(saver, details.savings), self.unit_share(saver, 1, self.full));
            sums.leaving += L::of(leaving);
            sums.penalties += L::of(penalty);
            sums.guaranteed += L::of(leaving - penalty);
            sums.unit_benefits += L::of((leaving - penalty) * units);
            sums.unit_penalties += L::of(penalty * units);
        }
    }

    /// The `wave`-th retirement of a slab.
    #[inline(always)]
    fn retire<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        annuitants: &mut [AnnuitantsState<L>],
        (slab, wave): (&Slab, usize),
        sums: &mut Sums<L>,
    ) {
        let (year, share) = slab.retiring[wave];
        for mix in &self.mixes[slab.mixes.clone()] {
            let units = self.unit_share(&self.savers[mix.start], year - 1, self.full);
            let (growth, mut capital) = (state.last_growth(&self.rules, units), Holding::filled(L::zero()));
            for index in mix.clone() {
                let mut account = self.credited(state, index, &growth);
                let policies = self.savers[index].policies;
                let leavers = account.retire(share, policies);
                state.accounts.set_survivors(index, account.survivors);

                let details = &self.details[index];
                let plans = &self.retirements.plans[details.retirements as usize..];
                let (retirement, mut at_once) = (&plans[wave], L::of(plans[wave].capital));
                for conversion in self.retirements.conversions(retirement) {
                    let (annuity, too_small) = conversion.buy(&leavers, &account, policies);
                    annuitants[conversion.class as usize].join(conversion.pool as usize, annuity);
                    at_once += too_small;
                }
                let first = details.instalments as usize + retirement.spreads.start - plans[0].spreads.start;
                for (spread, joined) in
                    self.retirements.spreads(retirement).iter().zip(&self.instalments_joined[first..])
                {
                    self.instalments.join(&mut state.instalments, *joined, &leavers, spread);
                }
                capital += leavers.part(at_once);
            }
            sums.capital += capital.amount;
            sums.guaranteed += capital.shadow;
            sums.unit_benefits += capital.amount * units;
        }
    }

    /// Last year's credit, then this year's premiums, deaths and lapses: the loop that a run spends its time in.
    #[inline(always)]
    fn save<L: Lanes, const FULL: bool>(&self, state: &mut SaversState<L>, year: &Year<L>, total: &mut Sums<L>) {
        let (rules, number, credited, mut sums) = (self.rules, year.number, state.last.is_some(), *total);
        let (by_age, by_seniority) = (&self.by_age[number], &self.by_seniority[number - 1..]);
        // Out of the state, their addresses stay in registers.
        let mut accounts = std::mem::replace(&mut state.accounts, Accounts::with_capacity(0, false));
        let (mut alike, mut alike_units) = (Unsplit::filled(L::zero()), 0.0);
        for (position, slab) in self.slabs.iter().enumerate().filter(|(_, slab)| number <= slab.last_year) {
            self.work_out_turns(state, slab, year);
            let mut base = Base::filled(L::zero());
            for mix in &self.mixes[slab.mixes.clone()] {
                let savers = &self.savers[mix.clone()];
                let [last_units, units] = [number - 1, number].map(|year| self.unit_share(&savers[0], year, FULL));
                if units != alike_units {
                    sums.add(&alike, alike_units, FULL);
                    (alike, alike_units) = (Unsplit::filled(L::zero()), units);
                }
                let (growth, turns) = (state.last_growth(&rules, last_units), &state.turns[..]);
                let mut held = Base::filled(L::zero());
                for (saver, index) in savers.iter().zip(mix.start..) {
                    let turn = &turns[if credited { saver.guarantee.into() } else { index - slab.savers.start }];
                    let mut account = accounts.get(index, FULL);
                    if credited {
                        account.close_year(turn.served, saver.guaranteed_rate, &growth, FULL);
                    }
                    let rates = (&by_age[saver.life as usize], &by_seniority[saver.seniority as usize]);
                    let (premium, dynamic) = (saver.premium * rates.0.premium, saver.dynamic(turn, number, last_units));
                    let exits = rules.start_year(&mut account, premium, rates, dynamic, FULL);
                    accounts.set(index, &account, FULL);
                    let amount = alike.add(&rules, (saver, premium, rates.0.risky), &account, &exits, FULL);
                    held += Base { amount, interest: amount * saver.guaranteed_rate };
                }
                alike.held += held.amount;
                base += Base { amount: held.amount * (1.0 - units), interest: held.interest * (1.0 - units) };
            }
            state.slabs[position] = base;
            sums.base += base.amount;
            sums.interest += base.interest;
        }
        sums.add(&alike, alike_units, FULL);
        (state.accounts, *total) = (accounts, sums);
    }

    /// A turn for each guaranteed rate of a slab; into year 1, one for each of its savers.
    #[inline(always)]
    fn work_out_turns<L: Lanes>(&self, state: &mut SaversState<L>, slab: &Slab, year: &Year<L>) {
        if let Some((last_year, credit)) = &state.last {
            let (rules, competitor, credit) = (self.rules, last_year.competitor, *credit);
            for (turn, guarantee) in state.turns.iter_mut().zip(&self.guarantees[slab.guarantees.clone()]) {
                *turn = rules.turn(credit.served(competitor, *guarantee), competitor);
            }
        } else {
            for (turn, index) in state.turns.iter_mut().zip(slab.savers.clone()) {
                *turn = self.first_turn(index, year);
            }
        }
    }

    #[inline(always)]
    fn pay_instalments<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, sums: &mut Sums<L>) {
        let paid = self.instalments.pay(&mut state.instalments, year.number);
        sums.capital += paid.capital;
        sums.guaranteed += paid.guaranteed;
        sums.interest += paid.interest;
        sums.base += paid.base;
        sums.risky += paid.base * self.payout_risky;
        sums.policies += paid.lives;
        state.spread = paid;
    }
}
