//! The file that `scenarios calibrate` reads, and the quotes and histories that it names.

use basis::{Checks, Curve, Problem, Shorthand};
use chrono::NaiveDate;
use esg::{
    calibration::{IndexQuote, Instrument, Market, Quotes, RatesTask},
    settings::{INFLATION_SWAP_RATES, InflationModel},
};
use formats::{Files, Problems, yaml::Document};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{
    CurveSpec, history, index_quotes, load_curve,
    market_blocks::{CorrelationsBlock, IndexBlock, InflationBlock, RatesBlock},
    rate_quotes,
};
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

/// The market that a document describes, and its warnings; or else every problem.
pub fn load_market(document: &Document) -> Result<(Market, Vec<Problem>), Vec<Problem>> {
    let (file, mut checks, mut problems): (MarketFile, _, _) =
        (document.parse()?, Checks::default(), Problems::default());
    file.check(&mut checks);
    problems.extend(checks.into_problems());
    let market = if problems.failed() {
        None
    } else {
        file.load(document.files(), &mut problems)
    };
    let market = market.filter(|_| !problems.failed());
    let problems = problems
        .into_vec()
        .into_iter()
        .map(|problem| document.locate(problem))
        .collect();
    match market {
        Some(market) => Ok((market, problems)),
        None => Err(problems),
    }
}

impl MarketFile {
    fn check(&self, checks: &mut Checks) {
        let indices = [("equity", &self.equity), ("property", &self.property)];
        let indices = || {
            indices
                .iter()
                .filter_map(|(key, block)| Some((*key, block.as_ref()?)))
        };
        if self.rates.is_none()
            && self.inflation.is_none()
            && self.correlations.is_none()
            && indices().count() == 0
        {
            checks.error("", QuoteMessage::NothingToCalibrate);
        }
        let discounts = self
            .rates
            .as_ref()
            .is_some_and(|rates| rates.swaptions.is_some() || rates.caps.is_some())
            || self
                .inflation
                .as_ref()
                .is_some_and(|inflation| inflation.model == InflationModel::Fisher)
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
            checks.within("inflation.fix", |checks| {
                inflation.fix.check(checks, inflation.model)
            });
            if let Some(Shorthand::Full(swaps)) = &inflation.swaps {
                swaps.check(
                    checks,
                    "inflation.swaps",
                    INFLATION_SWAP_RATES.0,
                    INFLATION_SWAP_RATES.1,
                );
            }
        }
        if let Some(correlations) = &self.correlations {
            checks.within("correlations", |checks| correlations.check(checks));
        }
    }

    fn load(&self, files: &Files, problems: &mut Problems) -> Option<Market> {
        let curve = match &self.curve {
            Some(spec) => load_curve(spec, files, self.valuation_date, 0, problems)?
                .valuation()
                .clone(),
            None => Curve::yearly([0.0])?,
        };
        let mut quotes = Quotes::default();
        if let Some(rates) = &self.rates {
            for (instrument, path) in [
                (Instrument::Swaption, &rates.swaptions),
                (Instrument::Cap, &rates.caps),
            ] {
                let read = |path: &String| {
                    rate_quotes::read(files, path, instrument, rates, &curve, problems)
                };
                quotes
                    .rates
                    .extend(path.as_ref().and_then(read).unwrap_or_default());
            }
        }
        let mut index = |block: &Option<IndexBlock>, instrument, quotes: &mut Vec<IndexQuote>| {
            let block = block.as_ref()?;
            let reader = index_quotes::Reader {
                instrument,
                block,
                curve: &curve,
                date: self.valuation_date,
            };
            *quotes = block
                .options
                .as_ref()
                .and_then(|path| reader.read(files, path, problems))
                .unwrap_or_default();
            block.task(files, problems)
        };
        let equity = index(&self.equity, Instrument::EquityCall, &mut quotes.equity);
        let property = index(
            &self.property,
            Instrument::PropertyCall,
            &mut quotes.property,
        );
        let correlations = self.correlations.clone().unwrap_or_default();
        let market = Market {
            rates: self.rates.as_ref().map(|r| RatesTask {
                model: r.model,
                fix: r.fix.clone(),
                errors: r.errors,
            }),
            inflation: self
                .inflation
                .as_ref()
                .and_then(|block| block.task(files, problems)),
            history: correlations
                .history
                .as_ref()
                .and_then(|path| history::several(files, path, problems)),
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
