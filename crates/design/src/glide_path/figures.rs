//! The figures of `kind: glide_path`, and the doubts that they raise.

use basis::{Checks, statistics::Estimate};
use indexmap::IndexMap;
use rayon::prelude::*;
use serde::Serialize;

use super::{
    market::{Market, TestResult},
    search,
    settings::{Fund, Settings, Test},
};
use crate::{
    keys::tidy,
    maths::Moments,
    messages::{common::YearRanges, glide_path::GridMessage},
};

/// The probabilities at which the first age's mix is charted.
pub const CHARTED: [f64; 8] = [0.5, 0.75, 0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

#[derive(Serialize)]
pub struct Figures {
    pub rows: Vec<Row>,
    /// The number of rows that miss the probability or the limit.
    pub failures: usize,
    pub funds: IndexMap<String, FundFigures>,
    /// For the first age's mix: each horizon, with the loss at the [`CHARTED`] probabilities and then at the one set.
    #[serde(skip)]
    pub losses: Vec<(u32, Vec<Option<Estimate>>)>,
}

#[derive(Serialize)]
pub struct Row {
    pub age: u32,
    pub horizon: u32,
    pub tolerance: f64,
    pub limit: f64,
    pub euro: f64,
    pub weights: Vec<f64>,
    pub holds: bool,
    pub within_limit: bool,
    #[serde(flatten)]
    pub result: TestResult,
    pub loss: Option<Estimate>,
    pub control_loss: Option<Estimate>,
    pub min_horizon: Option<f64>,
}

#[derive(Serialize)]
pub struct FundFigures {
    #[serde(flatten)]
    pub moments: Moments,
    pub years_to_beat_euro: Option<f64>,
}

impl Row {
    pub fn new(settings: &Settings, market: &dyn Market, age: u32, weights: Vec<f64>) -> Self {
        let test = settings.test(age);
        let years_left = settings.retirement_age - age;
        let risky = weights.iter().sum::<f64>();
        let Test {
            years,
            tolerance,
            probability,
        } = test;
        let result = market.result(&weights, test);
        let loss = |years| market.losses(&weights, years, &[probability])[0];
        Self {
            age,
            horizon: years,
            tolerance,
            limit: settings.limit.at(years_left),
            euro: tidy(1.0 - risky).max(0.0),
            holds: result.probability.value >= probability,
            within_limit: settings.limit.allows(risky, years_left),
            result,
            loss: loss(years),
            control_loss: loss(settings.control_years),
            min_horizon: market.min_horizon(&weights, test),
            weights,
        }
    }
}

impl Figures {
    pub fn new(settings: &Settings, market: &dyn Market) -> Self {
        let given: Vec<Vec<f64>> = settings.allocations.values().cloned().collect();
        let mixes = if given.is_empty() {
            search::search(settings, market)
        } else {
            given
        };
        let row = |(age, weights)| Row::new(settings, market, age, weights);
        let rows: Vec<Row> = settings
            .ages()
            .into_par_iter()
            .zip(mixes)
            .map(row)
            .collect();
        let fund = |fund: &Fund| {
            let years_to_beat_euro = market.years_to_beat_euro(fund, settings.probability);
            (
                fund.name.clone(),
                FundFigures {
                    moments: Moments::new(fund.drift, fund.volatility),
                    years_to_beat_euro,
                },
            )
        };
        let probabilities = [&CHARTED[..], &[settings.probability]].concat();
        let losses = |years| {
            (
                years,
                market.losses(&rows[0].weights, years, &probabilities),
            )
        };
        Self {
            failures: rows
                .iter()
                .filter(|row| !(row.holds && row.within_limit))
                .count(),
            funds: settings.funds.iter().map(fund).collect(),
            losses: market.horizons().into_par_iter().map(losses).collect(),
            rows,
        }
    }

    pub fn is_all_euros(&self) -> bool {
        self.rows.iter().all(|row| row.euro == 1.0)
    }

    pub fn warn(&self, searched: bool, checks: &mut Checks) {
        let ages = |test: fn(&Row) -> bool| {
            YearRanges::of(self.rows.iter().filter(|row| test(row)).map(|row| row.age))
        };
        if let Some(ages) = ages(|row| !row.holds) {
            checks.warning("allocations", GridMessage::GridMissesProbability { ages });
        }
        if let Some(ages) = ages(|row| !row.within_limit) {
            checks.warning("allocations", GridMessage::GridAboveLimit { ages });
        }
        if let Some(ages) = ages(|row| row.loss.is_none() || row.control_loss.is_none()) {
            checks.warning("euro", GridMessage::GridLossUndefined { ages });
        }
        if let Some(ages) = ages(|row| row.euro == 1.0).filter(|_| searched) {
            checks.warning("tolerance", GridMessage::GridLeftInEuros { ages });
        }
    }
}
