//! A product's annuity (rente) and its options.

use basis::{Checks, StepTable};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Mortality, TableName};
use crate::messages::ProductMessage;

/// What the revaluation of annuities aims at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Target {
    /// The competitor rate.
    #[default]
    Competitor,
    /// The technical rate compounded with inflation.
    Inflation,
    /// The technical rate alone.
    None,
}

/// An annuity that goes on to a survivor of the other sex (réversion).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reversion {
    /// The share of the annuity that goes on.
    pub rate: f64,
    /// The survivor's age less the annuitant's.
    #[serde(default)]
    pub age_gap: i32,
}

/// Options of an annuity. In an exit, each one given replaces the product's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct AnnuityOptions {
    /// A share that goes on to a survivor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reversion: Option<Reversion>,
    /// Years paid whether or not anyone is alive (annuités garanties).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certain_years: Option<u32>,
    /// The level of payments by whole years since the start (paliers).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<StepTable>,
    /// Payments a year: 1, 2, 4 or 12.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frequency: Option<u32>,
    /// A smaller yearly annuity for one policy is paid as capital.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimum: Option<f64>,
}

impl AnnuityOptions {
    /// Whether what a living annuitant is owed depends on the age alone, and not on the time since the start.
    pub(crate) fn goes_by_age_alone(&self) -> bool {
        self.reversion.is_none() && self.certain_years.unwrap_or(0) == 0 && self.steps.is_none()
    }
}

/// How savings become an annuity, and how annuities are reserved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Annuity {
    /// The share of savings converted at retirement, 1 by default; `exits` replace it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// The pricing and reserving table.
    pub table: TableName,
    /// The technical rate (taux technique).
    #[serde(default)]
    pub technical_rate: f64,
    /// Best-estimate mortality; by default the pricing table.
    #[serde(default)]
    pub mortality: Mortality,
    /// What revaluation aims at.
    #[serde(default)]
    pub target: Target,
    /// Whether a change of law or of health could raise payments.
    #[serde(default)]
    pub revision_risk: bool,
    /// A share that goes on to a survivor.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reversion: Option<Reversion>,
    /// Years paid whether or not anyone is alive (annuités garanties).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub certain_years: Option<u32>,
    /// The level of payments by whole years since the start (paliers).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<StepTable>,
    /// Payments a year: 1, 2, 4 or 12.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frequency: Option<u32>,
    /// A smaller yearly annuity for one policy is paid as capital.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minimum: Option<f64>,
}

impl Annuity {
    /// The product's options, with those of `chosen` in their place.
    pub fn options(&self, chosen: &AnnuityOptions) -> AnnuityOptions {
        AnnuityOptions {
            reversion: chosen.reversion.or(self.reversion),
            certain_years: chosen.certain_years.or(self.certain_years),
            steps: chosen.steps.as_ref().or(self.steps.as_ref()).cloned(),
            frequency: chosen.frequency.or(self.frequency),
            minimum: chosen.minimum.or(self.minimum),
        }
    }

    /// The table of best-estimate mortality.
    pub fn best_estimate_table(&self) -> &TableName {
        self.mortality.table.as_ref().unwrap_or(&self.table)
    }

    pub(crate) fn check(&self, checks: &mut Checks) {
        checks.share("share", self.share.unwrap_or(1.0));
        checks.rate("technical_rate", self.technical_rate, -0.1, 0.2);
        checks.within("mortality", |checks| self.mortality.check(checks));
        self.options(&AnnuityOptions::default()).check(checks);
    }
}

impl AnnuityOptions {
    /// Records what is wrong with these options.
    pub fn check(&self, checks: &mut Checks) {
        if let Some(reversion) = self.reversion {
            checks.rate("reversion.rate", reversion.rate, 0.0, 2.0);
            checks.between("reversion.age_gap", reversion.age_gap.into(), -60.0, 60.0);
        }
        checks.between(
            "certain_years",
            self.certain_years.unwrap_or(0).into(),
            0.0,
            100.0,
        );
        if let Some(steps) = &self.steps {
            steps.check(checks, "steps", 0.0, 10.0);
            if steps.steps().iter().all(|(_, level)| *level == 0.0) {
                checks.error("steps", ProductMessage::AnnuityStepsAllZero);
            }
        }
        if let Some(frequency) = self
            .frequency
            .filter(|frequency| ![1, 2, 4, 12].contains(frequency))
        {
            checks.error(
                "frequency",
                ProductMessage::AnnuityFrequencyNotOffered { frequency },
            );
        }
        checks.amount("minimum", self.minimum.unwrap_or(0.0));
    }
}
