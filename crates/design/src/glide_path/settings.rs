//! The keys of `kind: glide_path`.

use std::collections::BTreeMap;

use basis::{Checks, StepTable, step::Years};
use esg::{random::Cholesky, vasicek::Vasicek};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    keys::{MOST_YEARS, Ranges, count, first_seed, per_mille, tidy, whole, yes},
    limit::{Limit, SAME_SHARE},
    maths::paths::check_size,
    messages::glide_path::GridKeyMessage,
};

/// The most funds.
const MOST_FUNDS: usize = 50;
/// The most mixes that a search ranks.
const MOST_MIXES: f64 = 5e6;

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub funds: Vec<Fund>,
    /// The correlations of the funds' Brownian motions; by default they are independent.
    pub correlations: Option<Vec<Vec<f64>>>,
    pub euro: Euro,
    #[serde(default)]
    pub method: Method,
    #[serde(default = "whole::<65>")]
    pub retirement_age: u32,
    #[serde(default = "whole::<30>")]
    pub first_age: u32,
    #[serde(default = "per_mille::<995>")]
    pub probability: f64,
    /// The share of the euro fund's interest that the saver may lose, by years to retirement.
    pub tolerance: StepTable,
    /// The points of the line from years to retirement to the horizon of the test.
    #[serde(default = "horizons")]
    pub horizons: StepTable,
    #[serde(default)]
    pub limit: Limit,
    #[serde(default = "per_mille::<50>")]
    pub step: f64,
    #[serde(default = "yes")]
    pub monotone: bool,
    #[serde(default = "whole::<5>")]
    pub control_years: u32,
    /// Fund weights by age, to test instead of searching.
    #[serde(default)]
    pub allocations: BTreeMap<Years, Vec<f64>>,
    #[serde(default = "count::<20_000>")]
    pub paths: usize,
    #[serde(default = "first_seed")]
    pub seed: u64,
}

fn horizons() -> StepTable {
    StepTable::new([(2, 2.0), (5, 3.0), (10, 5.0), (20, 10.0), (35, 15.0)])
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Fund {
    pub name: String,
    pub drift: f64,
    pub volatility: f64,
    /// How many times a year the drift changes, on average.
    #[serde(default)]
    pub drift_changes: f64,
    /// The weights of its latest shifts in the next one.
    #[serde(default)]
    pub drift_ar: Vec<f64>,
    #[serde(default)]
    pub drift_noise: f64,
}

/// The euro fund: a fixed `rate`, or a `share` of a Vasicek rate.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Euro {
    pub rate: Option<f64>,
    initial: Option<f64>,
    mean_reversion: Option<f64>,
    long_term: Option<f64>,
    volatility: Option<f64>,
    share: Option<f64>,
}

/// A euro fund that credits a share of a Vasicek rate.
#[derive(Clone, Copy, Debug)]
pub struct EuroModel {
    pub initial: f64,
    pub rate: Vasicek,
    pub share: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    #[default]
    ClosedForm,
    Simulation,
}

/// The test of one age: at `years`, keep all but the share `tolerance` of the euro fund's interest, with `probability`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Test {
    pub years: u32,
    pub tolerance: f64,
    pub probability: f64,
}

impl Settings {
    /// The ages of the rows, rising.
    pub fn ages(&self) -> Vec<u32> {
        if self.allocations.is_empty() {
            (self.first_age..self.retirement_age).collect()
        } else {
            self.allocations.keys().map(|age| age.0).collect()
        }
    }

    /// T: linear between the points and flat outside, in whole years (halves up), from 1 to the years left.
    fn horizon(&self, years_left: u32) -> u32 {
        let points = self.horizons.steps();
        let next = points.partition_point(|(years, _)| *years < years_left);
        let ((x0, y0), (x1, y1)) = (
            points[next.saturating_sub(1)],
            points[next.min(points.len() - 1)],
        );
        let years = if x0 == x1 {
            y0
        } else {
            y0 + (y1 - y0) * f64::from(years_left - x0) / f64::from(x1 - x0)
        };
        ((years + 0.5 + 1e-9) as u32).clamp(1, years_left)
    }

    /// The test of an age below the retirement age.
    pub fn test(&self, age: u32) -> Test {
        let years_left = self.retirement_age - age;
        Test {
            years: self.horizon(years_left),
            tolerance: self.tolerance.at(years_left),
            probability: self.probability,
        }
    }

