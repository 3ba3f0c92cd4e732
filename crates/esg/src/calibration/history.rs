//! Volatilities and correlations from past series.

use basis::{Checks, Place, Problem};

use crate::{
    messages::CalibrationMessage,
    settings::{Correlations, Driver, HIGHEST_INDEX_VOLATILITY, InflationModel},
};

/// With fewer changes than this, an estimate means nothing.
const FEWEST_CHANGES: usize = 3;

/// The changes of one quantity over periods that follow each other.
#[derive(Clone, Debug)]
pub struct Series {
    /// The length of each period, in years.
    pub periods: Vec<f64>,
    /// The change in each: of a rate, or of the logarithm of an index.
    pub changes: Vec<f64>,
    /// Where it was read.
    pub place: Place,
}

/// Several quantities over the same periods.
pub type History = Vec<(Driver, Series)>;

impl Series {
    /// Each change less the drift, scaled to a year.
    fn shocks(&self) -> Result<Vec<f64>, Problem> {
        let refuse = |message: CalibrationMessage| Err(Problem::error(self.place.clone(), message));
        if self.changes.len() < FEWEST_CHANGES {
            return refuse(CalibrationMessage::SeriesHasTooFewChanges {
                changes: self.changes.len(),
                fewest: FEWEST_CHANGES,
            });
        }
        let drift = self.changes.iter().sum::<f64>() / self.periods.iter().sum::<f64>();
        let shocks: Vec<f64> = self
            .changes
            .iter()
            .zip(&self.periods)
            .map(|(change, t)| (change - drift * t) / t.sqrt())
            .collect();
        if shocks.iter().all(|shock| shock.abs() < 1e-14) {
            return refuse(CalibrationMessage::SeriesNeverLeavesTrend);
        }
        Ok(shocks)
    }

    /// The yearly standard deviation of the changes.
    pub(super) fn volatility(&self) -> Result<f64, Problem> {
        let shocks = self.shocks()?;
        let volatility = (product(&shocks, &shocks) / (shocks.len() - 1) as f64).sqrt();
        if volatility > HIGHEST_INDEX_VOLATILITY {
            let message = CalibrationMessage::SeriesTooVolatile { volatility };
            return Err(Problem::error(self.place.clone(), message));
        }
        Ok(volatility)
    }
}

fn product(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// The correlations of the history, under those that are given; `None` if there are neither.
pub(super) fn correlations(
    history: Option<&History>,
    given: &[(Driver, Driver, f64)],
    model: InflationModel,
) -> Result<Option<Correlations>, Problem> {
    let shocks: Vec<(Driver, Vec<f64>)> = history
        .into_iter()
        .flatten()
        .map(|(d, series)| Ok((*d, series.shocks()?)))
        .collect::<Result<_, Problem>>()?;
    let mut correlations = Correlations::default();
    for (i, (one, a)) in shocks.iter().enumerate() {
        for (other, b) in &shocks[..i] {
            correlations.set(
                *one,
                *other,
                (product(a, b) / (product(a, a) * product(b, b)).sqrt()).clamp(-1.0, 1.0),
            );
        }
    }
    given
        .iter()
        .for_each(|&(one, other, value)| correlations.set(one, other, value));

    let mut checks = Checks::default();
    checks.within("correlations.fix", |checks| {
        correlations.check(checks, model)
    });
    match checks.into_problems().into_iter().next() {
        Some(problem) => Err(problem),
        None => Ok((history.is_some() || !given.is_empty()).then_some(correlations)),
    }
}
