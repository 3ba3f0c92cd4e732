//! What a series of savers follows by scenario.

use basis::{lanes::Lanes, record};

use super::layout::Savers;
use crate::model::{
    flows::Reserves,
    lapses::Lapses,
    own_value::{OwnValue, Served},
    savers::Totals,
    savings::Account,
};

/// A series at a point, in a block of scenarios: all that later periods depend on.
#[derive(Clone, Debug)]
pub(crate) struct SaversState<L> {
    /// By class, the rate last served.
    pub(super) last_served: Vec<L>,
    pub(super) accounts: Vec<Account<L>>,
    /// By cohort, the share that has not lapsed.
    pub(super) present: Vec<L>,
    pub reserves: Reserves<L>,
}

record! {
    /// The sums of a band over one period.
    pub(super) struct BandSums {
        /// Σb.
        base,
        /// Σ b · g.
        guaranteed_interest,
    }
}

impl<L: Lanes> BandSums<L> {
    /// The sums of a base that has one guaranteed rate.
    #[inline(always)]
    pub fn at_rate(base: L, guaranteed_rate: f64) -> Self {
        Self { base, guaranteed_interest: base * guaranteed_rate }
    }
}

/// What a series works out at the start of a period and reads again before its end.
pub(crate) struct SaversWork<'a, L> {
    pub(super) totals: Totals<L>,
    pub(super) bands: Vec<BandSums<L>>,
    /// By class, Σb.
    pub(super) bases: Vec<L>,
    /// The lapses of the cohorts of one pooled class.
    pub(super) lapses: Vec<Lapses<L>>,
    pub(super) valuer: Option<Valuer<'a, L>>,
}

/// What a series needs to give each policy its own value.
pub(super) struct Valuer<'a, L> {
    pub sums: &'a mut SaverSums,
    /// The weight of each scenario.
    pub weights: L,
    /// Each departure's account, as it stood. What leavers go on to receive is only known at the horizon.
    pub departed_accounts: Vec<Account<L>>,
    /// For each of their [`Leavers`](super::Leavers), the share that had not lapsed.
    pub departed_present: Vec<L>,
}

/// The sums over scenarios from which each saver's own value follows.
#[derive(Clone, Debug)]
pub(crate) struct SaverSums {
    /// By single account: all its periods of saving.
    pub(super) accounts: Vec<AccountSums>,
    /// By period, then by place in `pooled_lives`: a life of weight 1 in that period.
    pub(super) lives: Vec<LifeSums>,
    /// By [`Leavers`](super::Leavers): a leaver of weight 1.
    pub(super) leavers: Vec<OwnValue>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct AccountSums {
    pub value: OwnValue,
    pub served: Served,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LifeSums {
    pub dying: OwnValue,
    pub surviving: OwnValue,
    pub served: Served,
}

impl SaverSums {
    /// Visits every sum, always in the same order.
    pub fn for_each(&mut self, visit: &mut impl FnMut(&mut f64)) {
        for sums in &mut self.accounts {
            sums.value.fields_mut().iter_mut().for_each(&mut *visit);
            sums.served.fields_mut().iter_mut().for_each(&mut *visit);
        }
        for sums in &mut self.lives {
            sums.dying.fields_mut().iter_mut().for_each(&mut *visit);
            sums.surviving.fields_mut().iter_mut().for_each(&mut *visit);
            sums.served.fields_mut().iter_mut().for_each(&mut *visit);
        }
        self.leavers.iter_mut().flat_map(OwnValue::fields_mut).for_each(visit);
    }
}

impl Savers {
    /// The series at the valuation date.
    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> SaversState<L> {
        let mut last_served = Vec::with_capacity(self.classes.len());
        for class in &self.classes {
            last_served.push(L::of(class.last_served.unwrap_or(0.0)));
        }
        let mut accounts = Vec::with_capacity(self.accounts.len());
        for opening in &self.accounts {
            accounts.push(Account::filled(L::of(opening.savings)));
        }
        SaversState {
            last_served,
            accounts,
            present: vec![L::of(1.0); self.cohorts.len()],
            reserves: Reserves {
                savings: L::of(self.opening_euros),
                annuities: L::zero(),
                units: L::of(self.opening_units),
            },
        }
    }

    /// Room for a projection, which adds its own values to `sums` if it is given any.
    #[inline(always)]
    pub fn work<'a, L: Lanes>(&self, sums: Option<&'a mut SaverSums>, weights: L) -> SaversWork<'a, L> {
        SaversWork {
            totals: Totals::none(),
            bands: vec![BandSums::filled(L::zero()); self.bands.len()],
            bases: vec![L::zero(); self.classes.len()],
            lapses: Vec::new(),
            valuer: sums.map(|sums| Valuer {
                sums,
                weights,
                departed_accounts: Vec::new(),
                departed_present: Vec::with_capacity(self.leavers.len()),
            }),
        }
    }

    /// Sums over no scenario yet.
    pub fn empty_sums(&self) -> SaverSums {
        let single_accounts = self.members.iter().filter(|member| member.pooled_lives.is_none()).count();
        SaverSums {
            accounts: vec![AccountSums::default(); single_accounts],
            lives: vec![LifeSums::default(); self.pooled_lives.all().len()],
            leavers: vec![OwnValue::default(); self.leavers.len()],
        }
    }
}
