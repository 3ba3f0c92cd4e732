//! The early returns of a young fund, rebuilt from older series.

use basis::statistics::mean_and_variance;
use indexmap::IndexMap;
use message::Message;
use nalgebra::DMatrix;
use serde::Serialize;

use super::settings::Extension;
use crate::{
    maths::regression::{correlation, covariance, mean_squared_residual, varies},
    messages::estimate::EstimateMessage,
};

/// Log returns by column. Columns start at different dates, and all end at the last.
pub type Returns = IndexMap<String, Vec<f64>>;

#[derive(Debug, Serialize)]
pub struct Backfill {
    /// The number of periods filled.
    pub added: usize,
    pub r2: Option<f64>,
    #[serde(flatten)]
    pub regression: Option<Regression>,
    /// The actual and the fitted returns of the periods that have both.
    #[serde(skip)]
    pub fit: [Vec<f64>; 2],
}

#[derive(Debug, Serialize)]
pub struct Regression {
    pub intercept: f64,
    /// The slopes on the indices' raw returns.
    pub slopes: Vec<f64>,
    /// Every eigenvalue's share of the indices' variance, largest first.
    pub explained: Vec<f64>,
}

/// The latest `count` returns.
pub fn latest(returns: &[f64], count: usize) -> &[f64] {
    &returns[returns.len() - count..]
}

/// Regresses `actual` on the leading principal components of the standardised `indices`. Components are uncorrelated,
/// so each has its own slope: its covariance with the series over its eigenvalue.
fn regress(actual: &[f64], indices: &[&[f64]], components: usize) -> Result<Regression, Message> {
    let (moments, size): (Vec<_>, _) = (
        indices
            .iter()
            .map(|index| mean_and_variance(index))
            .collect(),
        indices.len(),
    );
    if !moments.iter().all(|moments| varies(*moments)) {
        return Err(EstimateMessage::IndexHasConstantReturns.into());
    }
    let matrix = DMatrix::from_fn(size, size, |i, j| {
        correlation(indices[i], indices[j]).unwrap_or(0.0)
    });
    let eigen = matrix
        .try_symmetric_eigen(f64::EPSILON, 100_000)
        .ok_or(EstimateMessage::NoPrincipalComponents)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|a, b| eigen.eigenvalues[*b].total_cmp(&eigen.eigenvalues[*a]));
    let deviations: Vec<f64> = moments
        .iter()
        .map(|(_, variance)| variance.sqrt())
        .collect();
    let mut slopes = vec![0.0; size];
    for component in order
        .iter()
        .take(components)
        .filter(|component| eigen.eigenvalues[**component] > 1e-12)
    {
        let loading = |index: usize| eigen.eigenvectors[(index, *component)] / deviations[index];
        let covariance: f64 = (0..size)
            .map(|index| loading(index) * covariance(indices[index], actual))
            .sum();
        (0..size).for_each(|index| {
            slopes[index] += loading(index) * covariance / eigen.eigenvalues[*component]
        });
    }
    let mean_fit: f64 = slopes
        .iter()
        .zip(&moments)
        .map(|(slope, (mean, _))| slope * mean)
        .sum();
    let explained = order
        .iter()
        .map(|component| eigen.eigenvalues[*component].max(0.0) / size as f64)
        .collect();
    Ok(Regression {
        intercept: mean_and_variance(actual).0 - mean_fit,
        slopes,
        explained,
    })
}

/// Fills the early returns of the column `name`, as far back as all its sources go.
pub fn extend(
    returns: &mut Returns,
    name: &str,
    extension: &Extension,
) -> Result<Backfill, Message> {
    let known = extension
        .sources()
        .map(|source| returns[source].len())
        .min()
        .unwrap_or(0);
    let sources: Vec<&[f64]> = extension
        .sources()
        .map(|source| latest(&returns[source], known))
        .collect();
    let actual = latest(&returns[name], known.min(returns[name].len())).to_vec();
    let at = |period: usize| sources.iter().map(move |source| source[period]);
    let (fitted, regression): (Vec<f64>, _) = if let Some(mix) = &extension.mix {
        let mixed = |period| {
            libm::log(
                at(period)
                    .zip(mix.values())
                    .map(|(x, weight)| weight * libm::exp(x))
                    .sum(),
            )
        };
        ((0..known).map(mixed).collect(), None)
    } else {
        let common: Vec<&[f64]> = sources
            .iter()
            .map(|source| latest(source, actual.len()))
            .collect();
        let fit = regress(
            &actual,
            &common,
            extension.components.unwrap_or(sources.len()),
        )?;
        let fitted = |period| {
            fit.intercept
                + at(period)
                    .zip(&fit.slopes)
                    .map(|(x, slope)| slope * x)
                    .sum::<f64>()
        };
        ((0..known).map(fitted).collect(), Some(fit))
    };
    let (early, late) = fitted.split_at(known - actual.len());
    let variance = Some(mean_and_variance(&actual))
        .filter(|moments| varies(*moments))
        .map(|(_, variance)| variance);
    let r2 = variance
        .map(|variance| 1.0 - mean_squared_residual(&actual, late.iter().copied()) / variance);
    returns[name].splice(..0, early.iter().copied());
    Ok(Backfill {
        added: early.len(),
        r2,
        regression,
        fit: [actual, late.to_vec()],
    })
}
