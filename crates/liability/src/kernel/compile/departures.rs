//! Who leaves a series of savers, when, and where their savings go.

use std::{collections::HashMap, ops::Range};

use super::{
    conditions::{Conditions, ShockedGroup},
    payouts::{Annuitant, PayoutsBuilder},
};
use crate::{
    kernel::{
        by_period::ByPeriod,
        savers::{
            BalancePlace, Choice, Departure, Destination, Leavers, Member, MemberLeaving, Pair,
        },
    },
    model::lives::{Leaving, Occasion},
};

/// What the choices of leavers depend on.
#[derive(PartialEq, Eq, Hash)]
enum ChoicesKey {
    MassLapse {
        /// The bits of its rate.
        penalty: u64,
    },
    Retirement {
        point: usize,
        annuitant: Annuitant,
        compartment: u8,
    },
}

/// What an account's schedule says of those who leave it at a point.
#[derive(Clone, Copy)]
pub(super) struct LeavingTerms {
    /// What they pay just before, for each 1 of yearly premium.
    pub last_premium: f64,
    /// Their share in units until then.
    pub unit_share: f64,
}

/// One member's share that leaves at one point.
struct Exit<'a> {
    group: &'a ShockedGroup<'a>,
    member: usize,
    cohort: usize,
    point: usize,
    choices: Range<usize>,
    share: f64,
    terms: LeavingTerms,
}

/// The lists of a series that say who leaves.
pub(super) struct Departures {
    pub by_point: ByPeriod<Departure>,
    pub leavers: Vec<Leavers>,
    pub choices: Vec<Choice>,
    pub balances: Vec<BalancePlace>,
    pub members_leaving: Vec<MemberLeaving>,
    pub pooled_leavers: usize,
}

pub(super) struct DeparturesBuilder<'a, 'b> {
    conditions: Conditions<'a>,
    payouts: &'a mut PayoutsBuilder<'b>,
    exits: Vec<Exit<'a>>,
    choices: Vec<Choice>,
    known_choices: HashMap<ChoicesKey, Range<usize>>,
}

impl<'a, 'b> DeparturesBuilder<'a, 'b> {
    pub fn new(conditions: Conditions<'a>, payouts: &'a mut PayoutsBuilder<'b>) -> Self {
        Self {
            conditions,
            payouts,
            exits: Vec::new(),
            choices: Vec::new(),
            known_choices: HashMap::new(),
        }
    }

    /// Has a share of a member of this group and cohort leave.
    pub fn add(
        &mut self,
        group: &'a ShockedGroup<'a>,
        member: usize,
        cohort: usize,
        leaving: &Leaving,
        terms: LeavingTerms,
    ) {
        let choices = self.choices_of(group, leaving);
        self.exits.push(Exit {
            group,
            member,
            cohort,
            point: leaving.point,
            choices,
            share: leaving.share,
            terms,
        });
    }

    fn choices_of(&mut self, group: &ShockedGroup<'_>, leaving: &Leaving) -> Range<usize> {
        let policy = self.conditions.policy(group);
        let key = match leaving.occasion {
            Occasion::Horizon => return 0..0,
            Occasion::MassLapse => ChoicesKey::MassLapse {
                penalty: policy.opening_penalty().to_bits(),
            },
            Occasion::Retirement => ChoicesKey::Retirement {
                point: leaving.point,
                annuitant: Annuitant::of(policy),
                compartment: policy.compartment(),
            },
        };
        if let Some(known) = self.known_choices.get(&key) {
            return known.clone();
        }
        let first = self.choices.len();
        if leaving.occasion == Occasion::MassLapse {
            let penalty = policy.opening_penalty();
            self.choices.push(Choice {
                share: 1.0,
                destination: Destination::Lapse { penalty },
            });
        } else {
            let choices = self.retirement_choices(group, leaving.point);
            self.choices.extend(choices);
        }
        self.known_choices.insert(key, first..self.choices.len());
        first..self.choices.len()
    }

    /// Where a group's exits lead at a point. Those that lead to the same place are merged.
    fn retirement_choices(&mut self, group: &ShockedGroup<'_>, point: usize) -> Vec<Choice> {
        let mut choices: Vec<Choice> = Vec::new();
        let mut choose = |share: f64, destination: Destination| match choices
            .iter_mut()
            .find(|known| known.destination == destination)
        {
            Some(known) => known.share += share,
            None if share > 0.0 => choices.push(Choice { share, destination }),
            None => {}
        };
        let exits = self.conditions.policy(group).exits();
        let total: f64 = exits.iter().map(|exit| exit.weight).sum();
        for exit in exits.iter().filter(|exit| exit.weight > 0.0) {
            let weight = exit.weight / total;
            let mut capital = weight;
            if let Some(annuity) = self.payouts.annuity(group, exit, point) {
                choose(weight * exit.annuity, annuity);
                capital *= 1.0 - exit.annuity;
            }
            match exit.instalments {
                Some(parts) if parts > 1 => choose(capital, Destination::Instalments { parts }),
                _ => choose(capital, Destination::Capital),
            }
        }
        choices
    }

    /// Adds up the exits of one account that have the same point and choices, cohort by cohort.
    pub fn finish(mut self, members: &[Member], pairs: &[Pair]) -> Departures {
        let halves = |pair: &Pair| [(pair.euros, *pair), (pair.units, *pair)];
        let pair_of: HashMap<usize, Pair> = pairs.iter().flat_map(halves).collect();
        let departure =
            |exit: &Exit<'_>| (exit.point, members[exit.member].account, exit.choices.start);
        self.exits
            .sort_by_key(|exit| (departure(exit), exit.cohort));

        let mut leavers = Vec::new();
        let mut balances = Vec::new();
        let mut members_leaving = Vec::new();
        let mut pooled_leavers = 0;
        let mut departures = vec![Vec::new(); self.conditions.calendar.horizon() + 1];
        for exits in self.exits.chunk_by(|a, b| departure(a) == departure(b)) {
            let first = leavers.len();
            for exits in exits.chunk_by(|a, b| a.cohort == b.cohort) {
                let mut sum = Leavers {
                    cohort: exits[0].cohort,
                    weight: 0.0,
                    policies: 0.0,
                    pooled: None,
                };
                for &Exit { member, share, .. } in exits {
                    sum.weight += share * members[member].weight;
                    sum.policies += share * members[member].policies;
                }
                if members[exits[0].member].pooled_lives.is_some() {
                    let leavers = pooled_leavers;
                    pooled_leavers += 1;
                    sum.pooled = Some(leavers);
                    members_leaving.extend(exits.iter().map(|&Exit { member, share, .. }| {
                        MemberLeaving {
                            member,
                            leavers,
                            share,
                        }
                    }));
                }
                leavers.push(sum);
            }
            let Exit {
                group,
                member,
                point,
                terms,
                ref choices,
                ..
            } = exits[0];
            departures[point].push(Departure {
                unit_share: terms.unit_share,
                last_premium: terms.last_premium,
                pair: pair_of.get(&members[member].class).copied(),
                class: members[member].class,
                account: members[member].account,
                leavers: first..leavers.len(),
                choices: choices.clone(),
                first_balance: balances.len(),
            });
            for choice in &self.choices[choices.clone()] {
                if let Destination::Instalments { parts } = choice.destination {
                    balances.push(self.payouts.balance(group, point, parts));
                }
            }
        }
        let by_point = ByPeriod::new(departures.len(), |point| {
            std::mem::take(&mut departures[point])
        });
        Departures {
            by_point,
            leavers,
            choices: self.choices,
            balances,
            members_leaving,
            pooled_leavers,
        }
    }
}
