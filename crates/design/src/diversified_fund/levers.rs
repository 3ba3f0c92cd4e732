//! How much each lever moves the median benefit return.

use basis::statistics::{self, Estimate};
use serde::Serialize;

use super::simulation::Outcomes;
use crate::maths::regression::Line;

#[derive(Debug, Serialize)]
pub struct LeverFigures {
    pub rows: Vec<LeverRow>,
    /// The highest median less the lowest.
    pub swing: Estimate,
    pub slope: Option<Estimate>,
}

#[derive(Debug, Serialize)]
pub struct LeverRow {
    pub value: f64,
    #[serde(flatten)]
    pub outcomes: Outcomes,
}

impl LeverFigures {
    pub fn new(rows: Vec<LeverRow>) -> Self {
        let values: Vec<f64> = rows.iter().map(|row| row.value).collect();
        let swing = of_medians(&rows, swing).unwrap_or_default();
        Self {
            swing,
            slope: of_medians(&rows, |medians| slope(&values, medians)),
            rows,
        }
    }
}

fn swing(medians: &[f64]) -> Option<f64> {
    Some(medians.iter().copied().reduce(f64::max)? - medians.iter().copied().reduce(f64::min)?)
}

/// The least-squares slope of the median's relative move on the lever's, over the rows after the first.
fn slope(values: &[f64], medians: &[f64]) -> Option<f64> {
    if values.len() < 3 || values[0] * medians[0] == 0.0 {
        return None;
    }
    let moves = |all: &[f64]| {
        all[1..]
            .iter()
            .map(|later| (later / all[0] - 1.0).abs())
            .collect::<Vec<_>>()
    };
    Some(Line::fit(&moves(values), &moves(medians))?.slope)
}

/// A function of the rows' medians. The rows share their paths, so its error comes from each path's influence on all
/// the medians at once.
fn of_medians(rows: &[LeverRow], function: impl Fn(&[f64]) -> Option<f64>) -> Option<Estimate> {
    const NUDGE: f64 = 1e-9;
    let medians: Vec<f64> = rows
        .iter()
        .map(|row| row.outcomes.benefit_return.median.value)
        .collect();
    let (value, mut influences) = (
        function(&medians)?,
        vec![0.0; rows[0].outcomes.influences.len()],
    );
    for (rank, row) in rows.iter().enumerate() {
        let mut nudged = medians.clone();
        nudged[rank] += NUDGE;
        let gradient = (function(&nudged).unwrap_or(value) - value) / NUDGE;
        influences
            .iter_mut()
            .zip(&row.outcomes.influences)
            .for_each(|(sum, influence)| *sum += gradient * influence);
    }
    Some(statistics::mean(&influences).through(value, 1.0))
}
