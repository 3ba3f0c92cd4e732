//! The keys of `kind: structured_fund`.

use basis::Checks;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    keys::{Ranges, count, first_seed, number, whole},
    maths::{cppi::Rule, paths::check_size},
    messages::structured_fund::StructureMessage,
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub term: u32,
    #[serde(default = "whole::<52>")]
    pub steps_per_year: u32,
    #[serde(default = "count::<20_000>")]
    pub paths: usize,
    #[serde(default = "first_seed")]
    pub seed: u64,
    pub market: Market,
    pub funds: IndexMap<String, Fund>,
}

/// All rates are continuous.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Market {
    pub rate: f64,
    pub volatility: f64,
    #[serde(default)]
    pub equity_premium: f64,
    #[serde(default)]
    pub dividend_yield: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Type {
    Formula,
    Cppi,
    Protected,
    Split,
    Direct,
}

/// The keys of every type; [`Fund::check`] refuses those of another.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Fund {
    pub r#type: Type,
    #[serde(default = "number::<1>")]
    pub guarantee: f64,
    #[serde(default)]
    pub fee: f64,
    pub participation: Option<f64>,
    pub strike: Option<f64>,
    pub cap: Option<f64>,
    pub averaging: Option<Averaging>,
    multiplier: Option<f64>,
    tolerance: Option<f64>,
    max_exposure: Option<f64>,
    pub lock_in: Option<f64>,
    pub discount_rate: Option<f64>,
}

/// The index is read at the term and on the `count` − 1 dates before it.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Averaging {
    pub count: u32,
    pub per_year: u32,
}

impl Default for Averaging {
    fn default() -> Self {
        Self {
            count: 1,
            per_year: 1,
        }
    }
}

impl Type {
    pub fn name(self) -> &'static str {
        ["formula", "cppi", "protected", "split", "direct"][self as usize]
    }
}

impl Settings {
    pub fn steps(&self) -> usize {
        self.term as usize * self.steps_per_year as usize
    }

    pub fn check_keys(&self, checks: &mut Checks) {
        checks.years("term", self.term);
        checks.steps_per_year(self.steps_per_year);
        checks.within("market", |checks| {
            checks.growth("rate", self.market.rate);
            checks.volatility("volatility", self.market.volatility);
            checks.growth("equity_premium", self.market.equity_premium);
            checks.growth("dividend_yield", self.market.dividend_yield);
        });
        checks.entries("funds", self.funds.len(), 1, 100);
        for (name, fund) in &self.funds {
            checks.within(format!("funds.{name}"), |checks| fund.check(checks, self));
        }
        if !checks.failed() {
            check_size(
                checks,
                self.paths,
                1 + 6 * self.funds.len(),
                self.steps() * self.funds.len(),
            );
        }
    }
}

impl Fund {
    pub fn rule(&self) -> Rule {
        let multiplier = self.multiplier.unwrap_or(0.0);
        let tolerance = self.tolerance.unwrap_or(0.0);
        Rule {
            multiplier,
            tolerance,
            max_exposure: self.max_exposure,
        }
    }

    fn check(&self, checks: &mut Checks, settings: &Settings) {
        checks.rate("guarantee", self.guarantee, 0.0, 5.0);
        checks.part("fee", self.fee);
        checks.rate(
            "participation",
            self.participation.unwrap_or(0.0),
            0.0,
            20.0,
        );
        checks.rate("strike", self.strike.unwrap_or(1.0), 0.0, 20.0);
        checks.rate("cap", self.cap.unwrap_or(0.0), 0.0, 20.0);
        self.averaging.unwrap_or_default().check(checks, settings);
        self.rule().check(checks);
        checks.share("lock_in", self.lock_in.unwrap_or(0.0));
        checks.growth("discount_rate", self.discount_rate.unwrap_or(0.0));
        for (key, given, owner) in [
            ("participation", self.participation.is_some(), Type::Formula),
            ("strike", self.strike.is_some(), Type::Formula),
            ("cap", self.cap.is_some(), Type::Formula),
            ("averaging", self.averaging.is_some(), Type::Formula),
            ("multiplier", self.multiplier.is_some(), Type::Cppi),
            ("tolerance", self.tolerance.is_some(), Type::Cppi),
            ("max_exposure", self.max_exposure.is_some(), Type::Cppi),
            ("lock_in", self.lock_in.is_some(), Type::Cppi),
            ("discount_rate", self.discount_rate.is_some(), Type::Split),
        ] {
            if given && owner != self.r#type {
                checks.error(
                    key,
                    StructureMessage::KeyOfOtherFundType {
                        owner: owner.name(),
                    },
                );
            } else if !given
                && owner == self.r#type
                && ["multiplier", "discount_rate"].contains(&key)
            {
                checks.error(
                    key,
                    StructureMessage::FundTypeNeedsKey {
                        owner: owner.name(),
                    },
                );
            }
        }
    }
}

impl Averaging {
    fn check(self, checks: &mut Checks, settings: &Settings) {
        let count = self.count;
        let per_year = self.per_year;
        let steps = settings.steps_per_year;
        if count == 0 || per_year == 0 {
            checks.error("averaging", StructureMessage::AveragingHasNoDate);
        } else if count > 1 && !steps.is_multiple_of(per_year) {
            checks.error(
                "averaging.per_year",
                StructureMessage::AveragingDatesOffSteps { per_year, steps },
            );
        } else if u64::from(count) > u64::from(settings.term) * u64::from(per_year)
            && settings.term > 0
        {
            let most = settings.term * per_year;
            checks.error(
                "averaging.count",
                StructureMessage::AveragingReachesStart {
                    count,
                    per_year,
                    most,
                },
            );
        }
    }
}
