//! The second round: each life shock again, on only those policies whose own best estimate it raised.
//!
//! `docs/model.md`, "Shocks".

use std::collections::{HashMap, hash_map::Entry};

use basis::Problem;
use liability::{GroupValue, Treatment};
use rayon::prelude::*;

use crate::{
    layout::{Layout, Treatments},
    partial::Partial,
    plan::{Job, Plan, Source, Trial},
    results::{group_values, policy_value},
};

/// A job, by its position in its round.
#[derive(Clone, Copy, Debug)]
pub(crate) enum InRound {
    First(usize),
    Second(usize),
}

/// The second round: the shocks that only some policies take.
pub struct Selection {
    pub(crate) jobs: Vec<Job>,
    /// By shock, the jobs of which the worst counts.
    pub(crate) candidates: Vec<Vec<InRound>>,
}

/// A trial, with what it did to each group.
struct Tried {
    trial: Trial,
    touched: Vec<bool>,
    values: Vec<GroupValue>,
}

impl Selection {
    /// The number of projections in the second round.
    pub fn projections(&self) -> usize {
        self.jobs.len()
    }

    /// Selects from the first round, over all its scenarios.
    pub(crate) fn new(layout: &Layout<'_>, plan: &Plan, first: &Partial) -> Result<Self, Problem> {
        let values = |job: usize| group_values(layout, &plan.jobs[job], first, job);
        let try_out = |trial: &Trial| {
            let is_touched =
                |group| layout.is_touched(group, &plan.jobs[trial.job].effect, trial.treatment);
            let touched = (0..layout.groups.groups.len()).map(is_touched).collect();
            Ok(Tried {
                trial: *trial,
                touched,
                values: values(trial.job)?,
            })
        };
        let mut selection = Self {
            jobs: Vec::new(),
            candidates: Vec::new(),
        };
        let mut unshocked_values = HashMap::new();
        for source in &plan.sources {
            let candidates = match source {
                Source::Jobs(jobs) => jobs.iter().copied().map(InRound::First).collect(),
                Source::Selective { unshocked, trials } => {
                    let before = match unshocked_values.entry(*unshocked) {
                        Entry::Occupied(known) => known.into_mut(),
                        Entry::Vacant(new) => new.insert(values(*unshocked)?),
                    };
                    let tried = trials
                        .iter()
                        .map(try_out)
                        .collect::<Result<Vec<_>, Problem>>()?;
                    let mut candidates: Vec<_> = trials
                        .iter()
                        .map(|trial| InRound::First(trial.job))
                        .collect();
                    // The selection among surrenders alone is run too, so that allowing a second way
                    // of taking the shock never costs less.
                    for ways in 1..=tried.len() {
                        let treatments = worst_treatments(layout, before, &tried[..ways]);
                        candidates.push(selection.job_for(
                            layout,
                            plan,
                            *unshocked,
                            &tried[..ways],
                            treatments,
                        ));
                    }
                    candidates
                }
            };
            selection.candidates.push(candidates);
        }
        Ok(selection)
    }

    /// The job in which each model point takes this treatment. It is one of the first round if they
    /// all take the same.
    fn job_for(
        &mut self,
        layout: &Layout<'_>,
        plan: &Plan,
        unshocked: usize,
        tried: &[Tried],
        treatments: Vec<Treatment>,
    ) -> InRound {
        if treatments
            .iter()
            .all(|treatment| *treatment == Treatment::Spared)
        {
            return InRound::First(unshocked);
        }
        let all_take = |tried: &&Tried| {
            let in_trial = |group: &u32| {
                if tried.touched[*group as usize] {
                    tried.trial.treatment
                } else {
                    Treatment::Spared
                }
            };
            layout
                .groups
                .group_of
                .iter()
                .map(in_trial)
                .eq(treatments.iter().copied())
        };
        if let Some(tried) = tried.iter().find(all_take) {
            return InRound::First(tried.trial.job);
        }
        let shock = plan.jobs[tried[0].trial.job].clone();
        let job = Job {
            treatments: Treatments::Each(treatments),
            own_values: None,
            ..shock
        };
        InRound::Second(job.join(&mut self.jobs))
    }
}

/// For each model point, the treatment under which its own best estimate was highest.
fn worst_treatments(
    layout: &Layout<'_>,
    unshocked: &[GroupValue],
    tried: &[Tried],
) -> Vec<Treatment> {
    let worst = |(point, group): (usize, &u32)| {
        let best_estimate =
            |values: &[GroupValue]| policy_value(layout, values, point).value.best_estimate();
        let mut treatment = Treatment::Spared;
        let mut highest = best_estimate(unshocked);
        for tried in tried.iter().filter(|tried| tried.touched[*group as usize]) {
            let shocked = best_estimate(&tried.values);
            if shocked > highest {
                treatment = tried.trial.treatment;
                highest = shocked;
            }
        }
        treatment
    };
    layout
        .groups
        .group_of
        .par_iter()
        .enumerate()
        .map(worst)
        .collect()
}
