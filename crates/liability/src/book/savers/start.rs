//! The start of the savers' year: retirements, premiums, deaths and lapses.

use basis::lanes::Lanes;

use super::{Base, Savers, SaversState, Slab, sums::Sums};
use crate::{
    book::{account::Accounts, annuitants::AnnuitantsState},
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
        for slab in self.slabs.iter().filter(|slab| year.number <= slab.last_year + 1) {
            if let Some(wave) = slab.retiring.iter().position(|(when, _)| *when == year.number) {
                self.retire(state, annuitants, (slab, wave), &mut sums);
            }
        }
        if self.full {
            self.save::<L, true>(state, year, &mut sums);
        } else {
            self.save::<L, false>(state, year, &mut sums);
        }
        state.sums = sums;
        self.pay_instalments(state, year, &mut sums);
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
        for index in slab.savers.clone() {
            let (details, policies) = (&self.details[index], self.savers[index].policies);
            let retirement = &self.retirements[details.retirements as usize + wave];
            let mut account = self.credited(state, index);
            let leavers = account.retire(share, policies);
            state.accounts.set_survivors(index, account.survivors);
            let mut at_once = L::of(retirement.capital);
            for conversion in &retirement.conversions {
                let (annuity, too_small) = conversion.buy(&leavers, &account, policies);
                annuitants[conversion.class].holdings[conversion.pool] += annuity;
                at_once += too_small;
            }
            let earlier = &self.retirements[details.retirements as usize..][..wave];
            let first = details.instalments as usize + earlier.iter().map(|past| past.spreads.len()).sum::<usize>();
            for (spread, joined) in retirement.spreads.iter().zip(&self.instalments_joined[first..]) {
                state.balances[*joined as usize] += leavers.part(L::of(spread.share));
            }
            let capital = leavers.part(at_once);
            sums.capital += capital.amount;
            sums.guaranteed += capital.shadow;
            sums.unit_benefits += capital.amount * self.unit_share(&self.savers[index], year - 1, self.full);
        }
    }

    /// Last year's credit, then this year's premiums, deaths and lapses: the loop that a run spends its time in.
    #[inline(always)]
    fn save<L: Lanes, const FULL: bool>(&self, state: &mut SaversState<L>, year: &Year<L>, total: &mut Sums<L>) {
        let (rules, last, pattern, mut sums) = (self.rules, state.last, self.premium_pattern[year.number], *total);
        // Out of the state, their addresses stay in registers.
        let mut accounts = std::mem::replace(&mut state.accounts, Accounts::with_capacity(0));
        let turns = &mut state.turns[..];
        for (slab, stored) in self.slabs.iter().zip(&mut state.slabs) {
            if year.number > slab.last_year {
                continue;
            }
            let savers = &self.savers[slab.savers.clone()];
            if let Some((last_year, credit)) = &last {
                for (turn, guarantee) in turns.iter_mut().zip(&slab.guarantees) {
                    *turn = rules.turn(credit.served(last_year.competitor, *guarantee), last_year.competitor);
                }
            } else {
                for (turn, index) in turns.iter_mut().zip(slab.savers.clone()) {
                    *turn = self.first_turn(index, year);
                }
            }
            let mut base = Base::filled(L::zero());
            for (place, saver) in savers.iter().enumerate() {
                let (index, turn) =
                    (slab.savers.start + place, &turns[if last.is_some() { saver.guarantee.into() } else { place }]);
                let mut account = accounts.get(index, FULL);
                if let Some((last_year, _)) = &last {
                    self.credit(&rules, saver, &mut account, (last_year, turn.served), FULL);
                }
                let (premium, rates) = (saver.premium * pattern, self.rates(saver, year.number));
                let dynamic = self.dynamic(saver, turn, year.number, FULL);
                let exits = rules.start_year(&mut account, premium, rates, dynamic, FULL);
                accounts.set(index, &account, FULL);

                let units = if FULL { saver.units + rates.0.units } else { 0.0 };
                let held = sums.add(&rules, (saver, premium, units), &account, &exits, FULL);
                sums.risky += held * rates.0.risky;
                base += Base { amount: held, interest: held * saver.guaranteed_rate };
            }
            *stored = base;
            sums.base += base.amount;
            sums.interest += base.interest;
        }
        (state.accounts, *total) = (accounts, sums);
    }

    #[inline(always)]
    fn pay_instalments<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, sums: &mut Sums<L>) {
        let (mut base, mut lives) = (L::zero(), L::zero());
        for index in &self.instalments_due[year.number] {
            let (instalments, balance) = (&self.instalments[*index as usize], &mut state.balances[*index as usize]);
            let (part, guaranteed) = instalments.pay(balance, year.number);
            sums.capital += part;
            sums.guaranteed += guaranteed;
            sums.interest += balance.amount * instalments.guaranteed_rate;
            base += balance.amount;
            lives += balance.lives;
        }
        sums.base += base;
        sums.risky += base * self.payout_risky;
        sums.policies += lives;
        state.spread = (base, lives);
    }
}
