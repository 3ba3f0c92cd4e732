//! The end of the savers' year, from the sums of its start: their claims, their credit and their expenses.

use basis::lanes::Lanes;

use super::{Savers, SaversState};
use crate::flows::{Claims, Credit, Flows, Year};

impl Savers {
    /// Σ b · (rate − g)⁺ over a slab, for both rates. Its savers are only visited where one lies among their guarantees.
    #[inline(always)]
    fn excess<L: Lanes>(&self, state: &SaversState<L>, position: usize, year: usize, rates: &Claims<L>) -> Claims<L> {
        let (slab, base) = (&self.slabs[position], &state.slabs[position]);
        let (lowest, highest) = (self.guarantees[slab.guarantees.start], self.guarantees[slab.guarantees.end - 1]);
        let (mut whole, mut among) = (*rates, *rates);
        for ((rate, whole), among) in rates.fields().iter().zip(whole.fields_mut()).zip(among.fields_mut()) {
            *whole = (*rate * base.amount - base.interest).positive();
            *among = (*rate - lowest).min(L::of(highest) - *rate);
        }
        if lowest == highest || !among.contractual.max(among.need).max(among.gross).max(among.net).any_positive() {
            return whole;
        }
        let mut excess = Claims::filled(L::zero());
        for mix in &self.mixes[slab.mixes.clone()] {
            let (savers, mut own) = (&self.savers[mix.clone()], Claims::filled(L::zero()));
            for (saver, index) in savers.iter().zip(mix.start..) {
                own += rates.beyond(saver.guaranteed_rate).times(state.accounts.held(index));
            }
            excess += own.times(L::of(1.0 - self.unit_share(&savers[0], year, self.full)));
        }
        Claims {
            contractual: among.contractual.if_positive(excess.contractual, whole.contractual),
            need: among.need.if_positive(excess.need, whole.need),
            gross: among.gross.if_positive(excess.gross, whole.gross),
            net: among.net.if_positive(excess.net, whole.net),
        }
    }

    /// Σ b · (−g)⁺.
    #[inline(always)]
    pub fn negative_interest<L: Lanes>(&self, state: &SaversState<L>, year: usize) -> L {
        let rates = Claims::filled(L::zero());
        let mut interest = self.instalments.claims(&state.instalments, year, rates).need;
        for (position, slab) in self.slabs.iter().enumerate() {
            if year <= slab.last_year && self.guarantees[slab.guarantees.start] < 0.0 {
                interest += self.excess(state, position, year, &rates).need;
            }
        }
        interest
    }

    #[inline(always)]
    pub fn claims<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, shared_return: L) -> Claims<L> {
        let rates = self.terms.claimed_rates(shared_return, year.competitor);
        let mut claims = Claims::filled(L::zero());
        for (position, slab) in self.slabs.iter().enumerate() {
            if year.number <= slab.last_year {
                claims += self.excess(state, position, year.number, &rates);
            }
        }
        state.need = claims.need;
        claims += self.instalments.claims(&state.instalments, year.number, rates);
        claims
    }

    #[inline(always)]
    pub fn close_year<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, credit: &Credit<L>) -> Flows<L> {
        let (sums, spread, levy) = (&state.sums, &state.spread, self.rules.social_levy);
        let interest = sums.interest + credit.amount(sums.base, state.need);
        let unpaid = self.instalments.close_year(&mut state.instalments, year, credit);
        let units = sums.units * year.unit_growth;
        let charges = units * self.rules.unit_charges;
        let unit_fees = units * self.rules.unit_fee;
        let unit_expenses = self.terms.administration(year, sums.units, sums.unit_policies) + unit_fees;
        let euro_policies = sums.policies - sums.unit_policies + spread.lives;
        state.tally.reserves.savings = sums.base + interest * (1.0 - levy) + unpaid;
        state.tally.reserves.units = units - charges;
        state.last = Some((*year, *credit));
        Flows {
            social_levy: interest * levy,
            guaranteed_benefits: sums.shadow_interest * levy,
            other_expenses: self.terms.running_expenses(year, sums.base + spread.base, euro_policies) + unit_expenses,
            loadings: charges,
            unit_expenses,
            unit_fees,
            units_sold: charges,
            ..Flows::filled(L::zero())
        }
    }

    #[inline(always)]
    pub fn guaranteed_reserves<L: Lanes>(&self, state: &SaversState<L>, horizon: usize) -> L {
        let mut reserves = L::zero();
        for slab in self.slabs.iter().filter(|slab| slab.last_year >= horizon) {
            for index in slab.savers.clone() {
                let growth = state.last_growth(&self.rules, self.unit_share(&self.savers[index], horizon, self.full));
                let account = self.credited(state, index, &growth);
                reserves += account.survivors * account.shadow;
            }
        }
        reserves + self.instalments.guaranteed_reserves(&state.instalments, horizon)
    }
}
