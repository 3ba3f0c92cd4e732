//! Correlations of the yearly shocks, against the model's.
//!
//! A set shows no Brownian motion, only prices a year apart. So each risk is read from a deflated return, and its
//! correlations are compared with those that the model gives these same returns, which are near the settings' own.

use basis::{
    Message, ScenarioSet, ScenarioSource,
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY},
    time::Grid,
};
use libm::log;
use serde::{Deserialize, Serialize};

use super::{
    statistics::{critical_value, judge},
    verdict::Verdict,
};
use crate::{
    gaussian::loading,
    messages::ValidationMessage,
    model::Model,
    settings::{Driver, Sampling},
};

/// The risks that can be read from prices. The last is the real rate less the price index's own noise.
const RISKS: [Driver; 4] = [
    Driver::Rates,
    Driver::Equity,
    Driver::Property,
    Driver::Inflation,
];
/// A gap that is never held against a set.
const ROUNDING: f64 = 0.005;
/// With fewer scenarios, a sample correlation is far from normal.
const FEWEST_SCENARIOS: usize = 30;

/// One correlation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CorrelationTest {
    /// Its key in the settings.
    pub pair: String,
    /// Its value there.
    pub setting: f64,
    /// What the model makes of it, for yearly returns.
    pub expected: f64,
    /// What the paths show.
    pub observed: f64,
    /// How far from the expected value a correct set may be.
    pub band: f64,
    /// The result.
    pub verdict: Verdict,
}

impl CorrelationTest {
    pub(super) fn failure(&self) -> Option<Message> {
        let Self {
            ref pair,
            expected,
            observed,
            band,
            verdict,
            ..
        } = *self;
        (verdict == Verdict::Fail).then(|| {
            ValidationMessage::CorrelationTestFails {
                pair,
                observed,
                expected,
                band,
            }
            .into()
        })
    }
}

/// The running means and co-moments of one year's shocks.
#[derive(Clone, Copy, Default)]
struct Year {
    means: [f64; RISKS.len()],
    products: [[f64; RISKS.len()]; RISKS.len()],
}

/// The running sums of these tests.
pub(super) struct Tally {
    model: Model,
    grid: Grid,
    /// The term of the bond whose return shows the rates.
    term: usize,
    count: usize,
    years: Vec<Year>,
}

impl Tally {
    pub fn new(shape: &ScenarioSet, model: &Model) -> Self {
        Self {
            model: model.clone(),
            grid: shape.grid(),
            term: shape.terms().min(2),
            count: 0,
            years: vec![Year::default(); shape.horizon()],
        }
    }

    pub fn add(&mut self, set: &ScenarioSet) {
        for scenario in 0..set.count() {
            self.count += 1;
            for (time, year) in self.years.iter_mut().enumerate() {
                let before = set.row(scenario, time);
                let after = set.row(scenario, time + 1);
                let bond = set.zero_coupon(scenario, time + 1, self.term - 1)
                    / set.zero_coupon(scenario, time, self.term);
                let deflated = |growth: f64| log(growth * after[DEFLATOR] / before[DEFLATOR]);
                let index = |variable: usize| deflated(after[variable] / before[variable]);
                let shocks = [-deflated(bond), index(EQUITY), index(PROPERTY), -index(CPI)];
                let gaps: [f64; RISKS.len()] = std::array::from_fn(|i| shocks[i] - year.means[i]);
                for i in 0..RISKS.len() {
                    year.means[i] += gaps[i] / self.count as f64;
                    for (product, gap) in year.products[i].iter_mut().zip(gaps) {
                        *product += (shocks[i] - year.means[i]) * gap;
                    }
                }
            }
        }
    }

    pub fn finish(self) -> Vec<CorrelationTest> {
        let pairs = self.model.settings.correlations.pairs();
        let tested = pairs
            .into_iter()
            .filter(|pair| pair.2 != Driver::Cpi && self.count >= FEWEST_SCENARIOS);
        tested
            .filter_map(|(key, one, other, setting)| {
                self.test(key, one as usize, other as usize, setting)
            })
            .collect()
    }

