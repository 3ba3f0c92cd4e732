//! Figures of a sample, each with its standard error.

use basis::Checks;
use serde::Serialize;

use super::regression::varies;

/// Quantiles take their error from the order statistics this many standard errors to each side.
const BAND: f64 = 2.0;

/// A figure, with its standard error if it was simulated on two paths or more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Estimate {
    pub value: f64,
    pub standard_error: Option<f64>,
}

impl Estimate {
    /// A figure in closed form.
    pub fn exact(value: f64) -> Self {
        Self { value, standard_error: None }
    }

    /// The mean of `count` independent terms of this variance.
    fn of_mean(value: f64, variance: f64, count: usize) -> Self {
        Self { value, standard_error: (count > 1).then(|| (variance / (count - 1) as f64).sqrt()) }
    }

    /// A mean, from the sum of its terms and of their squares. A variance lost in their rounding is 0.
    pub fn from_sums(sum: f64, squares: f64, count: usize) -> Self {
        let (mean, mean_square) = (sum / count as f64, squares / count as f64);
        let variance = mean_square - mean * mean;
        Self::of_mean(mean, if variance < 1e-13 * mean_square { 0.0 } else { variance }, count)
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
        Self { value, standard_error: self.standard_error.map(|error| error * slope.abs()) }
    }

    /// The figure times a known factor.
    pub fn scaled(self, factor: f64) -> Self {
        self.through(self.value * factor, factor)
    }
}

/// The plain mean of `term` over the values. Four running sums, in a fixed order, keep the processor busy.
pub fn average(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let sums = fours.iter().fold([0.0; 4], |sums, four| std::array::from_fn(|k| sums[k] + term(four[k])));
    (sums.iter().sum::<f64>() + rest.iter().map(|x| term(*x)).sum::<f64>()) / values.len() as f64
}

/// The mean, and the variance divided by the count. Equal values give their value and 0, exactly.
pub fn mean_and_variance(values: &[f64]) -> (f64, f64) {
    let mean = values[0] + average(values, |x| x - values[0]);
    (mean, average(values, |x| (x - mean) * (x - mean)))
}

/// The mean of independent values.
pub fn mean(values: &[f64]) -> Estimate {
    let (mean, variance) = mean_and_variance(values);
    Estimate::of_mean(mean, variance, values.len())
}

/// The standard deviation of independent values.
pub fn deviation(values: &[f64]) -> Estimate {
    let (mean, variance) = mean_and_variance(values);
    let spread = average(values, |x| ((x - mean) * (x - mean) - variance) * ((x - mean) * (x - mean) - variance));
    Estimate::of_mean(variance, spread, values.len()).through(variance.sqrt(), basis::ratio(0.5, variance.sqrt()))
}

/// The share of independent values that pass a test.
pub fn share(values: &[f64], test: impl Fn(f64) -> bool) -> Estimate {
    Estimate::frequency(values.iter().filter(|x| test(**x)).count(), values.len())
}

/// Warns, at `key`, if a few paths of a thousand or more make the variance of `what`. The law then has a tail that the
/// paths have not explored, and the mean may be wrong by far more than its standard error.
pub fn check_tail(checks: &mut Checks, key: &str, what: &str, values: &[f64]) {
    let ((mean, variance), count) = (mean_and_variance(values), values.len() as f64);
    let square = |x: f64| x * x;
    // The number of equal outliers that would give this kurtosis.
    let outliers = count * square(variance) / average(values, |x| square(square(x - mean)));
    if count >= 1000.0 && varies((mean, variance)) && outliers < 5.0 {
        let doubt =
            format!("a few paths make most of the variance of {what}, so its mean and errors cannot be trusted");
        checks.warning(key, format!("{doubt}; read the quantiles, or raise `paths`"));
    }
}

/// A sample that is put in order only as far as its quantiles need. Two passes deal it into narrow buckets of equal
/// width, and a bucket is sorted when one of its ranks is asked for.
pub struct Ranked {
    values: Vec<f64>,
    /// The rank at which each bucket ends.
    ends: Vec<u32>,
    sorted: Vec<usize>,
}

impl Ranked {
    pub fn new(sample: &[f64]) -> Self {
        Self::of_parts(&[sample])
    }

