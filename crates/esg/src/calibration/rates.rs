//! Hull-White and G2++ on swaptions and caps.
//!
//! Each gap in price is divided by the option's vega at the money. For an at-the-money swaption that is exactly the gap
//! in normal volatility; far from the money it counts for less, as suits a model with no smile.

use basis::{Checks, Problem};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    fit::{Findings, require_quotes},
    least_squares::{Parameter, Search, free, on_bounds},
    quotes::RateQuote,
};
use crate::{
    ShortRate,
    pricing::Precision,
    settings::{HIGHEST_MEAN_REVERSION, HIGHEST_RATE_VOLATILITY, PerFactor, RateModel, Rates},
};

/// Where the search for G2++ starts: the two mean reversions, and the correlation. It has several local minima.
const G2_STARTS: [[f64; 3]; 5] = [
    [0.5, 0.03, -0.7],
    [0.1, 0.01, -0.5],
    [2.0, 0.05, -0.9],
    [1.0, 0.1, 0.3],
    [0.25, 0.08, -0.95],
];

/// What to fit of the nominal rates.
#[derive(Clone, Debug, Default)]
pub struct RatesTask {
    /// Which model.
    pub model: RateModel,
    /// The parameters that are given.
    pub fix: FixedRates,
    /// What is squared.
    pub errors: Errors,
}

/// Parameters of the rate model that are given rather than fitted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct FixedRates {
    /// The mean reversion of each factor.
    pub mean_reversion: Option<PerFactor>,
    /// The volatility of each factor.
    pub volatility: Option<PerFactor>,
    /// The correlation of the two factors of G2++.
    pub correlation: Option<f64>,
}

/// The gaps whose squares are summed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Errors {
    /// Gaps in normal volatility.
    #[default]
    Absolute,
    /// Gaps in normal volatility over the market's: at the money, the relative gaps in price.
    Relative,
}

impl FixedRates {
    /// Records what is wrong with these settings, by the rules of the run file.
    pub fn check(&self, checks: &mut Checks, model: RateModel) {
        let or_zeros = |given: &Option<PerFactor>| {
            given
                .clone()
                .unwrap_or_else(|| PerFactor::new(&vec![0.0; model.factors()]))
        };
        let correlation = self.correlation.or((model == RateModel::G2).then_some(0.0));
        Rates {
            model,
            mean_reversion: or_zeros(&self.mean_reversion),
            volatility: or_zeros(&self.volatility),
            correlation,
        }
        .check(checks);
    }
}

/// A quote as the search reads it.
struct Target<'a> {
    quote: &'a RateQuote,
    time_value: f64,
    volatility: f64,
    scale: f64,
}

impl RatesTask {
    pub(super) fn fit(&self, quotes: &[RateQuote], found: &mut Findings) -> Result<Rates, Problem> {
        let parameters = self.parameters();
        let targets: Vec<Target> = quotes
            .iter()
            .filter(|quote| quote.weight > 0.0)
            .map(|quote| self.target(quote))
            .collect();
        require_quotes("rates", different(&targets), free(&parameters))?;
        let gaps = |precision: Precision, values: &[f64]| -> Vec<f64> {
            let model = ShortRate::new(&self.settings(values));
            let gap = |t: &Target| {
                t.scale * (t.quote.option.time_value(&model, precision) - t.time_value)
            };
            targets.par_iter().with_min_len(32).map(gap).collect()
        };
        let rough = Search {
            parameters: &parameters,
            residuals: &|values| gaps(Precision::Rough, values),
        };
        let mut values = rough.best_from(&self.starts(&targets));
        if self.model == RateModel::G2 {
            values = Search {
                parameters: &parameters,
                residuals: &|values| gaps(Precision::Exact, values),
            }
            .from(&values)
            .values;
            // The factors can be exchanged, so the faster is put first.
            if values[0] < values[1]
                && self.fix.mean_reversion.is_none()
                && self.fix.volatility.is_none()
            {
                values.swap(0, 1);
                values.swap(2, 3);
            }
        }
        let rates = self.settings(&values);
        let model = ShortRate::new(&rates);
        found
            .warnings
            .extend(on_bounds("rates", &parameters, &values));
        found.add_options(quotes.iter().map(|quote| quote.against(&model)).collect());
        Ok(rates)
    }

    fn target<'a>(&self, quote: &'a RateQuote) -> Target<'a> {
        let time_value = quote.time_value();
        let volatility = quote.normal_volatility(time_value).max(1e-6);
        let unit = if self.errors == Errors::Relative {
            volatility
        } else {
            1.0
        };
        Target {
            quote,
            time_value,
            volatility,
            scale: quote.weight.sqrt() / (quote.option.vega() * unit),
        }
    }

    /// The mean reversions, the volatilities, then any correlation.
    fn parameters(&self) -> Vec<Parameter> {
        let per_factor = |key, high, given: &Option<PerFactor>| -> Vec<Parameter> {
            let fixed = |factor: usize| {
                given
                    .as_ref()
                    .and_then(|given| given.values().get(factor).copied())
            };
            (0..self.model.factors())
                .map(|factor| Parameter {
                    key,
                    low: 0.0,
                    high,
                    fixed: fixed(factor),
                })
                .collect()
        };
        let mut parameters = per_factor(
            "mean_reversion",
            HIGHEST_MEAN_REVERSION,
            &self.fix.mean_reversion,
        );
        parameters.extend(per_factor(
            "volatility",
            HIGHEST_RATE_VOLATILITY,
            &self.fix.volatility,
        ));
        if self.model == RateModel::G2 {
            parameters.push(Parameter {
                key: "correlation",
                low: -1.0,
                high: 1.0,
                fixed: self.fix.correlation,
            });
        }
        parameters
    }

    fn settings(&self, values: &[f64]) -> Rates {
        let factors = self.model.factors();
        Rates {
            model: self.model,
            mean_reversion: PerFactor::new(&values[..factors]),
            volatility: PerFactor::new(&values[factors..2 * factors]),
            correlation: values.get(2 * factors).copied(),
        }
    }

    fn starts(&self, targets: &[Target]) -> Vec<Vec<f64>> {
        let level = basis::ratio(
            targets.iter().map(|target| target.volatility).sum(),
            targets.len() as f64,
        );
        match self.model {
            RateModel::HullWhite => vec![vec![0.03, level]],
            RateModel::G2 => G2_STARTS
                .iter()
                .map(|&[a, b, correlation]| vec![a, b, level, 1.3 * level, correlation])
                .collect(),
        }
    }
}

/// The quotes that tell something new: a model with no smile learns nothing from a second strike.
fn different(targets: &[Target]) -> usize {
    let mut kinds: Vec<_> = targets
        .iter()
        .map(|t| (t.quote.instrument, t.quote.expiry.to_bits(), t.quote.tenor))
        .collect();
    kinds.sort_unstable();
    kinds.dedup();
    kinds.len()
}
