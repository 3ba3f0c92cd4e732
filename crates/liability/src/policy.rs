//! One model point's terms: its product's, with what its compartment and its own columns replace.

use std::borrow::Cow;

use basis::{
    Sex, StepTable,
    mortality::LifeTable,
    ratio,
    step::Years,
    time::{Grid, Window},
};

use crate::{
    ModelPoint, Portfolio,
    annuity::{AnnuityYear, Contract, Life},
    interest::rewind,
    settings::{
        Annuity, AnnuityOptions, Compartment, Exit, Lapse, Premiums, Product, Reversion, Support,
        TableName,
    },
};

/// A checked model point, with its product.
#[derive(Clone, Copy)]
pub(crate) struct Policy<'a> {
    pub portfolio: &'a Portfolio,
    pub product: &'a Product,
    pub point: &'a ModelPoint,
}

/// An age at the valuation date, with its generation. It can be a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Age {
    bits: u64,
    pub birth_year: i32,
}

impl Age {
    pub fn years(self) -> f64 {
        f64::from_bits(self.bits)
    }

    /// The age of someone who is so many years older.
    fn plus(self, years: i32) -> Self {
        Self {
            bits: (self.years() + f64::from(years)).to_bits(),
            birth_year: self.birth_year - years,
        }
    }
}

impl Portfolio {
    /// An age of which nothing more is known.
    fn age(&self, years: f64) -> Age {
        Age {
            bits: years.to_bits(),
            birth_year: self.valuation_year - years as i32,
        }
    }

    /// The terms of a model point whose product exists.
    pub(crate) fn terms_of<'a>(&'a self, point: &'a ModelPoint) -> Policy<'a> {
        Policy {
            portfolio: self,
            product: &self.products[point.product as usize],
            point,
        }
    }

    pub(crate) fn policy(&self, index: usize) -> Policy<'_> {
        self.terms_of(&self.points[index])
    }

    /// What a model point would be paid today if all its lives died, and if it lapsed. An annuity
    /// pays neither.
    pub fn exit_values(&self, index: usize) -> (f64, f64) {
        let policy = self.policy(index);
        let point = policy.point;
        if point.in_payment() {
            return (0.0, 0.0);
        }
        let surrender = |_| point.reserve * (1.0 - policy.opening_penalty());
        (
            point.reserve.max(policy.death_floor()),
            policy.lapse().map_or(0.0, surrender),
        )
    }
}

impl<'a> Policy<'a> {
    pub fn age(&self) -> Age {
        let age = self.portfolio.age(self.point.age);
        Age {
            birth_year: self.point.birth_year.map_or(age.birth_year, i32::from),
            ..age
        }
    }

    /// The age of who receives this reversion: as its own column says, or else by the age gap.
    pub fn survivor_age(&self, reversion: Reversion) -> Age {
        match self.point.survivor_age {
            Some(years) => self.portfolio.age(years.into()),
            None => self.age().plus(reversion.age_gap),
        }
    }

    pub fn compartment(&self) -> u8 {
        self.point.compartment.unwrap_or(1)
    }

