//! The models' parameters from market quotes and histories.
//!
//! Correlations come first, then rates; an index is fitted last, net of what the rates already add to its options.

mod history;
mod index;
mod inflation;
mod least_squares;
mod quotes;
mod rates;

use basis::{Curve, Place, Problem, StepTable};
pub use history::{History, Series};
pub use index::IndexTask;
pub use inflation::{FixedInflation, InflationTask};
pub use quotes::{IndexOption, IndexQuote, Instrument, QuoteUnit, Quotes, RateQuote};
pub use rates::{Errors, FixedRates, RatesTask};
use serde::Serialize;

use crate::{
    ShortRate,
    settings::{
        ByTerm, Correlations, Driver, Index, Inflation, InflationModel, Measure, PerFactor, RateModel, Rates, Sampling,
        Settings,
    },
    validation::Fan,
};

/// A gap between model and market, as a share of the model's volatility, from which a quote is named.
const POOR_FIT: f64 = 0.3;
/// How many poorly fitted quotes of a block are named.
const MOST_NAMED: usize = 5;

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

/// One quote, in the market and in the model.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Fit {
    /// Which kind.
    pub instrument: Instrument,
    /// Its expiry or maturity, in years.
    pub expiry: f64,
    /// A swaption's tenor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tenor: Option<usize>,
    /// An option's strike.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strike: Option<f64>,
    /// What `market` and `model` are: the unit of the quote.
    pub unit: QuoteUnit,
    /// The quote.
    pub market: f64,
    /// The same, from the model.
    pub model: f64,
    /// An option's price and volatility, whatever it was quoted in.
    #[serde(flatten)]
    pub option: Option<OptionFit>,
    /// Its weight.
    pub weight: f64,
    /// Where it was read.
    #[serde(skip)]
    pub place: Place,
}

/// An option's price, and its implied volatility: normal for rates, lognormal for an index.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct OptionFit {
    /// The market's price.
    pub market_price: f64,
    /// The model's price.
    pub model_price: f64,
    /// The market's volatility.
    pub market_vol: f64,
    /// The model's volatility.
    pub model_vol: f64,
}

/// How well one kind of instrument is fitted, in volatility, or in rate for inflation swaps.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Quality {
    /// Which kind.
    pub instrument: Instrument,
    /// Its quotes with a weight.
    pub quotes: usize,
    /// The root mean square of model less market.
    pub rmse: f64,
    /// The largest gap, with its sign.
    pub worst: f64,
}

impl Fitted {
    /// Settings for a sample of `count` scenarios, in which whatever was not calibrated has no volatility.
    pub fn settings(&self, count: usize) -> Settings {
        let (zero, certain) = (|| PerFactor::new(&[0.0]), || Index { volatility: StepTable::default() });
        let no_rates =
            || Rates { model: RateModel::HullWhite, mean_reversion: zero(), volatility: zero(), correlation: None };
        let no_inflation = FixedInflation { volatility: Some(0.0), ..FixedInflation::default() };
        Settings {
            count,
            seed: 1,
            sampling: Sampling::Sobol,
            rates: self.rates.clone().unwrap_or_else(no_rates),
            equity: self.equity.clone().unwrap_or_else(certain),
            property: self.property.clone().unwrap_or_else(certain),
            inflation: self
                .inflation
                .clone()
                .unwrap_or_else(|| no_inflation.or_stand_ins(InflationModel::Fisher, ByTerm::default())),
            correlations: self.correlations.unwrap_or_default(),
            measure: Measure::RiskNeutral,
            risk_premium: None,
        }
    }

    /// Whether the model that a fan shows was calibrated.
    pub fn has_model_of(&self, fan: &Fan) -> bool {
        match fan.quantity.as_str() {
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
        let Quotes { rates, equity, property } = &self.quotes;
        let swaps = rates.iter().map(|quote| quote.expiry + quote.tenor.unwrap_or(0) as f64);
        let reach = swaps.chain(equity.iter().chain(property).map(|quote| quote.maturity)).fold(0.0, f64::max);
        let last = self.curve.last_maturity();
        let message =
            format!("the curve ends at {last} years and is extended to {reach:.0} with its last forward rate");
        (reach > last).then(|| Problem::warning(Place::key("curve"), message))
    }
}

impl Fit {
    /// Its name, as `swaption 10Y x 5Y`.
    pub fn name(&self) -> String {
        self.instrument.label(self.expiry, self.tenor)
    }

