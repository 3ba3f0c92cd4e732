//! Standard errors: of a run's figures, and of their differences between two runs on the same scenarios.

use basis::{
    Problem,
    valuation::{PresentValues, Valuation},
};
use serde::{Deserialize, Serialize};

use crate::{
    Facts, Sampling, SideRuns,
    capital::capital,
    estimate::{FundValues, blocks},
    plan::Frame,
    pool::{Pool, Undertaking, total},
    stored::{Runs, Stored},
    summary::Headline,
    values::values,
};

/// The place of the best estimate among the figures of a [`Headline`].
const BEST_ESTIMATE: usize = 0;

/// The main figures again, on other samples of scenarios.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Resamples {
    /// With each block of scenarios left out in turn (the jackknife). A block of a Sobol set is less even than the
    /// whole, so there the errors that it gives are too large.
    blocks: Vec<Headline>,
    /// The best estimate and the shareholders' flows on each scrambling of a Sobol set, the run's own included.
    scramblings: Vec<Headline>,
}

/// The resamples of a run, under its headline regime.
pub fn resample(facts: &Facts, valuation: &Valuation) -> Result<Resamples, Problem> {
    let stored = Stored::new(facts, valuation)?;
    let frame = Frame::new(facts, facts.settings.regimes(facts.valuation_date)[0])?;
    let runs = facts
        .with_shocks
        .then(|| stored.resolve(frame))
        .transpose()?;
    Ok(Resamples::new(&Undertaking::new(&stored), runs.as_ref()))
}

impl Resamples {
    fn new(undertaking: &Undertaking, runs: Option<&Runs>) -> Self {
        let stored = undertaking.whole.stored;
        let base = runs.map_or(0, |runs| runs.base);
        let without = |block| {
            let rest = undertaking.clone().leaving_out(block);
            Headline::of(
                &values(&rest.whole, base),
                runs.map(|runs| capital(&rest, runs)).as_ref(),
            )
        };
        let count = blocks(stored.runs()[0].scenarios.len(), stored.facts.sampling).len();
        Self {
            blocks: (0..count).map(without).collect(),
            scramblings: Vec::new(),
        }
    }

    /// Adds the other scramblings of a Sobol run, which then give the errors of the best estimate and VIF.
    pub fn with_scramblings(
        self,
        facts: &Facts,
        valuation: &Valuation,
        side_runs: &SideRuns,
    ) -> Self {
        let figures = |valuation: &Valuation| {
            let runs = valuation
                .funds
                .iter()
                .filter_map(|fund| fund.shocks.first());
            let estimates =
                runs.map(|run| FundValues::new(run, facts.settings.estimator, facts.sampling));
            let values = total(estimates.map(|estimate| estimate.controlled(estimate.plain(None))));
            Headline {
                best_estimate: Some(values.best_estimate()),
                vif: Some(values.shareholders),
                ..Headline::default()
            }
        };
        Self {
            scramblings: side_runs
                .scramblings
                .iter()
                .chain([valuation])
                .map(figures)
                .collect(),
            ..self
        }
    }

    /// A run reports the estimate of one scrambling, so its error is their standard deviation.
    fn scrambled(&self, figure: usize) -> Option<f64> {
        spread(&self.scramblings, figure, |count| 1.0 / (count - 1.0))
    }

    /// The standard error of each figure; `None` where there are too few samples that have it.
    pub fn errors(&self) -> Headline {
        let jackknife = |figure| spread(&self.blocks, figure, |count| (count - 1.0) / count);
        // The part of a figure that moves with the best estimate takes its error from the scramblings too.
        let corrected = |figure| {
            let better = self.scrambled(BEST_ESTIMATE)?;
            let rough = jackknife(BEST_ESTIMATE)?;
            let explained = explained_share(
                &column(&self.blocks, figure)?,
                &column(&self.blocks, BEST_ESTIMATE)?,
            );
            let scale = if rough > 0.0 { better / rough } else { 1.0 };
            Some(jackknife(figure)? * (1.0 - explained + explained * scale * scale).sqrt())
        };
        let best = |figure| {
            self.scrambled(figure)
                .or_else(|| corrected(figure))
                .or_else(|| jackknife(figure))
        };
        Headline::from_array(std::array::from_fn(best))
    }

