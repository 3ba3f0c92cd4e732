//! Least squares.

use basis::statistics::mean_and_variance;
use nalgebra::{DMatrix, DVector};

/// Values whose deviation is below this share of their size differ by rounding alone.
const ROUNDING: f64 = 1e-12;

/// Whether values with this mean and variance really differ.
pub fn varies((mean, variance): (f64, f64)) -> bool {
    variance.sqrt() > ROUNDING * mean.abs().max(1e-3)
}

/// The covariance of two series of one length, divided by the count.
pub fn covariance(x: &[f64], y: &[f64]) -> f64 {
    let mean_x = mean_and_variance(x).0;
    let mean_y = mean_and_variance(y).0;
    x.iter()
        .zip(y)
        .map(|(x, y)| (x - mean_x) * (y - mean_y))
        .sum::<f64>()
        / x.len() as f64
}

/// `None` if either series is constant.
pub fn correlation(x: &[f64], y: &[f64]) -> Option<f64> {
    let of_x = mean_and_variance(x);
    let of_y = mean_and_variance(y);
    // All three sums are made alike, so that a series has exactly 1 with itself.
    let ratio = || covariance(x, y) / (covariance(x, x) * covariance(y, y)).sqrt();
    (varies(of_x) && varies(of_y)).then(|| ratio().clamp(-1.0, 1.0))
}

/// The mean square of what a fit leaves.
pub fn mean_squared_residual(actual: &[f64], fitted: impl IntoIterator<Item = f64>) -> f64 {
    actual
        .iter()
        .zip(fitted)
        .map(|(y, fit)| (y - fit) * (y - fit))
        .sum::<f64>()
        / actual.len() as f64
}

/// y = intercept + slope·x.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub intercept: f64,
    pub slope: f64,
}

impl Line {
    /// `None` if x is constant.
    pub fn fit(x: &[f64], y: &[f64]) -> Option<Self> {
        let (mean, variance) = Some(mean_and_variance(x)).filter(|moments| varies(*moments))?;
        let slope = covariance(x, y) / variance;
        Some(Self {
            intercept: mean_and_variance(y).0 - slope * mean,
            slope,
        })
    }
}

/// The smallest weights that bring the columns of `x` closest to `y`, with no constant.
pub fn least_squares(x: DMatrix<f64>, y: &[f64]) -> Option<Vec<f64>> {
    let svd = x.try_svd(true, true, f64::EPSILON, 10_000)?;
    let weights = svd
        .solve(
            &DVector::from_column_slice(y),
            ROUNDING * svd.singular_values.max(),
        )
        .ok()?;
    Some(weights.iter().copied().collect())
}
