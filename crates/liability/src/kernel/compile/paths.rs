//! The paths that savers follow whatever the scenario. Each is worked out, and kept, once.

use std::{collections::HashMap, hash::Hash};

use basis::Sex;

use super::conditions::{Conditions, ShockedGroup};
use crate::{
    kernel::savers::Schedule,
    model::{lapses::LapseRates, lives::Survival, savers::SavingTerms},
};

/// Distinct paths, each found by the keys that it was worked out from.
pub(super) struct Distinct<K, T> {
    pub paths: Vec<T>,
    positions: HashMap<K, usize>,
}

impl<K, T> Default for Distinct<K, T> {
    fn default() -> Self {
        Self {
            paths: Vec::new(),
            positions: HashMap::new(),
        }
    }
}

impl<K: Hash + Eq, T: PartialEq> Distinct<K, T> {
    /// The position of this key's path. Keys whose paths turn out equal share one, which lets their
    /// savers share a class or a cohort.
    fn position(&mut self, key: K, path: impl FnOnce() -> T) -> usize {
        *self.positions.entry(key).or_insert_with(|| {
            let path = path();
            self.paths
                .iter()
                .position(|known| *known == path)
                .unwrap_or_else(|| {
                    self.paths.push(path);
                    self.paths.len() - 1
                })
        })
    }
}

/// An age, and a glide path if it is not the product's.
type AgeOnGlidePath = (u32, Option<u32>);

/// The paths of one series.
#[derive(Default)]
pub(super) struct Paths {
    /// By compartment, and by age on a glide path if that gives the share in units.
    pub schedules: Distinct<(u8, Option<AgeOnGlidePath>), Vec<Schedule>>,
    /// By seniority.
    pub lapse_rates: Distinct<u32, Vec<LapseRates>>,
    /// By compartment and age.
    pub release_rates: Distinct<(u8, u32), Vec<f64>>,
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
        let periods = conditions.calendar.periods().iter().copied();
        let age = (policy.point.age, policy.point.glide_path);
        let glides = policy.holds_units() && policy.fixed_unit_share().is_none();

        let schedule =
            self.schedules
                .position((policy.compartment(), glides.then_some(age)), || {
                    let stress = conditions.stress(group);
                    let mut path: Vec<Schedule> = Vec::new();
                    for period in periods.clone() {
                        let premium = stress.premium_factor(policy, period);
                        let net_premium = terms.net_premium(premium);
                        let unit_share = if glides {
                            policy.unit_share(policy.age_at(period))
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
                            unit_share,
                            last_unit_share: last.unit_share,
                        });
                    }
                    path
                });
        let lapse_rates = self.lapse_rates.position(policy.seniority(), || {
            periods
                .clone()
                .map(|period| LapseRates::new(policy, period))
                .collect()
        });
        let release_rates =
            self.release_rates
                .position((policy.compartment(), policy.point.age), || {
                    let stress = conditions.stress(group);
                    periods
                        .clone()
                        .map(|period| stress.release_rate(policy, period))
                        .collect()
                });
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
