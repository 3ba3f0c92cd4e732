//! What makes a product or a model point illegal or senseless.

use basis::Shorthand;
use message::{Checks, Message, Severity, suggest};

use crate::{
    ModelPoint, Portfolio,
    messages::{PointMessage, ProductMessage},
    settings::{AnnuityOptions, Exit, Kind, Lapse, Product, Support, TableName},
};

/// The highest age and seniority of a model point.
const OLDEST: u32 = 150;
/// How far weights may be from adding up to 1.
const WEIGHT_TOLERANCE: f64 = 1e-6;

impl Product {
    /// Records what is wrong with it, given the names of the run's glide paths.
    pub fn check(&self, checks: &mut Checks, glide_paths: &[&str]) {
        if !glide_paths.contains(&self.glide_path.as_str()) {
            let hint = suggest(&self.glide_path, glide_paths.iter().copied());
            checks.error("glide_path", ProductMessage::UnknownGlidePath { name: &self.glide_path, hint });
        }
        if self.mortality.table.is_none() {
            checks.error("mortality", ProductMessage::NoMortalityTable);
        }
        checks.within("mortality", |checks| self.mortality.check(checks));
        self.check_rates(checks);
        self.check_retirement(checks);
        self.check_units(checks);
        check_pattern(checks, &self.premium_pattern);
        if let Some(lapse) = &self.lapse {
            self.check_lapse(checks, lapse);
        }
        if let Some(annuity) = &self.annuity {
            checks.within("annuity", |checks| annuity.check(checks));
            self.check_technical_rate(checks, "annuity.technical_rate", annuity.technical_rate);
            if self.exits.is_some() && annuity.share.is_some_and(|share| share != 1.0) {
                checks.warning("annuity.share", ProductMessage::AnnuityShareUnused);
            }
        }
        if let Some(exits) = &self.exits {
            self.check_exits(checks, exits);
        }
        self.check_compartments(checks);
    }

    fn check_rates(&self, checks: &mut Checks) {
        checks.rate("guaranteed_rate", self.guaranteed_rate, -0.1, 0.2);
        checks.share("profit_share", self.profit_share);
        checks.share("social_levy", self.social_levy);
        checks.rate("tme", self.tme.unwrap_or(0.0), -0.1, 0.2);
        checks.share("loadings.premium", self.loadings.premium);
        checks.rate("loadings.reserve", self.loadings.reserve, 0.0, 0.2);
        checks.share("loadings.annuity", self.loadings.annuity);
        checks.share("expenses.acquisition", self.expenses.acquisition);
        checks.rate("expenses.administration", self.expenses.administration, 0.0, 0.2);
        checks.rate("expenses.investment", self.expenses.investment, 0.0, 0.2);
        checks.share("expenses.annuity", self.expenses.annuity);
        checks.amount("expenses.per_policy", self.expenses.per_policy);
        self.check_technical_rate(checks, "guaranteed_rate", self.guaranteed_rate);
    }

    fn check_technical_rate(&self, checks: &mut Checks, key: &str, rate: f64) {
        if self.kind == Kind::Per && rate > 0.0 {
            checks.error(key, ProductMessage::PerTechnicalRateAboveZero { rate });
        } else if let Some(highest) = self.tme.map(highest_technical_rate).filter(|highest| rate > highest + 1e-12) {
            checks.warning(key, ProductMessage::TechnicalRateAboveCap { rate, highest });
        }
    }

    fn check_retirement(&self, checks: &mut Checks) {
        for (age, share) in self.retirement_ages() {
            checks.between("retirement_age", age.into(), 1.0, 150.0);
            checks.share("retirement_age", share);
        }
        if let Some(Shorthand::Full(shares)) = &self.retirement_age {
            check_weights(checks, "retirement_age", shares.values().sum());
        }
    }

    fn check_units(&self, checks: &mut Checks) {
        let units = self.unit_linked;
        checks.rate("unit_linked.fee", units.fee, 0.0, 0.2);
        checks.share("unit_linked.rebate", units.rebate);
        if units.rebate_is_a_share_of_the_fee() {
            let (rebate, rate) = (units.rebate, units.rebate_rate());
            checks.warning("unit_linked.rebate", ProductMessage::RebateReadAsShareOfFee { rebate, rate });
        } else if units.rebate > units.fee {
            checks.error("unit_linked.rebate", ProductMessage::RebateAboveFee { fee: units.fee });
        }
        if self.support == Support::Euro && units != Default::default() {
            checks.warning("unit_linked", ProductMessage::UnitTermsOnEuroProduct);
        }
    }

    fn check_lapse(&self, checks: &mut Checks, lapse: &Lapse) {
        checks.within("lapse", |checks| lapse.check(checks));
        let above = |cap: f64, years: u32| {
            let changes = lapse.penalty.steps().iter().map(|(from, _)| *from).chain([years]);
            changes.filter(|from| lapse.penalty.at(*from) > if *from < years { cap + 1e-12 } else { 0.0 }).min()
        };
        if let Some(seniority) = above(0.01, 5).filter(|_| self.kind == Kind::Per) {
            let penalty = lapse.penalty.at(seniority);
            checks.error("lapse.penalty", ProductMessage::PerPenaltyAboveCap { penalty, seniority });
        } else if let Some(seniority) = above(0.05, 10) {
            let penalty = lapse.penalty.at(seniority);
            checks.warning("lapse.penalty", ProductMessage::SurrenderPenaltyAboveCap { penalty, seniority });
        }
    }

