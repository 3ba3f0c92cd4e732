//! From the shocks asked for to the projections that are needed: what is exactly known is skipped.

use basis::shock::{Effect, LifeShock, Shock};
use liability::{Detail, Treatment};

use crate::layout::{Layout, Treatments};

/// One projection over all scenarios.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// The price ratios that move the scenarios to another curve before the shock: [`Shock::rebase`].
    pub rebase: Option<Vec<f64>>,
    pub effect: Effect,
    pub treatments: Treatments,
    /// How much of each policy's own value is wanted, if any is.
    pub own_values: Option<Detail>,
}

/// A job of the first round in which all policies take a shock in one way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trial {
    pub treatment: Treatment,
    pub job: usize,
}

/// Where a shock's result comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The worst of these jobs.
    Jobs(Vec<usize>),
    /// Each policy takes the treatment of whichever trial raises its best estimate most, if any does.
    Selective {
        unshocked: usize,
        trials: Vec<Trial>,
    },
}

/// The first round of projections. The first job is the base.
pub(crate) struct Plan {
    pub jobs: Vec<Job>,
    /// By shock.
    pub sources: Vec<Source>,
}

impl Plan {
    /// `own_values` says whether the base gives each policy its own value.
    pub fn new(layout: &Layout<'_>, shocks: &[Shock], own_values: bool) -> Self {
        let mut jobs = vec![Job {
            own_values: own_values.then_some(Detail::RatesServed),
            ..Job::unshocked(None)
        }];
        let sources = shocks
            .iter()
            .map(|shock| source(layout, shock, &mut jobs))
            .collect();
        Self { jobs, sources }
    }
}

/// Adds the jobs that a shock needs.
fn source(layout: &Layout<'_>, shock: &Shock, jobs: &mut Vec<Job>) -> Source {
    let unshocked = Job::unshocked(shock.rebase.clone());
    let effect = &shock.effect;
    let selective = matches!(
        effect,
        Effect::Life {
            selective: true,
            ..
        }
    );
    let may_stop_premiums = matches!(
        effect,
        Effect::Life {
            shock: LifeShock::MassLapse { paid_up: true, .. },
            ..
        }
    );
    let moves_assets = match effect {
        Effect::Curve(factors) | Effect::MarketValues { lines: factors, .. } => {
            factors.iter().any(|factor| *factor != 1.0)
        }
        _ => false,
    };

    let mut trials = Vec::new();
    for treatment in [Treatment::Shocked]
        .into_iter()
        .chain(may_stop_premiums.then_some(Treatment::PaidUp))
    {
        if moves_assets || layout.touches_any(effect, treatment) {
            let job = Job {
                effect: effect.clone(),
                treatments: Treatments::All(treatment),
                own_values: selective.then_some(Detail::BestEstimate),
                ..unshocked.clone()
            };
            trials.push(Trial {
                treatment,
                job: job.join(jobs),
            });
        }
    }
    if trials.is_empty() {
        Source::Jobs(vec![unshocked.join(jobs)])
    } else if selective {
        Source::Selective {
            unshocked: Job {
                own_values: Some(Detail::BestEstimate),
                ..unshocked
            }
            .join(jobs),
            trials,
        }
    } else {
        Source::Jobs(trials.iter().map(|trial| trial.job).collect())
    }
}

impl Job {
    pub fn unshocked(rebase: Option<Vec<f64>>) -> Self {
        Self {
            rebase,
            effect: Effect::None,
            treatments: Treatments::All(Treatment::Shocked),
            own_values: None,
        }
    }

    /// Adds it to a list that does not hold it yet, and gives its position.
    pub fn join(self, jobs: &mut Vec<Job>) -> usize {
        let same = |job: &Job| {
            job.rebase == self.rebase
                && job.effect == self.effect
                && job.treatments == self.treatments
        };
        match jobs.iter().position(same) {
            Some(known) => {
                jobs[known].own_values = jobs[known].own_values.max(self.own_values);
                known
            }
            None => {
                jobs.push(self);
                jobs.len() - 1
            }
        }
    }

    /// f(m), its zero-coupon price over the base's, for each maturity m from 0 to `longest`.
    pub fn price_ratios(&self, longest: usize) -> Vec<f64> {
        let shocked = if let Effect::Curve(ratios) = &self.effect {
            Some(ratios)
        } else {
            None
        };
        let ratio = |maturity: usize| {
            self.rebase
                .iter()
                .chain(shocked)
                .map(|ratios| ratios[maturity])
                .product()
        };
        (0..=longest).map(ratio).collect()
    }
}
