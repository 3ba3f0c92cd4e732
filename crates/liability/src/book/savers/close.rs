//! The end of the savers' year, from the sums of its start: their claims, their credit and their expenses.

use basis::lanes::Lanes;

use super::{Savers, SaversState};
use crate::flows::{Claims, Credit, Flows, Year};

impl Savers {
    /// Σ b · (rate − g)⁺ over a slab. Its savers are only visited where the rate lies among their guarantees.
    #[inline(always)]
    fn excess<L: Lanes>(&self, state: &SaversState<L>, position: usize, year: usize, rate: L) -> L {
        let (range, base) = (self.slabs[position].savers.clone(), &state.slabs[position]);
        let (lowest, highest) = (self.savers[range.start].guaranteed_rate, self.savers[range.end - 1].guaranteed_rate);
        let whole = (rate * base.amount - base.interest).positive();
        let among = (rate - lowest).min(L::of(highest) - rate);
        if lowest == highest || !among.any_positive() {
            return whole;
        }
        let mut excess = L::zero();
        for index in range {
            let (account, euro) =
                (state.accounts.get(index, false), 1.0 - self.unit_share(&self.savers[index], year, self.full));
            excess +=
                account.survivors * account.savings * euro * (rate - self.savers[index].guaranteed_rate).positive();
        }
        among.if_positive(excess, whole)
    }

    #[inline(always)]
    pub fn claims<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, shared_return: L) -> Claims<L> {
        let (rate, mut claims) = (self.terms.contractual_rate(shared_return), Claims::filled(L::zero()));
        for (position, slab) in self.slabs.iter().enumerate() {
            if year.number <= slab.last_year {
                claims.contractual += self.excess(state, position, year.number, rate);
                claims.need += self.excess(state, position, year.number, year.competitor);
            }
        }
        state.need = claims.need;
        for index in &self.instalments_due[year.number] {
            let guaranteed = self.instalments[*index as usize].guaranteed_rate;
            let balance = state.balances[*index as usize].amount;
            claims.contractual += balance * (rate - guaranteed).positive();
            claims.need += balance * (year.competitor - guaranteed).positive();
        }
        claims
    }

    #[inline(always)]
    pub fn close_year<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, credit: &Credit<L>) -> Flows<L> {
        let (sums, (spread_base, spread_lives), levy) = (&state.sums, state.spread, self.rules.social_levy);
        let interest = sums.interest + credit.amount(sums.base, state.need);
        let mut savings = sums.base + interest * (1.0 - levy);
        for index in &self.instalments_due[year.number] {
            let (instalments, balance) = (&self.instalments[*index as usize], &mut state.balances[*index as usize]);
            instalments.credit(balance, credit.served(year.competitor, instalments.guaranteed_rate));
            savings += balance.amount;
        }
        let units = sums.units * year.unit_growth;
        let charges = units * self.rules.unit_charges;
        let unit_fees = units * self.rules.unit_fee;
        let unit_expenses = self.terms.administration(year, sums.units, sums.unit_policies) + unit_fees;
        let euro_policies = sums.policies - sums.unit_policies + spread_lives;
        state.tally.reserves.savings = savings;
        state.tally.reserves.units = units - charges;
        state.last = Some((*year, *credit));
        Flows {
            social_levy: interest * levy,
            guaranteed_benefits: sums.shadow_interest * levy,
            other_expenses: self.terms.running_expenses(year, sums.base + spread_base, euro_policies) + unit_expenses,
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
                let account = self.credited(state, index);
                reserves += account.survivors * account.shadow;
            }
        }
        for balance in &state.balances {
            reserves += balance.shadow;
        }
        reserves
    }
}
