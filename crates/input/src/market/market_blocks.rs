//! The blocks of the market file, one for each risk.

use basis::{Checks, Shorthand, StepTable, problem::suggest, schema::FilePath};
use esg::{
    calibration::{Errors, FixedInflation, FixedRates, IndexTask, InflationTask, QuoteUnit},
    settings::{
        ByTerm, Correlations, Driver, INFLATION_SWAP_RATES, Index, InflationModel, RateModel,
    },
};
use formats::{Files, Problems};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::{cells, history};
use crate::messages::QuoteMessage;

/// The model of nominal rates, and its quotes.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(super) struct RatesBlock {
    /// Which model.
    pub model: RateModel,
    /// A table of swaptions, or a matrix of expiry by tenor.
    #[schemars(with = "Option<FilePath>")]
    pub swaptions: Option<String>,
    /// A table of caps, or a matrix of maturity by strike.
    #[schemars(with = "Option<FilePath>")]
    pub caps: Option<String>,
    /// What a matrix, or a column named `volatility`, holds; by default `normal_vol`.
    pub quote: Option<QuoteUnit>,
    /// The shift of lognormal volatilities that have none of their own.
    pub shift: f64,
    /// Quotes that expire sooner are shown, and not fitted.
    pub min_expiry: f64,
    /// The parameters that are given.
    pub fix: FixedRates,
    /// What is squared.
    pub errors: Errors,
}

/// An index's options or history.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(super) struct IndexBlock {
    /// A table of calls and puts.
    #[schemars(with = "Option<FilePath>")]
    pub options: Option<String>,
    /// A table of dates, and of levels or returns.
    #[schemars(with = "Option<FilePath>")]
    pub history: Option<String>,
    /// The index today, in the unit of strikes and prices; by default 1.
    pub spot: Option<f64>,
    /// The continuous dividend yield of the quoted index, where puts and calls do not give its forward.
    pub dividend_yield: f64,
    /// Whether the volatility may be a step table; by default it is when the options ask for one.
    pub term_structure: Option<bool>,
    /// The volatility, if it is given.
    pub fix: Option<Index>,
}

/// The model of inflation, and its swaps.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(super) struct InflationBlock {
    /// Which model.
    pub model: InflationModel,
    /// Zero-coupon swap rates, as a table's file or as `{maturity: rate}`.
    #[schemars(with = "Option<Shorthand<FilePath, ByTerm>>")]
    pub swaps: Option<Shorthand<String, ByTerm>>,
    /// Which price index to read, when the file quotes several.
    pub index: Option<String>,
    /// The parameters that are given.
    pub fix: FixedInflation,
}

/// Where correlations come from.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(super) struct CorrelationsBlock {
    /// A table of dates, and of two or more of `rates`, `equity`, `property` and `inflation`.
    #[schemars(with = "Option<FilePath>")]
    pub history: Option<String>,
    /// The correlations that are given, by their keys in the run file.
    pub fix: IndexMap<String, f64>,
}

impl IndexBlock {
    pub fn check(&self, checks: &mut Checks) {
        match (&self.options, &self.history, &self.fix) {
            (None, None, None) => checks.error("", QuoteMessage::IndexWithoutData),
            (Some(_), Some(_), _) => {
                checks.error("history", QuoteMessage::IndexWithOptionsAndHistory)
            }
            _ => {}
        }
        checks.between("spot", self.spot.unwrap_or(1.0), 1e-6, 1e12);
        checks.rate("dividend_yield", self.dividend_yield, -0.1, 0.25);
        checks.within("fix", |checks| {
            self.fix.iter().for_each(|index| index.check(checks))
        });
    }

    pub fn task(&self, files: &Files, problems: &mut Problems) -> Option<IndexTask> {
        let fixed: Option<StepTable> = self.fix.as_ref().map(|index| index.volatility.clone());
        match (fixed, &self.history) {
            (Some(volatility), _) => Some(IndexTask::Fixed(volatility)),
            (None, Some(path)) => history::index(files, path, problems).map(IndexTask::History),
            (None, None) => Some(IndexTask::Options {
                term_structure: self.term_structure.unwrap_or(true),
            }),
        }
    }
}

impl InflationBlock {
    pub fn task(&self, files: &Files, problems: &mut Problems) -> Option<InflationTask> {
        let swaps = match &self.swaps {
            None => ByTerm::default(),
            Some(Shorthand::Full(swaps)) => swaps.clone(),
            Some(Shorthand::Short(path)) => ByTerm(cells::swap_rates(
                files,
                path,
                self.index.as_deref(),
                INFLATION_SWAP_RATES,
                problems,
            )?),
        };
        Some(InflationTask {
            model: self.model,
            swaps,
            fix: self.fix,
        })
    }
}

impl CorrelationsBlock {
    pub fn check(&self, checks: &mut Checks) {
        let known: Vec<&str> = Correlations::default()
            .pairs()
            .iter()
            .map(|pair| pair.0)
            .collect();
        for key in self.fix.keys().filter(|key| !known.contains(&key.as_str())) {
            let hint = suggest(key, known.iter().copied());
            checks.error(
                &format!("fix.{key}"),
                QuoteMessage::UnknownFixedCorrelation { hint },
            );
        }
        if self.history.is_none() && self.fix.is_empty() {
            checks.error("", QuoteMessage::CorrelationsWithoutData);
        }
    }

    pub fn fixed(&self) -> Vec<(Driver, Driver, f64)> {
        let pairs = Correlations::default().pairs().into_iter();
        pairs
            .filter_map(|(key, one, other, _)| Some((one, other, *self.fix.get(key)?)))
            .collect()
    }
}