    fn test(&self, key: &str, i: usize, j: usize, setting: f64) -> Option<CorrelationTest> {
        // After the first year, inflation also carries the earlier shocks of the real rate.
        let years = if RISKS[j] == Driver::Inflation {
            1
        } else {
            self.years.len()
        };
        let by_year = self
            .years
            .iter()
            .take(years)
            .enumerate()
            .filter_map(|(time, year)| {
                let spread = (year.products[i][i] * year.products[j][j]).sqrt();
                Some((
                    self.expected(i, j, time)?,
                    basis::ratio(year.products[i][j], spread),
                ))
            });
        let (expected, observed): (Vec<f64>, Vec<f64>) = by_year.unzip();
        let mean = |values: &[f64]| {
            (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
        };
        let years = expected.len();
        let expected = mean(&expected)?;
        let observed = mean(&observed)?;
        // A scenario and its mirror show the same correlation.
        let draws = if self.model.settings.sampling == Sampling::Antithetic {
            self.count / 2
        } else {
            self.count
        };
        let stray = critical_value(draws * years, 6) / (((draws - 3) * years) as f64).sqrt();
        // Fisher's transformation, on the side towards 0, and the bias of a sample correlation.
        let centre = libm::atanh(expected.abs().min(1.0 - 1e-12));
        let band = expected.abs() - libm::tanh(centre - stray) + 0.5 / draws as f64 + ROUNDING;
        let verdict = judge(observed - expected, band);
        Some(CorrelationTest {
            pair: key.to_owned(),
            setting,
            expected,
            observed,
            band,
            verdict,
        })
    }

    /// The model's correlation of two shocks in the year from `time`; none if either is certain.
    fn expected(&self, i: usize, j: usize, time: usize) -> Option<f64> {
        let one = self.weights(RISKS[i], time);
        let other = self.weights(RISKS[j], time);
        let covariance = |a: &[(usize, f64)], b: &[(usize, f64)]| -> f64 {
            a.iter()
                .flat_map(|(m, x)| {
                    b.iter().map(move |(n, y)| {
                        x * y * self.model.covariance(*m, *n, self.grid.length(time + 1))
                    })
                })
                .sum()
        };
        let first = covariance(&one, &one);
        let second = covariance(&other, &other);
        (first.min(second) > 1e-12).then(|| covariance(&one, &other) / (first * second).sqrt())
    }

    /// A shock as `(noise, weight)`, over the root of its period's length.
    fn weights(&self, risk: Driver, time: usize) -> Vec<(usize, f64)> {
        let model = &self.model;
        let settings = &self.model.settings;
        let own =
            |driver: Driver, weight: f64| model.increment(driver, 0).map(|noise| (noise, weight));
        let years = self.grid.length(time + 1);
        let year = self.grid.time(time) as u32;
        let nominal = model.short_rate.factors.len();
        match risk {
            Driver::Rates => (model.factors().take(nominal))
                .flat_map(|(factor, increment, integral)| {
                    let left = loading(factor.mean_reversion, self.term as f64 - 1.0);
                    [
                        (increment, factor.volatility * left),
                        (
                            integral,
                            factor.volatility * years * (1.0 - factor.mean_reversion * left),
                        ),
                    ]
                })
                .collect(),
            Driver::Equity => own(risk, settings.equity.volatility.at(year))
                .into_iter()
                .collect(),
            Driver::Property => own(risk, settings.property.volatility.at(year))
                .into_iter()
                .collect(),
            Driver::Inflation | Driver::Cpi => (model.factors().skip(nominal))
                .map(|(factor, _, integral)| (integral, factor.volatility * years))
                .chain(own(Driver::Cpi, -model.index_volatility()))
                .collect(),
        }
    }
}