    fn check_exits(&self, checks: &mut Checks, exits: &[Exit]) {
        check_weights(checks, "exits", exits.iter().map(|exit| exit.weight).sum());
        if self.retirement_age.is_none() {
            checks.error("exits", ProductMessage::ExitsWithoutRetirementAge);
        }
        for (index, exit) in exits.iter().enumerate() {
            checks.within(format!("exits.{index}"), |checks| {
                checks.share("weight", exit.weight);
                checks.share("annuity", exit.annuity);
                checks.between("instalments", exit.instalments.unwrap_or(1).into(), 1.0, 50.0);
                checks.within("options", |checks| exit.options.check(checks));
                if exit.annuity > 0.0 && self.annuity.is_none() {
                    checks.error("annuity", ProductMessage::ExitAnnuityUnpriced);
                }
                if exit.annuity == 0.0 && exit.options != AnnuityOptions::default() {
                    checks.error("options", ProductMessage::ExitOptionsWithoutAnnuity);
                }
                if exit.annuity == 1.0 && exit.instalments.is_some_and(|parts| parts > 1) {
                    checks.error("instalments", ProductMessage::InstalmentsWithoutCapital);
                }
            });
        }
    }

    fn check_compartments(&self, checks: &mut Checks) {
        for (number, compartment) in &self.compartments {
            checks.within(format!("compartments.{}", number.0), |checks| {
                if !(1..=3).contains(&number.0) {
                    checks.error("", ProductMessage::UnknownCompartment);
                }
                compartment.premium_pattern.iter().for_each(|pattern| check_pattern(checks, pattern));
                compartment.lapse.iter().for_each(|lapse| self.check_lapse(checks, lapse));
                compartment.exits.iter().for_each(|exits| self.check_exits(checks, exits));
                if number.0 != 3 {
                    return;
                }
                if compartment.exits.iter().flatten().any(|exit| exit.annuity < 1.0) {
                    checks.error("exits", ProductMessage::CompulsoryCompartmentPaysCapital);
                }
                if compartment.lapse.iter().flat_map(|lapse| lapse.home_purchase.steps()).any(|(_, rate)| *rate > 0.0) {
                    checks.error("lapse.home_purchase", ProductMessage::CompulsoryCompartmentBuysHome);
                }
            });
        }
    }
}

/// The cap on a long contract's technical rate: 60% of the TME, at most 3.5%, rounded down to a quarter point.
fn highest_technical_rate(tme: f64) -> f64 {
    ((0.6 * tme).clamp(0.0, 0.035) * 400.0 + 1e-9).floor() / 400.0
}

fn check_weights(checks: &mut Checks, key: &str, total: f64) {
    // Beyond that, some weight is refused on its own.
    if (total - 1.0).abs() > WEIGHT_TOLERANCE && total.abs() < 1e9 {
        let rounded = (total * 1e9).round() / 1e9 + 0.0;
        checks.error(key, ProductMessage::WeightsDoNotAddUp { total: rounded });
    }
}

fn check_pattern(checks: &mut Checks, pattern: &[f64]) {
    if pattern.is_empty() {
        checks.error("premium_pattern", ProductMessage::EmptyPremiumPattern);
    }
    pattern.iter().for_each(|factor| checks.between("premium_pattern", *factor, 0.0, 1000.0));
}

/// What is wrong with one cell of a model point.
#[derive(Clone, Debug, PartialEq)]
pub struct PointFault {
    /// Whether it stops the work.
    pub severity: Severity,
    /// The column, by its standard name.
    pub column: String,
    /// What is wrong, and what to do.
    pub message: Message,
}

impl Portfolio {
    /// What is wrong with a model point whose product and glide path exist. Tables that are absent are passed over.
    pub fn check_point(&self, point: &ModelPoint) -> Vec<PointFault> {
        let (name, product) = self.products.get_index(point.product as usize).expect("the product exists");
        let mut checks = Checks::default();
        check_cells(&mut checks, point);
        if point.in_payment() {
            check_annuitant(&mut checks, point, name, product);
        } else {
            check_saver(&mut checks, point, name, product);
        }
        if !checks.failed() {
            self.check_ages(&mut checks, point, product);
        }
        let fault = |problem: basis::Problem| PointFault {
            severity: problem.severity,
            column: problem.place.key.unwrap_or_default(),
            message: problem.message,
        };
        checks.into_problems().into_iter().map(fault).collect()
    }

