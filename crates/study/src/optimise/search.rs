//! The search for a constrained maximum in the unit cube, without derivatives.
//!
//! An even sample of the cube finds the promising regions and shows the frontier. Powell's COBYLA, which follows a
//! constraint where a search along the axes would stall on it, climbs roughly from a few of them, as a figure may have
//! several peaks, and then refines the best point. All of it is sequential, and uses no chance.

use std::cell::RefCell;

use cobyla::{RhoBeg, StopTols, SuccessStatus};

/// The first and last step of a climb and of the refinement, as shares of each key's range.
const CLIMB: [f64; 2] = [0.1, 0.03];
const REFINEMENT: [f64; 2] = [0.03, 1e-3];
/// Climbs start from the best point, from the highest whatever it breaches, and from one between the two. For these, a
/// breach costs so many times a gain, each as a share of its figure's spread.
const PENALTIES: [f64; 2] = [0.0, 3.0];
/// Any two starts differ by this share of some key's range.
const APART: f64 = 0.3;
/// The refinement keeps this share of a figure's spread inside each limit, so that it ends on the feasible side.
const CLEARANCE: f64 = 2e-4;
/// Up to so many keys, every corner is tried.
const MOST_KEYS_FOR_CORNERS: usize = 3;

/// The objective, then the margin inside each limit. Higher is better, and a negative margin is a breach.
pub(super) type Scores = Vec<f64>;

/// Tries about `budget` points, `home` first. `score` gives `None` at a point that cannot be valued, and is asked
/// for some points more than once. Says whether the refinement settled.
pub(super) fn search<E>(
    home: &[f64],
    budget: usize,
    mut score: impl FnMut(&[f64]) -> Result<Option<Scores>, E>,
) -> Result<bool, E> {
    let mut seen: Vec<TriedPoint> = Vec::new();
    for point in sample(home, (budget / 5).max(3)) {
        seen.push(TriedPoint {
            scores: score(&point)?,
            point,
        });
    }
    let Some(scale) = Scale::of(&seen) else {
        return Ok(false);
    };
    let mut climb = |seen: &mut Vec<TriedPoint>, start: &[f64], steps, budget| {
        let scaled = |point: &[f64]| {
            let scores = score(point)?;
            let scaled = scale.for_climbing(scores.as_ref());
            if seen.iter().all(|known| known.point != point) {
                seen.push(TriedPoint {
                    point: point.to_vec(),
                    scores,
                });
            }
            Ok(scaled)
        };
        refine(start, scale.spreads.len() - 1, steps, budget, scaled)
    };
    let starts = scale.starts(&seen);
    let each = budget.saturating_sub(seen.len()) / (2 * starts.len());
    // A climb spends a point on each key before it moves.
    for start in starts.iter().filter(|_| each > home.len() + 1) {
        climb(&mut seen, start, CLIMB, each)?;
    }
    let best = scale.best(&seen).unwrap_or(home).to_vec();
    let left = budget.saturating_sub(seen.len()).max(1);
    climb(&mut seen, &best, REFINEMENT, left)
}

/// A point that was tried.
struct TriedPoint {
    point: Vec<f64>,
    scores: Option<Scores>,
}

fn valued(seen: &[TriedPoint]) -> impl Iterator<Item = (&[f64], &Scores)> {
    seen.iter()
        .filter_map(|seen| Some((seen.point.as_slice(), seen.scores.as_ref()?)))
}

/// What makes scores of different units comparable.
struct Scale {
    /// The highest objective of the sample.
    top: f64,
    /// How far each score varies over the sample; infinite if it does not.
    spreads: Vec<f64>,
}

impl Scale {
    /// `None` if no point could be valued.
    fn of(sample: &[TriedPoint]) -> Option<Self> {
        let values = |at: usize| valued(sample).map(move |(_, scores)| scores[at]);
        let spread = |at: usize| {
            let spread = values(at).fold(f64::MIN, f64::max) - values(at).fold(f64::MAX, f64::min);
            if spread > 0.0 { spread } else { f64::INFINITY }
        };
        let spreads = (0..valued(sample).next()?.1.len()).map(spread).collect();
        Some(Self {
            top: values(0).fold(f64::MIN, f64::max),
            spreads,
        })
    }

    fn gain(&self, scores: &Scores) -> f64 {
        (scores[0] - self.top) / self.spreads[0]
    }

    fn breach(&self, scores: &Scores) -> f64 {
        (1..scores.len())
            .map(|at| (-scores[at] / self.spreads[at]).max(0.0))
            .sum()
    }

    /// A point that cannot be valued is worse than the worst of the sample.
    fn for_climbing(&self, scores: Option<&Scores>) -> Scores {
        let Some(scores) = scores else {
            return [vec![-2.0], vec![0.0; self.spreads.len() - 1]].concat();
        };
        let margin = |(score, spread): (&f64, &f64)| {
            if spread.is_finite() {
                score / spread - CLEARANCE
            } else {
                1.0
            }
        };
        [self.gain(scores)]
            .into_iter()
            .chain(scores.iter().zip(&self.spreads).skip(1).map(margin))
            .collect()
    }

