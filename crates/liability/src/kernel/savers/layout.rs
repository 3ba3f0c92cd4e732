//! All that no scenario changes in a series of savers. Ranges and positions point into its lists.

use std::ops::Range;

use basis::{record, time::Period};

use crate::{
    kernel::{by_period::ByPeriod, own_values::Part},
    model::{
        lapses::{DynamicLaw, LapseRates},
        lives::Lives,
        retirement::Conversion,
        savers::SavingTerms,
        savings::Features,
    },
    stress::LapseStress,
};

/// Savers of one product who have the same lapse tables, and take the shock in the same way.
#[derive(Debug)]
pub(crate) struct Savers {
    pub terms: SavingTerms,
    pub features: Features,
    pub dynamic_law: Option<DynamicLaw>,
    pub lapse_stress: Option<LapseStress>,
    /// The opening savings in the euro fund.
    pub opening_euros: f64,
    /// The opening savings in units, after any shock on them.
    pub opening_units: f64,
    /// The number of periods in which any saves.
    pub periods: usize,

    /// The bands of single classes, and then those of pooled ones. In each kind, those that save for
    /// longest come first.
    pub bands: Vec<Band>,
    /// How many of the bands are of single classes.
    pub single_bands: usize,
    pub classes: Vec<RateClass>,
    /// By class, the rate served in the year before the valuation date; 0 if it is not known.
    pub opening_served: Vec<f64>,
    /// By class, (1 + g)^−e: what takes this year's guaranteed interest out of its opening savings.
    pub rewinds: Vec<f64>,
    pub accounts: Vec<OpeningAccount>,
    pub cohorts: Vec<Cohort>,
    pub pairs: Vec<Pair>,
    /// The yearly share of each pair's euros that moves to its units; below 0, the other way.
    pub switch: f64,
    /// Whether each pair has a death floor.
    pub floor_on_pairs: bool,

    pub schedules: ByPeriod<Schedule>,
    pub lapse_rates: ByPeriod<LapseRates>,
    pub release_rates: ByPeriod<f64>,
    /// The lives of one policy, for each kind of life. Single classes read them.
    pub lives: ByPeriod<Lives>,
    /// The lives of each pooled cohort, weighted by savings and then by premiums.
    pub pooled_lives: ByPeriod<Lives>,

    /// By the point at which they leave, the horizon included.
    pub departures: ByPeriod<Departure>,
    pub leavers: Vec<Leavers>,
    pub choices: Vec<Choice>,
    pub balances: Vec<BalancePlace>,

    /// What links the accounts to the groups of policies, for their own values.
    pub members: Vec<Member>,
    pub members_leaving: Vec<MemberLeaving>,
    /// How many of `leavers` are of pooled classes.
    pub pooled_leavers: usize,
}

/// Classes that save for the same periods, by rising guaranteed rate. A rate that lies outside all
/// their guarantees needs only their sums.
#[derive(Debug)]
pub(crate) struct Band {
    pub classes: Range<usize>,
    pub periods: usize,
    /// The bounds of their guaranteed rates, which are on one side of 0.
    pub lowest_rate: f64,
    pub highest_rate: f64,
}

/// Savers who are always served the same rate, and hold the same share in units. The loops read every
/// class in every period, so it is kept small.
#[derive(Debug)]
pub(crate) struct RateClass {
    pub guaranteed_rate: f64,
    /// The share in units that a column fixes. Its schedule then has none, and otherwise this is 0.
    pub fixed_unit_share: f64,
    pub schedule: u32,
    /// The first period in which they hold savings.
    pub funded_from: u32,
    /// Whether the rate served in the year before the valuation date is known.
    pub was_served_at_opening: bool,
    /// Whether all of the above is as in the class before it in its band. What follows from the rate
    /// is then not worked out again.
    pub as_before: bool,
    pub first_account: u32,
    pub cohorts: Range<u32>,
}

impl RateClass {
    #[inline(always)]
    pub fn unit_share(&self, schedule: &Schedule) -> f64 {
        self.fixed_unit_share + schedule.unit_share
    }

    /// The share in units of the period before; at the valuation date, that of the first.
    #[inline(always)]
    pub fn last_unit_share(&self, schedule: &Schedule) -> f64 {
        self.fixed_unit_share + schedule.last_unit_share
    }

    /// The positions of a pooled class's accounts: for savings of 1, then for a premium of 1.
    #[inline(always)]
    pub fn pooled_accounts(&self) -> Range<usize> {
        self.first_account as usize..self.first_account as usize + 2
    }

    /// The positions of those of its cohorts that still save in a period. They come first.
    #[inline(always)]
    pub fn saving_cohorts(&self, all: &[Cohort], period: usize) -> Range<usize> {
        let cohorts = self.cohorts.start as usize..self.cohorts.end as usize;
        cohorts.start
            ..cohorts.start
                + all[cohorts].partition_point(|cohort| period < cohort.periods as usize)
    }

    /// Whether it is served a rate in a period with this share in units: it holds some euros.
    #[inline(always)]
    pub fn is_served(&self, period: usize, unit_share: f64) -> bool {
        period >= self.funded_from as usize && unit_share < 1.0
    }

    /// Whether it was served a rate just before a period, for dynamic lapses to read.
    #[inline(always)]
    pub fn was_served(&self, period: Period, last_unit_share: f64) -> bool {
        if period.is_first() {
            self.was_served_at_opening
        } else {
            self.is_served(period.index - 1, last_unit_share)
        }
    }
}

