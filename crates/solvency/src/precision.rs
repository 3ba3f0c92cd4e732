//! Standard errors: of a run's figures, and of their differences between two runs on the same scenarios.

use basis::{
    Problem,
    valuation::{PresentValues, Valuation},
};

use crate::{
    Facts, Sampling,
    capital::capital,
    estimate::{Estimate, blocks},
    plan::Frame,
    pool::{Pool, Undertaking, total},
    stored::{Runs, Stored},
    summary::Headline,
    values::values,
};

/// The main figures again, with each block of scenarios left out in turn (the jackknife).
///
/// A block of a Sobol set is less even than the whole, so the errors that it gives are too large, never too small.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Resamples(Vec<Headline>);

/// The resamples of a run, under its headline regime.
pub fn resample(facts: &Facts, valuation: &Valuation) -> Result<Resamples, Problem> {
    let stored = Stored::new(facts, valuation)?;
    let frame = Frame::new(facts, facts.settings.regimes(facts.valuation_date)[0])?;
    let runs = facts.with_shocks.then(|| stored.resolve(frame)).transpose()?;
    Ok(Resamples::new(&Undertaking::new(&stored), runs.as_ref()))
}

impl Resamples {
    pub(crate) fn new(undertaking: &Undertaking, runs: Option<&Runs>) -> Self {
        let (stored, base) = (undertaking.whole.stored, runs.map_or(0, |runs| runs.base));
        let without = |block| {
            let rest = undertaking.clone().leaving_out(block);
            Headline::of(&values(&rest.whole, base), runs.map(|runs| capital(&rest, runs)).as_ref())
        };
        Self((0..blocks(stored.runs()[0].scenarios.len(), stored.facts.sampling).len()).map(without).collect())
    }

    /// The standard error of each figure; `None` where a resample lacks it, or there is none.
    pub fn errors(&self) -> Headline {
        let error = |figure: usize| {
            let sample = self.0.iter().map(|resample| resample.to_array()[figure]).collect::<Option<Vec<f64>>>()?;
            let count = sample.len() as f64;
            (count > 1.0).then(|| (squared_deviations(&sample) * (count - 1.0) / count).sqrt())
        };
        Headline::from_array(std::array::from_fn(error))
    }

    /// The standard error of each figure less that of another run on the same scenarios.
    pub fn errors_of_difference(&self, other: &Self) -> Headline {
        if self.0.len() != other.0.len() {
            return Headline::default();
        }
        let difference = |(a, b): (&Headline, &Headline)| {
            Headline::from_array(std::array::from_fn(|figure| Some(a.to_array()[figure]? - b.to_array()[figure]?)))
        };
        Self(self.0.iter().zip(&other.0).map(difference).collect()).errors()
    }
}

fn squared_deviations(sample: &[f64]) -> f64 {
    let mean = total(sample.iter().copied()) / sample.len() as f64;
    total(sample.iter().map(|x| (x - mean) * (x - mean)))
}

/// The standard error of one value of the base run; `None` if there are too few draws to tell.
pub(crate) fn base_error(
    pool: &Pool,
    base: usize,
    scramblings: &[Valuation],
    value: fn(&PresentValues) -> f64,
) -> Option<f64> {
    let error = match pool.facts.sampling {
        Sampling::Sobol => between_scramblings(pool, scramblings, value),
        Sampling::Antithetic => between_draws(pool, base, 2, value),
        Sampling::Independent => between_draws(pool, base, 1, value),
    };
    error.filter(|error| error.is_finite())
}

/// Each scrambling gives one estimate, and the run reports one of them: its error is their standard deviation.
fn between_scramblings(pool: &Pool, scramblings: &[Valuation], value: fn(&PresentValues) -> f64) -> Option<f64> {
    let estimate = |scrambling: &Valuation| {
        let runs = scrambling.funds.iter().filter_map(|fund| fund.shocks.first());
        let estimates = runs.map(|run| Estimate::new(run, pool.facts.settings.estimator, Sampling::Sobol));
        value(&total(estimates.map(|estimate| estimate.controlled(estimate.plain(None)))))
    };
    let sample: Vec<f64> = scramblings.iter().map(estimate).chain([value(&pool.values(0))]).collect();
    (!scramblings.is_empty()).then(|| (squared_deviations(&sample) / scramblings.len() as f64).sqrt())
}

/// Scenarios drawn `together` count as one draw, and each control takes a degree of freedom.
fn between_draws(pool: &Pool, base: usize, together: usize, value: fn(&PresentValues) -> f64) -> Option<f64> {
    let scenario = |k: usize| {
        let funds = pool.funds.iter();
        value(&total(funds.map(|fund| fund.estimates[base].controlled(fund.valuation.shocks[base].scenarios[k]))))
    };
    let scenarios: Vec<f64> = (0..pool.stored.runs()[base].scenarios.len()).map(scenario).collect();
    let draws: Vec<f64> =
        scenarios.chunks(together).map(|draw| total(draw.iter().copied()) / draw.len() as f64).collect();
    let controls = pool.funds.iter().map(|fund| fund.estimates[base].controls()).max().unwrap_or(0);
    let freedom = draws.len().checked_sub(controls + 1).filter(|freedom| *freedom > 0)?;
    Some((squared_deviations(&draws) / (freedom * draws.len()) as f64).sqrt())
}