    /// The highest of the points that breach least.
    fn best<'a>(&self, seen: &'a [TriedPoint]) -> Option<&'a [f64]> {
        let order = |a: &Scores, b: &Scores| {
            self.breach(a)
                .total_cmp(&self.breach(b))
                .then(b[0].total_cmp(&a[0]))
        };
        valued(seen)
            .min_by(|a, b| order(a.1, b.1))
            .map(|(point, _)| point)
    }

    fn starts(&self, seen: &[TriedPoint]) -> Vec<Vec<f64>> {
        let mut starts: Vec<Vec<f64>> = self.best(seen).into_iter().map(<[f64]>::to_vec).collect();
        for penalty in PENALTIES {
            let promise = |scores: &Scores| self.gain(scores) - penalty * self.breach(scores);
            let is_apart =
                |a: &[f64], b: &[f64]| a.iter().zip(b).any(|(a, b)| (a - b).abs() >= APART);
            let distant =
                valued(seen).filter(|(point, _)| starts.iter().all(|start| is_apart(start, point)));
            let next = distant
                .max_by(|a, b| promise(a.1).total_cmp(&promise(b.1)))
                .map(|(point, _)| point.to_vec());
            starts.extend(next);
        }
        starts
    }
}

/// `home`, some corners, and a Sobol sequence.
fn sample(home: &[f64], count: usize) -> Vec<Vec<f64>> {
    let keys = home.len();
    let corner = |bits: usize| (0..keys).map(|key| (bits >> key & 1) as f64).collect();
    let corners = if keys <= MOST_KEYS_FOR_CORNERS {
        (0..1 << keys).collect()
    } else {
        vec![0, usize::MAX]
    };
    let inner = |index: u32| {
        (0..keys as u32)
            .map(|key| f64::from(sobol_burley::sample(index, key, 0)))
            .collect()
    };
    [home.to_vec()]
        .into_iter()
        .chain(corners.into_iter().map(corner))
        .chain((0..).map(inner))
        .take(count)
        .collect()
}

fn refine<E>(
    start: &[f64],
    limits: usize,
    [first_step, last_step]: [f64; 2],
    budget: usize,
    score: impl FnMut(&[f64]) -> Result<Scores, E>,
) -> Result<bool, E> {
    // COBYLA cannot be told of an error, so after one it runs out on zeros.
    let score = RefCell::new(score);
    let failure = RefCell::new(None);
    let read = |point: &[f64], at: usize| {
        if failure.borrow().is_some() {
            return 0.0;
        }
        let scores = (score.borrow_mut())(point);
        scores
            .map_err(|error| failure.replace(Some(error)))
            .map_or(0.0, |scores| scores[at])
    };
    let margins: Vec<_> = (1..=limits)
        .map(|at| move |point: &[f64], _: &mut ()| read(point, at))
        .collect();
    let ending = cobyla::minimize(
        |point: &[f64], _: &mut ()| -read(point, 0),
        start,
        &vec![(0.0, 1.0); start.len()],
        &margins,
        (),
        budget,
        RhoBeg::All(first_step),
        Some(StopTols {
            xtol_abs: vec![last_step; start.len()],
            ..StopTols::default()
        }),
    );
    failure.take().map_or(
        Ok(!matches!(ending, Ok((SuccessStatus::MaxEvalReached, ..)))),
        Err,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The best feasible point that the search tries.
    fn best(keys: usize, function: impl Fn(&[f64]) -> Option<Scores>) -> (f64, Vec<f64>) {
        let mut best = (f64::MIN, Vec::new());
        let settled = search::<()>(&vec![0.5; keys], 50 + 50 * keys, |point| {
            assert!(point.iter().all(|share| (0.0..=1.0).contains(share)));
            let scores = function(point);
            if let Some(scores) = scores
                .as_ref()
                .filter(|s| s[0] > best.0 && s[1..].iter().all(|m| *m >= 0.0))
            {
                best = (scores[0], point.to_vec());
            }
            Ok(scores)
        });
        assert_eq!(settled, Ok(true));
        best
    }

    #[test]
    fn a_linear_objective_on_the_unit_disc_peaks_at_its_own_direction() {
        let (value, _) = best(2, |p| {
            Some(vec![
                3e6 * p[0] + 4e6 * p[1],
                1.0 - p[0] * p[0] - p[1] * p[1],
            ])
        });
        assert!((value / 5e6 - 1.0).abs() < 1e-3, "{value}");
    }

    #[test]
    fn the_higher_of_two_peaks_is_found() {
        let (_, at) = best(1, |p| {
            Some(vec![
                (1.0 - 5.0 * (p[0] - 0.45).abs()).max(1.2 - 9.0 * (p[0] - 0.9).abs()),
            ])
        });
        assert!((at[0] - 0.9).abs() < 2e-3, "{at:?}");
    }

    /// The sample meets the broad hill at its best, and the higher peak only at a corner that breaches the limit.
    #[test]
    fn a_peak_just_inside_a_limit_beats_a_broad_hill() {
        let (value, _) = best(3, |p| {
            let hill = 1.0 - p.iter().map(|x| (x - 0.3) * (x - 0.3)).sum::<f64>();
            Some(vec![
                hill.max(1.3 - 3.0 * p.iter().map(|x| 1.0 - x).sum::<f64>()),
                0.98 - p[0],
            ])
        });
        assert!((value - 1.24).abs() < 5e-3, "{value}");
    }

    #[test]
    fn points_that_cannot_be_valued_are_passed_over() {
        let (_, at) = best(1, |p| (p[0] < 0.7).then(|| vec![p[0]]));
        assert!((0.69..0.7).contains(&at[0]), "{at:?}");
    }

    #[test]
    fn an_error_during_the_refinement_is_not_lost() {
        let mut calls = 0..25;
        assert_eq!(
            search(&[0.5], 60, |p| calls
                .next()
                .map(|_| Some(vec![-p[0] * (p[0] - 0.7)]))
                .ok_or("lost")),
            Err("lost")
        );
    }
}
