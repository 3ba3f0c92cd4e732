//! Volatilities and correlations from past series.

use basis::{Checks, Place, Problem};

use super::Market;
use crate::settings::{Correlations, Driver, HIGHEST_INDEX_VOLATILITY, InflationModel};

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
        let refuse = |message: String| Err(Problem::error(self.place.clone(), message));
        if self.changes.len() < FEWEST_CHANGES {
            return refuse(format!(
                "too few dates: {} changes, where {FEWEST_CHANGES} at least are needed",
                self.changes.len()
            ));
        }
        let drift = self.changes.iter().sum::<f64>() / self.periods.iter().sum::<f64>();
        let shocks: Vec<f64> =
            self.changes.iter().zip(&self.periods).map(|(change, t)| (change - drift * t) / t.sqrt()).collect();
        if shocks.iter().all(|shock| shock.abs() < 1e-14) {
            return refuse("the series never leaves its trend, so it shows no risk; check it, or use `fix`".into());
        }
        Ok(shocks)
    }

    /// The yearly standard deviation of the changes.
    pub(super) fn volatility(&self) -> Result<f64, Problem> {
        let shocks = self.shocks()?;
        let volatility = (product(&shocks, &shocks) / (shocks.len() - 1) as f64).sqrt();
        if volatility > HIGHEST_INDEX_VOLATILITY {
            let message = format!(
                "the series has a yearly volatility of {:.0}%; check its levels and its dates",
                100.0 * volatility
            );
            return Err(Problem::error(self.place.clone(), message));
        }
        Ok(volatility)
    }
}

fn product(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// The correlations of the history, under those that are given; `None` if there are neither.
pub(super) fn correlations(market: &Market) -> Result<Option<Correlations>, Problem> {
    let history = market.history.iter().flatten();
    let shocks: Vec<(Driver, Vec<f64>)> =
        history.map(|(d, series)| Ok((*d, series.shocks()?))).collect::<Result<_, Problem>>()?;
    let mut correlations = Correlations::default();
    for (i, (one, a)) in shocks.iter().enumerate() {
        for (other, b) in &shocks[..i] {
            correlations.set(*one, *other, (product(a, b) / (product(a, a) * product(b, b)).sqrt()).clamp(-1.0, 1.0));
        }
    }
    market.correlations.iter().for_each(|&(one, other, value)| correlations.set(one, other, value));
    let model = market.inflation.as_ref().map_or(InflationModel::JarrowYildirim, |task| task.model);
    let mut checks = Checks::default();
    checks.within("correlations.fix", |checks| correlations.check(checks, model));
    match checks.into_problems().into_iter().next() {
        Some(problem) => Err(problem),
        None => Ok((market.history.is_some() || !market.correlations.is_empty()).then_some(correlations)),
    }
}
