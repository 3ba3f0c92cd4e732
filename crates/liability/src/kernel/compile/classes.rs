//! Which savers share a rate class, and which classes are pooled.

use std::cmp::Reverse;

use super::{
    conditions::{Conditions, ShockedGroup},
    paths::{Paths, Positions},
};
use crate::{kernel::own_values::Part, model::savers::SavingTerms, settings::Support};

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
    /// Under free management, which of the group's two accounts it is.
    pub pocket: Option<Support>,
    class: ClassKey,
}

impl<'a> Saver<'a> {
    /// The savers of a group: one, or under free management its euros and its units.
    pub fn of_group(
        conditions: Conditions<'_>,
        terms: &SavingTerms,
        group: &'a ShockedGroup<'a>,
        paths: &mut Paths,
    ) -> impl Iterator<Item = Self> + use<'a> {
        let policy = conditions.policy(group);
        let positions = paths.add(conditions, terms, group);
        let class = ClassKey {
            fixed_unit_share: policy.fixed_unit_share().map(f64::to_bits),
            schedule: positions.schedule,
            guaranteed_rate: policy.guaranteed_rate().to_bits(),
            last_served: policy.last_served().map(f64::to_bits),
            years_until_funded: policy.years_until_funded(),
            linear: !policy.depends_on_amounts() && policy.switch() == 0.0,
        };
        let whole = Self {
            group,
            paths: positions,
            periods: paths.lives.paths[positions.life].lives.len(),
            pocket: None,
            class,
        };
        let pocket = |pocket: Support| {
            let in_units = pocket == Support::UnitLinked;
            let class = ClassKey {
                fixed_unit_share: Some(f64::from(in_units).to_bits()),
                last_served: class.last_served.filter(|_| !in_units),
                ..class
            };
            let saver = Self {
                pocket: Some(pocket),
                class,
                ..whole
            };
            (saver.is_paired() || saver.share() > 0.0).then_some(saver)
        };
        let savers = if policy.is_freely_managed() {
            [pocket(Support::Euro), pocket(Support::UnitLinked)]
        } else {
            [Some(whole), None]
        };
        savers.into_iter().flatten()
    }

    /// Its share of its group's amounts.
    pub fn share(&self) -> f64 {
        match self.pocket {
            None => 1.0,
            Some(Support::Euro) => 1.0 - self.group.group.unit_share,
            Some(Support::UnitLinked) => self.group.group.unit_share,
        }
    }

    /// Whether it is half of a contract whose two accounts depend on each other.
    pub fn is_paired(&self) -> bool {
        self.pocket.is_some() && !self.class.linear
    }

    /// Its share in units, unless a glide path gives it.
    pub fn fixed_unit_share(&self) -> Option<f64> {
        self.class.fixed_unit_share.map(f64::from_bits)
    }

    /// The rate served to it last year, if dynamic lapses read it.
    pub fn last_served(&self) -> Option<f64> {
        self.class.last_served.map(f64::from_bits)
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
