//! The keys of `kind: annuity_quote`.

use basis::{Checks, Sex, StepTable};
use liability::settings::{AnnuityOptions, Reversion, TableName};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    keys::{Ranges, number},
    messages::annuity::QuoteMessage,
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    /// One table for all, or one for each sex.
    pub table: TableName,
    pub sex: Option<Sex>,
    pub age: u32,
    pub birth_year: Option<i32>,
    #[serde(default = "number::<100_000>")]
    pub capital: f64,
    #[serde(default)]
    pub technical_rate: f64,
    /// The loading on each payment.
    #[serde(default)]
    pub loading: f64,
    pub reversion: Option<Reversion>,
    certain_years: Option<u32>,
    steps: Option<StepTable>,
    pub frequency: Option<u32>,
    pub minimum: Option<f64>,
}

impl Settings {
    pub fn options(&self) -> AnnuityOptions {
        let Self {
            reversion,
            certain_years,
            frequency,
            minimum,
            ..
        } = *self;
        AnnuityOptions {
            reversion,
            certain_years,
            steps: self.steps.clone(),
            frequency,
            minimum,
        }
    }

    pub fn check_keys(&self, checks: &mut Checks) {
        if self.table.is_by_sex() && self.sex.is_none() {
            checks.error("sex", QuoteMessage::AnnuityQuoteNeedsSex);
        }
        checks.age("age", self.age);
        checks.amount("capital", self.capital);
        checks.rate("technical_rate", self.technical_rate, -0.1, 0.2);
        checks.share("loading", self.loading);
        self.options().check(checks);
        if self
            .reversion
            .is_some_and(|reversion| self.age.checked_add_signed(reversion.age_gap).is_none())
        {
            checks.error("reversion.age_gap", QuoteMessage::QuotedSurvivorNotBorn);
        }
    }
}
