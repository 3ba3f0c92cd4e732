//! The paths that savers follow whatever the scenario. Each is worked out, and kept, once.

use std::{collections::HashMap, hash::Hash};

use basis::Sex;

use super::conditions::{Conditions, ShockedGroup};
use crate::{
    kernel::savers::Schedule,
    model::{lapses::LapseRates, lives::Survival, savers::SavingTerms},
    policy::Age,
};

/// Distinct paths, each found by the keys that it was worked out from.
pub(super) struct Distinct<K, T> {
    pub paths: Vec<T>,
    by_key: HashMap<K, usize>,
    /// By the bits of a path's figures.
    by_figures: HashMap<Vec<u64>, usize>,
}

impl<K, T> Default for Distinct<K, T> {
    fn default() -> Self {
        Self {
            paths: Vec::new(),
            by_key: HashMap::new(),
            by_figures: HashMap::new(),
        }
    }
}

impl<K: Hash + Eq, T> Distinct<K, T> {
    /// The position of this key's own path.
    fn position(&mut self, key: K, path: impl FnOnce() -> T) -> usize {
        *self.by_key.entry(key).or_insert_with(|| {
            self.paths.push(path());
            self.paths.len() - 1
        })
    }
}

impl<K: Hash + Eq, Step> Distinct<K, Vec<Step>> {
    /// The position of this key's path. Keys whose paths have equal `figures` at every step share
    /// one, which lets their savers share a class or a cohort.
    fn shared_position(
        &mut self,
        key: K,
        figures: fn(&Step) -> &[f64],
        path: impl FnOnce() -> Vec<Step>,
    ) -> usize {
        *self.by_key.entry(key).or_insert_with(|| {
            let path = path();
            let bits = path.iter().flat_map(figures).map(|figure| figure.to_bits());
            *self.by_figures.entry(bits.collect()).or_insert_with(|| {
                self.paths.push(path);
                self.paths.len() - 1
            })
        })
    }
}

/// An age, and a glide path if it is not the product's.
type AgeOnGlidePath = (Age, Option<u32>);

/// The paths of one series.
#[derive(Default)]
pub(super) struct Paths {
    /// By compartment, and by age on a glide path if that gives the share in units.
    pub schedules: Distinct<(u8, Option<AgeOnGlidePath>), Vec<Schedule>>,
    /// By the bits of the seniority.
    pub lapse_rates: Distinct<u64, Vec<LapseRates>>,
    /// By compartment and age, if there is any early release.
    pub release_rates: Distinct<Option<(u8, Age)>, Vec<f64>>,
    pub lives: Distinct<(Option<Sex>, AgeOnGlidePath), Survival>,
}

/// The positions of one group's paths.
#[derive(Clone, Copy)]
pub(super) struct Positions {
    pub schedule: usize,
    pub lapse_rates: usize,
    pub release_rates: usize,
    pub life: usize,
}

impl Paths {
    /// Finds a group's paths, and adds those that are new.
    pub fn add(
        &mut self,
        conditions: Conditions<'_>,
        terms: &SavingTerms,
        group: &ShockedGroup<'_>,
    ) -> Positions {
        let policy = conditions.policy(group);
        let windows = conditions
            .calendar
            .periods()
            .iter()
            .map(|period| period.window);
        let age = (policy.age(), policy.point.glide_path);
        let glides = policy.holds_units()
            && policy.fixed_unit_share().is_none()
            && !policy.is_freely_managed();

        let schedule = self.schedules.shared_position(
            (policy.compartment(), glides.then_some(age)),
            |schedule| schedule.fields(),
            || schedule(conditions, terms, group, glides),
        );
        let lapse_rates = self.lapse_rates.shared_position(
            policy.seniority().to_bits(),
            |rates| rates.fields(),
            || {
                windows
                    .clone()
                    .map(|window| LapseRates::new(policy, window))
                    .collect()
            },
        );
        let release_rates = self.release_rates.shared_position(
            policy
                .has_early_releases()
                .then(|| (policy.compartment(), policy.age())),
            std::slice::from_ref,
            || {
                let stress = conditions.stress(group);
                windows
                    .clone()
                    .map(|window| stress.release_rate(policy, window))
                    .collect()
            },
        );
        let life = self.lives.position((policy.sex(), age), || {
            Survival::new(
                policy,
                &conditions.stress(group),
                conditions.calendar,
                conditions.euro_risky,
            )
        });
        Positions {
            schedule,
            lapse_rates,
            release_rates,
            life,
        }
    }
}

/// A group's schedule, by period. `glides` says whether its glide path gives its share in units.
fn schedule(
    conditions: Conditions<'_>,
    terms: &SavingTerms,
    group: &ShockedGroup<'_>,
    glides: bool,
) -> Vec<Schedule> {
    let policy = conditions.policy(group);
    let stress = conditions.stress(group);
    let mut path: Vec<Schedule> = Vec::new();
    for period in conditions.calendar.periods() {
        let premium = stress.premium_factor(policy, period.window);
        let net_premium = terms.net_premium(premium);
        let unit_share = if glides {
            policy.unit_share(period.opening())
        } else {
            0.0
        };
        let last = path.last().copied().unwrap_or(Schedule {
            unit_share,
            ..Schedule::default()
        });
        path.push(Schedule {
            premium,
            net_premium,
            net_premiums_to_date: last.net_premiums_to_date + net_premium,
            last_premium: stress.premium_factor(policy, period.window_before()),
            unit_share,
            last_unit_share: last.unit_share,
        });
    }
    path
}
