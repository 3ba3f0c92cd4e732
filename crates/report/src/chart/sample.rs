//! Many values brought down to what can be seen.

use basis::statistics::Ranked;

use super::scale::{extent, opened, round_step};
use super::{Mark, Point, Series};

/// A line or a row of bars is drawn with about this many points at most.
const MOST_POINTS: usize = 800;

/// The 5th, 25th, 50th, 75th and 95th percentiles of the finite values, interpolated linearly; NaN if there is none.
pub fn quantiles(sample: impl IntoIterator<Item = f64>) -> [f64; 5] {
    percentiles(sample, [0.05, 0.25, 0.5, 0.75, 0.95])
}

fn percentiles<const N: usize>(
    sample: impl IntoIterator<Item = f64>,
    levels: [f64; N],
) -> [f64; N] {
    let finite: Vec<f64> = sample
        .into_iter()
        .filter(|value| value.is_finite())
        .collect();
    if finite.is_empty() {
        return [f64::NAN; N];
    }
    let mut ranked = Ranked::new(&finite);
    levels.map(|level| ranked.value(level))
}

/// Keeps, of each run of neighbours in a long series, the lowest and the highest, so that peaks survive.
pub(super) fn thinned(points: &[Point]) -> Vec<Point> {
    if points.len() <= MOST_POINTS {
        return points.to_vec();
    }
    let extremes = |run: &[Point]| {
        let known = || (0..run.len()).filter(|&index| run[index].is_known());
        let lowest = known()
            .min_by(|&a, &b| run[a].low.total_cmp(&run[b].low))
            .unwrap_or(0);
        let highest = known()
            .max_by(|&a, &b| run[a].y.total_cmp(&run[b].y))
            .unwrap_or(0);
        [run[lowest.min(highest)], run[lowest.max(highest)]]
    };
    let inner = points[1..points.len() - 1]
        .chunks(points.len().div_ceil(MOST_POINTS / 2))
        .flat_map(extremes);
    [points[0]]
        .into_iter()
        .chain(inner)
        .chain([points[points.len() - 1]])
        .collect()
}

/// Replaces the samples of histograms by their common bins. Gives the largest share of a sample left outside them.
pub(super) fn bin(series: &mut [Series], range: Option<(f64, f64)>) -> f64 {
    let mut samples: Vec<&mut Series> = series
        .iter_mut()
        .filter(|series| matches!(series.mark, Mark::Histogram | Mark::Density))
        .collect();
    samples
        .iter_mut()
        .for_each(|sample| sample.points.retain(Point::is_known));
    let ends = samples.iter().flat_map(|sample| body(&sample.points));
    let fixed = range.and_then(|(low, high)| extent([low, high].into_iter()));
    let Some((low, high)) = fixed.or_else(|| extent(ends)).map(opened) else {
        return 0.0;
    };
    let largest = samples
        .iter()
        .map(|sample| sample.points.len())
        .max()
        .unwrap_or(0);
    let width = round_step((high - low) / (2.0 * (largest as f64).sqrt()).clamp(8.0, 70.0));
    let first = (low / width).floor();
    let bins = ((high / width).floor() - first) as usize + 1;
    let mut outside: f64 = 0.0;
    for sample in samples
        .into_iter()
        .filter(|sample| !sample.points.is_empty())
    {
        let mut counts = vec![0.0; bins];
        let ranks = sample
            .points
            .iter()
            .map(|point| (point.x / width).floor() - first);
        ranks
            .filter(|rank| (0.0..bins as f64).contains(rank))
            .for_each(|rank| counts[rank as usize] += 1.0);
        let size = sample.points.len() as f64;
        outside = outside.max(1.0 - counts.iter().sum::<f64>() / size);
        let whole = if sample.mark == Mark::Density {
            size * width
        } else {
            size
        };
        let bar = |(rank, count): (usize, &f64)| Point {
            x: (first + rank as f64 + 0.5) * width,
            low: 0.0,
            y: count / whole,
        };
        sample.points = counts.iter().enumerate().map(bar).collect();
    }
    outside
}

/// The range of a sample, without a far tail that would squeeze the rest into a few bins.
fn body(points: &[Point]) -> [f64; 2] {
    let [least, low, high, most] =
        percentiles(points.iter().map(|point| point.x), [0.0, 0.005, 0.995, 1.0]);
    let reach = 0.3 * (high - low);
    if reach > 0.0 {
        [least.max(low - reach), most.min(high + reach)]
    } else {
        [least, most]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Chart;

    #[test]
    fn quantiles_interpolate_as_hyndman_and_fan_type_7() {
        assert_eq!(
            quantiles([30.0, f64::NAN, 10.0, 20.0]),
            [11.0, 15.0, 20.0, 25.0, 29.0]
        );
        assert!(quantiles([])[2].is_nan());
    }

    #[test]
    fn thinning_keeps_the_ends_and_a_lone_peak() {
        let chart = Chart::new("").line(
            "",
            0..100_000,
            (0..100_000).map(|x| if x == 54_321 { 9.0 } else { 1.0 }),
        );
        let kept = thinned(&chart.series[0].points);
        assert!(kept.len() <= MOST_POINTS + 2 && kept.iter().any(|point| point.y == 9.0));
        assert_eq!((kept[0].x, kept[kept.len() - 1].x), (0.0, 99_999.0));
    }

    #[test]
    fn a_histogram_accounts_for_its_whole_sample() {
        let mut chart = Chart::new("").histogram("", (0..999).map(f64::from).chain([1e9]));
        let outside = bin(&mut chart.series, None);
        let inside: f64 = chart.series[0].points.iter().map(|point| point.y).sum();
        assert!(
            (outside - 0.001).abs() < 1e-12 && (inside - 0.999).abs() < 1e-12,
            "{outside} {inside}"
        );
    }
}
