//! Compiles groups of model points into a book: every look-up is made here, once a shock.

use std::collections::HashMap;

use basis::{Sex, shock::Effect};

use super::{
    Book,
    account::{AgeRates, LapseLaw, Rules, Saver, SeniorityRates},
    annuitants::{Annuitants, InPayment, Pool},
    instalments::Instalments,
    retirement::{Conversion, Retirement, Spread},
    savers::{Details, SLAB, Savers, Slab},
    terms::Terms,
};
use crate::{
    Amounts, Group, Portfolio, Treatment,
    annuity::best_estimate_rate,
    group::Series,
    policy::Policy,
    settings::{Annuity, AnnuityOptions},
    stress::Stress,
};

/// What a book is compiled under.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    /// The contracts' terms and tables.
    pub portfolio: &'a Portfolio,
    /// T.
    pub horizon: usize,
    /// The shock.
    pub effect: &'a Effect,
    /// The share of equity in units.
    pub equity_share: f64,
    /// The risky share of annuities and instalments.
    pub payout_risky: f64,
    /// The risky share of the euro part of unit-linked savings.
    pub euro_risky: f64,
}

/// A group, or those of its members that take a shock in one way.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// The group's position, under which its worth is given.
    pub position: usize,
    /// The group.
    pub group: &'a Group,
    /// The amounts of those members.
    pub amounts: Amounts,
    /// How they take the shock.
    pub treatment: Treatment,
}

/// What sets one life's annuity apart within its product, whatever the exit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Annuitant {
    age: u32,
    sex: Option<Sex>,
    technical_rate: u64,
    reversion_rate: Option<u64>,
    survivor_age: Option<u32>,
    certain_years: Option<u32>,
}

impl Annuitant {
    fn of(policy: Policy<'_>) -> Self {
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

/// A class of annuitants, a life, the time at which its annuity starts, and its mortality stress.
type PoolKey = (usize, Annuitant, usize, u64);

struct Compiler<'a> {
    setting: Setting<'a>,
    book: Book,
    /// By product and technical rate.
    classes: HashMap<(u32, u64), usize>,
    pools: HashMap<PoolKey, Vec<(AnnuityOptions, usize)>>,
}

impl Book {
    /// Compiles entries that come treatment by treatment, each in the order of [`crate::Groups`].
    pub fn new(setting: Setting<'_>, entries: &[Entry<'_>]) -> Self {
        let mut compiler = Compiler { setting, book: Self::default(), classes: HashMap::new(), pools: HashMap::new() };
        let series = |entry: &Entry<'_>| (entry.treatment, Series::of(setting.portfolio.policy(entry.group.first)));
        for entries in entries.chunk_by(|a, b| series(a) == series(b)) {
            let policy = compiler.policy(&entries[0]);
            let stress = Stress::new(setting.effect, entries[0].treatment, policy, setting.equity_share);
            match policy.product.annuity.as_ref().filter(|_| policy.point.in_payment()) {
                Some(annuity) => entries.iter().for_each(|entry| compiler.add_annuitants(entry, annuity, &stress)),
                None => compiler.add_savers(entries, &stress),
            }
        }
        compiler.book.annuitants.iter_mut().for_each(|class| class.list_payments(setting.horizon));
        compiler.book
    }
}