    /// Every horizon at which a row is read, rising.
    pub fn horizons_read(&self) -> Vec<u32> {
        let horizons = self
            .ages()
            .into_iter()
            .map(|age| self.horizon(self.retirement_age - age));
        horizons
            .chain([self.control_years])
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub fn correlation_matrix(&self) -> Vec<Vec<f64>> {
        let size = self.funds.len();
        let identity = || {
            (0..size)
                .map(|i| (0..size).map(|j| f64::from(i == j)).collect())
                .collect()
        };
        self.correlations.clone().unwrap_or_else(identity)
    }

    /// The number of whole steps in a share.
    pub fn steps_in(&self, share: f64) -> u32 {
        ((share + SAME_SHARE) / self.step) as u32
    }

    pub fn check_keys(&self, checks: &mut Checks) {
        self.check_funds(checks);
        checks.within("euro", |checks| self.euro.check(checks, self.method));
        checks.age("retirement_age", self.retirement_age);
        if self.probability <= 0.0 || self.probability == 1.0 {
            checks.error("probability", GridKeyMessage::GridProbabilityOutOfRange);
        } else {
            checks.share("probability", self.probability);
        }
        self.tolerance.check(checks, "tolerance", 0.0, 5.0);
        for (years_left, horizon) in self.horizons.steps() {
            checks.between(
                &format!("horizons.{years_left}"),
                *horizon,
                0.0,
                MOST_YEARS.into(),
            );
        }
        self.limit.check(checks);
        checks.rate("step", self.step, 1e-4, 1.0);
        checks.years("control_years", self.control_years);
        if self.allocations.is_empty() {
            self.check_search(checks)
        } else {
            self.check_allocations(checks)
        }
        if self.method == Method::Simulation && !checks.failed() {
            self.check_simulation(checks);
        }
    }

    fn check_funds(&self, checks: &mut Checks) {
        checks.entries("funds", self.funds.len(), 1, MOST_FUNDS);
        for (rank, fund) in self.funds.iter().enumerate().take(MOST_FUNDS) {
            checks.within(format!("funds.{rank}"), |checks| {
                if self.funds[..rank]
                    .iter()
                    .any(|other| other.name == fund.name)
                {
                    checks.error(
                        "name",
                        GridKeyMessage::GridFundNamedTwice { name: &fund.name },
                    );
                }
                fund.check(checks, self.method);
            });
        }
        if let Some(matrix) = &self.correlations {
            check_correlations(checks, matrix, self.funds.len());
        }
    }

    fn check_search(&self, checks: &mut Checks) {
        if self.first_age >= self.retirement_age {
            checks.error(
                "first_age",
                GridKeyMessage::FirstAgeNotBelowRetirement {
                    retirement_age: self.retirement_age,
                },
            );
        }
        let steps = f64::from(self.steps_in(1.0));
        let mixes: f64 = (1..=self.funds.len())
            .map(|fund| (steps + fund as f64) / fund as f64)
            .product();
        if mixes > MOST_MIXES && !checks.failed() {
            let fault = GridKeyMessage::TooManyMixes {
                funds: self.funds.len(),
                step: self.step,
                mixes,
                most: MOST_MIXES,
            };
            checks.error("step", fault);
        }
    }

    fn check_allocations(&self, checks: &mut Checks) {
        for (Years(age), weights) in &self.allocations {
            let key = format!("allocations.{age}");
            let total = weights.iter().sum::<f64>();
            if *age >= self.retirement_age {
                checks.error(
                    &key,
                    GridKeyMessage::GridAgeNotBelowRetirement {
                        retirement_age: self.retirement_age,
                    },
                );
            }
            if weights.len() != self.funds.len() {
                checks.error(
                    &key,
                    GridKeyMessage::GridWeightsMiscounted {
                        weights: weights.len(),
                        funds: self.funds.len(),
                    },
                );
            } else if weights.iter().any(|weight| *weight < 0.0) {
                checks.error(&key, GridKeyMessage::GridWeightNegative);
            } else if total > 1.0 + SAME_SHARE {
                checks.error(
                    &key,
                    GridKeyMessage::GridWeightsAboveWhole { total: tidy(total) },
                );
            }
        }
    }

    fn check_simulation(&self, checks: &mut Checks) {
        let horizons = self.horizons_read();
        let draws = 12.0
            + self
                .funds
                .iter()
                .map(|fund| 1.0 + 10.0 * fund.drift_changes)
                .sum::<f64>();
        let steps = draws as usize * horizons[horizons.len() - 1] as usize;
        check_size(
            checks,
            self.paths,
            horizons.len() * (self.funds.len() + 1),
            steps,
        );
        let in_tail = self.paths as f64 * (1.0 - self.probability);
        if in_tail < 20.0 && self.paths > 0 {
            let advised = (100.0 / (1.0 - self.probability)).round();
            checks.warning(
                "paths",
                GridKeyMessage::FewPathsBeyondProbability { in_tail, advised },
            );
        }
    }
}

fn check_correlations(checks: &mut Checks, matrix: &[Vec<f64>], size: usize) {
    let cells = || (0..size).flat_map(|i| (0..=i).map(move |j| (i, j)));
    if matrix.len() != size || matrix.iter().any(|row| row.len() != size) {
        checks.error(
            "correlations",
            GridKeyMessage::FundCorrelationsMisshapen { size },
        );
    } else if let Some((i, _)) = cells().find(|(i, _)| (matrix[*i][*i] - 1.0).abs() > 1e-9) {
        checks.error(
            &format!("correlations.{i}.{i}"),
            GridKeyMessage::FundSelfCorrelationNotOne,
        );
    } else if let Some((i, j)) =
        cells().find(|(i, j)| (matrix[*i][*j] - matrix[*j][*i]).abs() > 1e-9)
    {
        checks.error(
            &format!("correlations.{i}.{j}"),
            GridKeyMessage::FundCorrelationsAsymmetric {
                opposite: matrix[j][i],
            },
        );
    } else if Cholesky::new(size, |i, j| matrix[i][j]).is_none() {
        checks.error("correlations", GridKeyMessage::FundCorrelationsInconsistent);
    }
}

impl Fund {
    pub fn has_regimes(&self) -> bool {
        self.drift_changes > 0.0 && self.drift_noise > 0.0
    }

