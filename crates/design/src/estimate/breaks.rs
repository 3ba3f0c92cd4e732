//! Changes of mean in a series, by the likelihood ratio of one cut at a time.

use std::ops::Range;

use basis::{roots::root, statistics::mean_and_variance};
use esg::random::normal_pdf;

use crate::maths::regression::varies;

/// The likeliest cut of a series.
#[derive(Clone, Copy)]
pub struct Cut {
    /// The number of returns before it.
    at: usize,
    /// √(N·ln(SS/(SS₁ + SS₂))); infinite if each side is constant.
    pub statistic: f64,
}

/// `None` if the series is constant, or too short to leave `least` returns on each side.
pub fn likeliest_cut(returns: &[f64], least: usize) -> Option<Cut> {
    let (count, (mean, variance)) = (
        returns.len(),
        Some(mean_and_variance(returns)).filter(|moments| varies(*moments))?,
    );
    let mut sum = 0.0;
    let mut best = None::<(usize, f64)>;
    for (at, x) in (1..=count.checked_sub(least)?).zip(returns) {
        sum += x - mean;
        let explained = sum * sum / (at * (count - at)) as f64 / variance;
        if at >= least && best.is_none_or(|(_, most)| explained > most) {
            best = Some((at, explained));
        }
    }
    best.map(|(at, explained)| Cut {
        at,
        statistic: (-(count as f64) * libm::log1p(-explained.min(1.0))).sqrt(),
    })
}

/// The statistic that `count` returns with no break exceed with probability `level`: the z above 1.5 with
/// z·φ(z)·(L − L/z² + 4/z²) = level, where L = 2·ln((1 − h)/h) and h = (ln N)^1.5/N.
pub fn critical_value(count: usize, level: f64) -> f64 {
    let h = libm::pow(libm::log(count as f64), 1.5) / count as f64;
    let l = 2.0 * libm::log((1.0 - h) / h);
    root(1.5, 40.0, |z| {
        level - z * normal_pdf(z) * (l + (4.0 - l) / (z * z))
    })
}

/// The ranks of the returns that open a new segment, rising: cuts while the test rejects, on each side in turn.
pub fn detect(returns: &[f64], least: usize, level: f64) -> Vec<usize> {
    let (mut cuts, mut pending): (_, Vec<Range<usize>>) =
        (Vec::new(), Vec::from_iter(Some(0..returns.len())));
    while let Some(part) = pending.pop() {
        let cut = likeliest_cut(&returns[part.clone()], least);
        if let Some(cut) = cut.filter(|cut| cut.statistic > critical_value(part.len(), level)) {
            cuts.push(part.start + cut.at);
            pending.extend([
                part.start..part.start + cut.at,
                part.start + cut.at..part.end,
            ]);
        }
    }
    cuts.sort_unstable();
    cuts
}

#[cfg(test)]
mod tests {
    use esg::random::Stream;

    use super::*;

    fn noise(path: u64, count: usize) -> Vec<f64> {
        let mut stream = Stream::new(7, path);
        (0..count).map(|_| stream.normal()).collect()
    }

    #[test]
    fn planted_breaks_are_found_where_they_were_put() {
        let shifted = noise(0, 150)
            .into_iter()
            .enumerate()
            .map(|(k, z)| z + 9.0 * f64::from((40..100).contains(&k)));
        assert_eq!(detect(&shifted.collect::<Vec<_>>(), 6, 0.001), [40, 100]);
    }

    #[test]
    fn pure_noise_is_cut_about_as_often_as_the_level() {
        let cut = (0..2000)
            .filter(|path| !detect(&noise(*path, 164), 6, 0.05).is_empty())
            .count();
        assert!((50..150).contains(&cut), "{cut} in 2000");
    }
}
