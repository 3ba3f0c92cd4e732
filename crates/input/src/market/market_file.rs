//! The file that `scenarios calibrate` reads, and the quotes and histories that it names.

use basis::{Checks, Curve, Problem, Shorthand, StepTable, problem::suggest, schema::FilePath};
use chrono::NaiveDate;
use esg::{
    calibration::{
        Errors, FixedInflation, FixedRates, IndexQuote, IndexTask, InflationTask, Instrument, Market, QuoteUnit,
        Quotes, RatesTask,
    },
    settings::{ByTerm, Correlations, Driver, INFLATION_SWAP_RATES, Index, InflationModel, RateModel},
};
use formats::{Files, Problems, yaml::Document};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::{CurveSpec, cells, history, index_quotes, load_curve, rate_quotes};
use crate::messages::QuoteMessage;

/// Market quotes and histories to calibrate the models to. Every block is optional.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct MarketFile {
    /// The day of the quotes; needed if options expire on dates.
    valuation_date: Option<NaiveDate>,
    /// The risk-free curve; needed for options and for inflation.
    curve: Option<CurveSpec>,
    /// Nominal rates.
    rates: Option<RatesBlock>,
    /// Equity.
    equity: Option<IndexBlock>,
    /// Property.
    property: Option<IndexBlock>,
    /// Inflation.
    inflation: Option<InflationBlock>,
    /// Correlations.
    correlations: Option<CorrelationsBlock>,
}

/// The model of nominal rates, and its quotes.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(super) struct RatesBlock {
    /// Which model.
    model: RateModel,
    /// A table of swaptions, or a matrix of expiry by tenor.
    #[schemars(with = "Option<FilePath>")]
    swaptions: Option<String>,
    /// A table of caps, or a matrix of maturity by strike.
    #[schemars(with = "Option<FilePath>")]
    caps: Option<String>,
    /// What a matrix, or a column named `volatility`, holds; by default `normal_vol`.
    pub quote: Option<QuoteUnit>,
    /// The shift of lognormal volatilities that have none of their own.
    pub shift: f64,
    /// Quotes that expire sooner are shown, and not fitted.
    pub min_expiry: f64,
    /// The parameters that are given.
    fix: FixedRates,
    /// What is squared.
    errors: Errors,
}

/// An index's options or history.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub(super) struct IndexBlock {
    /// A table of calls and puts.
    #[schemars(with = "Option<FilePath>")]
    options: Option<String>,
    /// A table of dates, and of levels or returns.
    #[schemars(with = "Option<FilePath>")]
    history: Option<String>,
    /// The index today, in the unit of strikes and prices; by default 1.
    pub spot: Option<f64>,
    /// The continuous dividend yield of the quoted index, where puts and calls do not give its forward.
    pub dividend_yield: f64,
    /// Whether the volatility may be a step table; by default it is when the options ask for one.
    term_structure: Option<bool>,
    /// The volatility, if it is given.
    fix: Option<Index>,
}

/// The model of inflation, and its swaps.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
struct InflationBlock {
    /// Which model.
    model: InflationModel,
    /// Zero-coupon swap rates, as a table's file or as `{maturity: rate}`.
    #[schemars(with = "Option<Shorthand<FilePath, ByTerm>>")]
    swaps: Option<Shorthand<String, ByTerm>>,
    /// Which price index to read, when the file quotes several.
    index: Option<String>,
    /// The parameters that are given.
    fix: FixedInflation,
}

/// Where correlations come from.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
struct CorrelationsBlock {
    /// A table of dates, and of two or more of `rates`, `equity`, `property` and `inflation`.
    #[schemars(with = "Option<FilePath>")]
    history: Option<String>,
    /// The correlations that are given, by their keys in the run file.
    fix: IndexMap<String, f64>,
}

/// The market that a document describes, and its warnings; or else every problem.
pub fn load_market(document: &Document) -> Result<(Market, Vec<Problem>), Vec<Problem>> {
    let (file, mut checks, mut problems): (MarketFile, _, _) =
        (document.parse()?, Checks::default(), Problems::default());
    file.check(&mut checks);
    problems.extend(checks.into_problems());
    let market = if problems.failed() { None } else { file.load(document.files(), &mut problems) };
    let market = market.filter(|_| !problems.failed());
    let problems = problems.into_vec().into_iter().map(|problem| document.locate(problem)).collect();
    match market {
        Some(market) => Ok((market, problems)),
        None => Err(problems),
    }
}