    fn of_parts(parts: &[impl AsRef<[f64]>]) -> Self {
        let parts = || parts.iter().map(AsRef::as_ref);
        let count: usize = parts().map(<[f64]>::len).sum();
        // The range of a few values leaves far tails to the two outer buckets.
        let probes = parts().flat_map(|part| part.iter().step_by(count / 128 + 1)).filter(|x| x.is_finite());
        let (low, high) = probes.fold((f64::MAX, f64::MIN), |(low, high), x| (x.min(low), x.max(high)));
        let last = (count / 16).min(2000) as u16 + 2;
        let scale = f64::from(last - 1) / (high - low).max(1e-300);
        let bucket = |x: &f64| (((x - low) * scale + 1.0) as u16).min(last);
        let mut buckets: Vec<u16> = Vec::with_capacity(count);
        parts().for_each(|part| buckets.extend(part.iter().map(bucket)));
        let (mut values, mut ends, mut before) = (vec![0.0; count], vec![0u32; usize::from(last) + 1], 0);
        buckets.iter().for_each(|bucket| ends[usize::from(*bucket)] += 1);
        ends.iter_mut().for_each(|size| before += std::mem::replace(size, before));
        parts().flatten().zip(buckets).for_each(|(x, bucket)| {
            values[ends[usize::from(bucket)] as usize] = *x;
            ends[usize::from(bucket)] += 1;
        });
        Self { values, ends, sorted: Vec::new() }
    }

    fn at(&mut self, rank: usize) -> f64 {
        let bucket = self.ends.partition_point(|end| *end as usize <= rank);
        if !self.sorted.contains(&bucket) {
            let start = bucket.checked_sub(1).map_or(0, |earlier| self.ends[earlier]);
            self.values[start as usize..self.ends[bucket] as usize].sort_unstable_by(f64::total_cmp);
            self.sorted.push(bucket);
        }
        self.values[rank]
    }

    /// The quantile, interpolated at rank p·(count − 1).
    pub fn value(&mut self, p: f64) -> f64 {
        let rank = p.clamp(0.0, 1.0) * (self.values.len() - 1) as f64;
        let (below, above) = (self.at(rank.floor() as usize), self.at(rank.ceil() as usize));
        if below == above { below } else { below + (above - below) * rank.fract() }
    }

    /// The slope of the quantile function around `p`, given the standard error of a share there.
    fn slope(&mut self, p: f64, share_error: f64) -> f64 {
        let (low, high) = ((p - BAND * share_error).max(0.0), (p + BAND * share_error).min(1.0));
        basis::ratio(self.value(high) - self.value(low), high - low)
    }

    /// A quantile of independent values.
    pub fn quantile(&mut self, p: f64) -> Estimate {
        let share = Estimate::of_mean(p, p * (1.0 - p), self.values.len());
        let slope = self.slope(p, share.error());
        share.through(self.value(p), slope)
    }

    /// The least and the greatest value. The error is the bootstrap's, in which the k-th from the end is the extreme
    /// with chance (1 − 1/e)/eᵏ: a rough guide, since an extreme keeps moving out as paths are added.
    pub fn extremes(&mut self) -> [Estimate; 2] {
        let last = self.values.len() - 1;
        [0, last].map(|end| {
            let inward: Vec<f64> = (0..=last.min(12)).rev().map(|k| self.at(end.abs_diff(k))).collect();
            let value = self.at(end);
            let gaps =
                inward.iter().rev().zip(0..).map(|(x, k)| (x - value, -libm::expm1(-1.0) * libm::exp(-k as f64)));
            let (mean, square) =
                gaps.fold((0.0, 0.0), |(m, s), (gap, chance)| (m + chance * gap, s + chance * gap * gap));
            Estimate { value, standard_error: (last > 0).then(|| (square - mean * mean).sqrt()) }
        })
    }
}

/// The deciles, median and mean of a figure.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Spread {
    pub p10: Estimate,
    pub median: Estimate,
    pub p90: Estimate,
    pub mean: Estimate,
}

impl Spread {
    /// Of one value a path.
    pub fn of(values: &[f64]) -> Self {
        let mut ranked = Ranked::new(values);
        Self { median: ranked.quantile(0.5), p10: ranked.quantile(0.1), p90: ranked.quantile(0.9), mean: mean(values) }
    }
}

