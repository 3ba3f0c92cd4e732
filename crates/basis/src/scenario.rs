//! Scenario sets: what a generator makes and a projection reads.

use std::ops::Range;

use crate::{Curve, Problem, time::Grid};

/// The variables that come before the zero-coupon prices in a row.
pub const VARIABLES: [&str; 4] = ["deflator", "equity", "property", "cpi"];
/// Where the deflator D(t) stands in a row.
pub const DEFLATOR: usize = 0;
/// Where the total-return index of equity stands in a row.
pub const EQUITY: usize = 1;
/// Where the total-return index of property stands in a row.
pub const PROPERTY: usize = 2;
/// Where the price index stands in a row.
pub const CPI: usize = 3;
/// Where `zc_1` stands in a row; `zc_k` is k − 1 further on.
pub const ZC: usize = VARIABLES.len();

/// Scenarios in memory: for each, a row for each point from 0 to the horizon. zc_k is the price of 1
/// due k points later.
#[derive(Clone, Debug, PartialEq)]
pub struct ScenarioSet {
    grid: Grid,
    horizon: usize,
    terms: usize,
    values: Vec<f64>,
}

/// Where scenarios come from, a slice at a time, so that a large set is never whole in memory.
pub trait ScenarioSource: Sync {
    /// How many scenarios there are.
    fn count(&self) -> usize;
    /// The scenarios of this range, from 0. A scenario is the same whatever range it is asked in.
    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem>;
}

impl ScenarioSet {
    /// A set of whole years from its rows, scenario by scenario, then time by time.
    ///
    /// # Panics
    /// If there is no term, or `values` does not hold whole scenarios.
    pub fn new(horizon: usize, terms: usize, values: Vec<f64>) -> Self {
        assert!(terms > 0 && values.len().is_multiple_of((horizon + 1) * (ZC + terms)));
        Self {
            grid: Grid::YEARS,
            horizon,
            terms,
            values,
        }
    }

    /// The same rows, standing for the points of this grid.
    pub fn on(self, grid: Grid) -> Self {
        Self { grid, ..self }
    }

    /// The one path on which every asset earns the curve's forward rates, and prices follow `cpi`, given by point.
    pub fn certainty_equivalent(curve: &Curve, grid: Grid, cpi: &[f64], terms: usize) -> Self {
        let prices: Vec<f64> = (0..cpi.len() + terms)
            .map(|point| curve.price(grid.time(point)))
            .collect();
        let mut values = Vec::new();
        for (point, cpi) in cpi.iter().enumerate() {
            let price = prices[point];
            values.extend([price, 1.0 / price, 1.0 / price, *cpi]);
            values.extend(
                prices[point + 1..][..terms]
                    .iter()
                    .map(|later| later / price),
            );
        }
        Self::new(cpi.len() - 1, terms, values).on(grid)
    }

    /// Where its points lie in time.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The last time.
    pub fn horizon(&self) -> usize {
        self.horizon
    }

    /// The number of zero-coupon prices in a row.
    pub fn terms(&self) -> usize {
        self.terms
    }

    /// The number of values in a row.
    pub fn width(&self) -> usize {
        ZC + self.terms
    }

    /// All rows, end to end.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// One scenario (from 0) at one time.
    pub fn row(&self, scenario: usize, time: usize) -> &[f64] {
        &self.values[(scenario * (self.horizon + 1) + time) * self.width()..][..self.width()]
    }

    /// The price of 1 paid `term` years later. Past the last term given, the last one-year forward rate continues.
    pub fn zero_coupon(&self, scenario: usize, time: usize, term: usize) -> f64 {
        let prices = &self.row(scenario, time)[ZC..];
        let given = |k: usize| if k == 0 { 1.0 } else { prices[k - 1] };
        let forward = given(self.terms) / given(self.terms - 1);
        (self.terms..term).fold(given(term.min(self.terms)), |price, _| price * forward)
    }

    /// The same paths on another curve, as an interest shock moves them. `ratios` is f(m), the new price of maturity m
    /// over the old, from 0 to at least the horizon plus the terms.
    pub fn moved(mut self, ratios: &[f64]) -> Self {
        let width = self.width();
        let times = self.horizon + 1;
        for (index, row) in self.values.chunks_mut(width).enumerate() {
            let f = &ratios[index % times..];
            row[DEFLATOR] *= f[0];
            row[EQUITY] /= f[0];
            row[PROPERTY] /= f[0];
            row[ZC..]
                .iter_mut()
                .enumerate()
                .for_each(|(k, price)| *price *= f[k + 1] / f[0]);
        }
        self
    }

    /// The same paths, with consumer prices times a factor for each point.
    pub fn with_prices_times(mut self, factors: &[f64]) -> Self {
        let width = self.width();
        let factors = factors[..=self.horizon].iter().cycle();
        for (row, factor) in self.values.chunks_mut(width).zip(factors) {
            row[CPI] *= factor;
        }
        self
    }

    /// The forward price index by time, from 1: the mean of D · cpi / cpi(0) over the mean of D.
    pub fn forward_cpi(&self) -> Vec<f64> {
        let at = |time: usize| {
            let (indexed, plain) =
                (0..self.count()).fold((0.0, 0.0), |(indexed, plain), scenario| {
                    let row = self.row(scenario, time);
                    (
                        indexed + row[DEFLATOR] * row[CPI] / self.row(scenario, 0)[CPI],
                        plain + row[DEFLATOR],
                    )
                });
            indexed / plain
        };
        (0..=self.horizon).map(at).collect()
    }
}

impl ScenarioSource for ScenarioSet {
    fn count(&self) -> usize {
        self.values.len() / ((self.horizon + 1) * self.width())
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        let size = (self.horizon + 1) * self.width();
        Ok(Self {
            values: self.values[scenarios.start * size..scenarios.end * size].to_vec(),
            ..*self
        })
    }
}
