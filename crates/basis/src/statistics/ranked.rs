//! Quantiles.

use super::estimate::Estimate;

/// Quantiles take their error from the order statistics this many standard errors to each side.
const BAND: f64 = 2.0;

/// A sample that is put in order only as far as its quantiles need. Two passes deal it into narrow buckets of equal
/// width, and a bucket is sorted when one of its ranks is asked for.
pub struct Ranked {
    values: Vec<f64>,
    /// The rank at which each bucket ends.
    ends: Vec<u32>,
    sorted: Vec<usize>,
}

impl Ranked {
    /// The ranks of `sample`, which must not be empty when one is asked for.
    pub fn new(sample: &[f64]) -> Self {
        Self::of_parts(&[sample])
    }

    /// The ranks of several samples taken as one.
    pub fn of_parts(parts: &[impl AsRef<[f64]>]) -> Self {
        let parts = || parts.iter().map(AsRef::as_ref);
        let count: usize = parts().map(<[f64]>::len).sum();
        // The range of a few values leaves far tails to the two outer buckets.
        let probes = parts()
            .flat_map(|part| part.iter().step_by(count / 128 + 1))
            .filter(|x| x.is_finite());
        let (low, high) = probes.fold((f64::MAX, f64::MIN), |(low, high), x| {
            (x.min(low), x.max(high))
        });
        let last = (count / 16).min(2000) as u16 + 2;
        let scale = f64::from(last - 1) / (high - low).max(1e-300);
        let bucket = |x: &f64| (((x - low) * scale + 1.0) as u16).min(last);
        let mut buckets: Vec<u16> = Vec::with_capacity(count);
        parts().for_each(|part| buckets.extend(part.iter().map(bucket)));
        let (mut values, mut ends, mut before) =
            (vec![0.0; count], vec![0u32; usize::from(last) + 1], 0);
        buckets
            .iter()
            .for_each(|bucket| ends[usize::from(*bucket)] += 1);
        ends.iter_mut()
            .for_each(|size| before += std::mem::replace(size, before));
        parts().flatten().zip(buckets).for_each(|(x, bucket)| {
            values[ends[usize::from(bucket)] as usize] = *x;
            ends[usize::from(bucket)] += 1;
        });
        Self {
            values,
            ends,
            sorted: Vec::new(),
        }
    }

    fn at(&mut self, rank: usize) -> f64 {
        let bucket = self.ends.partition_point(|end| *end as usize <= rank);
        if !self.sorted.contains(&bucket) {
            let start = bucket
                .checked_sub(1)
                .map_or(0, |earlier| self.ends[earlier]);
            self.values[start as usize..self.ends[bucket] as usize]
                .sort_unstable_by(f64::total_cmp);
            self.sorted.push(bucket);
        }
        self.values[rank]
    }

    /// The quantile, interpolated at rank p·(count − 1): type 7 of Hyndman and Fan (1996).
    pub fn value(&mut self, p: f64) -> f64 {
        let rank = p.clamp(0.0, 1.0) * (self.values.len() - 1) as f64;
        let below = self.at(rank.floor() as usize);
        let above = self.at(rank.ceil() as usize);
        if below == above {
            below
        } else {
            below + (above - below) * rank.fract()
        }
    }

    /// The value of the sample whose rank is nearest to p·(count − 1).
    pub fn nearest(&mut self, p: f64) -> f64 {
        self.at((p.clamp(0.0, 1.0) * (self.values.len() - 1) as f64).round() as usize)
    }

    /// The slope of the quantile function around `p`, given the standard error of a share there.
    pub fn slope(&mut self, p: f64, share_error: f64) -> f64 {
        let low = (p - BAND * share_error).max(0.0);
        let high = (p + BAND * share_error).min(1.0);
        crate::ratio(self.value(high) - self.value(low), high - low)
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
            let inward: Vec<f64> = (0..=last.min(12))
                .rev()
                .map(|k| self.at(end.abs_diff(k)))
                .collect();
            let value = self.at(end);
            let gaps = inward
                .iter()
                .rev()
                .zip(0..)
                .map(|(x, k)| (x - value, -libm::expm1(-1.0) * libm::exp(-k as f64)));
            let (mean, square) = gaps.fold((0.0, 0.0), |(m, s), (gap, chance)| {
                (m + chance * gap, s + chance * gap * gap)
            });
            Estimate {
                value,
                standard_error: (last > 0).then(|| (square - mean * mean).sqrt()),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_interpolate_at_rank_p_times_count_less_one() {
        let mut ranked = Ranked::new(&[4.0, -1.0, 10.0, -3.0, 0.0]);
        assert_eq!(
            [0.5, 0.0, 0.875, 0.125, 1.0].map(|p| ranked.value(p)),
            [0.0, -3.0, 7.0, -2.0, 10.0]
        );
        assert_eq!(ranked.extremes().map(|extreme| extreme.value), [-3.0, 10.0]);
    }

    #[test]
    fn ranks_are_those_of_a_full_sort_with_ties_far_tails_and_infinities() {
        let shapes: [fn(f64) -> f64; 5] = [
            |z| z,
            |z| z.max(0.3),
            |z| libm::exp(9.0 * z),
            |_| 7.0,
            |z| {
                if z.abs() > 1.0 {
                    z * f64::INFINITY
                } else {
                    0.0
                }
            },
        ];
        for (shape, count) in shapes
            .into_iter()
            .flat_map(|shape| [1, 2, 19, 3001].map(|count| (shape, count)))
        {
            let mut values: Vec<f64> = (0..count)
                .map(|draw| shape(libm::tan(draw as f64 * 1.7) / 9.0))
                .collect();
            let mut ranked = Ranked::new(&values);
            values.sort_by(f64::total_cmp);
            assert!((0..count).map(|rank| ranked.at(rank)).eq(values));
        }
    }
}