record! {
    /// What a premium pattern and a glide path give for one period.
    pub(crate) struct Schedule {
        /// What is paid for each 1 of yearly premium.
        premium,
        /// `premium`, net of its loading.
        net_premium,
        /// The sum of `net_premium` so far, by which a death floor has risen.
        net_premiums_to_date,
        /// The part of `premium` that those who retire at the period's start pay before they do.
        last_premium,
        /// The share of savings in units.
        unit_share,
        /// That share in the period before.
        last_unit_share,
    }
}

/// An account's amounts at the valuation date.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct OpeningAccount {
    pub savings: f64,
    pub premium: f64,
    pub death_floor: f64,
    pub policies: f64,
}

impl OpeningAccount {
    /// What its death floor pays at least in a period: the net premiums so far.
    #[inline(always)]
    pub fn floor(&self, schedule: &Schedule) -> f64 {
        self.death_floor + self.premium * schedule.net_premiums_to_date
    }
}

/// The two single classes that hold the euros and the units of one group under free management.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub euros: usize,
    pub units: usize,
}

/// Savers of one class who lapse alike. It holds their places in each period's lists.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cohort {
    pub lapse_rates: u32,
    pub release_rates: u32,
    /// In a pooled class, the first of its two places in `pooled_lives`.
    pub lives: u32,
    /// The number of periods in which any of them saves.
    pub periods: u32,
}

/// The savers of one account who leave at one point, and in the same ways.
#[derive(Clone, Debug)]
pub(crate) struct Departure {
    pub class: usize,
    pub account: usize,
    /// Their share in units over the period before; at the valuation date, over the first.
    pub unit_share: f64,
    /// What they pay just before they leave, for each 1 of yearly premium.
    pub last_premium: f64,
    /// The pair that their account is half of.
    pub pair: Option<Pair>,
    pub leavers: Range<usize>,
    /// There is none at the horizon.
    pub choices: Range<usize>,
    /// The balances that its instalments join follow from here, in the order of its choices.
    pub first_balance: usize,
}

/// The savers of a departure who come from one cohort, as if no one had lapsed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leavers {
    pub cohort: usize,
    pub weight: f64,
    pub policies: f64,
    /// Their position among the leavers of pooled classes, if theirs is one.
    pub pooled: Option<usize>,
}

/// A share of the savings that leave, and where it goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub share: f64,
    pub destination: Destination,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Destination {
    Capital,
    Lapse {
        penalty: f64,
    },
    /// The balance goes by guaranteed rate, so each departure has its own.
    Instalments {
        parts: u32,
    },
    Annuity {
        series: usize,
        pool: usize,
        intake: usize,
        conversion: Conversion,
    },
}

/// A balance of instalments, in its series.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BalancePlace {
    pub series: usize,
    pub balance: usize,
}

/// A group's place in one account.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    /// The group's position among all the groups.
    pub group: usize,
    pub part: Part,
    pub class: usize,
    pub account: usize,
    /// The lives of one of its policies, as a place in `lives`.
    pub life: usize,
    /// The number of periods in which it may save.
    pub periods: usize,
    /// In a pooled class, its cohort's place in `pooled_lives` for this account.
    pub pooled_lives: Option<usize>,
    /// How many times the account it holds: 1, unless it is pooled.
    pub weight: f64,
    pub policies: f64,
}

/// The share of a pooled member that is among some [`Leavers`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct MemberLeaving {
    pub member: usize,
    /// Their position among the leavers of pooled classes alone.
    pub leavers: usize,
    pub share: f64,
}

impl Savers {
    pub fn product(&self) -> usize {
        self.terms.terms.product
    }

    /// The number of single classes.
    pub fn single_classes(&self) -> usize {
        self.bands[..self.single_bands]
            .last()
            .map_or(0, |band| band.classes.end)
    }

    /// A class's schedule for the period of this index.
    #[inline(always)]
    pub fn schedule(&self, class: &RateClass, period: usize) -> &Schedule {
        &self.schedules[period][class.schedule as usize]
    }

    /// What takes this year's guaranteed interest out of a class's savings in a period.
    #[inline(always)]
    pub fn rewind(&self, class: usize, period: Period) -> f64 {
        if period.is_first() {
            self.rewinds[class]
        } else {
            1.0
        }
    }

    /// Whether anything happens in a period: the last savers leave at the start of the one after
    /// their last.
    #[inline(always)]
    pub fn is_active(&self, period: Period) -> bool {
        period.index <= self.periods
    }

    /// The positions of the bands of one kind that still save in a period.
    #[inline(always)]
    pub fn saving_bands(&self, pooled: bool, period: Period) -> Range<usize> {
        let all = if pooled {
            self.single_bands..self.bands.len()
        } else {
            0..self.single_bands
        };
        all.start..all.start + self.bands[all].partition_point(|band| period.index < band.periods)
    }

    /// The positions of the classes of those bands.
    #[inline(always)]
    pub fn saving_classes(&self, pooled: bool, period: Period) -> Range<usize> {
        let bands = &self.bands[self.saving_bands(pooled, period)];
        bands
            .first()
            .zip(bands.last())
            .map_or(0..0, |(first, last)| first.classes.start..last.classes.end)
    }
}
