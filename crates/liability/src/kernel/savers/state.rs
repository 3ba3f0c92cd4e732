//! What a series of savers follows by scenario.

use basis::{lanes::Lanes, record};

use super::layout::Savers;
use crate::{
    kernel::own_values::{Detail, ServedSums, ValueSums},
    model::{flows::Reserves, lapses::Lapses, markets::Markets, savers::Totals, savings::Account},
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
        Self {
            base,
            guaranteed_interest: base * guaranteed_rate,
        }
    }
}

/// What a series works out at the start of a period and reads again before its end.
pub(crate) struct SaversWork<'a, L> {
    pub(super) totals: Totals<L>,
    /// What 1 in its units becomes over the period, if they have a mix of their own.
    pub own_unit_growth: Option<L>,
    pub(super) bands: Vec<BandSums<L>>,
    /// By class, Σb.
    pub(super) bases: Vec<L>,
    /// The lapses of the cohorts of one pooled class.
    pub(super) lapses: Vec<Lapses<L>>,
    pub(super) valuer: Option<Valuer<'a, L>>,
}

impl<L: Lanes> SaversWork<'_, L> {
    /// The period's markets, as the series' units see them.
    #[inline(always)]
    pub(super) fn markets(&self, markets: &Markets<L>) -> Markets<L> {
        Markets {
            unit_growth: self.own_unit_growth.unwrap_or(markets.unit_growth),
            ..*markets
        }
    }

    /// The units that the series holds over the period.
    #[inline(always)]
    pub fn units(&self) -> L {
        self.totals.units()
    }
}

/// What a series needs to give each policy its own value.
pub(super) struct Valuer<'a, L> {
    pub sums: &'a mut SaverSums,
    /// The weight of each scenario.
    pub weights: L,
    /// Each departure's account, as it stood. What leavers go on to receive is only known at the horizon.
    /// With it goes what a minimum annuity is tested on.
    pub departed_accounts: Vec<(Account<L>, L)>,
    /// For each of their [`Leavers`](super::layout::Leavers), the share that had not lapsed.
    pub departed_present: Vec<L>,
}

/// The sums over scenarios from which each saver's own value follows.
#[derive(Clone, Debug)]
pub(crate) struct SaverSums {
    /// By single class: its periods of saving, and its leavers.
    pub(super) singles: Vec<ValueSums>,
    /// By period, then by place in `pooled_lives`: a life of weight 1 that dies in that period, and
    /// one that survives.
    pub(super) lives: Vec<[ValueSums; 2]>,
    /// By [`Leavers`](super::layout::Leavers) of a pooled class: a leaver of weight 1.
    pub(super) leavers: Vec<ValueSums>,
    /// As `singles`; empty where the rates served are not needed.
    pub(super) singles_served: Vec<ServedSums>,
    /// As `lives`, for one that survives; empty where the rates served are not needed.
    pub(super) lives_served: Vec<ServedSums>,
}

impl SaverSums {
    /// Every sum, always in the same order.
    pub fn lists(&mut self) -> [&mut [f64]; 5] {
        [
            self.singles.as_flattened_mut(),
            self.singles_served.as_flattened_mut(),
            self.lives.as_flattened_mut().as_flattened_mut(),
            self.lives_served.as_flattened_mut(),
            self.leavers.as_flattened_mut(),
        ]
    }
}

impl Savers {
    /// The series at the valuation date.
    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> SaversState<L> {
        let mut last_served = Vec::with_capacity(self.classes.len());
        for rate in &self.opening_served {
            last_served.push(L::of(*rate));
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
    pub fn work<'a, L: Lanes>(
        &self,
        sums: Option<&'a mut SaverSums>,
        weights: L,
    ) -> SaversWork<'a, L> {
        SaversWork {
            totals: Totals::none(),
            own_unit_growth: None,
            bands: vec![BandSums::filled(L::zero()); self.bands.len()],
            bases: vec![L::zero(); self.classes.len()],
            lapses: Vec::new(),
            valuer: sums.map(|sums| Valuer {
                sums,
                weights,
                departed_accounts: Vec::with_capacity(self.departures.len()),
                departed_present: Vec::with_capacity(self.leavers.len()),
            }),
        }
    }

    /// Sums over no scenario yet.
    pub fn empty_sums(&self, detail: Detail) -> SaverSums {
        let singles = self.single_classes();
        let lives = self.pooled_lives.len();
        // The social levy is a share of the interest served, so a best estimate then needs that too.
        let with_served = detail == Detail::RatesServed || self.features.social_levy;
        let served =
            |count: usize| vec![ServedSums::default(); if with_served { count } else { 0 }];
        SaverSums {
            singles: vec![Default::default(); singles],
            singles_served: served(singles),
            lives: vec![Default::default(); lives],
            lives_served: served(lives),
            leavers: vec![Default::default(); self.pooled_leavers],
        }
    }
}
