//! The volatility of equity or property, from options or from a history.

use std::collections::BTreeMap;

use basis::{Place, Problem, StepTable};

use super::{
    fit::{Findings, require_quotes},
    history::Series,
    least_squares::{Parameter, Search, on_bounds},
    quotes::IndexQuote,
};
use crate::{
    ShortRate,
    messages::CalibrationMessage,
    pricing::IndexModel,
    settings::{HIGHEST_INDEX_VOLATILITY, Index},
};

/// Steps that are all this near each other, a twentieth of a point of volatility, are one number.
const FLAT: f64 = 5e-4;
/// How far past the strike nearest the money, in standard deviations, an expiry's other strikes still count.
const NEAR_THE_MONEY: f64 = 0.2;

/// Where an index's volatility comes from.
#[derive(Clone, Debug)]
pub enum IndexTask {
    /// Its options' quotes: one step for each year in which some expire, or one number.
    Options {
        /// Whether the volatility may change with time.
        term_structure: bool,
    },
    /// Its past levels.
    History(Series),
    /// The user.
    Fixed(StepTable),
}

impl IndexTask {
    pub(super) fn fit(
        &self,
        key: &str,
        quotes: &[IndexQuote],
        short_rate: Option<&ShortRate>,
        correlation: f64,
        found: &mut Findings,
    ) -> Result<Index, Problem> {
        if short_rate.is_none() && !quotes.is_empty() {
            let message = CalibrationMessage::IndexFittedWithCertainRates;
            found
                .warnings
                .push(Problem::warning(Place::key(key), message));
        }
        let certain = ShortRate::certain();
        let options = Options {
            key,
            quotes,
            short_rate: short_rate.unwrap_or(&certain),
            correlation,
        };
        let volatility = match self {
            Self::Options { term_structure } => options.fit(*term_structure, found)?,
            Self::History(series) => StepTable::flat(series.volatility()?),
            Self::Fixed(volatility) => volatility.clone(),
        };
        found.add_options(
            quotes
                .iter()
                .map(|quote| quote.against(options.implied(&volatility, quote)))
                .collect(),
        );
        Ok(Index { volatility })
    }
}

/// The options on one index, with the rates that it earns.
struct Options<'a> {
    key: &'a str,
    quotes: &'a [IndexQuote],
    short_rate: &'a ShortRate,
    correlation: f64,
}

/// What each gap in volatility is multiplied by. The model has no smile, so it is fitted at the money: otherwise the
/// skew would raise its volatility, by an amount that depends on which strikes happen to be listed.
fn scales(quotes: &[&IndexQuote]) -> Vec<f64> {
    let mut nearest = BTreeMap::new();
    for quote in quotes {
        let least: &mut f64 = nearest.entry(quote.maturity.to_bits()).or_insert(f64::MAX);
        *least = least.min(quote.remoteness());
    }
    let scale = |quote: &&IndexQuote| {
        let excess = quote.remoteness() - nearest[&quote.maturity.to_bits()];
        quote.weight.sqrt()
            * quote.closeness()
            * libm::exp(-0.5 * excess / (NEAR_THE_MONEY * NEAR_THE_MONEY))
    };
    quotes.iter().map(scale).collect()
}

impl Options<'_> {
    /// The implied volatility of an option when the index has this one.
    fn implied(&self, volatility: &StepTable, quote: &IndexQuote) -> f64 {
        let model = IndexModel {
            volatility,
            short_rate: self.short_rate,
            correlation: self.correlation,
        };
        (model.variance(quote.maturity) / quote.maturity).sqrt()
    }

    fn fit(&self, term_structure: bool, found: &mut Findings) -> Result<StepTable, Problem> {
        let counted: Vec<&IndexQuote> = self
            .quotes
            .iter()
            .filter(|quote| quote.weight > 0.0)
            .collect();
        require_quotes(self.key, counted.len(), 1)?;
        let mut steps: Vec<u32> = counted
            .iter()
            .map(|quote| quote.maturity.ceil() as u32)
            .chain([0])
            .collect();
        steps.sort_unstable();
        steps.dedup();
        steps.truncate(if term_structure { steps.len() - 1 } else { 1 });
        let parameters = vec![
            Parameter {
                key: "volatility",
                low: 0.0,
                high: HIGHEST_INDEX_VOLATILITY,
                fixed: None
            };
            steps.len()
        ];
        let table =
            |values: &[f64]| StepTable::new(steps.iter().copied().zip(values.iter().copied()));
        let scales = scales(&counted);
        let gaps = |values: &[f64]| {
            let table = table(values);
            counted
                .iter()
                .zip(&scales)
                .map(|(q, scale)| scale * (self.implied(&table, q) - q.volatility))
                .collect()
        };
        let level =
            counted.iter().map(|quote| quote.volatility).sum::<f64>() / counted.len() as f64;
        let values = Search {
            parameters: &parameters,
            residuals: &gaps,
        }
        .from(&vec![level; steps.len()])
        .values;
        if steps.len() > 1 && values.iter().all(|value| (value - values[0]).abs() < FLAT) {
            return self.fit(false, found);
        }
        found.warnings.extend(
            on_bounds(self.key, &parameters, &values)
                .into_iter()
                .take(1),
        );
        Ok(table(&values))
    }
}
