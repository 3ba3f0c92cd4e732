//! The search for a constrained maximum in the unit cube, without derivatives.
//!
//! An even sample of the cube finds the right region and shows the frontier. Powell's COBYLA, which follows a
//! constraint where a search along the axes would stall on it, then refines the best point. Both are sequential, and
//! use no chance.

use std::cell::RefCell;

use cobyla::{RhoBeg, StopTols, SuccessStatus};

/// The first and last step of the refinement, as shares of each key's range.
const FIRST_STEP: f64 = 0.1;
const LAST_STEP: f64 = 1e-3;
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
    let (points, mut seen) = (sample(home, budget / 3), Vec::new());
    for point in &points {
        seen.extend(score(point)?.map(|scores| (point, scores)));
    }
    let Some((_, first)) = seen.first() else { return Ok(false) };
    let spread = |at: usize| {
        let values = || seen.iter().map(|(_, scores)| scores[at]);
        let spread = values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min);
        if spread > 0.0 { spread } else { f64::INFINITY }
    };
    let spreads: Vec<f64> = (0..first.len()).map(spread).collect();
    let breach = |scores: &Scores| (1..scores.len()).map(|at| (-scores[at] / spreads[at]).max(0.0)).sum::<f64>();
    let better =
        |a: &&(_, Scores), b: &&(_, Scores)| breach(&a.1).total_cmp(&breach(&b.1)).then(b.1[0].total_cmp(&a.1[0]));
    let (start, at_start) = seen.iter().min_by(better).unwrap_or(&seen[0]);
    let scaled = |point: &[f64]| {
        // A point that cannot be valued is as bad as the worst of the sample.
        let Some(scores) = score(point)? else { return Ok([vec![-1.0], vec![0.0; spreads.len() - 1]].concat()) };
        let margin = |at: usize| if spreads[at].is_finite() { scores[at] / spreads[at] - CLEARANCE } else { 1.0 };
        Ok([(scores[0] - at_start[0]) / spreads[0]].into_iter().chain((1..scores.len()).map(margin)).collect())
    };
    refine(start, spreads.len() - 1, budget.saturating_sub(points.len()).max(1), scaled)
}

/// `home`, some corners, and a Sobol sequence.
fn sample(home: &[f64], count: usize) -> Vec<Vec<f64>> {
    let keys = home.len();
    let corner = |bits: usize| (0..keys).map(|key| (bits >> key & 1) as f64).collect();
    let corners = if keys <= MOST_KEYS_FOR_CORNERS { (0..1 << keys).collect() } else { vec![0, usize::MAX] };
    let inner = |index: u32| (0..keys as u32).map(|key| f64::from(sobol_burley::sample(index, key, 0))).collect();
    [home.to_vec()].into_iter().chain(corners.into_iter().map(corner)).chain((0..).map(inner)).take(count).collect()
}

fn refine<E>(
    start: &[f64],
    limits: usize,
    budget: usize,
    score: impl FnMut(&[f64]) -> Result<Scores, E>,
) -> Result<bool, E> {
    // COBYLA cannot be told of an error, so after one it runs out on zeros.
    let (score, failure) = (RefCell::new(score), RefCell::new(None));
    let read = |point: &[f64], at: usize| {
        if failure.borrow().is_some() {
            return 0.0;
        }
        let scores = (score.borrow_mut())(point);
        scores.map_err(|error| failure.replace(Some(error))).map_or(0.0, |scores| scores[at])
    };
    let margins: Vec<_> = (1..=limits).map(|at| move |point: &[f64], _: &mut ()| read(point, at)).collect();
    let ending = cobyla::minimize(
        |point: &[f64], _: &mut ()| -read(point, 0),
        start,
        &vec![(0.0, 1.0); start.len()],
        &margins,
        (),
        budget,
        RhoBeg::All(FIRST_STEP),
        Some(StopTols { xtol_abs: vec![LAST_STEP; start.len()], ..StopTols::default() }),
    );
    failure.take().map_or(Ok(!matches!(ending, Ok((SuccessStatus::MaxEvalReached, ..)))), Err)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The best feasible point that the search tries.
    fn best(keys: usize, function: impl Fn(&[f64]) -> Option<Scores>) -> (f64, Vec<f64>) {
        let mut best = (f64::MIN, Vec::new());
        let settled = search::<()>(&vec![0.5; keys], 30 + 30 * keys, |point| {
            assert!(point.iter().all(|share| (0.0..=1.0).contains(share)));
            let scores = function(point);
            if let Some(scores) = scores.as_ref().filter(|s| s[0] > best.0 && s[1..].iter().all(|m| *m >= 0.0)) {
                best = (scores[0], point.to_vec());
            }
            Ok(scores)
        });
        assert_eq!(settled, Ok(true));
        best
    }

    #[test]
    fn a_linear_objective_on_the_unit_disc_peaks_at_its_own_direction() {
        let (value, _) = best(2, |p| Some(vec![3e6 * p[0] + 4e6 * p[1], 1.0 - p[0] * p[0] - p[1] * p[1]]));
        assert!((value / 5e6 - 1.0).abs() < 1e-3, "{value}");
    }

    #[test]
    fn the_higher_of_two_peaks_is_found() {
        let (_, at) = best(1, |p| Some(vec![(1.0 - 5.0 * (p[0] - 0.45).abs()).max(1.2 - 9.0 * (p[0] - 0.9).abs())]));
        assert!((at[0] - 0.9).abs() < 2e-3, "{at:?}");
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
            search(&[0.5], 60, |p| calls.next().map(|_| Some(vec![-p[0] * (p[0] - 0.7)])).ok_or("lost")),
            Err("lost")
        );
    }
}
