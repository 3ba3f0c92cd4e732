//! What makes a product illegal or senseless.

use basis::Shorthand;
use message::{Checks, suggest};

use crate::{
    messages::ProductMessage,
    settings::{AnnuityOptions, Exit, Kind, Lapse, Product, Support},
};

/// How far weights may be from adding up to 1.
const WEIGHT_TOLERANCE: f64 = 1e-6;

impl Product {
    /// Records what is wrong with it, given the names of the run's glide paths.
    pub fn check(&self, checks: &mut Checks, glide_paths: &[&str]) {
        if !glide_paths.contains(&self.glide_path.as_str()) {
            let hint = suggest(&self.glide_path, glide_paths.iter().copied());
            checks.error(
                "glide_path",
                ProductMessage::UnknownGlidePath {
                    name: &self.glide_path,
                    hint,
                },
            );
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
        checks.rate(
            "expenses.administration",
            self.expenses.administration,
            0.0,
            0.2,
        );
        checks.rate("expenses.investment", self.expenses.investment, 0.0, 0.2);
        checks.share("expenses.annuity", self.expenses.annuity);
        checks.amount("expenses.per_policy", self.expenses.per_policy);
        self.check_technical_rate(checks, "guaranteed_rate", self.guaranteed_rate);
    }

    pub(super) fn check_technical_rate(&self, checks: &mut Checks, key: &str, rate: f64) {
        if self.kind == Kind::Per && rate > 0.0 {
            checks.error(key, ProductMessage::PerTechnicalRateAboveZero { rate });
        } else if let Some(highest) = self
            .tme
            .map(highest_technical_rate)
            .filter(|highest| rate > highest + 1e-12)
        {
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
        let units = &self.unit_linked;
        if let Some(mix) = &units.mix {
            checks.within("unit_linked.mix", |checks| mix.check(checks));
        }
        let switch = units.switch.unwrap_or(0.0);
        checks.rate("unit_linked.switch", switch, -1.0, 1.0);
        if switch != 0.0 && !units.is_free() {
            checks.error(
                "unit_linked.switch",
                ProductMessage::SwitchUndoneByRebalancing,
            );
        }
        checks.rate("unit_linked.fee", units.fee, 0.0, 0.2);
        checks.share("unit_linked.rebate", units.rebate);
        if units.rebate_is_a_share_of_the_fee() {
            let rebate = units.rebate;
            let rate = units.rebate_rate();
            checks.warning(
                "unit_linked.rebate",
                ProductMessage::RebateReadAsShareOfFee { rebate, rate },
            );
        } else if units.rebate > units.fee {
            checks.error(
                "unit_linked.rebate",
                ProductMessage::RebateAboveFee { fee: units.fee },
            );
        }
        if self.support == Support::Euro && *units != Default::default() {
            checks.warning("unit_linked", ProductMessage::UnitTermsOnEuroProduct);
        }
    }

    fn check_lapse(&self, checks: &mut Checks, lapse: &Lapse) {
        checks.within("lapse", |checks| lapse.check(checks));
        // The first seniority at which the penalty is above a cap that lasts so many years, and is
        // then 0.
        let above = |cap: f64, years: u32| {
            let changes = lapse
                .penalty
                .steps()
                .iter()
                .map(|(from, _)| *from)
                .chain([years]);
            changes
                .filter(|from| {
                    lapse.penalty.at(*from) > if *from < years { cap + 1e-12 } else { 0.0 }
                })
                .min()
        };
        if let Some(seniority) = above(0.01, 5).filter(|_| self.kind == Kind::Per) {
            let penalty = lapse.penalty.at(seniority);
            checks.error(
                "lapse.penalty",
                ProductMessage::PerPenaltyAboveCap { penalty, seniority },
            );
        } else if let Some(seniority) = above(0.05, 10) {
            let penalty = lapse.penalty.at(seniority);
            checks.warning(
                "lapse.penalty",
                ProductMessage::SurrenderPenaltyAboveCap { penalty, seniority },
            );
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
                checks.between(
                    "instalments",
                    exit.instalments.unwrap_or(1).into(),
                    1.0,
                    50.0,
                );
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
                compartment
                    .premium_pattern
                    .iter()
                    .for_each(|pattern| check_pattern(checks, pattern));
                compartment
                    .lapse
                    .iter()
                    .for_each(|lapse| self.check_lapse(checks, lapse));
                compartment
                    .exits
                    .iter()
                    .for_each(|exits| self.check_exits(checks, exits));
                if number.0 != 3 {
                    return;
                }
                if compartment
                    .exits
                    .iter()
                    .flatten()
                    .any(|exit| exit.annuity < 1.0)
                {
                    checks.error("exits", ProductMessage::CompulsoryCompartmentPaysCapital);
                }
                if compartment
                    .lapse
                    .iter()
                    .flat_map(|lapse| lapse.home_purchase.steps())
                    .any(|(_, rate)| *rate > 0.0)
                {
                    checks.error(
                        "lapse.home_purchase",
                        ProductMessage::CompulsoryCompartmentBuysHome,
                    );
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
    pattern
        .iter()
        .for_each(|factor| checks.between("premium_pattern", *factor, 0.0, 1000.0));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_technical_rate_cap_follows_article_a132_1() {
        assert_eq!(
            [-0.002, 0.025, 0.03, 0.07].map(highest_technical_rate),
            [0.0, 0.015, 0.0175, 0.035]
        );
    }
}