    fn check(&self, checks: &mut Checks, method: Method) {
        checks.growth("drift", self.drift);
        checks.volatility("volatility", self.volatility);
        checks.between("drift_changes", self.drift_changes, 0.0, 52.0);
        checks.volatility("drift_noise", self.drift_noise);
        checks.entries("drift_ar", self.drift_ar.len(), 0, 20);
        for (lag, weight) in self.drift_ar.iter().enumerate() {
            checks.between(&format!("drift_ar.{lag}"), *weight, -10.0, 10.0);
        }
        if self.has_regimes() && method == Method::ClosedForm {
            checks.warning("drift_changes", GridKeyMessage::ClosedFormIgnoresRegimes);
        } else if self.has_regimes() && !is_stationary(&self.drift_ar) {
            checks.warning("drift_ar", GridKeyMessage::DriftNotStationary);
        } else if (self.drift_changes > 0.0) != (self.drift_noise > 0.0) {
            checks.warning("", GridKeyMessage::DriftRegimesIncomplete);
        }
    }
}

/// Whether an autoregression stays bounded: each of its partial autocorrelations is within ±1.
fn is_stationary(weights: &[f64]) -> bool {
    let Some((last, rest)) = weights.split_last() else {
        return true;
    };
    let shorter = rest
        .iter()
        .zip(rest.iter().rev())
        .map(|(a, b)| (a + last * b) / (1.0 - last * last));
    last.abs() < 1.0 && is_stationary(&shorter.collect::<Vec<_>>())
}

impl Euro {
    /// The model of the rate, if all of it is given.
    pub fn vasicek(&self) -> Option<EuroModel> {
        Some(EuroModel {
            initial: self.initial?,
            rate: Vasicek {
                mean_reversion: self.mean_reversion?,
                long_term: self.long_term?,
                volatility: self.volatility?,
            },
            share: self.share.unwrap_or(1.0),
        })
    }

    fn check(&self, checks: &mut Checks, method: Method) {
        let model_keys = [
            self.initial,
            self.mean_reversion,
            self.long_term,
            self.volatility,
            self.share,
        ];
        match (self.rate, self.vasicek()) {
            (Some(_), _) if model_keys.iter().any(Option::is_some) => {
                checks.error("rate", GridKeyMessage::EuroRateFixedAndModelled);
            }
            (Some(rate), _) if rate < 1e-9 => {
                checks.error("rate", GridKeyMessage::EuroRateNotPositive)
            }
            (Some(rate), _) => checks.rate("rate", rate, 0.0, 0.9),
            (None, None) => checks.error("", GridKeyMessage::EuroRateMissing),
            (None, Some(_)) if method == Method::ClosedForm => {
                checks.error("", GridKeyMessage::ClosedFormNeedsFixedRate);
            }
            (None, Some(model)) => {
                checks.growth("initial", model.initial);
                checks.between("mean_reversion", model.rate.mean_reversion, 0.0, 100.0);
                checks.growth("long_term", model.rate.long_term);
                checks.rate("volatility", model.rate.volatility, 0.0, 0.5);
                checks.rate("share", model.share, 1e-6, 2.0);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_two_autoregression_is_stationary_inside_its_triangle() {
        assert!(is_stationary(&[1.2, -0.5]) && is_stationary(&[-0.45, -0.3, -0.1]));
        assert!(!is_stationary(&[0.6, 0.5]) && !is_stationary(&[-1.6, -0.5]));
    }
}
