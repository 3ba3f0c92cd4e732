//! The keys of `kind: guarantee_fee`.

use basis::{
    Checks, Shorthand, StepTable,
    schema::{FilePath, TableFile},
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    keys::{Ranges, per_mille, whole, yes},
    limit::Limit,
    messages::guarantee_fee::FeeMessage,
    sources::{CurveOrRate, curve_spec},
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    #[serde(default = "whole::<40>")]
    pub horizon: u32,
    /// The share of a single premium that is guaranteed at retirement.
    pub guarantee: f64,
    #[schemars(with = "Shorthand<Shorthand<f64, FilePath>, input::market::CurveKeys>")]
    pub curve: CurveOrRate,
    pub risky: Fund,
    #[serde(default)]
    pub safe: SafeFund,
    #[serde(default)]
    pub correlation: f64,
    /// The risky shares to price.
    pub glide_path: Option<StepTable>,
    /// The cap under which to find them.
    pub fee_cap: Option<f64>,
    #[serde(default)]
    pub measure: Measure,
    #[serde(default)]
    pub limit: Limit,
    /// Whether the risky share may only fall as retirement nears.
    #[serde(default = "yes")]
    pub monotone: bool,
    #[serde(default)]
    pub exits: Exits,
    /// The yearly excess return of the risky fund over the safe one.
    #[serde(default = "per_mille::<40>")]
    pub outperformance: f64,
    #[serde(default = "per_mille::<10>")]
    pub margin: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Fund {
    pub volatility: f64,
    /// The fund's drift; by default, each year's forward rate.
    pub drift: Option<f64>,
}

/// A [`Fund`] that has no volatility unless given one.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct SafeFund {
    pub volatility: f64,
    pub drift: Option<f64>,
}

/// The yearly cost that the cap and the break-evens refer to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    #[default]
    Fee,
    FirstOrder,
    PutPerYear,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Exits {
    pub lapse: f64,
    #[schemars(with = "Option<TableFile>")]
    pub table: Option<String>,
    pub retirement_age: Option<u32>,
    /// Today's year, from which a generational table is read.
    pub year: Option<i32>,
}

impl Settings {
    pub fn check_keys(&self, checks: &mut Checks) {
        checks.years("horizon", self.horizon);
        checks.rate("guarantee", self.guarantee, 0.0, 5.0);
        match curve_spec(&self.curve) {
            Ok(spec) => checks.within("curve", |checks| spec.check(checks)),
            Err(rate) => checks.growth("curve", rate),
        }
        let funds = [
            ("risky", self.risky.volatility, self.risky.drift),
            ("safe", self.safe.volatility, self.safe.drift),
        ];
        for (name, volatility, drift) in funds {
            checks.within(name, |checks| {
                checks.volatility("volatility", volatility);
                if let Some(drift) = drift {
                    checks.growth("drift", drift);
                    checks.warning("drift", FeeMessage::PutPricedWithOwnDrift);
                }
            });
        }
        checks.correlation("correlation", self.correlation);
        match (&self.glide_path, self.fee_cap) {
            (Some(path), None) => path.check(checks, "glide_path", 0.0, 1.0),
            (None, Some(cap)) => checks.part("fee_cap", cap),
            (Some(_), Some(_)) => checks.error("fee_cap", FeeMessage::GlidePathBesideFeeCap),
            (None, None) => checks.error("", FeeMessage::NeitherGlidePathNorFeeCap),
        }
        self.limit.check(checks);
        checks.within("exits", |checks| self.exits.check(checks, self.horizon));
        checks.growth("outperformance", self.outperformance);
        checks.growth("margin", self.margin);
    }
}

impl Exits {
    fn check(&self, checks: &mut Checks, horizon: u32) {
        checks.part("lapse", self.lapse);
        checks.between("year", self.year.unwrap_or(2000).into(), 1800.0, 2300.0);
        match (&self.table, self.retirement_age) {
            (Some(_), None) => checks.error("table", FeeMessage::DeathsNeedRetirementAge),
            (None, Some(_)) => {
                checks.warning("retirement_age", FeeMessage::RetirementAgeWithoutTable)
            }
            (Some(_), Some(age)) if age < horizon => {
                checks.error(
                    "retirement_age",
                    FeeMessage::HorizonReachesBeforeBirth { horizon, age },
                );
            }
            (_, age) => checks.age("retirement_age", age.unwrap_or(0)),
        }
    }
}
