//! The models' parameters from market quotes and histories.
//!
//! Correlations come first, then rates; an index is fitted last, net of what the rates already add to its options.

mod fit;
mod history;
mod index;
mod inflation;
mod instrument;
mod least_squares;
mod quotes;
mod rates;

use basis::{Curve, Place, Problem, StepTable};
use fit::{Findings, quality};
pub use fit::{Fit, OptionFit, Quality};
pub use history::{History, Series};
pub use index::IndexTask;
pub use inflation::{FixedInflation, InflationTask};
pub use instrument::{Instrument, QuoteUnit};
pub use quotes::{IndexOption, IndexQuote, Quotes, RateQuote};
pub use rates::{Errors, FixedRates, RatesTask};
use serde::Serialize;

use crate::{
    ShortRate,
    messages::CalibrationMessage,
    settings::{
        ByTerm, Correlations, Driver, Index, Inflation, InflationModel, Measure, PerFactor,
        RateModel, Rates, Sampling, Settings,
    },
};

/// What to calibrate, and to what. Every block is optional.
#[derive(Clone, Debug)]
pub struct Market {
    /// The one curve that discounts and gives forward rates.
    pub curve: Curve,
    /// The options' quotes.
    pub quotes: Quotes,
    /// Nominal rates.
    pub rates: Option<RatesTask>,
    /// Equity.
    pub equity: Option<IndexTask>,
    /// Property.
    pub property: Option<IndexTask>,
    /// Inflation.
    pub inflation: Option<InflationTask>,
    /// The history that gives correlations.
    pub history: Option<History>,
    /// The correlations that are given, whatever the history says.
    pub correlations: Vec<(Driver, Driver, f64)>,
}

/// The fitted models, and how well they fit.
#[derive(Clone, Debug, Serialize)]
pub struct Calibration {
    /// The block to paste into a run file.
    pub scenarios: Fitted,
    /// A row a quote.
    pub fit: Vec<Fit>,
    /// The fit of each kind of instrument.
    pub quality: Vec<Quality>,
    /// Parameters on a bound or not fitted, and quotes far from the model.
    #[serde(skip)]
    pub warnings: Vec<Problem>,
}

/// The keys of the run file's `scenarios` that were calibrated.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Fitted {
    /// Nominal rates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rates: Option<Rates>,
    /// Equity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equity: Option<Index>,
    /// Property.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub property: Option<Index>,
    /// Inflation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inflation: Option<Inflation>,
    /// Correlations.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correlations: Option<Correlations>,
}

impl Fitted {
    /// Settings for a sample of `count` scenarios, in which whatever was not calibrated has no volatility.
    pub fn settings(&self, count: usize) -> Settings {
        let (zero, certain) = (
            || PerFactor::new(&[0.0]),
            || Index {
                volatility: StepTable::default(),
            },
        );
        let no_rates = || Rates {
            model: RateModel::HullWhite,
            mean_reversion: zero(),
            volatility: zero(),
            correlation: None,
        };
        let no_inflation = FixedInflation {
            volatility: Some(0.0),
            ..FixedInflation::default()
        };
        Settings {
            count,
            seed: 1,
            sampling: Sampling::Sobol,
            rates: self.rates.clone().unwrap_or_else(no_rates),
            equity: self.equity.clone().unwrap_or_else(certain),
            property: self.property.clone().unwrap_or_else(certain),
            inflation: self.inflation.clone().unwrap_or_else(|| {
                no_inflation.or_stand_ins(InflationModel::Fisher, ByTerm::default())
            }),
            correlations: self.correlations.unwrap_or_default(),
            measure: Measure::RiskNeutral,
            risk_premium: None,
        }
    }

    /// Whether the model behind a quantity of the fans, such as `equity`, was calibrated.
    pub fn has_model_of(&self, quantity: &str) -> bool {
        match quantity {
            "equity" => self.equity.is_some(),
            "property" => self.property.is_some(),
            "inflation" => self.inflation.is_some(),
            _ => self.rates.is_some(),
        }
    }
}

impl Market {
    /// A warning if some quote reaches past the end of the curve.
    pub fn curve_warning(&self) -> Option<Problem> {
        let Quotes {
            rates,
            equity,
            property,
        } = &self.quotes;
        let swaps = rates
            .iter()
            .map(|quote| quote.expiry + quote.tenor.unwrap_or(0) as f64);
        let reach = swaps
            .chain(equity.iter().chain(property).map(|quote| quote.maturity))
            .fold(0.0, f64::max);
        let last = self.curve.last_maturity();
        let message = CalibrationMessage::CurveEndsBeforeQuotes { last, reach };
        (reach > last).then(|| Problem::warning(Place::key("curve"), message))
    }
}

/// Fits each block of `market`.
pub fn calibrate(market: &Market) -> Result<Calibration, Problem> {
    let mut found = Findings::default();
    let quotes = &market.quotes;
    let inflation_model = market
        .inflation
        .as_ref()
        .map_or(InflationModel::JarrowYildirim, |task| task.model);
    let correlations = history::correlations(
        market.history.as_ref(),
        &market.correlations,
        inflation_model,
    )?;
    let rates = market
        .rates
        .as_ref()
        .map(|task| task.fit(&quotes.rates, &mut found))
        .transpose()?;
    let short_rate = rates.as_ref().map(ShortRate::new);
    let mut index = |task: &Option<IndexTask>, driver: Driver, quotes: &[IndexQuote]| {
        let correlation = correlations.unwrap_or_default().of(Driver::Rates, driver);
        task.as_ref()
            .map(|task| {
                task.fit(
                    driver.name(),
                    quotes,
                    short_rate.as_ref(),
                    correlation,
                    &mut found,
                )
            })
            .transpose()
    };
    let equity = index(&market.equity, Driver::Equity, &quotes.equity)?;
    let property = index(&market.property, Driver::Property, &quotes.property)?;
    let inflation = market
        .inflation
        .as_ref()
        .map(|task| task.fit(&market.curve, &mut found))
        .transpose()?;
    let scenarios = Fitted {
        rates,
        equity,
        property,
        inflation,
        correlations,
    };
    Ok(Calibration {
        scenarios,
        quality: quality(&found.fit),
        fit: found.fit,
        warnings: found.warnings,
    })
}
