//! What a mix of funds and euros is worth, whichever way it is computed.

use basis::statistics::Estimate;
use serde::Serialize;

use super::settings::{Fund, Test};

/// How a mix fares in a [`Test`].
#[derive(Debug, Serialize)]
pub struct TestResult {
    pub probability: Estimate,
    pub beats_euro: Estimate,
    pub expected_return: Estimate,
    pub euro_return: Estimate,
}

/// The mean of V, from the funds' weights.
pub type MeanValue<'a> = Box<dyn Fn(&[f64]) -> f64 + 'a>;

/// A model of V, the value of 1 invested in a mix, and of E, its value all in euros.
pub trait Market: Sync {
    fn mean_value(&self, years: u32) -> MeanValue<'_>;
    /// Whether a mix passes a test.
    fn holds(&self, weights: &[f64], test: Test) -> bool;
    fn result(&self, weights: &[f64], test: Test) -> TestResult;
    /// These quantiles of (E − V)/(E − 1); `None` where the euro fund earns nothing to compare a loss with.
    fn losses(&self, weights: &[f64], years: u32, probabilities: &[f64]) -> Vec<Option<Estimate>>;
    /// The shortest horizon at which a mix passes, in closed form.
    fn min_horizon(&self, _weights: &[f64], _test: Test) -> Option<f64> {
        None
    }
    /// The time after which a fund alone beats the euro fund with this probability, in closed form.
    fn years_to_beat_euro(&self, _fund: &Fund, _probability: f64) -> Option<f64> {
        None
    }
    /// The horizons worth charting, all of which can be read.
    fn horizons(&self) -> Vec<u32>;
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
