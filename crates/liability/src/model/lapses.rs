//! Lapses (rachats) and early releases: the exits that a scenario changes.
//!
//! `docs/model.md`, "Contracts, at its start", step 4.

use basis::{lanes::Lanes, time::Period};

use crate::{policy::Policy, settings::DynamicLapse, stress::LapseStress};

/// What a product's lapse tables give at one seniority.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct LapseRates {
    structural: f64,
    /// The share of a lapse that the insurer keeps.
    pub penalty: f64,
    /// The bounds of w. They stand both for its own, 0 and 1, and for those of the dynamic law.
    least: f64,
    most: f64,
}

impl LapseRates {
    /// A policy's rates in a period. They are all 0 if it cannot lapse.
    pub fn new(policy: Policy<'_>, period: Period) -> Self {
        let Some(lapse) = policy.lapse() else {
            return Self::default();
        };
        let seniority = policy.seniority() + period.years_elapsed();
        let structural = lapse.structural.at(seniority);
        let (largest_fall, largest_rise) =
            lapse.dynamic.map_or((0.0, 0.0), |law| (law.min, law.max));
        Self {
            structural,
            penalty: lapse.penalty.at(seniority),
            least: (structural + largest_fall).max(0.0),
            most: (structural + largest_rise).min(1.0),
        }
    }

    /// w = structural + dynamic, within its bounds, and then shocked.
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
    /// The lapses of those `present`. `release` is the rate of early release, if there is any.
    #[inline(always)]
    pub fn new(
        present: L,
        rates: &LapseRates,
        dynamic: L,
        release: Option<f64>,
        stress: Option<LapseStress>,
    ) -> Self {
        let lapse_rate = rates.lapse_rate(dynamic, stress);
        let lapsing = present * lapse_rate;
        let leaving = match release {
            Some(release) => present * (lapse_rate + release).min(L::of(1.0)),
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
