//! What ties together the two accounts of a contract under free management.

use basis::{lanes::Lanes, time::Period};

use super::{
    layout::{Pair, Savers},
    state::{SaversState, SaversWork},
};
use crate::model::{
    free_management::Pocket,
    own_value::SavingPrices,
    savings::{Account, Features},
};

impl<L: Lanes> SaversState<L> {
    #[inline(always)]
    fn pocket(&self, class: usize) -> Pocket<L> {
        Pocket {
            account: self.accounts[class],
            present: self.present[class],
        }
    }
}

impl Savers {
    /// A pair's whole contract, once so much of its yearly premium is invested, net of its loading.
    #[inline(always)]
    pub(super) fn whole<L: Lanes>(
        &self,
        pair: Pair,
        state: &SaversState<L>,
        net_premium: f64,
    ) -> Account<L> {
        let mut euros = state.pocket(pair.euros);
        let mut units = state.pocket(pair.units);
        euros
            .account
            .invest(self.accounts[pair.euros].premium * net_premium);
        units
            .account
            .invest(self.accounts[pair.units].premium * net_premium);
        units.with(&euros)
    }

    /// Switches savings within each pair, and pays its death floor. It comes before the period's
    /// premiums and exits.
    #[inline(always)]
    pub(super) fn tie_pairs<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
        period: Period,
        prices: Option<&SavingPrices<L>>,
    ) {
        for &pair in &self.pairs {
            let cohort = &self.cohorts[pair.units];
            if period.index >= cohort.periods as usize {
                continue;
            }
            let (from, to) = if self.switch > 0.0 {
                (pair.euros, pair.units)
            } else {
                (pair.units, pair.euros)
            };
            let mut source = state.pocket(from);
            let mut target = state.pocket(to);
            source.switch_to(&mut target, self.switch.abs() * period.window.length);
            state.accounts[from] = source.account;
            state.accounts[to] = target.account;

            if self.floor_on_pairs {
                let schedule = self.schedule(&self.classes[pair.units], period.index);
                let floor = self.accounts[pair.euros].floor(schedule)
                    + self.accounts[pair.units].floor(schedule);
                let dying = state.present[pair.units]
                    * self.lives[period.index][cohort.lives as usize].dying;
                let paid = self
                    .whole(pair, state, schedule.net_premium)
                    .death_floor(floor, dying);
                work.totals.add(&paid, 0.0);
                if let (Some(prices), Some(valuer)) = (prices, &mut work.valuer) {
                    let value = prices.value(&paid, Features::NONE, 0.0);
                    L::add_totals(&mut valuer.sums.singles[pair.units], value.fields());
                }
            }
        }
    }
}
