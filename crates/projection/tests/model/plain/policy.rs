//! One policy, with the amounts that are really in force: its savings, instalments and annuities.

use almanach_projection::{Business, Fund};
use basis::{
    StepTable,
    shock::{Effect, LifeShock},
    step::Years,
    valuation::LedgerRow,
};
use liability::{
    ModelPoint, Portfolio,
    settings::{AnnuityOptions, Exit, Lapse, Premiums, Product, Support, Target},
};

use super::{
    annuity::{self, Year},
    time::{Time, death_rate, integral},
};

/// How a policy takes a shock.
#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Spared,
    Shocked,
    PaidUp,
}

/// One year's markets.
pub struct Economy {
    /// From 1.
    pub year: u32,
    pub deflators: [f64; 2],
    pub competitor: [f64; 2],
    pub prices: f64,
    pub inflation: f64,
    pub unit_growth: f64,
}

/// A policy's present values.
#[derive(Clone, Default)]
pub struct Own {
    pub premiums: f64,
    pub benefits: f64,
    pub guaranteed_benefits: f64,
    pub expenses: f64,
    pub unit_premiums: f64,
    pub unit_benefits: f64,
    pub unit_expenses: f64,
    pub unit_transfers: f64,
    pub base: f64,
    pub interest: f64,
    pub saving_years: f64,
}

impl Own {
    pub fn best_estimate(&self) -> f64 {
        self.benefits + self.expenses - self.premiums
    }
}

/// Reserves that earn a year's interest in the euro fund.
#[derive(Clone, Copy)]
pub struct Claim {
    pub base: f64,
    pub rate: f64,
    pub aim: f64,
    pub risky: f64,
    pub loading: f64,
    pub profit_share: f64,
}

/// What the policies of a canton tell it in a year.
#[derive(Default)]
pub struct Books {
    pub row: LedgerRow,
    pub claims: Vec<Claim>,
    pub investment_expenses: f64,
    /// What enters the euro fund's cash.
    pub cash: f64,
    pub units: f64,
    /// This year's guaranteed interest, taken back out of savings.
    pub taken_back: f64,
    /// The interest and the loading of this year that a mass lapse takes along.
    pub lapsed: (f64, f64),
}

/// An amount, what it would be with no profit sharing, and its policies.
#[derive(Clone, Copy, Default)]
struct Held {
    amount: f64,
    guaranteed: f64,
    policies: f64,
}

impl Held {
    fn times(self, share: f64) -> Self {
        Self {
            amount: self.amount * share,
            guaranteed: self.guaranteed * share,
            policies: self.policies * share,
        }
    }
}

struct Annuity {
    held: Held,
    /// From the last year's end on.
    years: Vec<Year>,
    base: f64,
}

pub struct Policy<'a> {
    time: Time,
    portfolio: &'a Portfolio,
    fund: &'a Fund,
    product: &'a Product,
    pub point: &'a ModelPoint,
    effect: &'a Effect,
    way: Way,
    savings: Held,
    /// The part of the savings in units.
    units: f64,
    floor: f64,
    /// The share of the opening policies that has yet to retire, deaths and lapses aside.
    working: f64,
    funded: bool,
    last_served: Option<f64>,
    /// Each with the number of its parts left.
    instalments: Vec<(Held, u32)>,
    annuities: Vec<Annuity>,
    pub own: Own,
}

/// Whether a way of taking a shock is open to a policy.
pub fn feels(business: &Business, point: usize, effect: &Effect, way: Way) -> bool {
    let policy = Policy::new(business, point, effect, way);
    let pays = policy.point.premium > 0.0 && policy.product.premiums == Premiums::Future;
    match (effect, way) {
        (_, Way::PaidUp) => !policy.point.in_payment() && pays,
        (
            Effect::Life {
                shock: LifeShock::MassLapse { .. },
                ..
            },
            _,
        ) => !policy.point.in_payment() && policy.lapse().is_some(),
        _ => true,
    }
}

