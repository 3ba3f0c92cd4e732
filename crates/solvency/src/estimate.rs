//! From scenarios to values: the plain mean, or the mean controlled by the gains on assets.

use basis::classes::Class;
use basis::valuation::{PresentValues, ShockValuation};

use crate::{Facts, Sampling, settings::Estimator};

const FIELDS: usize = PresentValues::NAMES.len();
const GAINS: usize = Class::ALL.len();
/// Under this many scenarios, a fit on the gains is not to be trusted.
const FEWEST_FOR_CONTROL: usize = 10;
/// Gains that vary by less than this share of assets are rounding.
const CONSTANT: f64 = 1e-11;
/// A gain is collinear with those before it when they leave less than this share of its variance.
const COLLINEAR: f64 = 1e-10;

/// One fund's values under one shock.
#[derive(Clone, Debug)]
pub struct FundValues {
    /// The plain mean over all scenarios.
    plain: PresentValues,
    /// The plain means with each block of scenarios left out in turn.
    without_block: Vec<PresentValues>,
    /// For each gain that serves as a control, the slope of every value in it.
    slopes: Vec<(usize, [f64; FIELDS])>,
}

impl FundValues {
    pub fn new(run: &ShockValuation, estimator: Estimator, sampling: Sampling) -> Self {
        let count = run.scenarios.len();
        let total = sum(&run.scenarios);
        let plain = PresentValues::from_array(total.map(|total| total / count as f64));
        let leave_out = |block: &[PresentValues]| {
            let part = sum(block);
            PresentValues::from_array(std::array::from_fn(|k| {
                (total[k] - part[k]) / (count - block.len()) as f64
            }))
        };
        let without_block = blocks(count, sampling)
            .map(|block| leave_out(&run.scenarios[block]))
            .collect();
        let controlled = estimator == Estimator::Controlled && count >= FEWEST_FOR_CONTROL;
        Self {
            plain,
            without_block,
            slopes: if controlled {
                fit(run, &plain)
            } else {
                Vec::new()
            },
        }
    }

    /// The plain mean, of all scenarios or of all but one block.
    pub fn plain(&self, left_out: Option<usize>) -> PresentValues {
        left_out.map_or(self.plain, |block| self.without_block[block])
    }

    /// These values, less what their gains explain. The first-year result is left as it is.
    pub fn controlled(&self, values: PresentValues) -> PresentValues {
        let mut fields = values.to_array();
        let gains = values.gains().to_array();
        for (gain, slopes) in &self.slopes {
            fields
                .iter_mut()
                .zip(slopes)
                .for_each(|(field, slope)| *field -= slope * gains[*gain]);
        }
        PresentValues {
            first_year_result: values.first_year_result,
            ..PresentValues::from_array(fields)
        }
    }

    /// How many gains serve as controls.
    pub fn controls(&self) -> usize {
        self.slopes.len()
    }
}

/// One fund's best estimate under one shock, by the run's estimator.
pub fn best_estimate(facts: &Facts, run: &ShockValuation) -> f64 {
    let estimate = FundValues::new(run, facts.settings.estimator, facts.sampling);
    estimate.controlled(estimate.plain(None)).best_estimate()
}

/// Blocks of consecutive scenarios, which keep antithetic pairs whole; none if there cannot be two.
///
/// A Sobol set gets fewer, since a longer run of its points is more even.
pub fn blocks(
    count: usize,
    sampling: Sampling,
) -> impl ExactSizeIterator<Item = std::ops::Range<usize>> {
    let (most, together) = match sampling {
        Sampling::Independent => (20, 1),
        Sampling::Antithetic => (20, 2),
        Sampling::Sobol => (10, 1),
    };
    let draws = count.div_ceil(together);
    let blocks = if draws < 2 { 0 } else { draws.min(most) };
    let edge = move |block: usize| (together * (draws * block / blocks)).min(count);
    (0..blocks).map(move |block| edge(block)..edge(block + 1))
}