    /// `(market, model)` in volatility, or in rate for an inflation swap.
    pub fn compared(&self) -> (f64, f64) {
        self.option.map_or((self.market, self.model), |option| (option.market_vol, option.model_vol))
    }
}

/// What a block adds to a calibration, beside its parameters.
#[derive(Default)]
struct Findings {
    fit: Vec<Fit>,
    warnings: Vec<Problem>,
}

/// Fits each block of `market`.
pub fn calibrate(market: &Market) -> Result<Calibration, Problem> {
    let (mut found, quotes) = (Findings::default(), &market.quotes);
    let correlations = history::correlations(market)?;
    let rates = market.rates.as_ref().map(|task| task.fit(&quotes.rates, &mut found)).transpose()?;
    let short_rate = rates.as_ref().map(ShortRate::new);
    let mut index = |task: &Option<IndexTask>, driver: Driver, quotes: &[IndexQuote]| {
        let correlation = correlations.unwrap_or_default().of(Driver::Rates, driver);
        task.as_ref()
            .map(|task| task.fit(driver.name(), quotes, short_rate.as_ref(), correlation, &mut found))
            .transpose()
    };
    let equity = index(&market.equity, Driver::Equity, &quotes.equity)?;
    let property = index(&market.property, Driver::Property, &quotes.property)?;
    let inflation = market.inflation.as_ref().map(|task| task.fit(&market.curve, &mut found)).transpose()?;
    let scenarios = Fitted { rates, equity, property, inflation, correlations };
    Ok(Calibration { scenarios, quality: quality(&found.fit), fit: found.fit, warnings: found.warnings })
}

fn quality(fit: &[Fit]) -> Vec<Quality> {
    let mut instruments: Vec<Instrument> =
        fit.iter().filter(|row| row.weight > 0.0).map(|row| row.instrument).collect();
    instruments.sort();
    instruments.dedup();
    let of = |instrument: Instrument| {
        let rows = fit.iter().filter(|row| row.instrument == instrument && row.weight > 0.0);
        let gaps: Vec<f64> = rows.map(Fit::compared).map(|(market, model)| model - market).collect();
        let rmse = (gaps.iter().map(|gap| gap * gap).sum::<f64>() / gaps.len() as f64).sqrt();
        let worst = gaps.iter().copied().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
        Quality { instrument, quotes: gaps.len(), rmse, worst }
    };
    instruments.into_iter().map(of).collect()
}

impl Findings {
    /// Adds options, each with its gap in price as a volatility, and names those that the model is far from.
    fn add_options(&mut self, rows: Vec<(Fit, f64)>) {
        let share = |(row, gap): &(Fit, f64)| {
            // A model that gives no volatility at all is measured against the market's.
            let (market, model) = row.compared();
            gap.abs() / if model > 0.0 { model } else { market }.max(1e-6)
        };
        let mut poor: Vec<&(Fit, f64)> =
            rows.iter().filter(|row| row.0.weight > 0.0 && share(row) > POOR_FIT).collect();
        poor.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        for (rank, (row, _)) in poor.iter().enumerate().take(MOST_NAMED) {
            let unnamed = if rank + 1 == MOST_NAMED { poor.len() - MOST_NAMED } else { 0 };
            let others = if unnamed > 0 { format!(" ({unnamed} more quotes fit poorly)") } else { String::new() };
            let message = format!(
                "poor fit: the {} is quoted at {}, and the model gives {:.6}; check the quote, or leave it out{others}",
                row.name(),
                row.market,
                row.model
            );
            self.warnings.push(Problem::warning(row.place.clone(), message));
        }
        self.fit.extend(rows.into_iter().map(|(row, _)| row));
    }
}

/// Refuses to fit more parameters than there are different quotes.
fn require_quotes(key: &str, quotes: usize, parameters: usize) -> Result<(), Problem> {
    let message = format!(
        "too few quotes: {quotes} different ones with a weight, for {parameters} parameters; add quotes, or set some \
         parameters under `fix`"
    );
    if quotes < parameters { Err(Problem::error(Place::key(key), message)) } else { Ok(()) }
}