impl<'a> Policy<'a> {
    pub fn new(business: &'a Business, index: usize, effect: &'a Effect, way: Way) -> Self {
        let portfolio = &business.portfolio;
        let point = &portfolio.points[index];
        let mut policy = Self {
            time: Time::of(business),
            portfolio,
            fund: &business.funds[point.fund as usize],
            product: &portfolio.products[point.product as usize],
            point,
            effect,
            way,
            savings: Held::default(),
            units: 0.0,
            floor: point.net_premiums.get().unwrap_or(point.reserve),
            working: 1.0,
            funded: point.reserve > 0.0,
            last_served: point.served_rate.get(),
            instalments: Vec::new(),
            annuities: Vec::new(),
            own: Own::default(),
        };
        if point.in_payment() {
            let amount = point.annuity * point.policies;
            let years = policy.annuity_years(&AnnuityOptions::default(), 0);
            policy.annuities.push(Annuity {
                held: Held {
                    amount,
                    guaranteed: amount,
                    policies: point.policies,
                },
                years,
                base: 0.0,
            });
            return policy;
        }
        let equity = policy.fund.investment.equity_share;
        let units = point.reserve * policy.unit_share(1);
        policy.units = match *effect {
            Effect::MarketValues {
                unit_equity,
                unit_property,
                ..
            } => units * (equity * unit_equity + (1.0 - equity) * unit_property),
            _ => units,
        };
        let amount = point.reserve * (1.0 - policy.unit_share(1)) + policy.units;
        policy.savings = Held {
            amount,
            guaranteed: amount,
            policies: point.policies,
        };
        policy
    }

    fn life_shock(&self) -> Option<LifeShock> {
        if let (Effect::Life { shock, .. }, true) = (self.effect, self.way != Way::Spared) {
            Some(*shock)
        } else {
            None
        }
    }

