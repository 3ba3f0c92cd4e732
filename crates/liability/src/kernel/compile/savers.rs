//! Lays out a series of savers: its bands, classes, accounts and cohorts.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::{
    classes::{Class, Saver, classes, most_periods},
    conditions::{Conditions, ShockedGroup},
    departures::{DeparturesBuilder, LeavingTerms},
    paths::Paths,
    payouts::PayoutsBuilder,
};
use crate::{
    kernel::{
        by_period::ByPeriod,
        own_values::Part,
        savers::{Band, Cohort, Member, OpeningAccount, Pair, RateClass, Savers},
    },
    model::{lapses::DynamicLaw, lives::Lives, savers::SavingTerms, savings::Features},
    settings::Support,
};

/// The most classes in a band. Fewer would cost more sums; more, a longer visit when a rate falls
/// among their guarantees.
const BAND: usize = 32;

/// The series of these groups, which have one product, one lapse block and one treatment.
pub(super) fn compile(
    conditions: Conditions<'_>,
    groups: &[ShockedGroup<'_>],
    payouts: &mut PayoutsBuilder<'_>,
) -> Savers {
    let policy = conditions.policy(&groups[0]);
    let stress = conditions.stress(&groups[0]);
    let horizon = conditions.calendar.horizon();
    let terms = SavingTerms::new(policy, &stress, conditions.calendar);
    let mut paths = Paths::default();
    let mut savers: Vec<_> = groups
        .iter()
        .flat_map(|group| Saver::of_group(conditions, &terms, group, &mut paths))
        .collect();
    let periods = most_periods(&savers);
    let classes = classes(&mut savers);

    let mut builder = Builder {
        conditions,
        paths: &paths,
        unit_shock: stress.units,
        classes: Vec::new(),
        opening_served: Vec::new(),
        rewinds: Vec::new(),
        accounts: Vec::new(),
        cohorts: Vec::new(),
        pooled_lives: Vec::new(),
        members: Vec::new(),
        pairs: IndexMap::new(),
        departures: DeparturesBuilder::new(conditions, payouts),
    };
    let bands = bands(&classes);
    for band in &bands {
        let mut before = None;
        for class in &classes[band.classes.clone()] {
            builder.add_class(
                class,
                before.is_some_and(|before| class.is_served_like(before)),
            );
            before = Some(class);
        }
    }
    let pairs: Vec<Pair> = builder.pairs.into_values().collect();
    let departures = builder.departures.finish(&builder.members, &pairs);
    let opening = |amount: fn(f64, f64) -> f64| {
        groups
            .iter()
            .map(|group| amount(group.amounts.holding, group.group.unit_share))
            .sum::<f64>()
    };
    Savers {
        terms,
        features: Features::of(policy),
        dynamic_law: policy
            .lapse()
            .and_then(|lapse| lapse.dynamic)
            .map(DynamicLaw::new),
        lapse_stress: stress.lapse,
        opening_euros: opening(|savings, unit_share| savings * (1.0 - unit_share)),
        opening_units: opening(|savings, unit_share| savings * unit_share) * stress.units,
        periods,
        single_bands: bands.partition_point(|band| !classes[band.classes.start].is_pooled()),
        bands,
        classes: builder.classes,
        opening_served: builder.opening_served,
        rewinds: builder.rewinds,
        accounts: builder.accounts,
        cohorts: builder.cohorts,
        pairs,
        switch: policy.switch(),
        floor_on_pairs: policy.has_death_floor(),
        schedules: ByPeriod::across(horizon, paths.schedules.paths.iter().map(Vec::as_slice)),
        lapse_rates: ByPeriod::across(horizon, paths.lapse_rates.paths.iter().map(Vec::as_slice)),
        release_rates: ByPeriod::across(
            horizon,
            paths.release_rates.paths.iter().map(Vec::as_slice),
        ),
        lives: ByPeriod::across(
            horizon,
            paths
                .lives
                .paths
                .iter()
                .map(|survival| survival.lives.as_slice()),
        ),
        pooled_lives: ByPeriod::across(horizon, builder.pooled_lives.iter().map(Vec::as_slice)),
        departures: departures.by_point,
        leavers: departures.leavers,
        choices: departures.choices,
        balances: departures.balances,
        members: builder.members,
        members_leaving: departures.members_leaving,
        pooled_leavers: departures.pooled_leavers,
    }
}

/// The bands of classes that are already in order.
fn bands(classes: &[Class<'_>]) -> Vec<Band> {
    let kind = |class: &Class<'_>| {
        (
            class.is_pooled(),
            class.periods,
            class.guaranteed_rate < 0.0,
        )
    };
    let mut bands = Vec::new();
    let mut first = 0;
    for band in classes
        .chunk_by(|a, b| kind(a) == kind(b))
        .flat_map(|alike| alike.chunks(BAND))
    {
        bands.push(Band {
            classes: first..first + band.len(),
            periods: band[0].periods,
            lowest_rate: band[0].guaranteed_rate,
            highest_rate: band[band.len() - 1].guaranteed_rate,
        });
        first += band.len();
    }
    bands
}

/// The lists of a series, as they grow.
struct Builder<'a, 'b> {
    conditions: Conditions<'a>,
    paths: &'a Paths,
    /// The factor of the opening units.
    unit_shock: f64,
    classes: Vec<RateClass>,
    opening_served: Vec<f64>,
    rewinds: Vec<f64>,
    accounts: Vec<OpeningAccount>,
    cohorts: Vec<Cohort>,
    /// Two for each pooled cohort, each by period.
    pooled_lives: Vec<Vec<Lives>>,
    members: Vec<Member>,
    /// By the position of their group, and the part of it.
    pairs: IndexMap<(usize, usize), Pair>,
    departures: DeparturesBuilder<'a, 'b>,
}

impl<'a> Builder<'a, '_> {
    fn add_class(&mut self, class: &Class<'a>, as_before: bool) {
        let first_account = self.accounts.len();
        let first_cohort = self.cohorts.len();
        match class.single {
            Some(part) => self.add_single(&class.savers[0], part),
            None => self.add_pooled(class.savers),
        }
        let saver = &class.savers[0];
        let policy = self.conditions.policy(saver.group);
        let periods = self.conditions.calendar.periods();
        let unfunded =
            |years: u32| periods.partition_point(|period| period.window.to() <= years.into());
        self.opening_served.push(saver.last_served().unwrap_or(0.0));
        self.rewinds.push(saver.group.group.rewind);
        self.classes.push(RateClass {
            guaranteed_rate: class.guaranteed_rate,
            fixed_unit_share: saver.fixed_unit_share().unwrap_or(0.0),
            schedule: saver.paths.schedule as u32,
            funded_from: policy.years_until_funded().map_or(periods.len(), unfunded) as u32,
            was_served_at_opening: saver.last_served().is_some(),
            as_before,
            first_account: first_account as u32,
            cohorts: first_cohort as u32..self.cohorts.len() as u32,
        });
    }

    /// A saver's opening amounts, after any shock on its units.
    fn opening(&self, saver: &Saver<'_>) -> OpeningAccount {
        let ShockedGroup { amounts, group, .. } = saver.group;
        let amounts = amounts.times(saver.share());
        let unit_share = saver.fixed_unit_share().unwrap_or(group.unit_share);
        OpeningAccount {
            savings: amounts.holding * (1.0 - unit_share * (1.0 - self.unit_shock)),
            premium: amounts.premium,
            death_floor: amounts.floor,
            policies: amounts.policies,
        }
    }

    /// The account and the cohort of a single class.
    fn add_single(&mut self, saver: &Saver<'a>, part: Part) {
        let whole = self.opening(saver);
        let opening = match part {
            Part::Holding if saver.group.group.proportional => whole,
            Part::Holding => OpeningAccount {
                premium: 0.0,
                ..whole
            },
            Part::Premium => OpeningAccount {
                premium: whole.premium,
                ..OpeningAccount::default()
            },
        };
        if saver.is_paired() {
            let class = self.classes.len();
            let pair = self.pairs.entry((saver.group.position, part as usize));
            let pair = pair.or_insert(Pair {
                euros: class,
                units: class,
            });
            match saver.pocket {
                Some(Support::UnitLinked) => pair.units = class,
                _ => pair.euros = class,
            }
        }
        self.accounts.push(opening);
        self.add_cohort(saver, saver.paths.life, saver.periods);
        let member = self.member(saver, part, self.accounts.len() - 1);
        self.add_member(
            saver,
            Member {
                policies: opening.policies,
                ..member
            },
        );
    }

    /// The two accounts of a pooled class, and its cohorts: those that save for longest first.
    fn add_pooled(&mut self, savers: &[Saver<'a>]) {
        let first_account = self.accounts.len();
        self.accounts.push(OpeningAccount {
            savings: 1.0,
            ..OpeningAccount::default()
        });
        self.accounts.push(OpeningAccount {
            premium: 1.0,
            ..OpeningAccount::default()
        });
        let mut cohorts: Vec<_> = savers.chunk_by(Saver::same_cohort).collect();
        cohorts.sort_by_cached_key(|savers| Reverse(most_periods(savers)));

        for savers in cohorts {
            let periods = most_periods(savers);
            let first_place = self.pooled_lives.len();
            self.add_cohort(&savers[0], first_place, periods);
            self.pooled_lives
                .resize(first_place + 2, vec![Lives::default(); periods]);
            for saver in savers {
                let opening = self.opening(saver);
                let parts = [
                    (Part::Holding, opening.savings, opening.policies),
                    (Part::Premium, opening.premium, 0.0),
                ];
                for (offset, (part, weight, policies)) in parts.into_iter().enumerate() {
                    let place = first_place + offset;
                    let own_lives = &self.paths.lives.paths[saver.paths.life].lives;
                    for (sum, lives) in self.pooled_lives[place].iter_mut().zip(own_lives) {
                        *sum += lives.scaled(weight, policies);
                    }
                    let member = self.member(saver, part, first_account + offset);
                    self.add_member(
                        saver,
                        Member {
                            pooled_lives: Some(place),
                            weight,
                            policies,
                            ..member
                        },
                    );
                }
            }
        }
    }

    fn add_cohort(&mut self, saver: &Saver<'_>, lives: usize, periods: usize) {
        self.cohorts.push(Cohort {
            lapse_rates: saver.paths.lapse_rates as u32,
            release_rates: saver.paths.release_rates as u32,
            lives: lives as u32,
            periods: periods as u32,
        });
    }

    /// A saver as the holder of one account of the class being added.
    fn member(&self, saver: &Saver<'_>, part: Part, account: usize) -> Member {
        Member {
            group: saver.group.position,
            part,
            class: self.classes.len(),
            account,
            life: saver.paths.life,
            periods: saver.periods,
            pooled_lives: None,
            weight: 1.0,
            policies: 0.0,
        }
    }

    /// Adds a member to the last cohort.
    fn add_member(&mut self, saver: &Saver<'a>, member: Member) {
        let schedule = &self.paths.schedules.paths[saver.paths.schedule];
        for leaving in &self.paths.lives.paths[member.life].leaving {
            // The horizon starts no period, and the premiums just before it are neglected.
            let next = schedule.get(leaving.point);
            let before = &schedule[leaving.point.saturating_sub(1)];
            let terms = LeavingTerms {
                last_premium: next.map_or(0.0, |next| next.last_premium),
                unit_share: saver.fixed_unit_share().unwrap_or(before.unit_share),
            };
            self.departures.add(
                saver.group,
                self.members.len(),
                self.cohorts.len() - 1,
                leaving,
                terms,
            );
        }
        self.members.push(member);
    }
}
