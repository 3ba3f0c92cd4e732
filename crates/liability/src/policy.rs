//! One model point's terms: its product's, with what its compartment and its own columns replace.

use std::borrow::Cow;

use basis::{Sex, StepTable, mortality::LifeTable, ratio, step::Years};

use crate::{
    ModelPoint, Portfolio,
    annuity::{AnnuityYear, Contract, Life},
    settings::{Annuity, AnnuityOptions, Compartment, Exit, Lapse, Premiums, Product, Reversion, Support, TableName},
};

/// A checked model point, with its product.
#[derive(Clone, Copy)]
pub(crate) struct Policy<'a> {
    pub portfolio: &'a Portfolio,
    pub product: &'a Product,
    pub point: &'a ModelPoint,
}

impl Portfolio {
    pub(crate) fn policy(&self, index: usize) -> Policy<'_> {
        let point = &self.points[index];
        Policy { portfolio: self, product: &self.products[point.product as usize], point }
    }
}

impl<'a> Policy<'a> {
    pub fn compartment(&self) -> u8 {
        self.point.compartment.unwrap_or(1)
    }

    fn overrides(&self) -> Option<&'a Compartment> {
        self.product.compartments.get(&Years(self.compartment().into()))
    }

    pub fn guaranteed_rate(&self) -> f64 {
        self.point.guaranteed_rate.unwrap_or(self.product.guaranteed_rate)
    }

    /// The factors of its premium, from year 1. The last one continues.
    fn premium_factors(&self) -> &'a [f64] {
        let own = self.overrides().and_then(|part| part.premium_pattern.as_ref());
        if self.product.premiums == Premiums::None { &[0.0] } else { own.unwrap_or(&self.product.premium_pattern) }
    }

    /// The factor of its premium in a year of the projection, from 1.
    pub fn premium_pattern(&self, year: usize) -> f64 {
        let factors = self.premium_factors();
        factors[year.min(factors.len()) - 1]
    }

    /// The share of premiums that cease (mise en réduction) between a year, from 2, and the one before: the fall of
    /// the pattern. A fall to 0 is the end of the contract's premiums, and no choice of the policyholder.
    pub fn premium_cessation(&self, year: usize) -> f64 {
        let (before, now) = (self.premium_pattern(year - 1), self.premium_pattern(year));
        if now > 0.0 && now < before { 1.0 - now / before } else { 0.0 }
    }

    pub fn has_premium_cessation(&self) -> bool {
        (2..=self.premium_factors().len()).any(|year| self.premium_cessation(year) > 0.0)
    }

    /// The first year in which it holds savings, or the one after the horizon.
    pub fn funded_from(&self, horizon: usize) -> usize {
        let premium = self.point.policies * self.point.premium * (1.0 - self.product.loadings.premium);
        let funded = |year: &usize| self.point.reserve > 0.0 || premium * self.premium_pattern(*year) > 0.0;
        (1..=horizon).find(funded).unwrap_or(horizon + 1)
    }

    /// The lapses of its compartment, if they replace the product's.
    pub fn own_lapse(&self) -> Option<&'a Lapse> {
        self.overrides().and_then(|part| part.lapse.as_ref())
    }

    pub fn lapse(&self) -> Option<&'a Lapse> {
        self.own_lapse().or(self.product.lapse.as_ref())
    }

    /// Its seniority, up to that from which nothing changes any more.
    pub fn seniority(&self) -> u32 {
        self.point.seniority.min(self.lapse().map_or(0, |lapse| lapse.structural.last().0.max(lapse.penalty.last().0)))
    }

    /// The yearly rate of early release at an age. Compulsory savings never buy a home.
    pub fn release_rate(&self, age: u32) -> f64 {
        let home = |lapse: &Lapse| if self.compartment() == 3 { 0.0 } else { lapse.home_purchase.at(age) };
        self.lapse().map_or(0.0, |lapse| (lapse.hardship.at(age) + home(lapse)).min(1.0))
    }

    pub fn holds_units(&self) -> bool {
        self.product.support == Support::UnitLinked || self.point.unit_linked_share.is_some_and(|share| share > 0.0)
    }

    pub fn has_death_floor(&self) -> bool {
        self.holds_units() && self.product.unit_linked.death_floor
    }

    /// What its death floor guarantees today.
    pub fn death_floor(&self) -> f64 {
        if self.has_death_floor() { self.point.net_premiums.unwrap_or(self.point.reserve) } else { 0.0 }
    }

    /// Whether it has anything that plain euro savings lack: units, early releases or a levy.
    pub fn is_elaborate(&self) -> bool {
        let used = |table: &StepTable| table.steps().iter().any(|(_, rate)| *rate > 0.0);
        let releases = self.lapse().is_some_and(|lapse| used(&lapse.hardship) || used(&lapse.home_purchase));
        self.holds_units() || releases || self.product.social_levy > 0.0
    }

    /// Whether its flows fail to add up with those of a policy of other amounts.
    pub fn depends_on_amounts(&self) -> bool {
        let small = |minimum: Option<f64>| minimum.is_some_and(|minimum| minimum > 0.0);
        let own = self.product.annuity.as_ref().is_some_and(|annuity| small(annuity.minimum));
        let chosen = self.listed_exits().is_some_and(|exits| exits.iter().any(|exit| small(exit.options.minimum)));
        self.has_death_floor() || own || chosen
    }

    /// Its sex, if a table reads it.
    pub fn sex(&self) -> Option<Sex> {
        let annuity = self.product.annuity.iter().flat_map(|annuity| [&annuity.table, annuity.best_estimate_table()]);
        self.point.sex.filter(|_| annuity.chain(&self.product.mortality.table).any(TableName::is_by_sex))
    }

    pub fn life_table(&self, table: &TableName, sex: Option<Sex>, age: i64) -> &'a LifeTable {
        self.portfolio.tables[table.of(sex)].born_in(self.portfolio.valuation_year - age as i32)
    }

    /// The retirement ages, with their weights, of those who still save after the start of a year (all, for year 0).
    fn ages_ahead(&self, year: usize) -> impl Iterator<Item = (u32, f64)> {
        let reached = if year == 0 { None } else { Some(self.point.age + year as u32 - 1) };
        self.product.retirement_ages().filter(move |(age, weight)| *weight > 0.0 && Some(*age) > reached)
    }

    /// Each year up to the horizon at whose start some retire, with their share of those still saving.
    pub fn retiring(&self, horizon: usize) -> Vec<(usize, f64)> {
        let weight = |year| self.ages_ahead(year).map(|(_, weight)| weight).sum::<f64>();
        let mut years: Vec<_> =
            self.ages_ahead(0).map(|(age, _)| age.saturating_sub(self.point.age) as usize + 1).collect();
        years.dedup();
        years.retain(|year| *year <= horizon);
        years.into_iter().map(|year| (year, ratio(weight(year - 1) - weight(year), weight(year - 1)))).collect()
    }

    /// The glide path's risky share in each year from 1: the mean over the retirement ages still ahead.
    pub fn glide_path_shares(self) -> impl Iterator<Item = f64> {
        let paths = &self.portfolio.glide_paths;
        let path = self.point.glide_path.map_or_else(|| &paths[&self.product.glide_path], |own| &paths[own as usize]);
        (1..).map(move |year| {
            if self.product.retirement_age.is_none() {
                return path.last().1;
            }
            let age = self.point.age + year as u32 - 1;
            let (risky, total) = self.ages_ahead(year).fold((0.0, 0.0), |(risky, total), (retirement, weight)| {
                (risky + weight * path.at(retirement - age), total + weight)
            });
            if total > 0.0 { risky / total } else { path.at(0) }
        })
    }

    /// The share of its savings in units at the valuation date.
    pub fn opening_unit_share(&self) -> f64 {
        let held = self.holds_units() && !self.point.in_payment();
        if held { self.point.unit_linked_share.or_else(|| self.glide_path_shares().next()).unwrap_or(0.0) } else { 0.0 }
    }

    /// The `exits` that apply to it. Compartment 3 takes none from the product.
    fn listed_exits(&self) -> Option<&'a [Exit]> {
        let own = self.overrides().and_then(|part| part.exits.as_deref());
        own.or(self.product.exits.as_deref().filter(|_| self.compartment() != 3))
    }

    /// Its ways of leaving at retirement.
    pub fn exits(&self) -> Cow<'a, [Exit]> {
        let share = |annuity: &Annuity| annuity.share.filter(|_| self.compartment() != 3).unwrap_or(1.0);
        let annuity = self.product.annuity.as_ref().map_or(0.0, share);
        let only = || vec![Exit { weight: 1.0, annuity, instalments: None, options: AnnuityOptions::default() }].into();
        self.listed_exits().map_or_else(only, Cow::Borrowed)
    }

    pub fn technical_rate(&self) -> f64 {
        let product = self.product.annuity.as_ref().map_or(0.0, |annuity| annuity.technical_rate);
        self.point.technical_rate.unwrap_or(product)
    }

    /// The options of its annuity: the product's, then those of an exit, then its own columns.
    pub fn annuity_options(&self, annuity: &Annuity, chosen: &AnnuityOptions) -> AnnuityOptions {
        let options = annuity.options(chosen);
        let offered = options.reversion.unwrap_or_default();
        let reversion = Reversion {
            rate: self.point.reversion_rate.unwrap_or(offered.rate),
            age_gap: self.point.survivor_age.map_or(offered.age_gap, |age| age as i32 - self.point.age as i32),
        };
        AnnuityOptions {
            reversion: Some(reversion).filter(|reversion| reversion.rate > 0.0),
            certain_years: self.point.certain_years.or(options.certain_years),
            ..options
        }
    }

    /// The vectors of its annuity, which starts at time `start`, with best-estimate mortality times `stress`.
    pub fn annuity_vectors(
        &self,
        annuity: &Annuity,
        options: &AnnuityOptions,
        (start, horizon): (usize, usize),
        stress: f64,
    ) -> Vec<AnnuityYear> {
        let life = |sex: Option<Sex>, age: i64| Life {
            age: (age + start as i64).max(0) as u32,
            pricing: self.life_table(&annuity.table, sex, age),
            experience: self.life_table(annuity.best_estimate_table(), sex, age),
            factor: annuity.mortality.factor * stress,
        };
        let (sex, age) = (self.point.sex, i64::from(self.point.age));
        let contract = Contract {
            annuitant: life(sex, age),
            survivor: options.reversion.map(|reversion| life(sex.map(Sex::other), age + i64::from(reversion.age_gap))),
            options,
            technical_rate: self.technical_rate(),
            loading: self.product.loadings.annuity,
        };
        contract.vectors(horizon - start)
    }

    /// The opening reserve for each 1 of its savings, or of its yearly annuity in payment.
    pub fn reserve_factor(&self) -> f64 {
        let Some(annuity) = self.product.annuity.as_ref().filter(|_| self.point.in_payment()) else { return 1.0 };
        self.annuity_vectors(annuity, &self.annuity_options(annuity, &AnnuityOptions::default()), (0, 0), 1.0)[0].res
    }
}
