//! Annuities into their pools: those in payment, and those that savers buy when they retire.

use basis::Sex;

use super::{Compiler, Entry};
use crate::{
    annuity::AnnuityYear,
    book::{
        annuitants::{Annuitants, InPayment, Intake, Pool},
        by_year::ByYear,
        retirement::{Conversion, Retirements, Spread},
        terms::Terms,
    },
    policy::Policy,
    settings::{Annuity, AnnuityOptions},
    stress::Stress,
};

/// What sets one life's annuity apart within its product, whatever the exit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Annuitant {
    age: u32,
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
            age: point.age,
            sex: policy.sex(),
            technical_rate: policy.technical_rate().to_bits(),
            reversion_rate: point.reversion_rate.map(f64::to_bits),
            survivor_age: point.survivor_age,
            certain_years: point.certain_years,
        }
    }
}

/// A class of annuitants, a life, and its mortality stress.
pub(super) type PoolKey = (usize, Annuitant, u64);

/// A later intake is divided by the survival until its start, so it only joins a pool of which this share is alive.
const LEAST_ALIVE: f64 = 0.01;

impl Compiler<'_> {
    pub(super) fn add_annuitants(&mut self, entry: &Entry<'_>, annuity: &Annuity, stress: &Stress) {
        let policy = self.policy(entry);
        let options = policy.annuity_options(annuity, &AnnuityOptions::default());
        let (class, intake) = self.intake(policy, annuity, options, 0, stress);
        let (class, amount, policies) =
            (&mut self.book.annuitants[class], entry.amounts.holding, entry.amounts.policies);
        let pool = &mut class.pools[class.intakes[intake].pool];
        pool.amount += amount;
        pool.policies += policies;
        class.terms.policies += policies;
        class.terms.opening.annuities += amount * pool.vectors[0].res;
        class.in_payment.push(InPayment { group: entry.position, intake, amount, policies });
    }

    /// The class and intake of this policy's annuity, if it starts at time `start`.
    fn intake(
        &mut self,
        policy: Policy<'_>,
        annuity: &Annuity,
        options: AnnuityOptions,
        start: usize,
        stress: &Stress,
    ) -> (usize, usize) {
        let (setting, life, classes) = (self.setting, Annuitant::of(policy), &mut self.book.annuitants);
        let position = *self.classes.entry((policy.point.product, life.technical_rate)).or_insert_with(|| {
            classes.push(Annuitants {
                terms: Terms::new(policy, stress, setting.horizon),
                technical_rate: policy.technical_rate(),
                target: annuity.target,
                risky_share: setting.payout_risky,
                technical_share: setting.technical_share,
                first_year: usize::MAX,
                pools: Vec::new(),
                intakes: Vec::new(),
                paying: ByYear::default(),
                in_payment: Vec::new(),
            });
            classes.len() - 1
        });
        let (class, options) = (&mut classes[position], AnnuityOptions { minimum: None, ..options });
        let known = self.intakes.entry((position, life, stress.annuity_mortality.to_bits())).or_default();
        let mut earlier = None;
        for (_, index) in known.iter().filter(|(same, _)| *same == options) {
            let Intake { pool, delay } = class.intakes[*index];
            let Some(since) = start.checked_sub(class.pools[pool].start) else { continue };
            if since == delay {
                return (position, *index);
            }
            let alive = class.pools[pool].vectors.get(since).is_some_and(|then| then.alive >= LEAST_ALIVE);
            if alive && options.goes_by_age_alone() {
                earlier = Some(Intake { pool, delay: since });
            }
        }
        let intake = earlier.unwrap_or_else(|| {
            let vectors = policy.annuity_vectors(annuity, &options, (start, setting.horizon), stress.annuity_mortality);
            class.first_year = class.first_year.min(start + 1);
            class.pools.push(Pool::new(start, vectors, stress.revision));
            Intake { pool: class.pools.len() - 1, delay: 0 }
        });
        class.intakes.push(intake);
        known.push((options, class.intakes.len() - 1));
        (position, class.intakes.len() - 1)
    }

    /// This policy's exits at the start of a year. Those that lead to the same place are merged.
    pub(super) fn add_retirement(&mut self, plans: &mut Retirements, policy: Policy<'_>, year: usize, stress: &Stress) {
        let (exits, mut capital) = (policy.exits(), 0.0);
        let (mut conversions, mut spreads) = (Vec::<Conversion>::new(), Vec::<Spread>::new());
        let total: f64 = exits.iter().map(|exit| exit.weight).sum();
        for exit in exits.iter().filter(|exit| exit.weight > 0.0) {
            let (weight, mut converted) = (exit.weight / total, 0.0);
            if let Some(annuity) = policy.product.annuity.as_ref().filter(|_| exit.annuity > 0.0) {
                let options = policy.annuity_options(annuity, &exit.options);
                let minimum = options.minimum.unwrap_or(0.0);
                let (class, intake) = self.intake(policy, annuity, options, year - 1, stress);
                let Intake { pool, delay } = self.book.annuitants[class].intakes[intake];
                let AnnuityYear { res, alive, .. } = self.book.annuitants[class].pools[pool].vectors[delay];
                if res > 0.0 {
                    converted = exit.annuity;
                    let (share, least_savings) = (weight * converted, minimum * (res / alive) / converted);
                    let [class, pool, intake] = [class, pool, intake].map(|position| position as u32);
                    let (rate, lives) = (1.0 / res, 1.0 / alive);
                    match conversions.iter_mut().find(|same| (same.pool, same.least_savings) == (pool, least_savings)) {
                        Some(same) => same.share += share,
                        None => conversions.push(Conversion { share, class, pool, intake, rate, lives, least_savings }),
                    }
                }
            }
            let (share, parts) = (weight * (1.0 - converted), exit.instalments.unwrap_or(1) as usize);
            match spreads.iter_mut().find(|same| same.parts == parts) {
                Some(same) => same.share += share,
                None if parts > 1 => spreads.push(Spread { share, parts, each: 0.0 }),
                None => capital += share,
            }
        }
        spreads.iter_mut().for_each(|spread| spread.each = spread.share / spread.parts as f64);
        plans.push(capital, &conversions, &spreads);
    }
}
