//! Which savers share a rate class, and which classes are pooled.

use std::cmp::Reverse;

use super::{
    conditions::{Conditions, ShockedGroup},
    paths::{Paths, Positions},
};
use crate::{kernel::own_values::Part, model::savers::SavingTerms};

/// A pooled cohort costs more than a single account, most of all for own values. So a class is only
/// pooled if each of its cohorts stands for this many accounts, on average.
const LEAST_ACCOUNTS_IN_A_COHORT: usize = 3;
/// A pooled cohort also holds some 50 kB of lives and sums. In a large series, the least number of
/// accounts rises so that it has no more cohorts than this.
const MOST_POOLED_COHORTS: usize = 1000;

/// What the savers of a class have in common. Rates stand as their bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ClassKey {
    fixed_unit_share: Option<u64>,
    schedule: usize,
    guaranteed_rate: u64,
    last_served: Option<u64>,
    years_until_funded: Option<u32>,
    /// Whether their flows are linear in their amounts, as pooling needs.
    linear: bool,
}

/// A group of savers, with the paths that it follows.
#[derive(Clone, Copy)]
pub(super) struct Saver<'a> {
    pub group: &'a ShockedGroup<'a>,
    pub paths: Positions,
    /// The number of periods in which it may save.
    pub periods: usize,
    class: ClassKey,
}

impl<'a> Saver<'a> {
    pub fn new(
        conditions: Conditions<'_>,
        terms: &SavingTerms,
        group: &'a ShockedGroup<'a>,
        paths: &mut Paths,
    ) -> Self {
        let policy = conditions.policy(group);
        let positions = paths.add(conditions, terms, group);
        let class = ClassKey {
            fixed_unit_share: policy.fixed_unit_share().map(f64::to_bits),
            schedule: positions.schedule,
            guaranteed_rate: policy.guaranteed_rate().to_bits(),
            last_served: policy.last_served().map(f64::to_bits),
            years_until_funded: policy.years_until_funded(),
            linear: !policy.depends_on_amounts(),
        };
        Self {
            group,
            paths: positions,
            periods: paths.lives.paths[positions.life].lives.len(),
            class,
        }
    }

    /// Whether two savers of a class lapse alike.
    pub fn same_cohort(&self, other: &Self) -> bool {
        self.cohort() == other.cohort()
    }

    fn cohort(&self) -> (usize, usize) {
        (self.paths.lapse_rates, self.paths.release_rates)
    }

    /// The parts of it that need an account each, if it is not pooled. Where its members' savings and
    /// premiums are not in one proportion, each is followed apart.
    fn parts(&self) -> &'static [Part] {
        if self.group.group.proportional {
            &[Part::Holding]
        } else {
            &[Part::Holding, Part::Premium]
        }
    }
}

/// The savers of one class. If it is pooled, those of a cohort stand together.
pub(super) struct Class<'a> {
    pub savers: &'a [Saver<'a>],
    /// For a single class, the part of its one saver that it follows.
    pub single: Option<Part>,
    /// The number of periods in which any saves.
    pub periods: usize,
    pub guaranteed_rate: f64,
}

impl<'a> Class<'a> {
    fn new(savers: &'a [Saver<'a>], single: Option<Part>) -> Self {
        let guaranteed_rate = f64::from_bits(savers[0].class.guaranteed_rate);
        Self {
            savers,
            single,
            periods: most_periods(savers),
            guaranteed_rate,
        }
    }

    pub fn is_pooled(&self) -> bool {
        self.single.is_none()
    }

    /// Whether two classes are always served the same rate, on the same schedule.
    pub fn is_served_like(&self, other: &Self) -> bool {
        self.savers[0].class == other.savers[0].class
    }
}

/// The number of periods in which any of these savers saves.
pub(super) fn most_periods(savers: &[Saver<'_>]) -> usize {
    savers.iter().map(|saver| saver.periods).max().unwrap_or(0)
}

/// The classes of a series, in the order of its bands: single before pooled, then those that save
/// for longest, then by guaranteed rate.
pub(super) fn classes<'a>(savers: &'a mut [Saver<'a>]) -> Vec<Class<'a>> {
    let accounts = |savers: &[Saver<'_>]| {
        savers
            .iter()
            .map(|saver| saver.parts().len())
            .sum::<usize>()
    };
    let least_accounts = LEAST_ACCOUNTS_IN_A_COHORT.max(accounts(savers) / MOST_POOLED_COHORTS);
    savers.sort_by_key(|saver| (saver.class, saver.cohort()));

    let mut classes = Vec::new();
    for alike in savers.chunk_by(|a, b| a.class == b.class) {
        let cohorts = alike.chunk_by(Saver::same_cohort).count();
        if alike[0].class.linear && accounts(alike) >= least_accounts * cohorts {
            classes.push(Class::new(alike, None));
        } else {
            for saver in alike.chunks(1) {
                classes.extend(
                    saver[0]
                        .parts()
                        .iter()
                        .map(|part| Class::new(saver, Some(*part))),
                );
            }
        }
    }
    let kind = |class: &Class<'_>| (class.is_pooled(), Reverse(class.periods));
    classes.sort_by(|a, b| {
        kind(a)
            .cmp(&kind(b))
            .then(a.guaranteed_rate.total_cmp(&b.guaranteed_rate))
    });
    classes
}