    /// The standard error of each figure less that of another run on the same scenarios.
    pub fn errors_of_difference(&self, other: &Self) -> Headline {
        let difference = |(a, b): (&Headline, &Headline)| {
            Headline::from_array(std::array::from_fn(|figure| {
                Some(a.to_array()[figure]? - b.to_array()[figure]?)
            }))
        };
        let paired = |ours: &[Headline], theirs: &[Headline]| {
            if ours.len() == theirs.len() {
                ours.iter().zip(theirs).map(difference).collect()
            } else {
                Vec::new()
            }
        };
        Self {
            blocks: paired(&self.blocks, &other.blocks),
            scramblings: paired(&self.scramblings, &other.scramblings),
        }
        .errors()
    }
}

/// The root of one figure's squared deviations, times a `weight` that depends on the number of samples.
fn spread(samples: &[Headline], figure: usize, weight: fn(f64) -> f64) -> Option<f64> {
    let sample = column(samples, figure)?;
    let root = (sample.len() > 1)
        .then(|| (squared_deviations(&sample) * weight(sample.len() as f64)).sqrt());
    root.filter(|root| root.is_finite())
}

/// One figure in every sample; `None` if any lacks it.
fn column(samples: &[Headline], figure: usize) -> Option<Vec<f64>> {
    samples
        .iter()
        .map(|figures| figures.to_array()[figure])
        .collect()
}

/// The share of one sample's variance that a line through the other explains.
fn explained_share(sample: &[f64], other: &[f64]) -> f64 {
    let together = crossed_deviations(sample, other);
    (basis::ratio(together, squared_deviations(sample))
        * basis::ratio(together, squared_deviations(other)))
    .min(1.0)
}

fn squared_deviations(sample: &[f64]) -> f64 {
    crossed_deviations(sample, sample)
}

fn crossed_deviations(first: &[f64], second: &[f64]) -> f64 {
    let [a, b] = [first, second].map(|sample| total(sample.iter().copied()) / sample.len() as f64);
    total(first.iter().zip(second).map(|(x, y)| (x - a) * (y - b)))
}

/// The standard errors that a run reports. Those of the best estimate and VIF need no blocks.
pub(crate) fn standard_errors(
    undertaking: &Undertaking,
    runs: Option<&Runs>,
    side_runs: &SideRuns,
) -> Headline {
    let pool = &undertaking.whole;
    let base = runs.map_or(0, |runs| runs.base);
    let drawn = |together| {
        let error = |value| between_draws(pool, base, together, value);
        (
            error(PresentValues::best_estimate),
            error(|values| values.shareholders),
        )
    };
    let mut resamples = Resamples::new(undertaking, runs);
    let (best_estimate, vif) = match pool.facts.sampling {
        Sampling::Independent => drawn(1),
        Sampling::Antithetic => drawn(2),
        Sampling::Sobol => {
            resamples = resamples.with_scramblings(pool.facts, pool.stored.valuation, side_runs);
            let errors =
                Headline::from_array(std::array::from_fn(|figure| resamples.scrambled(figure)));
            (errors.best_estimate, errors.vif)
        }
    };
    Headline {
        best_estimate,
        vif,
        ..resamples.errors()
    }
}

/// Scenarios drawn `together` count as one draw, and each control takes a degree of freedom.
fn between_draws(
    pool: &Pool,
    base: usize,
    together: usize,
    value: fn(&PresentValues) -> f64,
) -> Option<f64> {
    let scenario = |k: usize| {
        let funds = pool.funds.iter();
        value(&total(funds.map(|fund| {
            fund.estimates[base].controlled(fund.valuation.shocks[base].scenarios[k])
        })))
    };
    let scenarios: Vec<f64> = (0..pool.stored.runs()[base].scenarios.len())
        .map(scenario)
        .collect();
    let draws: Vec<f64> = scenarios
        .chunks(together)
        .map(|draw| total(draw.iter().copied()) / draw.len() as f64)
        .collect();
    let controls = pool
        .funds
        .iter()
        .map(|fund| fund.estimates[base].controls())
        .max()
        .unwrap_or(0);
    let freedom = draws
        .len()
        .checked_sub(controls + 1)
        .filter(|freedom| *freedom > 0)?;
    Some((squared_deviations(&draws) / (freedom * draws.len()) as f64).sqrt())
}
