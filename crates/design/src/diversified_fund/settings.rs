//! The keys of `kind: diversified_fund`.

use std::collections::BTreeMap;

use basis::{Checks, Shorthand, step::Years};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::allocation::Allocation;
use crate::{
    keys::{MOST_YEARS, Pairs, Ranges, count, first_seed, number, per_mille, whole},
    maths::{cppi::Rule, paths::check_size},
    messages::{common::Parts, diversified_fund::FundMessage},
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    /// Paid each year.
    #[serde(default = "number::<100>")]
    pub premium: f64,
    #[serde(default = "whole::<1>")]
    pub premium_years: u32,
    /// One level, or the share of the premium at each.
    pub guarantee_level: Shorthand<f64, Pairs>,
    /// One term, or the share of the premium at each.
    pub term: Shorthand<Years, BTreeMap<Years, f64>>,
    #[serde(default)]
    pub discount_rate: f64,
    #[serde(default)]
    pub minimum_rate: f64,
    /// Whether the minimum rate is in the guarantee from entry, rather than credited yearly.
    #[serde(default)]
    pub minimum_rate_reserved: bool,
    #[serde(default)]
    pub lapse: f64,
    /// The guaranteed value of a unit first worth 1.
    #[serde(default = "per_mille::<50>")]
    pub unit_floor: f64,
    #[serde(default)]
    pub unit_price: UnitPrice,
    #[serde(default)]
    pub profit_sharing: ProfitSharing,
    #[serde(default)]
    pub cppi: Cppi,
    pub market: Option<Market>,
    #[serde(default = "whole::<52>")]
    pub steps_per_year: u32,
    #[serde(default = "count::<2000>")]
    pub paths: usize,
    #[serde(default = "first_seed")]
    pub seed: u64,
    #[serde(default)]
    #[schemars(with = "IndexMap<String, Vec<f64>>")]
    pub levers: IndexMap<Lever, Vec<f64>>,
    pub illustration: Option<Illustration>,
    pub allocation: Option<Allocation>,
}

/// What entrants pay for a unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum UnitPrice {
    #[default]
    Market,
    Par,
}

