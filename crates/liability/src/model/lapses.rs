//! Lapses (rachats) and early releases: the exits that a scenario changes.
//!
//! `docs/model.md`, "Contracts, at its start", step 4.

use basis::{lanes::Lanes, record, time::Window};

use crate::{policy::Policy, settings::DynamicLapse, stress::LapseStress};

record! {
    /// What a product's lapse tables give over a window of seniorities.
    pub(crate) struct LapseRates {
        /// The yearly rate of structural lapses.
        structural,
        /// The share of a lapse that the insurer keeps.
        penalty,
        /// The least yearly rate. It stands both for 0, and for the dynamic law's largest fall.
        least,
        /// The highest yearly rate. It stands both for 1, and for the dynamic law's largest rise.
        most,
    }
}

impl LapseRates {
    /// A policy's mean rates over a window of time. They are all 0 if it cannot lapse.
    pub fn new(policy: Policy<'_>, window: Window) -> Self {
        let Some(lapse) = policy.lapse() else {
            return Self::default();
        };
        let seniorities = window.after(policy.seniority());
        let structural = lapse.structural.mean(seniorities);
        let (largest_fall, largest_rise) =
            lapse.dynamic.map_or((0.0, 0.0), |law| (law.min, law.max));
        Self {
            structural,
            penalty: lapse.penalty.mean(seniorities),
            least: (structural + largest_fall).max(0.0),
            most: (structural + largest_rise).min(1.0),
        }
    }

    /// The yearly rate: structural + dynamic, within its bounds, and then shocked.
    #[inline(always)]
    fn lapse_rate<L: Lanes>(&self, dynamic: L, stress: Option<LapseStress>) -> L {
        let rate = (dynamic + self.structural)
            .max(L::of(self.least))
            .min(L::of(self.most));
        match stress {
            Some(stress) => stress.applied_to(rate),
            None => rate,
        }
    }
}

/// The law of dynamic lapses (rachats conjoncturels), as two slopes. [`LapseRates`] bounds it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DynamicLaw {
    /// Below this gap, lapses rise with `rising_slope`.
    beta: f64,
    rising_slope: f64,
    /// Above this gap, lapses fall with `falling_slope`.
    gamma: f64,
    falling_slope: f64,
}

impl DynamicLaw {
    pub fn new(law: DynamicLapse) -> Self {
        Self {
            beta: law.beta,
            rising_slope: law.max / (law.alpha - law.beta),
            gamma: law.gamma,
            falling_slope: law.min / (law.delta - law.gamma),
        }
    }

    /// The dynamic part of w, from the last rate served and the competitor rate of that time.
    #[inline(always)]
    pub fn extra_lapses<L: Lanes>(&self, served: L, competitor: L) -> L {
        let gap = served - competitor;
        let more = ((gap - self.beta) * self.rising_slope).positive();
        let fewer = ((gap - self.gamma) * self.falling_slope).min(L::zero());
        more + fewer
    }
}

/// A cohort's lapses at the start of a period, as shares of its opening policies, and as if no one
/// died or retired.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lapses<L> {
    /// The share that had not lapsed before.
    pub present: L,
    /// The share that lapses, or is released early.
    pub leaving: L,
    /// The part of `leaving` that the penalty keeps. An early release bears none.
    pub penalty: L,
    /// The share that stays for the period.
    pub staying: L,
}

impl<L: Lanes> Lapses<L> {
    /// The lapses of those `present`, over a window of so many `years`. `release` is the yearly rate
    /// of early release, if there is any.
    #[inline(always)]
    pub fn new(
        present: L,
        years: f64,
        rates: &LapseRates,
        dynamic: L,
        release: Option<f64>,
        stress: Option<LapseStress>,
    ) -> Self {
        let lapse_rate = rates.lapse_rate(dynamic, stress);
        let exposed = present * years;
        let lapsing = exposed * lapse_rate;
        let leaving = match release {
            Some(release) => exposed * (lapse_rate + release).min(L::of(1.0)),
            None => lapsing,
        };
        Self {
            present,
            leaving,
            penalty: lapsing * rates.penalty,
            staying: present - leaving,
        }
    }
}