fn sum(scenarios: &[PresentValues]) -> [f64; FIELDS] {
    let mut total = PresentValues::default();
    scenarios.iter().for_each(|values| total += *values);
    total.to_array()
}

/// Least squares of every value on the gains, by Gauss-Jordan steps that pass over constant and collinear gains.
fn fit(run: &ShockValuation, mean: &PresentValues) -> Vec<(usize, [f64; FIELDS])> {
    let centred = |values: &PresentValues| {
        let values = values.to_array();
        let mean = mean.to_array();
        PresentValues::from_array(std::array::from_fn(|k| values[k] - mean[k]))
    };
    // The gains are among the values, so each row holds both sides of one normal equation.
    let mut rows = [[0.0; FIELDS]; GAINS];
    for values in run.scenarios.iter().map(centred) {
        for (row, gain) in rows.iter_mut().zip(values.gains().to_array()) {
            row.iter_mut()
                .zip(values.to_array())
                .for_each(|(sum, value)| *sum += gain * value);
        }
    }
    let entry =
        |row: [f64; FIELDS], gain: usize| PresentValues::from_array(row).gains().fields()[gain];
    let squares: [f64; GAINS] = std::array::from_fn(|gain| entry(rows[gain], gain));
    let scale = CONSTANT * run.assets.abs().max(mean.benefits.abs());
    let mut kept = Vec::new();
    for gain in 0..GAINS {
        let pivot = entry(rows[gain], gain);
        if pivot <= (COLLINEAR * squares[gain]).max(run.scenarios.len() as f64 * scale * scale) {
            continue;
        }
        let unit = rows[gain].map(|sum| sum / pivot);
        rows = rows.map(|row| std::array::from_fn(|k| row[k] - entry(row, gain) * unit[k]));
        rows[gain] = unit;
        kept.push(gain);
    }
    kept.into_iter().map(|gain| (gain, rows[gain])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    /// Benefits of 100 + 2·equity − property, with gains on bonds constant and on cash twice those on equity.
    fn linear_run(count: usize) -> ShockValuation {
        let scenario = |k: usize| {
            let gain_equity = libm::sin(k as f64) + 0.3;
            let gain_property = libm::cos(3.0 * k as f64);
            let gains = PresentValues {
                gain_equity,
                gain_property,
                gain_bonds: 0.1,
                ..PresentValues::default()
            };
            let benefits = 100.0 + 2.0 * gain_equity - gain_property;
            PresentValues {
                benefits,
                gain_cash: 2.0 * gain_equity,
                first_year_result: gain_equity,
                ..gains
            }
        };
        ShockValuation {
            assets: 100.0,
            scenarios: (0..count).map(scenario).collect(),
            ..ShockValuation::default()
        }
    }

    #[test]
    fn the_control_finds_the_intercept_despite_constant_and_collinear_gains() {
        let estimate = FundValues::new(
            &linear_run(10),
            Estimator::Controlled,
            Sampling::Independent,
        );
        let values = estimate.controlled(estimate.plain(None));
        assert_eq!(estimate.controls(), 2);
        assert_near(values.benefits, 100.0, 1e-12);
        assert_eq!(
            values.first_year_result,
            estimate.plain(None).first_year_result
        );
    }

    #[test]
    fn under_ten_scenarios_the_mean_is_used() {
        assert_eq!(
            FundValues::new(&linear_run(9), Estimator::Controlled, Sampling::Independent)
                .controls(),
            0
        );
    }

    #[test]
    fn blocks_cover_the_scenarios_once_and_keep_pairs_whole() {
        for count in [3, 7, 40, 1001] {
            let blocks: Vec<_> = blocks(count, Sampling::Antithetic).collect();
            assert!(
                blocks
                    .iter()
                    .all(|block| block.start % 2 == 0 && !block.is_empty())
            );
            assert!(blocks.into_iter().flatten().eq(0..count));
        }
        assert_eq!(
            blocks(1, Sampling::Independent).len() + blocks(2, Sampling::Antithetic).len(),
            0
        );
    }
}
