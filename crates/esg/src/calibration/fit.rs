//! How near a fitted model comes to each quote.

use basis::{Message, Place, Problem};
use serde::Serialize;

use super::instrument::{Instrument, QuoteUnit};
use crate::messages::CalibrationMessage;

/// A gap between model and market, as a share of the model's volatility, from which a quote is named.
const POOR_FIT: f64 = 0.3;
/// How many poorly fitted quotes of a block are named.
const MOST_NAMED: usize = 5;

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
    /// The model's value, in the unit of the quote.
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

impl Fit {
    /// Its name, as `swaption 10Y x 5Y`.
    pub fn name(&self) -> Message {
        self.instrument.label(self.expiry, self.tenor)
    }

    /// `(market, model)` in volatility, or in rate for an inflation swap.
    pub fn compared(&self) -> (f64, f64) {
        self.option.map_or((self.market, self.model), |option| {
            (option.market_vol, option.model_vol)
        })
    }
}

/// What a block adds to a calibration, beside its parameters.
#[derive(Default)]
pub(super) struct Findings {
    pub fit: Vec<Fit>,
    pub warnings: Vec<Problem>,
}

/// The fit of each kind of instrument that has a weighted quote.
pub(super) fn quality(fit: &[Fit]) -> Vec<Quality> {
    let mut instruments: Vec<Instrument> = fit
        .iter()
        .filter(|row| row.weight > 0.0)
        .map(|row| row.instrument)
        .collect();
    instruments.sort();
    instruments.dedup();
    let of = |instrument: Instrument| {
        let rows = fit
            .iter()
            .filter(|row| row.instrument == instrument && row.weight > 0.0);
        let gaps: Vec<f64> = rows
            .map(Fit::compared)
            .map(|(market, model)| model - market)
            .collect();
        let rmse = (gaps.iter().map(|gap| gap * gap).sum::<f64>() / gaps.len() as f64).sqrt();
        let worst = gaps
            .iter()
            .copied()
            .max_by(|a, b| a.abs().total_cmp(&b.abs()))
            .unwrap_or(0.0);
        Quality {
            instrument,
            quotes: gaps.len(),
            rmse,
            worst,
        }
    };
    instruments.into_iter().map(of).collect()
}

impl Findings {
    /// Adds options, each with its gap in price as a volatility, and names those that the model is far from.
    pub(super) fn add_options(&mut self, rows: Vec<(Fit, f64)>) {
        let share = |(row, gap): &(Fit, f64)| {
            // A model that gives no volatility at all is measured against the market's.
            let (market, model) = row.compared();
            gap.abs() / if model > 0.0 { model } else { market }.max(1e-6)
        };
        let mut poor: Vec<&(Fit, f64)> = rows
            .iter()
            .filter(|row| row.0.weight > 0.0 && share(row) > POOR_FIT)
            .collect();
        poor.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        for (rank, (row, _)) in poor.iter().enumerate().take(MOST_NAMED) {
            let unnamed = if rank + 1 == MOST_NAMED {
                poor.len() - MOST_NAMED
            } else {
                0
            };
            let mut message = Message::from(CalibrationMessage::OptionFitsPoorly {
                option: row.name(),
                market: row.market,
                model: row.model,
            });
            if unnamed > 0 {
                message =
                    message.followed_by(CalibrationMessage::MoreQuotesFitPoorly { count: unnamed });
            }
            self.warnings
                .push(Problem::warning(row.place.clone(), message));
        }
        self.fit.extend(rows.into_iter().map(|(row, _)| row));
    }
}

/// Refuses to fit more parameters than there are different quotes.
pub(super) fn require_quotes(key: &str, quotes: usize, parameters: usize) -> Result<(), Problem> {
    let message = CalibrationMessage::TooFewQuotes { quotes, parameters };
    if quotes < parameters {
        Err(Problem::error(Place::key(key), message))
    } else {
        Ok(())
    }
}