impl MarketFile {
    fn check(&self, checks: &mut Checks) {
        let indices = [("equity", &self.equity), ("property", &self.property)];
        let indices = || indices.iter().filter_map(|(key, block)| Some((*key, block.as_ref()?)));
        if self.rates.is_none() && self.inflation.is_none() && self.correlations.is_none() && indices().count() == 0 {
            checks.error("", QuoteMessage::NothingToCalibrate);
        }
        let discounts = self.rates.as_ref().is_some_and(|rates| rates.swaptions.is_some() || rates.caps.is_some())
            || self.inflation.as_ref().is_some_and(|inflation| inflation.model == InflationModel::Fisher)
            || indices().any(|(_, block)| block.options.is_some());
        match &self.curve {
            Some(curve) => checks.within("curve", |checks| curve.check(checks)),
            None if discounts => checks.error("", QuoteMessage::QuotesWithoutCurve),
            None => {}
        }
        if let Some(rates) = &self.rates {
            checks.within("rates.fix", |checks| rates.fix.check(checks, rates.model));
            checks.rate("rates.shift", rates.shift, 0.0, 0.2);
            checks.between("rates.min_expiry", rates.min_expiry, 0.0, 100.0);
        }
        indices().for_each(|(key, block)| checks.within(key, |checks| block.check(checks)));
        if let Some(inflation) = &self.inflation {
            checks.within("inflation.fix", |checks| inflation.fix.check(checks, inflation.model));
            if let Some(Shorthand::Full(swaps)) = &inflation.swaps {
                swaps.check(checks, "inflation.swaps", INFLATION_SWAP_RATES.0, INFLATION_SWAP_RATES.1);
            }
        }
        if let Some(correlations) = &self.correlations {
            checks.within("correlations", |checks| correlations.check(checks));
        }
    }

    fn load(&self, files: &Files, problems: &mut Problems) -> Option<Market> {
        let curve = match &self.curve {
            Some(spec) => load_curve(spec, files, self.valuation_date, 0, problems)?.valuation().clone(),
            None => Curve::yearly([0.0])?,
        };
        let mut quotes = Quotes::default();
        if let Some(rates) = &self.rates {
            for (instrument, path) in [(Instrument::Swaption, &rates.swaptions), (Instrument::Cap, &rates.caps)] {
                let read = |path: &String| rate_quotes::read(files, path, instrument, rates, &curve, problems);
                quotes.rates.extend(path.as_ref().and_then(read).unwrap_or_default());
            }
        }
        let mut index = |block: &Option<IndexBlock>, instrument, quotes: &mut Vec<IndexQuote>| {
            let block = block.as_ref()?;
            let reader = index_quotes::Reader { instrument, block, curve: &curve, date: self.valuation_date };
            *quotes = block.options.as_ref().and_then(|path| reader.read(files, path, problems)).unwrap_or_default();
            block.task(files, problems)
        };
        let equity = index(&self.equity, Instrument::EquityCall, &mut quotes.equity);
        let property = index(&self.property, Instrument::PropertyCall, &mut quotes.property);
        let correlations = self.correlations.clone().unwrap_or_default();
        let market = Market {
            rates: self.rates.as_ref().map(|r| RatesTask { model: r.model, fix: r.fix.clone(), errors: r.errors }),
            inflation: self.inflation.as_ref().and_then(|block| block.task(files, problems)),
            history: correlations.history.as_ref().and_then(|path| history::several(files, path, problems)),
            correlations: correlations.fixed(),
            curve,
            quotes,
            equity,
            property,
        };
        problems.extend(market.curve_warning());
        Some(market)
    }
}

impl IndexBlock {
    fn check(&self, checks: &mut Checks) {
        match (&self.options, &self.history, &self.fix) {
            (None, None, None) => checks.error("", QuoteMessage::IndexWithoutData),
            (Some(_), Some(_), _) => checks.error("history", QuoteMessage::IndexWithOptionsAndHistory),
            _ => {}
        }
        checks.between("spot", self.spot.unwrap_or(1.0), 1e-6, 1e12);
        checks.rate("dividend_yield", self.dividend_yield, -0.1, 0.25);
        checks.within("fix", |checks| self.fix.iter().for_each(|index| index.check(checks)));
    }

    fn task(&self, files: &Files, problems: &mut Problems) -> Option<IndexTask> {
        let fixed: Option<StepTable> = self.fix.as_ref().map(|index| index.volatility.clone());
        match (fixed, &self.history) {
            (Some(volatility), _) => Some(IndexTask::Fixed(volatility)),
            (None, Some(path)) => history::index(files, path, problems).map(IndexTask::History),
            (None, None) => Some(IndexTask::Options { term_structure: self.term_structure.unwrap_or(true) }),
        }
    }
}

impl InflationBlock {
    fn task(&self, files: &Files, problems: &mut Problems) -> Option<InflationTask> {
        let swaps = match &self.swaps {
            None => ByTerm::default(),
            Some(Shorthand::Full(swaps)) => swaps.clone(),
            Some(Shorthand::Short(path)) => {
                ByTerm(cells::swap_rates(files, path, self.index.as_deref(), INFLATION_SWAP_RATES, problems)?)
            }
        };
        Some(InflationTask { model: self.model, swaps, fix: self.fix })
    }
}

impl CorrelationsBlock {
    fn check(&self, checks: &mut Checks) {
        let known: Vec<&str> = Correlations::default().pairs().iter().map(|pair| pair.0).collect();
        for key in self.fix.keys().filter(|key| !known.contains(&key.as_str())) {
            let hint = suggest(key, known.iter().copied());
            checks.error(&format!("fix.{key}"), QuoteMessage::UnknownFixedCorrelation { hint });
        }
        if self.history.is_none() && self.fix.is_empty() {
            checks.error("", QuoteMessage::CorrelationsWithoutData);
        }
    }

    fn fixed(&self) -> Vec<(Driver, Driver, f64)> {
        let pairs = Correlations::default().pairs().into_iter();
        pairs.filter_map(|(key, one, other, _)| Some((one, other, *self.fix.get(key)?))).collect()
    }
}
