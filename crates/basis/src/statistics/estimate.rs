//! A figure with its standard error.

use message::Number;
use serde::{Deserialize, Serialize};

/// A figure measured on a sample. `Estimate<Option<f64>>` is a figure that may be undefined, such as a ratio.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Estimate<Value = f64> {
    /// The figure.
    pub value: Value,
    /// Its standard error; `None` for a figure in closed form, or a sample too small to tell.
    pub standard_error: Option<f64>,
}

impl Estimate {
    /// A figure in closed form.
    pub fn exact(value: f64) -> Self {
        Self {
            value,
            standard_error: None,
        }
    }

    /// The mean of `count` independent terms of this variance.
    pub fn of_mean(value: f64, variance: f64, count: usize) -> Self {
        Self {
            value,
            standard_error: (count > 1).then(|| (variance / (count - 1) as f64).sqrt()),
        }
    }

    /// A mean, from the sum of its terms and of their squares. A variance lost in their rounding is 0.
    pub fn from_sums(sum: f64, squares: f64, count: usize) -> Self {
        let mean = sum / count as f64;
        let mean_square = squares / count as f64;
        let variance = mean_square - mean * mean;
        Self::of_mean(
            mean,
            if variance < 1e-13 * mean_square {
                0.0
            } else {
                variance
            },
            count,
        )
    }

    /// The share of `count` paths on which something happened `hits` times.
    pub fn frequency(hits: usize, count: usize) -> Self {
        Self::from_sums(hits as f64, hits as f64, count)
    }

    /// The standard error, or 0.
    pub fn error(self) -> f64 {
        self.standard_error.unwrap_or(0.0)
    }

    /// A function of the figure, given its value and its slope there.
    pub fn through(self, value: f64, slope: f64) -> Self {
        Self {
            value,
            standard_error: self.standard_error.map(|error| error * slope.abs()),
        }
    }

    /// The figure times a known factor.
    pub fn scaled(self, factor: f64) -> Self {
        self.through(self.value * factor, factor)
    }
}

impl Number for Estimate {
    fn get(self) -> f64 {
        self.value
    }
}

impl Estimate<Option<f64>> {
    /// Whether the figure lies within two standard errors of 0, without being exact.
    pub fn is_noise(&self) -> bool {
        self.value
            .zip(self.standard_error)
            .is_some_and(|(value, error)| value.abs() < 2.0 * error)
    }
}
