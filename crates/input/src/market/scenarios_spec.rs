//! The `scenarios` key of the run file.

use basis::{
    Checks, Shorthand,
    scenario::ZC,
    schema::{FilePath, FolderPath},
};
use esg::settings::{
    Correlations, Index, Inflation, MOST_SCENARIOS, MOST_YEARS, Measure, Rates, RiskPremium,
    Sampling, Settings,
};
use formats::text::number::Mark;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Layout,
    messages::{ScenarioMessage, VariableMessage},
};

const DEFAULT_COUNT: usize = 1000;
const DEFAULT_SEED: u64 = 1;

/// The scenarios: a file's name, or their keys.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "Shorthand<String, ScenarioKeys>")]
#[schemars(from = "Shorthand<FilePath, ScenarioKeys>")]
pub struct ScenariosSpec(pub ScenarioKeys);

/// `file`, or the generator's keys.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct ScenarioKeys {
    /// A table of scenarios; or, for a set from another generator, a folder or a map of one file a variable.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, VariableFiles>>")]
    pub file: Option<Shorthand<String, Box<VariableFiles>>>,
    /// How the columns and rows of a table are read.
    #[serde(flatten)]
    pub layout: Layout,
    /// What the variables of a table hold; by default their names and values tell.
    #[serde(rename = "as", skip_serializing_if = "TableHolds::is_empty")]
    pub holds: TableHolds,
    /// Whether a set whose year-0 prices are off the curve is moved onto it, as an interest shock would.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub rebase: bool,
    /// The number of scenarios: by default 1,000, or all those of a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
    /// The seed of the draws; by default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// How the draws are made; by default `sobol`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sampling: Option<Sampling>,
    /// The zero-coupon terms kept; by default enough for the longest bond, or all those of a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub terms: Option<usize>,
    /// The model of nominal rates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rates: Option<Rates>,
    /// The total-return index of equity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equity: Option<Index>,
    /// The total-return index of property.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub property: Option<Index>,
    /// The model of the price index.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inflation: Option<Inflation>,
    /// The correlations of the Brownian motions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correlations: Option<Correlations>,
    /// Whether the set serves to value or to forecast.
    pub measure: Measure,
    /// Expected returns over cash, under the real-world measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub risk_premium: Option<RiskPremium>,
}

/// A set from another generator: one file a variable, with a row a scenario and a column a year.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct VariableFiles {
    /// The folder that holds the files.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<FolderPath>")]
    pub folder: Option<String>,
    /// The deflator.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, Variable>>")]
    pub deflator: Option<Shorthand<String, Variable>>,
    /// The total-return index of equity.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, Variable>>")]
    pub equity: Option<Shorthand<String, Variable>>,
    /// The total-return index of property.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, Variable>>")]
    pub property: Option<Shorthand<String, Variable>>,
    /// The price index.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, Variable>>")]
    pub cpi: Option<Shorthand<String, Variable>>,
    /// Zero-coupon bonds: a file a year, with `{year}` in its name and a column a maturity; or a file a term, with
    /// `{term}` in its name and a column a year.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(with = "Option<Shorthand<FilePath, Variable>>")]
    pub zc: Option<Shorthand<String, Variable>>,
}

/// One variable's file, and how to read it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Variable {
    /// The file.
    #[schemars(with = "FilePath")]
    pub file: String,
    /// What its values are.
    #[serde(default, rename = "as")]
    pub holds: Holds,
    /// Whether its first row names the years or maturities; by default this is recognised.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header: Option<bool>,
    /// The decimal mark, for a number such as `1,234`; by default what the file's other numbers prove.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Mark>,
}

/// What the values of a variable's file are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Holds {
    /// Prices or index levels.
    #[default]
    Prices,
    /// Annually compounded rates over the whole term: a bond's zero rate, or an index's mean growth since year 0.
    Rates,
    /// The same, continuously compounded.
    ContinuousRates,
    /// Each year's return; for the deflator, that of cash.
    Returns,
    /// The same, as logarithms.
    LogReturns,
}

