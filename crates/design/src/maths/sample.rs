//! What the tools add to the statistics of `basis`: deciles, figures pooled over years, and a check of the tails.

use basis::{
    Checks,
    statistics::{Estimate, Ranked, average, mean, mean_and_variance},
};
use serde::Serialize;

use super::regression::varies;
use crate::messages::common::{DesignMessage, SimulatedFigure};

/// Warns, at `key`, if a few paths of a thousand or more make the variance of `figure`. The law then has a tail that the
/// paths have not explored, and the mean may be wrong by far more than its standard error.
pub fn check_tail(checks: &mut Checks, key: &str, figure: SimulatedFigure, values: &[f64]) {
    let ((mean, variance), count) = (mean_and_variance(values), values.len() as f64);
    let square = |x: f64| x * x;
    // The number of equal outliers that would give this kurtosis.
    let outliers = count * square(variance) / average(values, |x| square(square(x - mean)));
    if count >= 1000.0 && varies((mean, variance)) && outliers < 5.0 {
        checks.warning(
            key,
            DesignMessage::FewPathsMakeTheVariance {
                figure: figure.into(),
            },
        );
    }
}

/// The deciles, median and mean of a figure.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Deciles {
    pub p10: Estimate,
    pub median: Estimate,
    pub p90: Estimate,
    pub mean: Estimate,
}

impl Deciles {
    /// The deciles of one value a path.
    pub fn of(values: &[f64]) -> Self {
        let mut ranked = Ranked::new(values);
        Self {
            median: ranked.quantile(0.5),
            p10: ranked.quantile(0.1),
            p90: ranked.quantile(0.9),
            mean: mean(values),
        }
    }
}

/// Each path's mean of `term` over the years, from each year's values by path.
pub fn by_path(years: &[Vec<f64>], term: impl Fn(f64) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; years[0].len()];
    for year in years {
        sums.iter_mut()
            .zip(year)
            .for_each(|(sum, x)| *sum += term(*x));
    }
    sums.iter().map(|sum| sum / years.len() as f64).collect()
}

/// A figure pooled over paths and years. The years of one path are not independent, so errors count paths alone.
pub struct Pooled<'a> {
    years: &'a [Vec<f64>],
    ranked: Ranked,
}

impl<'a> Pooled<'a> {
    /// Pools each year's values by path.
    pub fn new(years: &'a [Vec<f64>]) -> Self {
        Self {
            years,
            ranked: Ranked::of_parts(years),
        }
    }

    /// A quantile, and each path's influence on it: values whose mean has the quantile's error (Woodruff's method).
    fn quantile(&mut self, p: f64) -> (Estimate, Vec<f64>) {
        let value = self.ranked.value(p);
        let above = by_path(self.years, |x| f64::from(x > value));
        let share = mean(&above);
        let slope = self.ranked.slope(p, share.error());
        (
            share.through(value, slope),
            above
                .iter()
                .map(|above| slope * (above - share.value))
                .collect(),
        )
    }

    /// The deciles, and each path's influence on its median.
    pub fn deciles(mut self) -> (Deciles, Vec<f64>) {
        let [(median, influences), (p10, _), (p90, _)] = [0.5, 0.1, 0.9].map(|p| self.quantile(p));
        (
            Deciles {
                p10,
                median,
                p90,
                mean: mean(&by_path(self.years, |x| x)),
            },
            influences,
        )
    }
}

#[cfg(test)]
mod tests {
    use basis::statistics::deviation;
    use esg::random::{Stream, normal_pdf};

    use super::*;

    fn normals(count: usize) -> Vec<f64> {
        let mut stream = Stream::new(1, 0);
        (0..count).map(|_| stream.normal()).collect()
    }

    #[test]
    fn errors_of_a_normal_sample_match_their_asymptotic_formulas() {
        let values = normals(160_000);
        let root = 400.0;
        let ninth_decile = Ranked::new(&values).quantile(0.9);
        assert!((mean(&values).error() * root - 1.0).abs() < 0.01);
        assert!((deviation(&values).error() * root - 0.5f64.sqrt()).abs() < 0.01);
        assert!((ninth_decile.error() * root * normal_pdf(1.28155) / 0.3 - 1.0).abs() < 0.15);
    }

    #[test]
    fn repeating_a_year_does_not_shrink_a_pooled_error() {
        let values = normals(4000);
        let (alone, pooled) = (
            Deciles::of(&values),
            Pooled::new(&vec![values; 9]).deciles().0,
        );
        assert!((pooled.mean.error() / alone.mean.error() - 1.0).abs() < 1e-9);
        assert!((pooled.median.error() / alone.median.error() - 1.0).abs() < 0.05);
    }
}
