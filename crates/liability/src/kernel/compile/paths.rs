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
    /// The positions of the paths that have each digest. Only those can be equal.
    by_digest: HashMap<u64, Vec<usize>>,
}

impl<K, T> Default for Distinct<K, T> {
    fn default() -> Self {
        Self {
            paths: Vec::new(),
            positions: HashMap::new(),
            by_digest: HashMap::new(),
        }
    }
}

impl<K: Hash + Eq, T: PartialEq + Digest> Distinct<K, T> {
    /// The position of this key's path. Keys whose paths turn out equal share one, which lets their
    /// savers share a class or a cohort.
    fn position(&mut self, key: K, path: impl FnOnce() -> T) -> usize {
        *self.positions.entry(key).or_insert_with(|| {
            let path = path();
            let alike = self.by_digest.entry(path.digest().to_bits()).or_default();
            let known = alike
                .iter()
                .copied()
                .find(|known| self.paths[*known] == path);
            known.unwrap_or_else(|| {
                alike.push(self.paths.len());
                self.paths.push(path);
                self.paths.len() - 1
            })
        })
    }
}

/// A number that equal paths share, and others seldom do.
pub(super) trait Digest {
    fn digest(&self) -> f64;
}

/// Weighs each figure by its rank, so that the same figures in another order give another sum.
fn digest(figures: impl Iterator<Item = f64>) -> f64 {
    figures.fold(0.0, |sum, figure| 0.99 * sum + figure)
}

impl Digest for Vec<Schedule> {
    fn digest(&self) -> f64 {
        digest(self.iter().map(|period| period.unit_share))
    }
}

impl Digest for Survival {
    fn digest(&self) -> f64 {
        digest(self.lives.iter().map(|lives| lives.dying + lives.risky))
    }
}

impl Digest for Vec<f64> {
    fn digest(&self) -> f64 {
        digest(self.iter().copied())
    }
}

/// There is at most one such path for each seniority, so all may be compared.
impl Digest for Vec<LapseRates> {
    fn digest(&self) -> f64 {
        0.0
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