    fn compartment(&self) -> Option<&'a liability::settings::Compartment> {
        self.product
            .compartments
            .get(&Years(self.point.compartment.unwrap_or(1).into()))
    }

    fn lapse(&self) -> Option<&'a Lapse> {
        self.compartment()
            .and_then(|own| own.lapse.as_ref())
            .or(self.product.lapse.as_ref())
    }

    fn rate(&self) -> f64 {
        self.point
            .guaranteed_rate
            .get()
            .unwrap_or(self.product.guaranteed_rate)
    }

    fn technical_rate(&self) -> f64 {
        self.point
            .technical_rate
            .get()
            .unwrap_or(self.product.annuity.as_ref().unwrap().technical_rate)
    }

    fn holds_units(&self) -> bool {
        self.product.support == Support::UnitLinked
            || self
                .point
                .unit_linked_share
                .get()
                .is_some_and(|share| share > 0.0)
    }

    /// Each retirement that is still ahead during a period: the periods left to it, and its weight.
    fn retirements_ahead(&self, year: u32) -> Vec<(u32, f64)> {
        let ahead = |(age, weight): (u32, f64)| {
            let point = self.time.nearest(f64::from(age) - self.point.age);
            (point >= year).then(|| (point + 1 - year, weight))
        };
        self.product.retirement_ages().filter_map(ahead).collect()
    }

    /// (1 + g)^−e.
    fn rewind(&self, year: u32) -> f64 {
        libm::pow(1.0 + self.rate(), -self.time.elapsed(year))
    }

    /// Its part of J.
    pub fn accrued_interest(&self) -> f64 {
        let [savings, annuities, _] = self.reserves();
        let rate = if self.point.in_payment() {
            self.technical_rate()
        } else {
            self.rate()
        };
        (savings + annuities) * (1.0 - libm::pow(1.0 + rate, -self.time.elapsed(1)))
    }

    /// Savings as they were before this year's guaranteed interest.
    fn rewound(&self, held: Held, year: u32) -> Held {
        Held {
            policies: held.policies,
            ..held.times(self.rewind(year))
        }
    }

    fn glide_path(&self, year: u32) -> f64 {
        let paths = &self.portfolio.glide_paths;
        let path = self
            .point
            .glide_path
            .map_or(&paths[&self.product.glide_path], |own| &paths[own as usize]);
        let ahead = self.retirements_ahead(year);
        let weights: f64 = ahead.iter().map(|(_, weight)| weight).sum();
        match self.product.retirement_age {
            None => path.last().1,
            Some(_) if ahead.is_empty() => path.at(0),
            Some(_) => {
                ahead
                    .iter()
                    .map(|(left, weight)| weight * path.at(*left))
                    .sum::<f64>()
                    / weights
            }
        }
    }

    fn unit_share(&self, year: u32) -> f64 {
        if self.holds_units() {
            self.point
                .unit_linked_share
                .get()
                .unwrap_or(self.glide_path(year))
        } else {
            0.0
        }
    }

    /// The factors of all expenses, and of administration expenses in a year.
    fn expense_factors(&self, year: u32) -> (f64, f64) {
        match *self.effect {
            Effect::Expenses { factor, inflation } => (
                factor,
                factor * libm::pow(1.0 + inflation, self.time.at(year)),
            ),
            _ => (1.0, 1.0),
        }
    }

    fn shocked_lapses(&self, rate: f64) -> f64 {
        match self.life_shock() {
            Some(LifeShock::Lapse {
                factor,
                largest_fall,
                ..
            }) => (rate * factor).clamp(rate - largest_fall, 1.0),
            _ => rate,
        }
    }

    fn mass_share(&self, way: Way) -> f64 {
        match self.life_shock() {
            Some(LifeShock::MassLapse {
                group_pension_share,
                ..
            }) if self.way == way && self.product.group_pension_fund => group_pension_share,
            Some(LifeShock::MassLapse { share, .. }) if self.way == way => share,
            _ => 0.0,
        }
    }

    /// The factors of a year's premium: as the contract has it, and once shocked.
    fn premium_factors(&self, year: u32) -> (f64, f64) {
        let pattern = self
            .compartment()
            .and_then(|own| own.premium_pattern.as_ref())
            .unwrap_or(&self.product.premium_pattern);
        let at = |year: u32| {
            if self.product.premiums == Premiums::None {
                0.0
            } else {
                pattern[(year as usize).min(pattern.len()) - 1]
            }
        };
        let mut shocked = at(year)
            * (1.0 - self.mass_share(Way::PaidUp))
            * f64::from(*self.effect != Effect::NoFuturePremiums);
        if let Some(LifeShock::Lapse { paid_up: true, .. }) = self.life_shock() {
            for fall in (2..=year).filter(|year| at(*year) > 0.0 && at(*year) < at(year - 1)) {
                let ceasing = 1.0 - at(fall) / at(fall - 1);
                shocked *= (1.0 - self.shocked_lapses(ceasing)) / (1.0 - ceasing);
            }
        }
        (at(year), shocked)
    }

    fn annuity_years(&self, options: &AnnuityOptions, start: u32) -> Vec<Year> {
        let stress = if let Some(LifeShock::Mortality { annuity, .. }) = self.life_shock() {
            annuity
        } else {
            1.0
        };
        let revision = match *self.effect {
            Effect::Revision(factor) if self.product.annuity.as_ref().unwrap().revision_risk => {
                factor
            }
            _ => 1.0,
        };
        let revised = |year: Year| Year {
            advance: year.advance * revision,
            arrears: year.arrears * revision,
            tail: year.tail * revision,
            ..year
        };
        annuity::years(
            self.portfolio,
            self.product,
            self.point,
            options,
            (self.time, start),
            stress,
        )
        .into_iter()
        .map(revised)
        .collect()
    }

    /// Savings in the euro fund, annuity reserves, and units.
    pub fn reserves(&self) -> [f64; 3] {
        let instalments: f64 = self.instalments.iter().map(|(held, _)| held.amount).sum();
        let annuities = self
            .annuities
            .iter()
            .map(|annuity| annuity.held.amount * annuity.years[0].reserve)
            .sum();
        // What rounding leaves in euros of savings that are all in units must not count as a reserve.
        let euros = self.savings.amount - self.units;
        [
            if euros.abs() > 1e-13 * self.units {
                euros
            } else {
                0.0
            } + instalments,
            annuities,
            self.units,
        ]
    }

    fn pay(&mut self, books: &mut Books, amount: f64, guaranteed: f64, deflator: f64) {
        books.cash -= amount;
        books.row.guaranteed_benefits += guaranteed;
        self.own.benefits += amount * deflator;
        self.own.guaranteed_benefits += guaranteed * deflator;
    }

    fn spend(&mut self, books: &mut Books, amount: f64, deflator: f64) {
        books.cash -= amount;
        books.row.other_expenses += amount;
        self.own.expenses += amount * deflator;
    }

    /// Xa and Xi on these reserves and policies.
    fn running_expenses(&self, economy: &Economy, base: f64, policies: f64) -> (f64, f64) {
        let (all, administration) = self.expense_factors(economy.year);
        let length = self.time.length(economy.year);
        let (all, administration) = (all * length, administration * length);
        let expenses = self.product.expenses;
        (
            administration
                * (base * expenses.administration
                    + policies * expenses.per_policy * economy.prices),
            all * base * expenses.investment,
        )
    }

    /// Leaves reserves in the euro fund for the year.
    fn claim(
        &self,
        books: &mut Books,
        economy: &Economy,
        held: Held,
        rate: f64,
        aim: f64,
        risky: f64,
    ) {
        let (administration, investment) =
            self.running_expenses(economy, held.amount, held.policies);
        let loading = self.product.loadings.reserve;
        books.claims.push(Claim {
            base: held.amount,
            rate,
            aim,
            risky,
            loading,
            profit_share: self.product.profit_share,
        });
        books.row.technical_result += held.amount * loading - administration;
        books.investment_expenses += investment;
    }

    pub fn start_year(&mut self, books: &mut Books, economy: &Economy) {
        if !self.point.in_payment() {
            let opening_units = self.units;
            let net_outflow = self.retire(books, economy) + self.save(books, economy);
            books.cash += opening_units - self.units;
            books.units += self.units;
            self.own.unit_transfers +=
                (opening_units - net_outflow - self.units) * economy.deflators[0];
        }
        let payout_risky = self.fund.investment.payout_risky;
        for (held, parts) in std::mem::take(&mut self.instalments) {
            let part = held.times(1.0 / f64::from(parts));
            books.row.capital += part.amount;
            self.pay(books, part.amount, part.guaranteed, economy.deflators[0]);
            if parts > 1 {
                let left = Held {
                    amount: held.amount - part.amount,
                    guaranteed: held.guaranteed - part.guaranteed,
                    ..held
                };
                books.taken_back += left.amount * (1.0 - self.rewind(economy.year));
                let left = self.rewound(left, economy.year);
                self.claim(
                    books,
                    economy,
                    left,
                    self.rate(),
                    economy.competitor[1],
                    payout_risky,
                );
                self.instalments.push((left, parts - 1));
            }
        }
        for mut annuity in std::mem::take(&mut self.annuities) {
            let (amount, year) = (annuity.held.amount, annuity.years[1]);
            let loading = self.product.loadings.annuity;
            let expense = self.product.expenses.annuity * self.expense_factors(economy.year).0;
            self.pay_annuity(
                books,
                economy,
                annuity.held.times(year.advance),
                economy.deflators[0],
            );
            annuity.base = amount * (year.arrears * (1.0 + loading) + year.reserve)
                / (1.0 + self.technical_rate());
            let gain =
                amount * (annuity.years[0].reserve - year.advance * (1.0 + loading)) - annuity.base;
            books.row.mortality_gain += gain;
            books.row.technical_result +=
                gain + amount * (year.advance + year.arrears) * (loading - expense);
            let held = Held {
                amount: annuity.base,
                guaranteed: 0.0,
                policies: annuity.held.policies * year.alive,
            };
            self.claim(
                books,
                economy,
                held,
                self.technical_rate(),
                self.annuity_aim(economy),
                payout_risky,
            );
            self.annuities.push(annuity);
        }
    }

    fn annuity_aim(&self, economy: &Economy) -> f64 {
        match self.product.annuity.as_ref().unwrap().target {
            Target::Competitor => economy.competitor[1],
            Target::Inflation => (1.0 + self.technical_rate()) * (1.0 + economy.inflation) - 1.0,
            Target::None => self.technical_rate(),
        }
    }

    fn pay_annuity(&mut self, books: &mut Books, economy: &Economy, paid: Held, deflator: f64) {
        books.row.annuities += paid.amount;
        books.row.loadings += paid.amount * self.product.loadings.annuity;
        self.pay(books, paid.amount, paid.guaranteed, deflator);
        self.spend(
            books,
            paid.amount * self.product.expenses.annuity * self.expense_factors(economy.year).0,
            deflator,
        );
    }

    /// Takes a share out of the savings.
    fn take(&mut self, share: f64) -> Held {
        let taken = self.savings.times(share);
        self.savings = self.savings.times(1.0 - share);
        self.floor *= 1.0 - share;
        taken
    }

    /// Pays savings that lapse, less a penalty. Gives what leaves the units.
    fn pay_lapse(
        &mut self,
        books: &mut Books,
        economy: &Economy,
        leaving: Held,
        penalty: f64,
        unit_share: f64,
    ) -> f64 {
        let paid = leaving.times(1.0 - penalty);
        books.row.lapses += paid.amount;
        books.row.penalties += leaving.amount * penalty;
        books.row.technical_result += leaving.amount * penalty * (1.0 - unit_share);
        self.pay(books, paid.amount, paid.guaranteed, economy.deflators[0]);
        self.own.unit_benefits += paid.amount * unit_share * economy.deflators[0];
        leaving.amount * unit_share
    }

    fn exits(&self) -> Vec<Exit> {
        let compulsory = self.point.compartment == Some(3);
        let listed = self.compartment().and_then(|own| own.exits.clone()).or(self
            .product
            .exits
            .clone()
            .filter(|_| !compulsory));
        let share = self.product.annuity.as_ref().map_or(0.0, |annuity| {
            if compulsory {
                1.0
            } else {
                annuity.share.unwrap_or(1.0)
            }
        });
        listed.unwrap_or(vec![Exit {
            weight: 1.0,
            annuity: share,
            instalments: None,
            options: AnnuityOptions::default(),
        }])
    }

    /// The mass lapse, and retirement. Gives what they pay out of the units.
    fn retire(&mut self, books: &mut Books, economy: &Economy) -> f64 {
        let unit_share = self.unit_share((economy.year - 1).max(1));
        let mut from_units = 0.0;
        if let (1, Some(lapse)) = (economy.year, self.lapse()) {
            let leaving = self.take(self.mass_share(Way::Shocked));
            let in_euros = self.point.reserve * self.mass_share(Way::Shocked) * (1.0 - unit_share);
            books.lapsed.0 += in_euros * (1.0 - self.rewind(1));
            books.lapsed.1 +=
                in_euros * self.rewind(1) * self.time.elapsed(1) * self.product.loadings.reserve;
            from_units += self.pay_lapse(
                books,
                economy,
                leaving,
                lapse.penalty.at(self.point.seniority as u32),
                unit_share,
            );
        }
        let working: f64 = self
            .retirements_ahead(economy.year)
            .iter()
            .map(|(_, weight)| weight)
            .sum();
        if self.product.retirement_age.is_none() || self.working - working < 1e-9 {
            return from_units;
        }
        let mut leavers = self.take(1.0 - working / self.working);
        let before = (
            self.time.window(economy.year).0,
            self.time.at(economy.year - 1),
        );
        let invested = self.pay_premiums(books, economy, (leavers.policies, unit_share), before);
        leavers.amount += invested;
        leavers.guaranteed += invested;
        from_units -= invested * unit_share;
        self.working = working;
        for exit in self.exits() {
            let taking = leavers.times(exit.weight);
            let mut converted = 0.0;
            let mut at_once = Held::default();
            if exit.annuity > 0.0 {
                let years = self.annuity_years(&exit.options, economy.year - 1);
                let minimum = self
                    .product
                    .annuity
                    .as_ref()
                    .unwrap()
                    .options(&exit.options)
                    .minimum
                    .unwrap_or(0.0);
                converted = if years[0].reserve > 0.0 {
                    exit.annuity
                } else {
                    0.0
                };
                let price = taking.times(converted);
                let held = Held {
                    policies: price.policies,
                    ..price.times(basis::ratio(1.0, years[0].reserve))
                };
                match held.amount < minimum * taking.policies {
                    true => at_once = price,
                    false => self.annuities.push(Annuity {
                        held,
                        years,
                        base: 0.0,
                    }),
                }
            }
            let rest = taking.times(1.0 - converted);
            let mut capital = vec![at_once];
            match exit.instalments {
                Some(parts) if parts > 1 => self.instalments.push((rest, parts)),
                _ => capital.push(rest),
            }
            for paid in capital {
                books.row.capital += paid.amount;
                self.pay(books, paid.amount, paid.guaranteed, economy.deflators[0]);
                self.own.unit_benefits += paid.amount * unit_share * economy.deflators[0];
                from_units += paid.amount * unit_share;
            }
        }
        from_units
    }

    fn dynamic_lapses(&self, economy: &Economy) -> f64 {
        let (Some(law), Some(served)) = (
            self.lapse().and_then(|lapse| lapse.dynamic),
            self.last_served,
        ) else {
            return 0.0;
        };
        let gap = served - economy.competitor[0];
        let between = |from: f64, to: f64| ((gap - from) / (to - from)).clamp(0.0, 1.0);
        law.max * between(law.beta, law.alpha) + law.min * between(law.gamma, law.delta)
    }

    /// Takes the premiums of a window from so many policies, with this share in units. Gives what
    /// is invested.
    fn pay_premiums(
        &mut self,
        books: &mut Books,
        economy: &Economy,
        (policies, unit_share): (f64, f64),
        window: (f64, f64),
    ) -> f64 {
        let (product, deflator) = (self.product, economy.deflators[0]);
        let factor = integral(window, 0.0, |years| self.premium_factors(years + 1).1);
        let premiums = policies * self.point.premium * factor;
        let loading = premiums * product.loadings.premium;
        let acquisition =
            premiums * product.expenses.acquisition * self.expense_factors(economy.year).0;
        books.cash += premiums - acquisition;
        books.row.premiums += premiums;
        books.row.loadings += loading;
        books.row.acquisition_expenses += acquisition;
        books.row.technical_result += (loading - acquisition) * (1.0 - unit_share);
        self.own.premiums += premiums * deflator;
        self.own.expenses += acquisition * deflator;
        self.own.unit_premiums += premiums * unit_share * deflator;
        self.own.unit_expenses += acquisition * unit_share * deflator;
        premiums - loading
    }

    /// Premiums, deaths and lapses. Gives what they take out of the units, less what they put in.
    fn save(&mut self, books: &mut Books, economy: &Economy) -> f64 {
        let (product, deflator) = (self.product, economy.deflators[0]);
        let window = self.time.window(economy.year);
        let length = window.1 - window.0;
        let ages = (self.point.age + window.0, self.point.age + window.1);
        let unit_share = self.unit_share(economy.year);
        let due = integral(window, 0.0, |years| self.premium_factors(years + 1).0);
        self.funded |= due * self.point.premium > 0.0;
        let invested =
            self.pay_premiums(books, economy, (self.savings.policies, unit_share), window);
        self.savings.amount += invested;
        self.savings.guaranteed += invested;
        self.floor += invested;

        let table = annuity::table(
            self.portfolio,
            product.mortality.table.as_ref().unwrap(),
            self.point.sex,
            self.point.age,
        );
        let q = match self.life_shock() {
            Some(LifeShock::Mortality { saving, .. }) => {
                death_rate(table, ages, product.mortality.factor * saving)
            }
            Some(LifeShock::Catastrophe(more)) if economy.year == 1 => {
                (death_rate(table, ages, product.mortality.factor) + more).min(1.0)
            }
            _ => death_rate(table, ages, product.mortality.factor),
        };
        let floor = if self.holds_units() && product.unit_linked.death_floor {
            self.floor * q
        } else {
            0.0
        };
        let dead = self.take(q);
        let floor_cost = (floor - dead.amount).max(0.0);
        books.row.deaths += dead.amount + floor_cost;
        books.row.mortality_gain -= floor_cost;
        self.pay(
            books,
            dead.amount + floor_cost,
            dead.guaranteed.max(floor),
            deflator,
        );
        self.own.unit_benefits += (dead.amount * unit_share + floor_cost) * deflator;
        let mut from_units = (dead.amount - invested) * unit_share;

        if let Some(lapse) = self.lapse() {
            let mean = |table: &StepTable| {
                integral(window, self.point.seniority, |years| table.at(years)) / length
            };
            let rate = self.shocked_lapses(
                (mean(&lapse.structural) + self.dynamic_lapses(economy)).clamp(0.0, 1.0),
            );
            let home = f64::from(self.point.compartment != Some(3));
            let released =
                |age| (lapse.hardship.at(age) + home * lapse.home_purchase.at(age)).min(1.0);
            let released = self.shocked_lapses(integral(window, self.point.age, released) / length);
            let total = (rate + released).min(1.0);
            let penalty = mean(&lapse.penalty) * basis::ratio(rate, total);
            let leaving = self.take(total * length);
            from_units += self.pay_lapse(books, economy, leaving, penalty, unit_share);
        }
        self.units = self.savings.amount * unit_share;
        let investment = &self.fund.investment;
        let risky = if self.holds_units() {
            investment.euro_risky.unwrap_or(investment.payout_risky)
        } else {
            self.glide_path(economy.year)
        };
        let euros = self.savings.times(1.0 - unit_share);
        books.taken_back += euros.amount * (1.0 - self.rewind(economy.year));
        self.claim(
            books,
            economy,
            self.rewound(euros, economy.year),
            self.rate(),
            economy.competitor[1],
            risky,
        );
        from_units
    }

    /// `served` gives the rate served for a guaranteed rate and an aim.
    pub fn close_year(
        &mut self,
        books: &mut Books,
        economy: &Economy,
        served: &dyn Fn(f64, f64) -> f64,
    ) {
        let deflator = economy.deflators[1];
        let rate = served(self.rate(), economy.competitor[1]);
        if !self.point.in_payment() {
            self.credit_savings(books, economy, rate);
        }
        for (held, parts) in std::mem::take(&mut self.instalments) {
            let (administration, investment) =
                self.running_expenses(economy, held.amount, held.policies);
            self.spend(books, administration + investment, deflator);
            self.instalments.push((
                Held {
                    amount: held.amount * (1.0 + rate),
                    guaranteed: held.guaranteed * (1.0 + self.rate()),
                    ..held
                },
                parts,
            ));
        }
        for mut annuity in std::mem::take(&mut self.annuities) {
            annuity.years.remove(0);
            annuity.held.amount *= (1.0 + served(self.technical_rate(), self.annuity_aim(economy)))
                / (1.0 + self.technical_rate());
            self.pay_annuity(
                books,
                economy,
                annuity.held.times(annuity.years[0].arrears),
                deflator,
            );
            let (administration, investment) = self.running_expenses(
                economy,
                annuity.base,
                annuity.held.policies * annuity.years[0].alive,
            );
            self.spend(books, administration + investment, deflator);
            self.annuities.push(annuity);
        }
    }

    fn credit_savings(&mut self, books: &mut Books, economy: &Economy, served: f64) {
        let (product, deflator) = (self.product, economy.deflators[1]);
        let unit_share = self.unit_share(economy.year);
        let (euros, units) = (
            self.rewound(self.savings.times(1.0 - unit_share), economy.year),
            self.savings.times(unit_share),
        );
        let (interest, guaranteed_interest) =
            (euros.amount * served, euros.guaranteed * self.rate());
        books.row.social_levy += interest * product.social_levy;
        self.pay(
            books,
            interest * product.social_levy,
            guaranteed_interest * product.social_levy,
            deflator,
        );
        self.own.base += euros.amount * deflator;
        self.own.interest += interest * deflator;
        let is_served = self.funded && unit_share < 1.0 && self.working > 0.0;
        self.last_served = is_served.then_some(served);
        let length = self.time.length(economy.year);
        self.own.saving_years += f64::from(is_served) * length;

        let closing = units.times(economy.unit_growth);
        let charge = (product.unit_linked.fee + product.loadings.reserve) * length;
        let fees = closing.amount * (product.unit_linked.fee - product.unit_linked.rebate) * length;
        let unit_expenses = self
            .running_expenses(economy, units.amount, units.policies)
            .0
            + fees;
        let (administration, investment) =
            self.running_expenses(economy, euros.amount, euros.policies);
        self.spend(books, administration + investment + unit_expenses, deflator);
        self.own.unit_expenses += unit_expenses * deflator;
        books.cash += closing.amount * charge;
        books.row.loadings += closing.amount * charge;
        books.row.unit_income += closing.amount - units.amount;

        self.units = closing.amount * (1.0 - charge);
        self.savings.amount = euros.amount + interest * (1.0 - product.social_levy) + self.units;
        self.savings.guaranteed = euros.guaranteed
            + guaranteed_interest * (1.0 - product.social_levy)
            + closing.guaranteed * (1.0 - charge);
    }

    /// Pays the reserves at the horizon, and gives what that takes.
    pub fn settle(&mut self, books: &mut Books, deflator: f64) -> f64 {
        let mut paid = self.savings;
        for (held, _) in &self.instalments {
            paid.amount += held.amount;
            paid.guaranteed += held.guaranteed;
        }
        for Annuity { held, years, .. } in &self.annuities {
            let margin = (years[0].reserve - years[0].tail).max(0.0);
            paid.amount +=
                held.amount * (years[0].tail + self.fund.profit_sharing.technical_share * margin);
            paid.guaranteed += held.guaranteed * years[0].tail;
        }
        self.pay(books, paid.amount, paid.guaranteed, deflator);
        self.own.unit_benefits += self.units * deflator;
        paid.amount
    }
}