    fn check_ages(&self, checks: &mut Checks, point: &ModelPoint, product: &Product) {
        let mut require = |column: &str, table: &TableName, sex: Option<basis::Sex>, age: i64, later: u32| {
            if table.is_by_sex() && sex.is_none() {
                return checks.error("sex", PointMessage::SexNeededByTable);
            }
            let name = table.of(sex);
            let Some(table) = self.tables.get(name) else { return };
            let ages = table.born_in(self.valuation_year - age as i32).ages();
            let (first, last) = (i64::from(*ages.start()), i64::from(*ages.end()));
            let read = age + i64::from(later);
            // An annuity that cannot be priced at a later retirement is paid as capital, and a survivor may be dead.
            if read < first || (read > last && later == 0 && column != "reversion_rate") {
                checks.error(column, PointMessage::AgeOutsideTable { age: read, table: name, first, last });
            }
        };
        let age = i64::from(point.age);
        if let Some(table) = product.mortality.table.as_ref().filter(|_| !point.in_payment()) {
            require("age", table, point.sex, age, 0);
        }
        let Some(annuity) = &product.annuity else { return };
        let wait = product.retirement_ages().next().map(|(first, _)| first.saturating_sub(point.age));
        let Some(wait) = (if point.in_payment() { Some(0) } else { wait }) else { return };
        let own = Some(annuity.best_estimate_table()).filter(|table| **table != annuity.table);
        for table in [&annuity.table].into_iter().chain(own) {
            if point.in_payment() || wait > 0 || table.is_by_sex() && point.sex.is_none() {
                require("age", table, point.sex, age, wait);
            }
            let chosen =
                product.exits.iter().chain(product.compartments.values().flat_map(|part| &part.exits)).flatten();
            let chosen = chosen.filter(|_| !point.in_payment()).map(|exit| exit.options.reversion);
            for reversion in chosen.chain([annuity.reversion]).map(Option::unwrap_or_default) {
                if point.reversion_rate.unwrap_or(reversion.rate) > 0.0 && (point.sex.is_some() || !table.is_by_sex()) {
                    let survivor = point.survivor_age.map_or(age + i64::from(reversion.age_gap), i64::from);
                    let column = if point.survivor_age.is_some() { "survivor_age" } else { "reversion_rate" };
                    require(column, table, point.sex.map(basis::Sex::other), survivor, wait);
                }
            }
        }
    }
}

fn check_cells(checks: &mut Checks, point: &ModelPoint) {
    let amounts = [("policies", point.policies), ("reserve", point.reserve), ("premium", point.premium)];
    let more = [("annuity", point.annuity), ("net_premiums", point.net_premiums.unwrap_or(0.0))];
    for (column, amount) in amounts.into_iter().chain(more) {
        if amount < 0.0 {
            checks.error(column, PointMessage::NegativePointAmount { amount });
        } else {
            checks.amount(column, amount);
        }
    }
    checks.between("age", point.age.into(), 0.0, OLDEST.into());
    checks.between("seniority", point.seniority.into(), 0.0, OLDEST.into());
    checks.between("survivor_age", point.survivor_age.unwrap_or(0).into(), 0.0, OLDEST.into());
    checks.between("certain_years", point.certain_years.unwrap_or(0).into(), 0.0, 100.0);
    checks.between("compartment", point.compartment.unwrap_or(1).into(), 1.0, 3.0);
    checks.rate("served_rate", point.served_rate.unwrap_or(0.0), -0.1, 0.25);
    checks.rate("guaranteed_rate", point.guaranteed_rate.unwrap_or(0.0), -0.1, 0.2);
    checks.rate("technical_rate", point.technical_rate.unwrap_or(0.0), -0.1, 0.2);
    checks.share("unit_linked_share", point.unit_linked_share.unwrap_or(0.0));
    checks.rate("reversion_rate", point.reversion_rate.unwrap_or(0.0), 0.0, 2.0);
    if point.policies == 0.0 && (point.reserve > 0.0 || point.annuity > 0.0) {
        checks.error("policies", PointMessage::AmountWithoutPolicies);
    }
}

fn check_annuitant(checks: &mut Checks, point: &ModelPoint, name: &str, product: &Product) {
    if product.annuity.is_none() {
        checks.error("annuity", PointMessage::AnnuitantWithoutAnnuityTerms { product: name });
    }
    if point.reserve > 0.0 {
        checks.warning("reserve", PointMessage::AnnuitantReserveUnused);
    }
    if point.premium > 0.0 {
        checks.warning("premium", PointMessage::AnnuitantPremiumUnused);
    }
}

fn check_saver(checks: &mut Checks, point: &ModelPoint, name: &str, product: &Product) {
    if point.compartment == Some(3) && (product.annuity.is_none() || product.retirement_age.is_none()) {
        checks.error("compartment", PointMessage::CompulsoryCompartmentWithoutAnnuity { product: name });
    }
    for (column, rate) in [("guaranteed_rate", point.guaranteed_rate), ("technical_rate", point.technical_rate)] {
        rate.into_iter().for_each(|rate| product.check_technical_rate(checks, column, rate));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_technical_rate_cap_follows_article_a132_1() {
        assert_eq!([-0.002, 0.025, 0.03, 0.07].map(highest_technical_rate), [0.0, 0.015, 0.0175, 0.035]);
    }
}