    /// What the product says of its compartment alone.
    fn overrides(&self) -> Option<&'a Compartment> {
        self.product
            .compartments
            .get(&Years(self.compartment().into()))
    }

    pub fn guaranteed_rate(&self) -> f64 {
        self.point
            .guaranteed_rate
            .get()
            .unwrap_or(self.product.guaranteed_rate)
    }

    /// The factors of its premium, by years from the valuation date. The last one continues.
    fn premium_factors(&self) -> &'a [f64] {
        let own = self
            .overrides()
            .and_then(|part| part.premium_pattern.as_ref());
        if self.product.premiums == Premiums::None {
            &[0.0]
        } else {
            own.unwrap_or(&self.product.premium_pattern)
        }
    }

    /// The factor of the premium that it pays so many years after the valuation date.
    pub fn premium_pattern(&self, years: u32) -> f64 {
        let factors = self.premium_factors();
        factors[(years as usize).min(factors.len() - 1)]
    }

    /// Each year's share of premiums that cease (mise en réduction), from the second premium on: the
    /// fall of the pattern. A fall to 0 is the end of the contract's premiums, and no choice of the
    /// policyholder.
    pub fn premium_cessations(&self) -> impl Iterator<Item = f64> + use<'a> {
        let fall = |before: f64, now: f64| {
            if now > 0.0 && now < before {
                1.0 - now / before
            } else {
                0.0
            }
        };
        self.premium_factors()
            .windows(2)
            .map(move |pair| fall(pair[0], pair[1]))
    }

    /// The years from the valuation date until it first holds savings, if it ever does.
    pub fn years_until_funded(&self) -> Option<u32> {
        if self.point.reserve > 0.0 {
            return Some(0);
        }
        let invested =
            self.point.policies * self.point.premium * (1.0 - self.product.loadings.premium);
        self.premium_factors()
            .iter()
            .position(|factor| invested * factor > 0.0)
            .map(|years| years as u32)
    }

    /// The lapses of its compartment, if they replace the product's.
    pub fn own_lapse(&self) -> Option<&'a Lapse> {
        self.overrides().and_then(|part| part.lapse.as_ref())
    }

    pub fn lapse(&self) -> Option<&'a Lapse> {
        self.own_lapse().or(self.product.lapse.as_ref())
    }

    /// The rate served to it last year, if dynamic lapses read it.
    pub fn last_served(&self) -> Option<f64> {
        self.point
            .served_rate
            .get()
            .filter(|_| self.lapse().is_some_and(|lapse| lapse.dynamic.is_some()))
    }

    /// Its seniority, up to that from which nothing changes any more.
    pub fn seniority(&self) -> f64 {
        let last_step = |lapse: &Lapse| lapse.structural.last().0.max(lapse.penalty.last().0);
        self.point
            .seniority
            .min(self.lapse().map_or(0, last_step).into())
    }

    /// The share of its savings that the insurer keeps if it lapses on the valuation date.
    pub fn opening_penalty(&self) -> f64 {
        self.lapse()
            .map_or(0.0, |lapse| lapse.penalty.at(self.point.seniority as u32))
    }

    /// The yearly rate of early release over a window of time.
    pub fn release_rate(&self, window: Window) -> f64 {
        window
            .after(self.point.age)
            .mean(|age| self.release_rate_at(age))
    }

    /// Compulsory savings never buy a home.
    fn release_rate_at(&self, age: u32) -> f64 {
        let home = |lapse: &Lapse| {
            if self.compartment() == 3 {
                0.0
            } else {
                lapse.home_purchase.at(age)
            }
        };
        self.lapse()
            .map_or(0.0, |lapse| (lapse.hardship.at(age) + home(lapse)).min(1.0))
    }

    pub fn holds_units(&self) -> bool {
        self.product.support == Support::UnitLinked
            || self
                .point
                .unit_linked_share
                .get()
                .is_some_and(|share| share > 0.0)
    }

    /// Whether its euros and its units each run their own course.
    pub fn is_freely_managed(&self) -> bool {
        self.holds_units() && self.product.unit_linked.is_free()
    }

    /// The yearly share of its euro savings that moves to units; below 0, the other way.
    pub fn switch(&self) -> f64 {
        self.product
            .unit_linked
            .switch
            .filter(|_| self.is_freely_managed())
            .unwrap_or(0.0)
    }

    pub fn has_death_floor(&self) -> bool {
        self.holds_units() && self.product.unit_linked.death_floor
    }

    /// What its death floor guarantees today.
    pub fn death_floor(&self) -> f64 {
        if self.has_death_floor() {
            self.point.net_premiums.get().unwrap_or(self.point.reserve)
        } else {
            0.0
        }
    }

    /// Whether its savings can be released for hardship or for a home.
    pub fn has_early_releases(&self) -> bool {
        let used = |table: &StepTable| table.steps().iter().any(|(_, rate)| *rate > 0.0);
        self.lapse()
            .is_some_and(|lapse| used(&lapse.hardship) || used(&lapse.home_purchase))
    }

    /// Whether its flows fail to add up with those of a policy of other amounts.
    pub fn depends_on_amounts(&self) -> bool {
        let small = |minimum: Option<f64>| minimum.is_some_and(|minimum| minimum > 0.0);
        let own = self
            .product
            .annuity
            .as_ref()
            .is_some_and(|annuity| small(annuity.minimum));
        let chosen = self
            .listed_exits()
            .is_some_and(|exits| exits.iter().any(|exit| small(exit.options.minimum)));
        self.has_death_floor() || own || chosen
    }

    /// Its sex, if a table reads it.
    pub fn sex(&self) -> Option<Sex> {
        let annuity = self
            .product
            .annuity
            .iter()
            .flat_map(|annuity| [&annuity.table, annuity.best_estimate_table()]);
        self.point.sex.filter(|_| {
            annuity
                .chain(&self.product.mortality.table)
                .any(TableName::is_by_sex)
        })
    }

    /// The generation, in a mortality table, of someone of this sex and age.
    fn life_table(&self, table: &TableName, sex: Option<Sex>, age: Age) -> &'a LifeTable {
        self.portfolio.tables[table.of(sex)].born_in(age.birth_year)
    }

    /// Its generation in the table of savers.
    pub fn saving_table(&self) -> Option<&'a LifeTable> {
        let table = self.product.mortality.table.as_ref()?;
        Some(self.life_table(table, self.point.sex, self.age()))
    }

    /// Each point at which some retire, from this one on, with their share of all savers. It is the
    /// point nearest to the birthday, and 0 for those who are past it.
    pub fn retirements_from(&self, first: usize) -> impl Iterator<Item = (usize, f64)> + use<'a> {
        let grid = self.portfolio.grid;
        let age = self.point.age;
        self.product
            .retirement_ages()
            .map(move |(retirement, weight)| {
                (grid.nearest_point(f64::from(retirement) - age), weight)
            })
            .filter(move |(point, weight)| *weight > 0.0 && *point >= first)
    }

    /// The share of those still saving that retires at a point.
    pub fn retiring_share(&self, point: usize) -> f64 {
        let from = |point| {
            self.retirements_from(point)
                .map(|(_, weight)| weight)
                .sum::<f64>()
        };
        ratio(from(point) - from(point + 1), from(point))
    }

    /// Its glide path's risky share from a point on: the mean over the retirements still ahead.
    pub fn glide_path_share(&self, point: usize) -> f64 {
        let paths = &self.portfolio.glide_paths;
        let path = self.point.glide_path.map_or_else(
            || &paths[&self.product.glide_path],
            |own| &paths[own as usize],
        );
        if self.product.retirement_age.is_none() {
            return path.last().1;
        }
        let mut risky = 0.0;
        let mut total = 0.0;
        for (retirement, weight) in self.retirements_from(point + 1) {
            risky += weight * path.at((retirement - point) as u32);
            total += weight;
        }
        if total > 0.0 {
            risky / total
        } else {
            path.at(0)
        }
    }

    /// The share in units that its own column fixes, in place of the glide path's.
    pub fn fixed_unit_share(&self) -> Option<f64> {
        self.point
            .unit_linked_share
            .get()
            .filter(|_| self.holds_units())
    }

    /// The share of its savings in units over the period that starts at a point. Under free
    /// management it is that of its opening savings, and of every premium.
    pub fn unit_share(&self, point: usize) -> f64 {
        if !self.holds_units() || self.point.in_payment() {
            return 0.0;
        }
        let point = if self.is_freely_managed() { 0 } else { point };
        self.fixed_unit_share()
            .unwrap_or_else(|| self.glide_path_share(point))
    }

    /// The `exits` that apply to it. Compartment 3 takes none from the product.
    fn listed_exits(&self) -> Option<&'a [Exit]> {
        let own = self.overrides().and_then(|part| part.exits.as_deref());
        own.or(self
            .product
            .exits
            .as_deref()
            .filter(|_| self.compartment() != 3))
    }

    /// Its ways of leaving at retirement.
    pub fn exits(&self) -> Cow<'a, [Exit]> {
        let share = |annuity: &Annuity| {
            annuity
                .share
                .filter(|_| self.compartment() != 3)
                .unwrap_or(1.0)
        };
        let annuity = self.product.annuity.as_ref().map_or(0.0, share);
        let only = || {
            vec![Exit {
                weight: 1.0,
                annuity,
                instalments: None,
                options: AnnuityOptions::default(),
            }]
            .into()
        };
        self.listed_exits().map_or_else(only, Cow::Borrowed)
    }

    pub fn technical_rate(&self) -> f64 {
        let product = self
            .product
            .annuity
            .as_ref()
            .map_or(0.0, |annuity| annuity.technical_rate);
        self.point.technical_rate.get().unwrap_or(product)
    }

    /// The options of its annuity: the product's, then those of an exit, then its own columns.
    pub fn annuity_options(&self, annuity: &Annuity, chosen: &AnnuityOptions) -> AnnuityOptions {
        let options = annuity.options(chosen);
        let offered = options.reversion.unwrap_or_default();
        let reversion = Reversion {
            rate: self.point.reversion_rate.get().unwrap_or(offered.rate),
            ..offered
        };
        AnnuityOptions {
            reversion: Some(reversion).filter(|reversion| reversion.rate > 0.0),
            certain_years: self.point.certain_years.or(options.certain_years),
            ..options
        }
    }

    /// The vectors of its annuity over so many periods, if it starts at a point. `stress` multiplies
    /// the best-estimate mortality.
    pub fn annuity_vectors(
        &self,
        annuity: &Annuity,
        options: &AnnuityOptions,
        start: usize,
        periods: usize,
        stress: f64,
    ) -> Vec<AnnuityYear> {
        let grid = self.portfolio.grid;
        let life = |sex: Option<Sex>, age: Age| Life {
            age: (age.years() + grid.time(start)).max(0.0),
            pricing: self.life_table(&annuity.table, sex, age),
            experience: self.life_table(annuity.best_estimate_table(), sex, age),
            factor: annuity.mortality.factor * stress,
        };
        let sex = self.point.sex;
        let contract = Contract {
            annuitant: life(sex, self.age()),
            survivor: options
                .reversion
                .map(|reversion| life(sex.map(Sex::other), self.survivor_age(reversion))),
            grid: if start == 0 { grid } else { Grid::YEARS },
            options,
            technical_rate: self.technical_rate(),
            loading: self.product.loadings.annuity,
        };
        contract.vectors(periods)
    }

    /// What its opening reserve in euros was worth on the first day of the accounting year, for each 1.
    pub fn opening_rewind(&self) -> f64 {
        let rate = if self.point.in_payment() {
            self.technical_rate()
        } else {
            self.guaranteed_rate()
        };
        rewind(rate, self.portfolio.grid.elapsed())
    }

    /// The opening reserve for each 1 of its savings, or of its yearly annuity in payment.
    pub fn reserve_factor(&self) -> f64 {
        let Some(annuity) = self
            .product
            .annuity
            .as_ref()
            .filter(|_| self.point.in_payment())
        else {
            return 1.0;
        };
        let options = self.annuity_options(annuity, &AnnuityOptions::default());
        self.annuity_vectors(annuity, &options, 0, 0, 1.0)[0].res
    }
}