impl Holds {
    /// Whether each value is the growth over one step.
    pub(super) fn is_return(self) -> bool {
        matches!(self, Self::Returns | Self::LogReturns)
    }
}

/// What each variable of a table of scenarios holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct TableHolds {
    /// The deflator, or the cash account that stands for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deflator: Option<Holds>,
    /// Equity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equity: Option<Holds>,
    /// Property.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub property: Option<Holds>,
    /// The price index.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cpi: Option<Holds>,
    /// The zero-coupon bonds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zc: Option<Holds>,
}

impl TableHolds {
    fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// What the deflator and the indices hold, in the order of a row.
    pub(super) fn indices(&self) -> [Option<Holds>; ZC] {
        [self.deflator, self.equity, self.property, self.cpi]
    }
}

impl ScenarioKeys {
    /// Whether any key says how one table is to be read.
    pub(super) fn describes_a_table(&self) -> bool {
        !self.layout.is_empty() || !self.holds.is_empty()
    }
}

impl From<Shorthand<String, ScenarioKeys>> for ScenariosSpec {
    /// Fills in the generator's defaults, so that an archive states them.
    fn from(written: Shorthand<String, ScenarioKeys>) -> Self {
        match written {
            Shorthand::Short(file) => Self::file(file),
            Shorthand::Full(keys) if keys.file.is_some() => Self(keys),
            Shorthand::Full(keys) => Self(ScenarioKeys {
                count: keys.count.or(Some(DEFAULT_COUNT)),
                seed: keys.seed.or(Some(DEFAULT_SEED)),
                sampling: Some(keys.sampling.unwrap_or_default()),
                correlations: Some(keys.correlations.unwrap_or_default()),
                ..keys
            }),
        }
    }
}

impl ScenariosSpec {
    /// The set in this file.
    pub fn file(name: impl Into<String>) -> Self {
        Self(ScenarioKeys {
            file: Some(Shorthand::Short(name.into())),
            ..ScenarioKeys::default()
        })
    }

    /// The generator's settings, if all four models are given. Beside a `file`, they describe how it was made.
    pub fn settings(&self) -> Option<Settings> {
        let keys = &self.0;
        Some(Settings {
            count: keys.count.unwrap_or(DEFAULT_COUNT),
            seed: keys.seed.unwrap_or(DEFAULT_SEED),
            sampling: keys.sampling.unwrap_or_default(),
            rates: keys.rates.clone()?,
            equity: keys.equity.clone()?,
            property: keys.property.clone()?,
            inflation: keys.inflation.clone()?,
            correlations: keys.correlations.unwrap_or_default(),
            measure: keys.measure,
            risk_premium: keys.risk_premium,
        })
    }

    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        let keys = &self.0;
        checks.between(
            "terms",
            keys.terms.unwrap_or(1) as f64,
            1.0,
            MOST_YEARS as f64,
        );
        if keys.rebase && keys.file.is_none() {
            checks.warning("rebase", ScenarioMessage::RebaseWithoutFile);
        }
        if keys.holds.zc.is_some_and(Holds::is_return) {
            checks.error("as.zc", VariableMessage::ZeroCouponsAsReturns);
        }
        if keys.describes_a_table() && keys.file.is_none() {
            checks.warning("", ScenarioMessage::KeysOfScenarioTable);
        }
        if let Some(settings) = self.settings() {
            return settings.check(checks);
        }
        checks.between(
            "count",
            keys.count.unwrap_or(1) as f64,
            1.0,
            MOST_SCENARIOS as f64,
        );
        let models = [
            ("`rates`", keys.rates.is_some()),
            ("`equity`", keys.equity.is_some()),
            ("`property`", keys.property.is_some()),
            ("`inflation`", keys.inflation.is_some()),
        ];
        let missing: Vec<&str> = models
            .iter()
            .filter(|model| !model.1)
            .map(|model| model.0)
            .collect();
        if keys.file.is_none() {
            checks.error(
                "",
                ScenarioMessage::ScenariosWithoutSource { missing: &missing },
            );
        } else if missing.len() < models.len() {
            checks.warning("", ScenarioMessage::ModelsBesideScenarioFile);
        }
    }
}
