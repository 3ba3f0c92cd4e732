//! Least squares within bounds: Levenberg-Marquardt on the parameters that no bound holds back.

use basis::{Place, Problem};
use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DMatrix, DVector, Dyn, storage::Owned};

use crate::messages::CalibrationMessage;

/// The step of a finite difference, as a share of a parameter's range.
const STEP: f64 = 1e-8;
/// How many times the set of parameters on their bounds may change.
const ROUNDS: usize = 6;

/// A parameter: its key, its range, and its value if the user gives it.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub key: &'static str,
    pub low: f64,
    pub high: f64,
    pub fixed: Option<f64>,
}

/// The parameters of a model, and the gaps to the market that they leave.
pub struct Search<'a> {
    pub parameters: &'a [Parameter],
    pub residuals: &'a (dyn Fn(&[f64]) -> Vec<f64> + Sync),
}

/// The best values found.
#[derive(Clone, Debug)]
pub struct Solution {
    pub values: Vec<f64>,
    pub sum_of_squares: f64,
}

/// The number of parameters that are not fixed.
pub fn free(parameters: &[Parameter]) -> usize {
    parameters
        .iter()
        .filter(|parameter| parameter.fixed.is_none())
        .count()
}

/// A warning for each parameter of `block` that was fitted and ended on a bound.
pub fn on_bounds(block: &str, parameters: &[Parameter], values: &[f64]) -> Vec<Problem> {
    let warning = |(parameter, value): (&Parameter, &f64)| {
        let near = |bound: f64| (value - bound).abs() <= 1e-6 * (parameter.high - parameter.low);
        let bound = [parameter.low, parameter.high]
            .into_iter()
            .find(|bound| near(*bound));
        let bound = bound.filter(|_| parameter.fixed.is_none())?;
        let message = CalibrationMessage::FittedParameterOnBound {
            key: parameter.key,
            bound,
        };
        Some(Problem::warning(Place::key(block), message))
    };
    parameters.iter().zip(values).filter_map(warning).collect()
}

impl Search<'_> {
    /// The local minimum that is reached from `start`.
    pub fn from(&self, start: &[f64]) -> Solution {
        let within = |(p, value): (&Parameter, &f64)| p.fixed.unwrap_or(value.clamp(p.low, p.high));
        let mut values: Vec<f64> = self.parameters.iter().zip(start).map(within).collect();
        let mut moved: Vec<usize> = Vec::new();
        for _ in 0..ROUNDS {
            let moving = self.unhindered(&values);
            if moving.is_empty() || moving == moved {
                break;
            }
            let at = DVector::from_iterator(moving.len(), moving.iter().map(|i| values[*i]));
            let round = Round {
                search: self,
                moving: &moving,
                values,
                at,
            };
            values = LevenbergMarquardt::new()
                .with_ftol(1e-10)
                .with_xtol(1e-10)
                .with_patience(40)
                .minimize(round)
                .0
                .values;
            // One that crossed its bound on the way stopped moving there, and may have to come back.
            let stuck = moving
                .iter()
                .any(|i| [self.parameters[*i].low, self.parameters[*i].high].contains(&values[*i]));
            moved = if stuck { Vec::new() } else { moving };
        }
        Solution {
            sum_of_squares: (self.residuals)(&values).iter().map(|gap| gap * gap).sum(),
            values,
        }
    }

    /// The best of the local minima that are reached from `starts`; the earliest, among equals.
    pub fn best_from(&self, starts: &[Vec<f64>]) -> Vec<f64> {
        let solutions = starts.iter().map(|start| self.from(start));
        solutions
            .min_by(|a, b| a.sum_of_squares.total_cmp(&b.sum_of_squares))
            .map(|best| best.values)
            .unwrap_or_default()
    }

    /// The free parameters that are inside their range, or would gain by going back inside.
    fn unhindered(&self, values: &[f64]) -> Vec<usize> {
        let gaps = (self.residuals)(values);
        let may_move = |i: &usize| {
            let Parameter {
                low, high, fixed, ..
            } = self.parameters[*i];
            let slope = || {
                self.slopes(values, *i, &gaps)
                    .iter()
                    .zip(&gaps)
                    .map(|(slope, gap)| slope * gap)
                    .sum::<f64>()
            };
            fixed.is_none()
                && (values[*i] > low || slope() < 0.0)
                && (values[*i] < high || slope() > 0.0)
        };
        (0..values.len()).filter(may_move).collect()
    }

    /// The derivative of each residual in parameter `i`, by a step towards the middle of its range.
    fn slopes(&self, values: &[f64], i: usize, gaps: &[f64]) -> Vec<f64> {
        let Parameter { low, high, .. } = self.parameters[i];
        let step = (STEP * (high - low)).copysign(0.5 * (low + high) - values[i]);
        let mut bumped = values.to_vec();
        bumped[i] += step;
        (self.residuals)(&bumped)
            .iter()
            .zip(gaps)
            .map(|(after, before)| (after - before) / step)
            .collect()
    }
}

/// The problem as the optimiser sees it: flat beyond the bounds.
struct Round<'a> {
    search: &'a Search<'a>,
    moving: &'a [usize],
    values: Vec<f64>,
    at: DVector<f64>,
}

impl LeastSquaresProblem<f64, Dyn, Dyn> for Round<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, Dyn>;
    type ParameterStorage = Owned<f64, Dyn>;

    fn set_params(&mut self, at: &DVector<f64>) {
        self.at.copy_from(at);
        for (&i, value) in self
            .moving
            .iter()
            .zip(at)
            .filter(|(_, value)| value.is_finite())
        {
            self.values[i] = value.clamp(
                self.search.parameters[i].low,
                self.search.parameters[i].high,
            );
        }
    }

    fn params(&self) -> DVector<f64> {
        self.at.clone()
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        Some(DVector::from_vec((self.search.residuals)(&self.values)))
    }

    fn jacobian(&self) -> Option<DMatrix<f64>> {
        let gaps = (self.search.residuals)(&self.values);
        let column = |(&i, at): (&usize, &f64)| {
            if *at == self.values[i] {
                self.search.slopes(&self.values, i, &gaps)
            } else {
                vec![0.0; gaps.len()]
            }
        };
        Some(DMatrix::from_iterator(
            gaps.len(),
            self.moving.len(),
            self.moving.iter().zip(&self.at).flat_map(column),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_minimum_beyond_a_bound_is_found_on_it_and_warned_about() {
        let parameters = [0.5, 2.0].map(|high| Parameter {
            key: "x",
            low: -2.0,
            high,
            fixed: None,
        });
        let rosenbrock = |x: &[f64]| vec![10.0 * (x[1] - x[0] * x[0]), 1.0 - x[0]];
        let values = Search {
            parameters: &parameters,
            residuals: &rosenbrock,
        }
        .from(&[-1.2, 1.0])
        .values;
        assert!(
            values[0] == 0.5 && (values[1] - 0.25).abs() < 1e-8,
            "{values:?}"
        );
        assert_eq!(on_bounds("test", &parameters, &values).len(), 1);
    }
}
