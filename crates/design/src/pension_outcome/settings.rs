//! The keys of `kind: pension_outcome`.

use basis::{Checks, Shorthand, StepTable, schema::TableFile};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    keys::{Ranges, count, first_seed, number, tidy, whole},
    limit::SAME_SHARE,
    maths::{compound, paths::check_size},
    messages::{annuity::PensionMessage, common::Parts},
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub years: u32,
    #[serde(default)]
    pub capital: f64,
    /// The first year's, in today's money.
    #[serde(default)]
    pub contribution: f64,
    /// The real growth of contributions.
    #[serde(default)]
    pub growth: f64,
    #[serde(default)]
    pub loadings: Loadings,
    pub equity: Vec<Regime>,
    pub rates: Rates,
    pub inflation: Option<f64>,
    pub real_rates: Option<Rates>,
    #[serde(default = "whole::<10>")]
    pub bond_term: u32,
    pub strategies: IndexMap<String, Strategy>,
    pub hedge: Option<Hedge>,
    pub annuity: Annuity,
    #[serde(default = "count::<20_000>")]
    pub paths: usize,
    #[serde(default = "first_seed")]
    pub seed: u64,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Loadings {
    pub premium: f64,
    pub reserve: f64,
}

/// One of the laws from which equity draws each year.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Regime {
    #[serde(default = "number::<1>")]
    pub probability: f64,
    pub drift: f64,
    pub volatility: f64,
}

/// A constant, or a model.
pub type Rates = Shorthand<f64, TwoFactors>;

/// A short rate that reverts to a long rate, which reverts to its long-term level.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct TwoFactors {
    pub model: RateModel,
    pub short: f64,
    pub long: f64,
    pub long_term: f64,
    pub speeds: [f64; 2],
    pub volatilities: [f64; 2],
    pub shift: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum RateModel {
    Vasicek,
    BlackKarasinski,
}

/// Shares by years to retirement; the rest is cash.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Strategy {
    pub equity: StepTable,
    pub bonds: StepTable,
}

