//! The moments and regimes of a price, and the mean reversion of a rate.

use basis::statistics::{average, mean_and_variance};
use nalgebra::DMatrix;
use serde::Serialize;

use super::{
    breaks::{critical_value, likeliest_cut},
    settings::Settings,
};
use crate::maths::{
    Moments,
    regression::{Line, least_squares, mean_squared_residual, varies},
};

#[derive(Debug, Serialize)]
pub struct Price {
    pub count: usize,
    #[serde(flatten)]
    pub moments: Moments,
    pub skewness: Option<f64>,
    pub excess_kurtosis: Option<f64>,
    /// The p-value of the Jarque-Bera test.
    pub normality_p: Option<f64>,
    pub statistic: Option<f64>,
    pub critical: f64,
    pub segments: Vec<Segment>,
    pub regimes: Regimes,
}

#[derive(Debug, Serialize)]
pub struct Segment {
    /// The date of the price that opens it.
    pub start: String,
    pub count: usize,
    #[serde(flatten)]
    pub moments: Moments,
}

/// A fund's keys in `kind: glide_path`.
#[derive(Debug, Serialize)]
pub struct Regimes {
    pub drift: f64,
    pub volatility: f64,
    pub drift_changes: f64,
    pub drift_ar: Option<Vec<f64>>,
    pub drift_noise: Option<f64>,
}

/// The euro fund's keys in `kind: glide_path`. The last three need a slope between 0 and 1.
#[derive(Debug, Serialize)]
pub struct Rate {
    pub initial: f64,
    pub slope: Option<f64>,
    pub mean_reversion: Option<f64>,
    pub long_term: Option<f64>,
    pub volatility: Option<f64>,
}

fn moments(returns: &[f64], per_year: f64) -> Moments {
    let (mean, variance) = mean_and_variance(returns);
    Moments::new(
        per_year * (mean + 0.5 * variance),
        (per_year * variance).sqrt(),
    )
}

impl Price {
    /// `dates` are those of the prices that open each return, and `cuts` the ranks of the returns that open a segment.
    pub fn new(settings: &Settings, returns: &[f64], dates: &[String], cuts: &[usize]) -> Self {
        let (count, per_year, (mean, variance)) = (
            returns.len(),
            settings.periods_per_year,
            mean_and_variance(returns),
        );
        let standard =
            |power: f64| average(returns, |x| libm::pow((x - mean) / variance.sqrt(), power));
        let shape = varies((mean, variance)).then(|| (standard(3.0), standard(4.0) - 3.0));
        let edges: Vec<usize> = [0].iter().chain(cuts).chain([&count]).copied().collect();
        let segment = |edges: &[usize]| {
            let returns = &returns[edges[0]..edges[1]];
            Segment {
                start: dates[edges[0]].clone(),
                count: returns.len(),
                moments: moments(returns, per_year),
            }
        };
        let segments: Vec<Segment> = edges.windows(2).map(segment).collect();
        Self {
            count,
            moments: moments(returns, per_year),
            skewness: shape.map(|(skewness, _)| skewness),
            excess_kurtosis: shape.map(|(_, kurtosis)| kurtosis),
            normality_p: shape
                .map(|(s, k)| libm::exp(-(count as f64) * (s * s + 0.25 * k * k) / 12.0)),
            statistic: likeliest_cut(returns, settings.min_segment)
                .map(|cut| cut.statistic)
                .filter(|z| z.is_finite()),
            critical: critical_value(count, settings.level),
            regimes: Regimes::new(settings, &segments),
            segments,
        }
    }
}

impl Regimes {
    fn new(settings: &Settings, segments: &[Segment]) -> Self {
        let count = segments.iter().map(|segment| segment.count).sum::<usize>() as f64;
        let weighted = |figure: fn(&Moments) -> f64| {
            segments
                .iter()
                .map(|segment| segment.count as f64 * figure(&segment.moments))
                .sum::<f64>()
                / count
        };
        let drift = weighted(|moments| moments.drift);
        let shifts: Vec<f64> = segments
            .iter()
            .map(|segment| segment.moments.drift - drift)
            .collect();
        let (drift_ar, drift_noise) = autoregression(&shifts, settings.ar_order).unzip();
        Self {
            drift,
            volatility: weighted(|moments| moments.volatility * moments.volatility).sqrt(),
            drift_changes: (segments.len() - 1) as f64 * settings.periods_per_year / count,
            drift_ar,
            drift_noise,
        }
    }
}

/// The weights of each shift but the first on those before it (0 before the start), and the residuals' size.
fn autoregression(shifts: &[f64], order: usize) -> Option<(Vec<f64>, f64)> {
    if shifts.len() < order + 2 {
        return None;
    }
    let lagged =
        |row: usize, lag: usize| row.checked_sub(lag).map_or(0.0, |earlier| shifts[earlier]);
    let later = &shifts[1..];
    let weights = if order == 0 {
        Vec::new()
    } else {
        least_squares(DMatrix::from_fn(later.len(), order, lagged), later)?
    };
    let fitted = |row| {
        weights
            .iter()
            .enumerate()
            .map(|(lag, weight)| weight * lagged(row, lag))
            .sum()
    };
    let noise = mean_squared_residual(later, (0..later.len()).map(fitted)).sqrt();
    Some((weights, noise))
}

impl Rate {
    /// Regresses a rate on its previous value, which is the exact step of a Vasicek rate.
    pub fn new(rates: &[f64], per_year: f64) -> Self {
        let before = &rates[..rates.len() - 1];
        let after = &rates[1..];
        let line = Line::fit(before, after);
        let reverting = line.filter(|line| line.slope > 0.0 && line.slope < 1.0 - 1e-12);
        let speed = |line: Line| -per_year * libm::log(line.slope);
        let volatility = |line: Line| {
            let residual = mean_squared_residual(
                after,
                before.iter().map(|rate| line.intercept + line.slope * rate),
            );
            (2.0 * speed(line) * residual / (1.0 - line.slope * line.slope)).sqrt()
        };
        Self {
            initial: rates[rates.len() - 1],
            slope: line.map(|line| line.slope),
            mean_reversion: reverting.map(speed),
            long_term: reverting.map(|line| line.intercept / (1.0 - line.slope)),
            volatility: reverting.map(volatility),
        }
    }
}