/// The shares of a year's gain that raise the guarantees, and that become new units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct ProfitSharing {
    pub to_guarantee: f64,
    pub to_units: f64,
    /// Whether guarantees rise only when the PD is large enough.
    pub legal_limits: bool,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Cppi {
    multiplier: f64,
    tolerance: f64,
    max_exposure: Option<f64>,
    pub risky_fee: f64,
    pub cash_fee: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Market {
    pub rate: f64,
    pub volatility: f64,
    #[serde(default)]
    pub equity_premium: f64,
    #[serde(default)]
    pub vol_of_vol: f64,
    #[serde(default)]
    pub vol_drift: f64,
    #[serde(default)]
    pub rate_model: RateModel,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct RateModel {
    pub mean_reversion: f64,
    /// The level to which the rate returns; by default, the opening rate.
    pub long_term: Option<f64>,
    pub volatility: f64,
    /// The correlation of the rate with the risky asset.
    pub correlation: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Illustration {
    #[serde(default = "per_mille::<60>")]
    pub pd_return: f64,
}

/// A term that can be moved while the rest stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Lever {
    GuaranteeLevel,
    Term,
    DiscountRate,
    MinimumRate,
    Lapse,
    ToGuarantee,
    ToUnits,
    Multiplier,
}

impl Lever {
    pub fn name(self) -> &'static str {
        const NAMES: [&str; 8] = [
            "guarantee_level",
            "term",
            "discount_rate",
            "minimum_rate",
            "lapse",
            "to_guarantee",
            "to_units",
            "multiplier",
        ];
        NAMES[self as usize]
    }

    /// Checks a value of this term, wherever it is given.
    fn check(self, checks: &mut Checks, key: &str, value: f64) {
        match self {
            Self::GuaranteeLevel => checks.rate(key, value, 0.0, 5.0),
            Self::Term if value.fract() != 0.0 => {
                checks.error(key, FundMessage::FundTermNotWhole { term: value })
            }
            Self::Term => checks.between(key, value, 1.0, MOST_YEARS.into()),
            Self::DiscountRate => checks.growth(key, value),
            Self::MinimumRate | Self::Lapse => checks.part(key, value),
            Self::ToGuarantee | Self::ToUnits => checks.share(key, value),
            Self::Multiplier => checks.between(key, value, 0.0, 100.0),
        }
    }
}

impl Default for Cppi {
    fn default() -> Self {
        Self {
            multiplier: 2.0,
            tolerance: 0.0,
            max_exposure: None,
            risky_fee: 0.0,
            cash_fee: 0.0,
        }
    }
}

impl Cppi {
    pub fn rule(&self) -> Rule {
        Rule {
            multiplier: self.multiplier,
            tolerance: self.tolerance,
            max_exposure: self.max_exposure,
        }
    }
}

impl Settings {
    /// Each guarantee level, with its share of the premium.
    pub fn levels(&self) -> Vec<(f64, f64)> {
        match &self.guarantee_level {
            Shorthand::Short(level) => vec![(*level, 1.0)],
            Shorthand::Full(shares) => shares.0.clone(),
        }
    }

    /// Each term that has a share of the premium, rising.
    pub fn terms(&self) -> Vec<(u32, f64)> {
        match &self.term {
            Shorthand::Short(term) => vec![(term.0, 1.0)],
            Shorthand::Full(shares) => shares
                .iter()
                .map(|(term, share)| (term.0, *share))
                .filter(|t| t.1 != 0.0)
                .collect(),
        }
    }

    /// H, the year in which the last cohort matures.
    pub fn last_year(&self) -> u32 {
        self.premium_years + self.terms().last().map_or(0, |(term, _)| *term)
    }

    pub fn check_keys(&self, checks: &mut Checks) {
        checks.positive("premium", self.premium);
        checks.years("premium_years", self.premium_years);
        let terms = self
            .terms()
            .into_iter()
            .map(|(term, share)| (term.into(), share))
            .collect();
        for (lever, shares) in [(Lever::GuaranteeLevel, self.levels()), (Lever::Term, terms)] {
            for (value, share) in &shares {
                lever.check(checks, lever.name(), *value);
                checks.share(lever.name(), *share);
            }
            checks.adds_up_to_one(
                lever.name(),
                Parts::PartsOfPremium,
                shares.iter().map(|(_, share)| share).sum(),
            );
        }
        Lever::DiscountRate.check(checks, "discount_rate", self.discount_rate);
        Lever::MinimumRate.check(checks, "minimum_rate", self.minimum_rate);
        Lever::Lapse.check(checks, "lapse", self.lapse);
        checks.share("unit_floor", self.unit_floor);
        checks.share(
            "profit_sharing.to_guarantee",
            self.profit_sharing.to_guarantee,
        );
        checks.share("profit_sharing.to_units", self.profit_sharing.to_units);
        checks.within("cppi", |checks| {
            self.cppi.rule().check(checks);
            checks.part("risky_fee", self.cppi.risky_fee);
            checks.part("cash_fee", self.cppi.cash_fee);
        });
        checks.steps_per_year(self.steps_per_year);
        if let Some(market) = &self.market {
            checks.within("market", |checks| market.check(checks, self.steps_per_year));
        }
        checks.growth(
            "illustration.pd_return",
            self.illustration
                .as_ref()
                .map_or(0.0, |shown| shown.pd_return),
        );
        if let Some(allocation) = &self.allocation {
            checks.within("allocation", |checks| allocation.check(checks));
        }
        if !checks.failed() {
            self.check_levers(checks);
        }
    }

    fn check_levers(&self, checks: &mut Checks) {
        if !self.levers.is_empty() && self.market.is_none() {
            checks.error("levers", FundMessage::LeversWithoutMarket);
        }
        for (lever, values) in &self.levers {
            let key = format!("levers.{}", lever.name());
            checks.entries(&key, values.len(), 1, 100);
            for (rank, value) in values.iter().enumerate() {
                lever.check(checks, &format!("{key}.{rank}"), *value);
                if *lever == Lever::Term && *value >= self.last_year().into() {
                    let fault = FundMessage::TermLeavesNoPremiumYear {
                        last_year: self.last_year(),
                    };
                    checks.error(&format!("{key}.{rank}"), fault);
                }
            }
        }
        let years = self.last_year() as usize;
        let variants = 1 + self.levers.values().map(Vec::len).sum::<usize>();
        check_size(
            checks,
            self.paths,
            years * (10 + 2 * variants),
            years * self.steps_per_year as usize * variants,
        );
    }
}

impl Market {
    fn check(&self, checks: &mut Checks, steps_per_year: u32) {
        checks.growth("rate", self.rate);
        checks.volatility("volatility", self.volatility);
        checks.growth("equity_premium", self.equity_premium);
        checks.volatility("vol_of_vol", self.vol_of_vol);
        checks.growth("vol_drift", self.vol_drift);
        checks.within("rate_model", |checks| {
            // Beyond this, the stepped rate would swing ever wider around its long-term level.
            checks.between(
                "mean_reversion",
                self.rate_model.mean_reversion,
                0.0,
                2.0 * f64::from(steps_per_year),
            );
            checks.growth("long_term", self.rate_model.long_term.unwrap_or(0.0));
            checks.rate("volatility", self.rate_model.volatility, 0.0, 0.2);
            checks.correlation("correlation", self.rate_model.correlation);
        });
    }
}
