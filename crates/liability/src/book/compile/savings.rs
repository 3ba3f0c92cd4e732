//! Savers into their series and slabs.

use std::collections::HashMap;

use super::{Compiler, Entry, annuities::Annuitant};
use crate::{
    Amounts,
    annuity::best_estimate_rate,
    book::{
        account::{AgeRates, LapseLaw, Rules, Saver, SeniorityRates},
        by_year::ByYear,
        instalments::Instalments,
        retirement::Retirements,
        savers::{Details, SLAB, Savers, Slab},
        terms::Terms,
    },
    group::Series,
    policy::Policy,
    stress::Stress,
};

impl Compiler<'_> {
    pub(super) fn add_savers(&mut self, entries: &[Entry<'_>], stress: &Stress) {
        let (horizon, portfolio) = (self.setting.horizon, self.setting.portfolio);
        let mut series = self.series(self.policy(&entries[0]), stress);
        let (mut lives, mut by_life, mut retirements) = (HashMap::new(), Vec::new(), HashMap::new());
        let cohort = |entry: &Entry<'_>| Series::cohort(portfolio.policy(entry.group.first));
        for entries in entries.chunk_by(|a, b| cohort(a) == cohort(b)).flat_map(|cohort| cohort.chunks(SLAB)) {
            let mut slab = series.slab(entries.iter().map(|entry| self.policy(entry)).collect(), horizon);
            for entry in entries {
                let policy = self.policy(entry);
                let fixed_units = policy.point.unit_linked_share.filter(|_| policy.holds_units());
                let kind = (
                    policy.point.age,
                    policy.sex(),
                    policy.point.glide_path,
                    fixed_units.is_some(),
                    policy.compartment(),
                );
                let life = *lives.entry(kind).or_insert_with(|| {
                    by_life.push(self.age_rates(policy, slab.last_year.max(1), stress));
                    by_life.len() as u32 - 1
                });
                let first_retirement =
                    *retirements.entry((Annuitant::of(policy), policy.compartment())).or_insert_with(|| {
                        for (year, _) in &slab.retiring {
                            self.add_retirement(&mut series.retirements, policy, *year, stress);
                        }
                        (series.retirements.plans.len() - slab.retiring.len()) as u32
                    });
                let guarantee = series.place_of(&mut slab, policy.guaranteed_rate());
                series.add(entry, policy, (life, first_retirement, guarantee), horizon, stress);
                series.join_instalments(&slab);
            }
            series.last_year = series.last_year.max(slab.last_year + 1);
            series.slabs.push(slab);
        }
        series.list_years(&by_life, horizon);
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
            mass_lapse: stress.mass_lapse,
            payout_risky: self.setting.payout_risky,
            last_year: 0,
            by_age: ByYear::default(),
            by_seniority: (0..=crate::OLDEST as usize + horizon).map(by_seniority).collect(),
            savers: Vec::new(),
            details: Vec::new(),
            slabs: Vec::new(),
            retirements: Retirements::default(),
            instalments: Instalments::default(),
            instalments_joined: Vec::new(),
            guarantees: Vec::new(),
            mixes: Vec::new(),
            retiring: ByYear::default(),
        }
    }

    /// This policy's rates in so many years, from 1.
    fn age_rates(&self, policy: Policy<'_>, years: usize, stress: &Stress) -> Vec<AgeRates> {
        let (point, mortality) = (policy.point, &policy.product.mortality);
        let table = mortality.table.as_ref().map(|table| policy.life_table(table, point.sex, point.age.into()));
        let rates = |(glide_path, age): (f64, u32)| {
            let death =
                table.map_or(0.0, |table| best_estimate_rate(table, age, mortality.factor * stress.saving_mortality));
            let death = if age == point.age { (death + stress.catastrophe).min(1.0) } else { death };
            let release = policy.release_rate(age);
            AgeRates {
                death,
                survival: 1.0 - death,
                risky: if policy.holds_units() { self.setting.euro_risky } else { glide_path },
                units: if policy.holds_units() && point.unit_linked_share.is_none() { glide_path } else { 0.0 },
                release: stress.lapse.map_or(release, |stress| stress.applied_to(release)) * (1.0 - death),
                premium: stress.premium_factor(policy, (age - point.age) as usize + 1),
            }
        };
        policy.glide_path_shares().zip(point.age..).take(years).map(rates).collect()
    }
}

impl Savers {
    /// The slab of the next savers, with their mixes and no guaranteed rate yet.
    fn slab(&mut self, policies: Vec<Policy<'_>>, horizon: usize) -> Slab {
        let retiring = policies[0].retiring(horizon);
        let last_year = retiring.iter().find(|(_, share)| *share == 1.0).map_or(horizon, |(year, _)| year - 1);
        let (first, first_mix, guarantees) = (self.savers.len(), self.mixes.len(), self.guarantees.len());
        let mut next = first;
        for mix in policies.chunk_by(|a, b| Series::mix(*a) == Series::mix(*b)) {
            self.mixes.push(next..next + mix.len());
            next += mix.len();
        }
        let mixes = first_mix..self.mixes.len();
        Slab { savers: first..next, guarantees: guarantees..guarantees, mixes, retiring, last_year }
    }

    /// The place in its slab of the next saver's guaranteed rate, which is no lower than the last.
    fn place_of(&mut self, slab: &mut Slab, guarantee: f64) -> u8 {
        if self.guarantees[slab.guarantees.clone()].last() != Some(&guarantee) {
            self.guarantees.push(guarantee);
            slab.guarantees.end += 1;
        }
        slab.guarantees.len() as u8 - 1
    }

    fn add(
        &mut self,
        entry: &Entry<'_>,
        policy: Policy<'_>,
        (life, retirements, guarantee): (u32, u32, u8),
        horizon: usize,
        stress: &Stress,
    ) {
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
            funded_from: policy.funded_from(horizon) as u16,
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

    /// Finds where the last saver's instalments go.
    fn join_instalments(&mut self, slab: &Slab) {
        let last = self.savers.len() - 1;
        let (guaranteed_rate, first) = (self.savers[last].guaranteed_rate, self.details[last].retirements as usize);
        for ((year, _), retirement) in slab.retiring.iter().zip(&self.retirements.plans[first..]) {
            for spread in self.retirements.spreads(retirement) {
                self.instalments_joined.push(self.instalments.place(guaranteed_rate, *year, year + spread.parts - 1));
            }
        }
    }

    /// Lists what each year reads, once all savers are known. Time 0 has the rates of year 1.
    fn list_years(&mut self, by_life: &[Vec<AgeRates>], horizon: usize) {
        self.by_age = ByYear::new(horizon, |year| {
            let past = year.saturating_sub(1);
            let saving = by_life.iter().rposition(|years| years.len() > past).map_or(0, |last| last + 1);
            by_life[..saving].iter().map(move |years| years.get(past).copied().unwrap_or_default())
        });
        self.retiring = ByYear::new(horizon, |year| {
            let wave = move |slab: &Slab| slab.retiring.iter().position(|(when, _)| *when == year);
            self.slabs.iter().enumerate().filter_map(move |(position, slab)| Some((position, wave(slab)?)))
        });
        self.last_year = self.last_year.max(self.instalments.list_payments(horizon));
    }
}