impl<'a> Compiler<'a> {
    fn policy(&self, entry: &Entry<'_>) -> Policy<'a> {
        self.setting.portfolio.policy(entry.group.first)
    }

    fn add_annuitants(&mut self, entry: &Entry<'_>, annuity: &Annuity, stress: &Stress) {
        let policy = self.policy(entry);
        let options = policy.annuity_options(annuity, &AnnuityOptions::default());
        let (class, pool) = self.pool(policy, annuity, options, 0, stress);
        let (class, amount, policies) =
            (&mut self.book.annuitants[class], entry.amounts.holding, entry.amounts.policies);
        class.pools[pool].amount += amount;
        class.pools[pool].policies += policies;
        class.terms.policies += policies;
        class.terms.opening.annuities += amount * class.pools[pool].vectors[0].res;
        class.in_payment.push(InPayment { group: entry.position, pool, amount, policies });
    }

    /// The class and pool of this policy's annuity, if it starts at time `start`.
    fn pool(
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
                first_year: usize::MAX,
                pools: Vec::new(),
                paying: Vec::new(),
                in_payment: Vec::new(),
            });
            classes.len() - 1
        });
        let (class, options) = (&mut classes[position], AnnuityOptions { minimum: None, ..options });
        let known = self.pools.entry((position, life, start, stress.annuity_mortality.to_bits())).or_default();
        if let Some((_, pool)) = known.iter().find(|(same, _)| *same == options) {
            return (position, *pool);
        }
        let mut vectors = policy.annuity_vectors(annuity, &options, (start, setting.horizon), stress.annuity_mortality);
        let last_held = vectors.iter().rposition(|year| year.res > 0.0 || year.alive > 0.0).unwrap_or(0);
        vectors.truncate(last_held + 2);
        for year in &mut vectors {
            year.advance *= stress.revision;
            year.pay *= stress.revision;
        }
        class.first_year = class.first_year.min(start + 1);
        class.pools.push(Pool { start, vectors, amount: 0.0, policies: 0.0 });
        known.push((options, class.pools.len() - 1));
        (position, class.pools.len() - 1)
    }

    fn add_savers(&mut self, entries: &[Entry<'_>], stress: &Stress) {
        let (horizon, portfolio) = (self.setting.horizon, self.setting.portfolio);
        let mut series = self.series(self.policy(&entries[0]), stress);
        let (mut lives, mut retirements, mut instalments) = (HashMap::new(), HashMap::new(), HashMap::new());
        let cohort = |entry: &Entry<'_>| Series::cohort(portfolio.policy(entry.group.first));
        for entries in entries.chunk_by(|a, b| cohort(a) == cohort(b)).flat_map(|cohort| cohort.chunks(SLAB)) {
            let mut slab = slab(self.policy(&entries[0]), series.savers.len(), entries.len(), horizon);
            for entry in entries {
                let policy = self.policy(entry);
                let fixed_units = policy.point.unit_linked_share.filter(|_| policy.holds_units());
                let kind = (policy.point.age, policy.sex(), policy.point.glide_path, fixed_units.is_some());
                let life = *lives.entry(kind).or_insert_with(|| {
                    series.by_age.extend((0..=horizon + 1).map(|year| self.age_rates(policy, year.max(1), stress)));
                    (series.by_age.len() - horizon - 2) as u32
                });
                let first_retirement = *retirements.entry(Annuitant::of(policy)).or_insert_with(|| {
                    let planned = slab.retiring.iter().map(|(year, _)| self.retirement(policy, *year, stress));
                    series.retirements.extend(planned);
                    (series.retirements.len() - slab.retiring.len()) as u32
                });
                series.add(entry, policy, (life, first_retirement, slab.place_of(policy.guaranteed_rate())), stress);
                series.join_instalments(&slab, &mut instalments);
            }
            series.last_year = series.last_year.max(slab.last_year + 1);
            series.slabs.push(slab);
        }
        let shares = series.savers.iter().map(|saver| saver.units).chain(series.by_age.iter().map(|age| age.units));
        series.wholly_in_units = shares.fold(0.0, f64::max) >= 1.0;
        self.book.savers.push(series);
    }

    /// A series with this policy's terms, and no saver yet.
    fn series(&self, policy: Policy<'_>, stress: &Stress) -> Savers {
        let (horizon, product, lapse) = (self.setting.horizon, policy.product, policy.lapse());
        let by_seniority = |years: usize| match lapse {
            Some(lapse) => {
                SeniorityRates::new(lapse.structural.at(years as u32), lapse.penalty.at(years as u32), lapse.dynamic)
            }
            None => SeniorityRates::new(0.0, 0.0, None),
        };
        Savers {
            terms: Terms::new(policy, stress, horizon),
            rules: Rules {
                premium_loading: product.loadings.premium,
                dynamic: lapse.and_then(|lapse| lapse.dynamic).map(LapseLaw::new),
                lapse_stress: stress.lapse,
                social_levy: product.social_levy,
                death_floor: policy.has_death_floor(),
                unit_charges: product.unit_linked.fee + product.loadings.reserve,
                unit_fee: product.unit_linked.fee - product.unit_linked.rebate_rate(),
            },
            full: policy.is_elaborate(),
            wholly_in_units: false,
            mass_lapse: stress.mass_lapse,
            payout_risky: self.setting.payout_risky,
            last_year: 0,
            premium_pattern: (0..=horizon).map(|year| policy.premium_pattern(year.max(1)) * stress.premiums).collect(),
            by_age: Vec::new(),
            by_seniority: (0..=crate::OLDEST as usize + horizon).map(by_seniority).collect(),
            savers: Vec::new(),
            details: Vec::new(),
            slabs: Vec::new(),
            retirements: Vec::new(),
            instalments: Vec::new(),
            instalments_joined: Vec::new(),
            instalments_due: vec![Vec::new(); horizon + 1],
        }
    }

    fn age_rates(&self, policy: Policy<'_>, year: usize, stress: &Stress) -> AgeRates {
        let (point, mortality) = (policy.point, &policy.product.mortality);
        let age = point.age + year as u32 - 1;
        let table = mortality.table.as_ref().map(|table| policy.life_table(table, point.sex, point.age.into()));
        let death =
            table.map_or(0.0, |table| best_estimate_rate(table, age, mortality.factor * stress.saving_mortality));
        let death = if year == 1 { (death + stress.catastrophe).min(1.0) } else { death };
        let (glide_path, release) = (policy.glide_path_share(year), policy.release_rate(age));
        AgeRates {
            death,
            survival: 1.0 - death,
            risky: if policy.holds_units() { self.setting.euro_risky } else { glide_path },
            units: if policy.holds_units() && point.unit_linked_share.is_none() { glide_path } else { 0.0 },
            release: stress.lapse.map_or(release, |stress| stress.applied_to(release)) * (1.0 - death),
        }
    }

    /// This policy's exits at the start of a year. Those that lead to the same place are merged.
    fn retirement(&mut self, policy: Policy<'_>, year: usize, stress: &Stress) -> Retirement {
        let (exits, mut plan) = (policy.exits(), Retirement::default());
        let total: f64 = exits.iter().map(|exit| exit.weight).sum();
        for exit in exits.iter().filter(|exit| exit.weight > 0.0) {
            let (weight, mut converted) = (exit.weight / total, 0.0);
            if let Some(annuity) = policy.product.annuity.as_ref().filter(|_| exit.annuity > 0.0) {
                let options = policy.annuity_options(annuity, &exit.options);
                let minimum = options.minimum.unwrap_or(0.0);
                let (class, pool) = self.pool(policy, annuity, options, year - 1, stress);
                let price = self.book.annuitants[class].pools[pool].vectors[0].res;
                if price > 0.0 {
                    converted = exit.annuity;
                    let (share, least_savings) = (weight * converted, minimum * price / converted);
                    match plan
                        .conversions
                        .iter_mut()
                        .find(|same| (same.pool, same.least_savings) == (pool, least_savings))
                    {
                        Some(same) => same.share += share,
                        None => {
                            plan.conversions.push(Conversion { share, class, pool, rate: 1.0 / price, least_savings })
                        }
                    }
                }
            }
            let (share, parts) = (weight * (1.0 - converted), exit.instalments.unwrap_or(1) as usize);
            match plan.spreads.iter_mut().find(|same| same.parts == parts) {
                Some(same) => same.share += share,
                None if parts > 1 => plan.spreads.push(Spread { share, parts }),
                None => plan.capital += share,
            }
        }
        plan
    }
}

