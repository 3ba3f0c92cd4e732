//! Lays out the series that pay out: annuities in their pools, and instalments in their balances.

use std::collections::HashMap;

use basis::Sex;
use indexmap::IndexMap;

use super::conditions::{Conditions, ShockedGroup};
use crate::{
    annuity::AnnuityYear,
    kernel::{
        annuitants::{Annuitants, InPayment, Intake, Pool, Pools},
        instalments::{Balance, Balances, Instalments},
        savers::{BalancePlace, Destination},
    },
    model::{annuitants::AnnuityTerms, flows::Holding, retirement::Conversion, terms::Terms},
    policy::{Age, Policy},
    settings::{Annuity, AnnuityOptions, Exit},
};

/// A later intake is divided by the survival until its start, so it only joins a pool of which this
/// share is alive.
const LEAST_ALIVE: f64 = 0.01;

/// What sets one life's annuity apart within its product, whatever the exit. Rates stand as their bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Annuitant {
    age: Age,
    sex: Option<Sex>,
    technical_rate: u64,
    reversion_rate: Option<u64>,
    survivor_age: Option<u32>,
    certain_years: Option<u32>,
}

impl Annuitant {
    pub fn of(policy: Policy<'_>) -> Self {
        let point = policy.point;
        Self {
            age: policy.age(),
            sex: policy.sex(),
            technical_rate: policy.technical_rate().to_bits(),
            reversion_rate: point.reversion_rate.get().map(f64::to_bits),
            survivor_age: point.survivor_age,
            certain_years: point.certain_years,
        }
    }
}

/// The annuities of one life in one series, whatever their options and their start.
#[derive(PartialEq, Eq, Hash)]
struct LifeKey {
    series: usize,
    annuitant: Annuitant,
    /// The bits of the factor of its mortality.
    stress: u64,
}

/// The instalments of one series that end together and have one guaranteed rate.
#[derive(PartialEq, Eq, Hash)]
struct BalanceKey {
    series: usize,
    last_part: usize,
    guaranteed_rate: u64,
}

pub(super) struct PayoutsBuilder<'a> {
    conditions: Conditions<'a>,
    /// By product and the bits of the technical rate.
    annuitants: IndexMap<(u32, u64), Pools>,
    /// Each life's intakes, with their options.
    intakes: HashMap<LifeKey, Vec<(AnnuityOptions, usize)>>,
    /// By product.
    instalments: IndexMap<u32, Balances>,
    balances: HashMap<BalanceKey, usize>,
}

impl<'a> PayoutsBuilder<'a> {
    pub fn new(conditions: Conditions<'a>) -> Self {
        Self {
            conditions,
            annuitants: IndexMap::new(),
            intakes: HashMap::new(),
            instalments: IndexMap::new(),
            balances: HashMap::new(),
        }
    }

    pub fn finish(self) -> (Vec<Instalments>, Vec<Annuitants>) {
        let horizon = self.conditions.calendar.horizon();
        let instalments = self
            .instalments
            .into_values()
            .map(|balances| Instalments::new(balances, horizon));
        let annuitants = self
            .annuitants
            .into_values()
            .map(|pools| Annuitants::new(pools, horizon));
        (instalments.collect(), annuitants.collect())
    }

    /// Adds a group of annuities that are in payment at the valuation date.
    pub fn add_in_payment(&mut self, group: &ShockedGroup<'_>, annuity: &Annuity) {
        let options = self
            .conditions
            .policy(group)
            .annuity_options(annuity, &AnnuityOptions::default());
        let (series, intake) = self.intake(group, annuity, options, 0);
        let holding = Holding {
            policies: group.amounts.policies,
            ..Holding::filled(group.amounts.holding)
        };
        self.annuitants[series].in_payment.push(InPayment {
            group: group.position,
            intake,
            holding,
        });
    }

    /// The annuity that a group buys by an exit at a point. There is none if the exit converts
    /// nothing, or if the table cannot price it.
    pub fn annuity(
        &mut self,
        group: &ShockedGroup<'_>,
        exit: &Exit,
        point: usize,
    ) -> Option<Destination> {
        let policy = self.conditions.policy(group);
        let annuity = policy
            .product
            .annuity
            .as_ref()
            .filter(|_| exit.annuity > 0.0)?;
        let options = policy.annuity_options(annuity, &exit.options);
        let minimum = options.minimum.unwrap_or(0.0);
        let (series, intake) = self.intake(group, annuity, options, point);
        let pools = &self.annuitants[series];
        let pool = pools.intakes[intake].pool;
        let conversion = Conversion::new(pools.pools[pool].at(point)?, exit.annuity, minimum)?;
        Some(Destination::Annuity {
            series,
            pool,
            intake,
            conversion,
        })
    }