/// Each path's mean of `term` over the years, from each year's values by path.
pub fn by_path(years: &[Vec<f64>], term: impl Fn(f64) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; years[0].len()];
    for year in years {
        sums.iter_mut().zip(year).for_each(|(sum, x)| *sum += term(*x));
    }
    sums.iter().map(|sum| sum / years.len() as f64).collect()
}

/// A figure pooled over paths and years. The years of one path are not independent, so errors count paths alone.
pub struct Pooled<'a> {
    years: &'a [Vec<f64>],
    ranked: Ranked,
}

impl<'a> Pooled<'a> {
    /// From each year's values by path.
    pub fn new(years: &'a [Vec<f64>]) -> Self {
        Self { years, ranked: Ranked::of_parts(years) }
    }

    /// A quantile, and each path's influence on it: values whose mean has the quantile's error (Woodruff's method).
    fn quantile(&mut self, p: f64) -> (Estimate, Vec<f64>) {
        let value = self.ranked.value(p);
        let above = by_path(self.years, |x| f64::from(x > value));
        let share = mean(&above);
        let slope = self.ranked.slope(p, share.error());
        (share.through(value, slope), above.iter().map(|above| slope * (above - share.value)).collect())
    }

    /// The spread, and each path's influence on its median.
    pub fn spread(mut self) -> (Spread, Vec<f64>) {
        let [(median, influences), (p10, _), (p90, _)] = [0.5, 0.1, 0.9].map(|p| self.quantile(p));
        (Spread { p10, median, p90, mean: mean(&by_path(self.years, |x| x)) }, influences)
    }
}

#[cfg(test)]
mod tests {
    use esg::random::{Stream, normal_pdf};

    use super::*;

    fn normals(count: usize) -> Vec<f64> {
        let mut stream = Stream::new(1, 0);
        (0..count).map(|_| stream.normal()).collect()
    }

    #[test]
    fn quantiles_interpolate_at_rank_p_times_count_less_one() {
        let mut ranked = Ranked::new(&[4.0, -1.0, 10.0, -3.0, 0.0]);
        assert_eq!([0.5, 0.0, 0.875, 0.125, 1.0].map(|p| ranked.value(p)), [0.0, -3.0, 7.0, -2.0, 10.0]);
        assert_eq!(ranked.extremes().map(|extreme| extreme.value), [-3.0, 10.0]);
    }

    #[test]
    fn ranks_are_those_of_a_full_sort_with_ties_far_tails_and_infinities() {
        let shapes: [fn(f64) -> f64; 5] = [
            |z| z,
            |z| z.max(0.3),
            |z| libm::exp(9.0 * z),
            |_| 7.0,
            |z| if z.abs() > 1.0 { z * f64::INFINITY } else { 0.0 },
        ];
        for (shape, count) in shapes.into_iter().flat_map(|shape| [1, 2, 19, 3001].map(|count| (shape, count))) {
            let mut values: Vec<f64> = normals(count).into_iter().map(shape).collect();
            let mut ranked = Ranked::new(&values);
            values.sort_by(f64::total_cmp);
            assert!((0..count).map(|rank| ranked.at(rank)).eq(values));
        }
    }

    #[test]
    fn errors_of_a_normal_sample_match_their_asymptotic_formulas() {
        let (values, root) = (normals(160_000), 400.0);
        let ninth_decile = Ranked::new(&values).quantile(0.9);
        assert!((mean(&values).error() * root - 1.0).abs() < 0.01);
        assert!((deviation(&values).error() * root - 0.5f64.sqrt()).abs() < 0.01);
        assert!((ninth_decile.error() * root * normal_pdf(1.28155) / 0.3 - 1.0).abs() < 0.15);
    }

    #[test]
    fn repeating_a_year_does_not_shrink_a_pooled_error() {
        let values = normals(4000);
        let (alone, pooled) = (Spread::of(&values), Pooled::new(&vec![values; 9]).spread().0);
        assert!((pooled.mean.error() / alone.mean.error() - 1.0).abs() < 1e-9);
        assert!((pooled.median.error() / alone.median.error() - 1.0).abs() < 0.05);
    }
}