fn slab(policy: Policy<'_>, first: usize, count: usize, horizon: usize) -> Slab {
    let shares = (1..=horizon).map(|year| (year, policy.retiring_share(year)));
    let retiring: Vec<_> = shares.filter(|(_, share)| *share > 0.0).collect();
    let last_year = retiring.iter().find(|(_, share)| *share == 1.0).map_or(horizon, |(year, _)| year - 1);
    Slab { savers: first..first + count, guarantees: Vec::new(), retiring, last_year }
}

impl Slab {
    /// The place of the next saver's guaranteed rate, which is no lower than the last.
    fn place_of(&mut self, guarantee: f64) -> u8 {
        if self.guarantees.last() != Some(&guarantee) {
            self.guarantees.push(guarantee);
        }
        self.guarantees.len() as u8 - 1
    }
}

impl Savers {
    fn add(&mut self, entry: &Entry<'_>, policy: Policy<'_>, places: (u32, u32, u8), stress: &Stress) {
        let (life, retirements, guarantee) = places;
        let Amounts { policies, holding, premium, floor } = entry.amounts;
        let (euro, units) = (holding * (1.0 - entry.group.unit_share), holding * entry.group.unit_share * stress.units);
        self.terms.policies += policies;
        self.terms.opening.savings += euro;
        self.terms.opening.units += units;
        self.savers.push(Saver {
            guaranteed_rate: policy.guaranteed_rate(),
            premium,
            policies,
            units: policy.point.unit_linked_share.unwrap_or(0.0),
            life,
            seniority: policy.seniority() as u8,
            funded_from: policy.funded_from(self.premium_pattern.len() - 1) as u16,
            guarantee,
        });
        self.details.push(Details {
            group: entry.position,
            proportional: entry.group.proportional,
            savings: euro + units,
            floor,
            served_rate: policy.point.served_rate,
            retirements,
            instalments: self.instalments_joined.len() as u32,
        });
    }

    /// Finds the balances that the last saver's instalments join. `known` has, by guaranteed rate and last year, each
    /// balance and the first year from which it is due so far.
    fn join_instalments(&mut self, slab: &Slab, known: &mut HashMap<(u64, usize), (u32, usize)>) {
        let last = self.savers.len() - 1;
        let (guaranteed_rate, first) = (self.savers[last].guaranteed_rate, self.details[last].retirements as usize);
        for ((year, _), retirement) in slab.retiring.iter().zip(&self.retirements[first..]) {
            for spread in &retirement.spreads {
                let last_year = year + spread.parts - 1;
                let (balance, due_from) = known.entry((guaranteed_rate.to_bits(), last_year)).or_insert_with(|| {
                    self.instalments.push(Instalments { guaranteed_rate, last_year });
                    (self.instalments.len() as u32 - 1, last_year + 1)
                });
                self.instalments_due.iter_mut().take(*due_from).skip(*year).for_each(|due| due.push(*balance));
                *due_from = (*due_from).min(*year);
                self.instalments_joined.push(*balance);
                self.last_year = self.last_year.max(last_year);
            }
        }
    }
}