    /// The balance that a group's capital joins at a point, to be paid in so many parts.
    pub fn balance(&mut self, group: &ShockedGroup<'_>, point: usize, parts: u32) -> BalancePlace {
        let conditions = self.conditions;
        let policy = conditions.policy(group);
        let entry = self.instalments.entry(policy.point.product);
        let series = entry.index();
        let Balances { balances, .. } = entry.or_insert_with(|| Balances {
            terms: Terms::new(policy, &conditions.stress(group), conditions.calendar),
            risky_share: conditions.payout_risky,
            balances: Vec::new(),
        });
        let guaranteed_rate = policy.guaranteed_rate();
        let last_part = point + parts as usize - 1;
        let key = BalanceKey {
            series,
            last_part,
            guaranteed_rate: guaranteed_rate.to_bits(),
        };
        let balance = *self.balances.entry(key).or_insert_with(|| {
            balances.push(Balance {
                guaranteed_rate,
                first_part: point,
                last_part,
            });
            balances.len() - 1
        });
        balances[balance].first_part = balances[balance].first_part.min(point);
        BalancePlace { series, balance }
    }

    /// The series and the intake of a group's annuity, if it starts at a point with these options.
    fn intake(
        &mut self,
        group: &ShockedGroup<'_>,
        annuity: &Annuity,
        options: AnnuityOptions,
        point: usize,
    ) -> (usize, usize) {
        let conditions = self.conditions;
        let policy = conditions.policy(group);
        let stress = conditions.stress(group);
        let annuitant = Annuitant::of(policy);
        let entry = self
            .annuitants
            .entry((policy.point.product, annuitant.technical_rate));
        let series = entry.index();
        let Pools { pools, intakes, .. } = entry.or_insert_with(|| Pools {
            terms: AnnuityTerms {
                terms: Terms::new(policy, &stress, conditions.calendar),
                technical_rate: policy.technical_rate(),
                target: annuity.target,
                risky_share: conditions.payout_risky,
            },
            technical_share: conditions.technical_share,
            pools: Vec::new(),
            intakes: Vec::new(),
            in_payment: Vec::new(),
        });

        // The minimum decides who gets the annuity, and changes none of its vectors.
        let options = AnnuityOptions {
            minimum: None,
            ..options
        };
        let known = self
            .intakes
            .entry(LifeKey {
                series,
                annuitant,
                stress: stress.annuity_mortality.to_bits(),
            })
            .or_default();
        let alike = || {
            known
                .iter()
                .filter(|(same, _)| *same == options)
                .map(|(_, intake)| *intake)
        };
        if let Some(intake) = alike().find(|intake| intakes[*intake].point == point) {
            return (series, intake);
        }
        let can_join = |pool: &usize| {
            options.goes_by_age_alone()
                && pools[*pool]
                    .at(point)
                    .is_some_and(|then| then.alive >= LEAST_ALIVE)
        };
        let earlier = alike().map(|intake| intakes[intake].pool).find(can_join);
        let pool = earlier.unwrap_or_else(|| {
            let periods = conditions.calendar.horizon() - point;
            let vectors =
                policy.annuity_vectors(annuity, &options, point, periods, stress.annuity_mortality);
            pools.push(Pool {
                start: point,
                vectors: while_held(vectors, stress.revision),
            });
            pools.len() - 1
        });
        intakes.push(Intake { pool, point });
        known.push((options, intakes.len() - 1));
        (series, intakes.len() - 1)
    }
}

/// An annuity's vectors up to the year in which nothing is left, with its payments revised.
fn while_held(vectors: Vec<AnnuityYear>, revision: f64) -> Vec<AnnuityYear> {
    let is_held = |year: &AnnuityYear| year.res > 0.0 || year.alive > 0.0 || year.tail > 0.0;
    let last_held = vectors.iter().rposition(is_held).unwrap_or(0);
    vectors
        .iter()
        .take(last_held + 2)
        .map(|year| year.revised(revision))
        .collect()
}
