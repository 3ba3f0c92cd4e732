//! From the shocks asked for to the projections that are needed: what is exactly known is skipped.

use basis::shock::{Effect, LifeShock, Shock};
use liability::Treatment;

use crate::layout::{Layout, Treatments};

/// What is kept of each group's worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    None,
    /// The three parts of its best estimate.
    BestEstimate,
    All,
}

/// One projection over all scenarios.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub rebase: Option<Vec<f64>>,
    pub effect: Effect,
    pub treatments: Treatments,
    pub detail: Detail,
}

/// Where a shock's result comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The worst of these jobs.
    Jobs(Vec<usize>),
    /// Each policy takes whichever of these jobs' treatments raises its best estimate most, if any does.
    Selective { unshocked: usize, tried: Vec<(Treatment, usize)> },
}

/// The first round of projections. The first job is the base.
pub(crate) struct Plan {
    pub jobs: Vec<Job>,
    /// By shock.
    pub sources: Vec<Source>,
}

impl Plan {
    pub fn new(layout: &Layout<'_>, shocks: &[Shock], base_detail: Detail) -> Self {
        let mut plan = Self { jobs: Vec::new(), sources: Vec::new() };
        plan.job(&None, Effect::None, Treatment::Shocked, base_detail);
        for shock in shocks {
            let source = plan.source(layout, shock);
            plan.sources.push(source);
        }
        plan
    }

    fn source(&mut self, layout: &Layout<'_>, Shock { rebase, effect, .. }: &Shock) -> Source {
        let moves = |factors: &[f64]| factors.iter().any(|factor| *factor != 1.0);
        let moves_assets = match effect {
            Effect::Curve(factors) | Effect::MarketValues { lines: factors, .. } => moves(factors),
            Effect::Life { shock, selective } => return self.life(layout, rebase, *shock, *selective),
            _ => false,
        };
        let changes = moves_assets || layout.touches_any(effect, Treatment::Shocked);
        let effect = if changes { effect.clone() } else { Effect::None };
        Source::Jobs(vec![self.job(rebase, effect, Treatment::Shocked, Detail::None)])
    }

    fn life(&mut self, layout: &Layout<'_>, rebase: &Option<Vec<f64>>, shock: LifeShock, selective: bool) -> Source {
        let effect = Effect::Life { shock, selective };
        let paid_up = matches!(shock, LifeShock::MassLapse { paid_up: true, .. }).then_some(Treatment::PaidUp);
        let treatments =
            [Treatment::Shocked].into_iter().chain(paid_up).filter(|way| layout.touches_any(&effect, *way));
        let detail = if selective { Detail::BestEstimate } else { Detail::None };
        let tried: Vec<_> = treatments.map(|way| (way, self.job(rebase, effect.clone(), way, detail))).collect();
        if tried.is_empty() {
            Source::Jobs(vec![self.job(rebase, Effect::None, Treatment::Shocked, Detail::None)])
        } else if selective {
            Source::Selective { unshocked: self.job(rebase, Effect::None, Treatment::Shocked, detail), tried }
        } else {
            Source::Jobs(tried.into_iter().map(|(_, job)| job).collect())
        }
    }

    /// The position of this job, which is added unless it is there already.
    fn job(&mut self, rebase: &Option<Vec<f64>>, effect: Effect, treatment: Treatment, detail: Detail) -> usize {
        let job = Job { rebase: rebase.clone(), effect, treatments: Treatments::All(treatment), detail };
        job.join(&mut self.jobs)
    }
}

impl Job {
    /// Adds it to a list that does not hold it yet, and gives its position.
    pub fn join(self, jobs: &mut Vec<Job>) -> usize {
        let same =
            |job: &Job| job.rebase == self.rebase && job.effect == self.effect && job.treatments == self.treatments;
        match jobs.iter().position(same) {
            Some(known) => {
                jobs[known].detail = jobs[known].detail.max(self.detail);
                known
            }
            None => {
                jobs.push(self);
                jobs.len() - 1
            }
        }
    }

    /// f(m), for m from 0 to `years`.
    pub fn ratios(&self, years: usize) -> Vec<f64> {
        let shocked = if let Effect::Curve(ratios) = &self.effect { Some(ratios) } else { None };
        (0..=years).map(|m| self.rebase.iter().chain(shocked).map(|ratios| ratios[m]).product()).collect()
    }
}

impl Detail {
    /// How many of the first fields of a group's worth are kept.
    pub const fn fields(self) -> usize {
        match self {
            Self::None => 0,
            Self::BestEstimate => 3,
            Self::All => liability::GroupWorth::NAMES.len(),
        }
    }
}