/// A put on each year's equity return.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Hedge {
    pub floor: f64,
    pub loading: f64,
    /// An implied volatility; without one, the put costs its real-world mean payoff.
    pub volatility: Option<f64>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Annuity {
    #[schemars(with = "TableFile")]
    pub table: String,
    pub age: u32,
    pub birth_year: Option<i32>,
    #[serde(default)]
    pub technical_rate: f64,
    #[serde(default)]
    pub indexation: f64,
    #[serde(default)]
    pub loading: f64,
    pub spouse: Option<Spouse>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Spouse {
    pub share: f64,
    #[schemars(with = "TableFile")]
    pub table: String,
    /// When the saver retires.
    pub age: u32,
    pub birth_year: Option<i32>,
    /// No reversion is paid before this age.
    #[serde(default)]
    pub from_age: u32,
}

impl Default for TwoFactors {
    fn default() -> Self {
        let speeds = [0.3, 0.1];
        let volatilities = [0.01, 0.0];
        Self {
            model: RateModel::Vasicek,
            short: 0.0,
            long: 0.0,
            long_term: 0.03,
            speeds,
            volatilities,
            shift: 0.0,
        }
    }
}

impl TwoFactors {
    /// The model itself, or the one that stays at a constant.
    pub fn of(rates: &Rates) -> Self {
        match *rates {
            Shorthand::Full(model) => model,
            Shorthand::Short(rate) => Self {
                short: rate,
                long: rate,
                long_term: rate,
                volatilities: [0.0; 2],
                ..Self::default()
            },
        }
    }

    fn check(&self, checks: &mut Checks) {
        let lognormal = self.model == RateModel::BlackKarasinski;
        for (key, rate) in [
            ("short", self.short),
            ("long", self.long),
            ("long_term", self.long_term),
        ] {
            checks.growth(key, rate);
            if lognormal && rate + self.shift <= 0.0 {
                checks.error(key, PensionMessage::ShiftedRateNotPositive { rate });
            }
        }
        for factor in 0..2 {
            checks.between(&format!("speeds.{factor}"), self.speeds[factor], 0.0, 50.0);
            let most = if lognormal { 2.0 } else { 0.2 };
            checks.rate(
                &format!("volatilities.{factor}"),
                self.volatilities[factor],
                0.0,
                most,
            );
        }
        if (self.speeds[0] - self.speeds[1]).abs() < 1e-5 {
            checks.error("speeds", PensionMessage::RateSpeedsEqual);
        }
        checks.share("shift", self.shift);
        if self.shift > 0.0 && !lognormal {
            checks.warning("shift", PensionMessage::ShiftOnVasicekRate);
        }
    }
}

impl Settings {
    /// The contribution of year t, in today's money.
    pub fn contribution_in(&self, year: u32) -> f64 {
        self.contribution * compound(self.growth, year - 1)
    }

    /// The capital and the real contributions, before loadings.
    pub fn paid(&self) -> f64 {
        self.capital
            + (1..=self.years)
                .map(|year| self.contribution_in(year))
                .sum::<f64>()
    }

    pub fn check_keys(&self, checks: &mut Checks) {
        checks.years("years", self.years);
        checks.amount("capital", self.capital);
        checks.amount("contribution", self.contribution);
        if self.capital == 0.0 && self.contribution == 0.0 {
            checks.warning("contribution", PensionMessage::NothingPaidIntoPension);
        }
        checks.growth("growth", self.growth);
        checks.part("loadings.premium", self.loadings.premium);
        checks.part("loadings.reserve", self.loadings.reserve);
        self.check_market(checks);
        checks.entries("strategies", self.strategies.len(), 1, 100);
        for (name, strategy) in &self.strategies {
            checks.within(format!("strategies.{name}"), |checks| {
                strategy.check(checks)
            });
        }
        if let Some(hedge) = &self.hedge {
            checks.within("hedge", |checks| hedge.check(checks));
        }
        checks.within("annuity", |checks| self.annuity.check(checks));
        let figures = 2 * self.strategies.len();
        check_size(
            checks,
            self.paths,
            5 * figures,
            self.years as usize * (6 + figures),
        );
    }

    fn check_market(&self, checks: &mut Checks) {
        checks.entries("equity", self.equity.len(), 1, 100);
        for (rank, regime) in self.equity.iter().enumerate() {
            checks.within(format!("equity.{rank}"), |checks| {
                checks.share("probability", regime.probability);
                checks.rate("drift", regime.drift, -2.0, 2.0);
                checks.volatility("volatility", regime.volatility);
            });
        }
        checks.adds_up_to_one(
            "equity",
            Parts::PartsProbabilities,
            self.equity.iter().map(|regime| regime.probability).sum(),
        );
        for (key, rates) in [
            ("rates", Some(&self.rates)),
            ("real_rates", self.real_rates.as_ref()),
        ] {
            match rates {
                Some(Shorthand::Short(rate)) => checks.growth(key, *rate),
                Some(Shorthand::Full(model)) => checks.within(key, |checks| model.check(checks)),
                None => {}
            }
        }
        checks.growth("inflation", self.inflation.unwrap_or(0.0));
        if self.inflation.is_some_and(|rate| rate != 0.0) && self.real_rates.is_some() {
            checks.error("inflation", PensionMessage::InflationBesideRealRates);
        }
        checks.years("bond_term", self.bond_term);
    }
}

impl Strategy {
    fn check(&self, checks: &mut Checks) {
        self.equity.check(checks, "equity", 0.0, 1.0);
        self.bonds.check(checks, "bonds", 0.0, 1.0);
        let total = |years_left: u32| self.equity.at(years_left) + self.bonds.at(years_left);
        let changes = self
            .equity
            .steps()
            .iter()
            .chain(self.bonds.steps())
            .map(|(years_left, _)| *years_left);
        if let Some(years) = changes
            .filter(|years| total(*years) > 1.0 + SAME_SHARE)
            .min()
        {
            checks.error(
                "",
                PensionMessage::StrategyAboveWhole {
                    total: tidy(total(years)),
                    years,
                },
            );
        }
    }
}

impl Hedge {
    fn check(&self, checks: &mut Checks) {
        checks.rate("floor", self.floor, -1.0, 0.5);
        checks.rate("loading", self.loading, 0.0, 5.0);
        if let Some(volatility) = self.volatility {
            checks.volatility("volatility", volatility);
        } else {
            checks.warning("", PensionMessage::PutAtRealWorldPrice);
        }
    }
}

impl Annuity {
    fn check(&self, checks: &mut Checks) {
        checks.age("age", self.age);
        checks.rate("technical_rate", self.technical_rate, -0.1, 0.2);
        checks.rate("indexation", self.indexation, -0.1, 0.2);
        checks.share("loading", self.loading);
        if let Some(spouse) = &self.spouse {
            checks.rate("spouse.share", spouse.share, 0.0, 2.0);
            checks.age("spouse.age", spouse.age);
            checks.age("spouse.from_age", spouse.from_age);
        }
    }
}
