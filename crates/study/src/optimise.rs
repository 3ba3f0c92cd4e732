//! `optimise`: the best value of one figure over stated keys, under constraints.

mod confirm;
mod search;

use basis::{Checks, Problem, schema::FilePath};
use closing::Error;
use indexmap::{IndexMap, IndexSet};
use input::Inputs;
use liability::settings::{GlidePath, Profile};
use message::Message;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::change::{Change, Operation, Variant};
use crate::findings::{Limits, Optimum, Trial, Verdict};
use crate::messages::{Progress, SearchFault, Warning};
use crate::range::{Range, Vary};
use crate::results::TaskResult;
use crate::runner::Runner;

pub(crate) const ANSWER: &str = Optimum::VARIANT;
const SECTION: &str = "optimise";
const MOST_KEYS: usize = 20;
/// Keys are tried to so many digits of their range, so that the answer can be typed.
const DIGITS: i32 = 4;

/// The `optimise` section.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Settings {
    vary: Vary,
    #[serde(default, alias = "maximize")]
    #[schemars(extend("x-aliases" = ["maximize"]))]
    maximise: Option<String>,
    #[serde(default, alias = "minimize")]
    #[schemars(extend("x-aliases" = ["minimize"]))]
    minimise: Option<String>,
    #[serde(default)]
    constraints: IndexMap<String, Limits>,
    /// The PER profile that the glide paths must keep to.
    #[serde(default)]
    legal_grid: Option<Profile>,
    /// The most points to try.
    #[serde(default)]
    trials: Option<usize>,
    /// A file of fresh scenarios.
    #[serde(default)]
    #[schemars(with = "Option<FilePath>")]
    confirm_on: Option<String>,
}

/// A checked `optimise` section.
pub(crate) struct Optimiser {
    ranges: Vec<Range>,
    objective: String,
    maximise: bool,
    constraints: IndexMap<String, Limits>,
    /// The glide paths that are held to the law, each with its profile.
    legal: Vec<(String, Profile)>,
    budget: usize,
    fresh: Option<Change>,
}

impl Optimiser {
    /// Records what is wrong with the section.
    pub fn new(settings: Settings, base: &Inputs, checks: &mut Checks) -> Self {
        let mut ranges = Range::all(&settings.vary, SECTION, base, checks);
        let budget = settings.trials.unwrap_or(50 + 50 * ranges.len());
        checks.within(SECTION, |checks| {
            if !(1..=MOST_KEYS).contains(&ranges.len()) {
                checks.error("vary", SearchFault::OptimiseKeyCount { most: MOST_KEYS });
            }
            if settings.maximise.is_some() == settings.minimise.is_some() {
                checks.error("", SearchFault::OptimiseObjectiveUnclear);
            }
            checks.between("trials", budget as f64, 10.0, 100_000.0);
            for (name, limits) in &settings.constraints {
                if *limits == Limits::default()
                    || limits
                        .min
                        .zip(limits.max)
                        .is_some_and(|(min, max)| min > max)
                {
                    checks.error(
                        &format!("constraints.{name}"),
                        SearchFault::OptimiseLimitsUnusable,
                    );
                }
            }
        });
        let legal = legal_paths(settings.legal_grid, &ranges, base);
        ranges
            .iter_mut()
            .for_each(|range| keep_legal(range, &legal));
        Self {
            fresh: confirm::fresh_scenarios(settings.confirm_on.as_deref(), base),
            maximise: settings.maximise.is_some(),
            objective: settings.maximise.or(settings.minimise).unwrap_or_default(),
            constraints: settings.constraints,
            ranges,
            legal,
            budget,
        }
    }

    /// The variants that must pass the checks of a run before the search starts.
    pub fn probes(&self) -> impl Iterator<Item = Variant> {
        let fresh = self
            .fresh
            .iter()
            .map(|fresh| confirm::on(fresh, &Variant::default()));
        self.ranges.iter().flat_map(Range::ends).chain(fresh)
    }

    /// Each figure that it reads, with the key of the study file that names it.
    pub fn named_figures(&self) -> impl Iterator<Item = (String, &str)> {
        let objective = (
            format!(
                "{SECTION}.{}",
                if self.maximise {
                    "maximise"
                } else {
                    "minimise"
                }
            ),
            &*self.objective,
        );
        let constraints = self
            .constraints
            .keys()
            .map(|name| (format!("{SECTION}.constraints.{name}"), name.as_str()));
        [objective].into_iter().chain(constraints)
    }

    /// Searches, and confirms the answer.
    pub fn run(&self, runner: &Runner) -> Result<TaskResult, Error> {
        let base = runner.base()?;
        let other = |name: &&str| *name != self.objective;
        let defined = ["solvency_ratio", "vif", "best_estimate"]
            .into_iter()
            .filter(|name| base.figure(name).is_some());
        let against = self
            .constraints
            .keys()
            .map(String::as_str)
            .chain(defined)
            .find(other)
            .unwrap_or(&self.objective);
        let figures: IndexSet<&str> = self
            .named_figures()
            .map(|(_, name)| name)
            .chain([against])
            .collect();
        let (mut trials, converged) = self.explore(runner, &figures)?;
        self.mark_frontier(&mut trials, against);
        let mut optimum = Optimum {
            objective: self.objective.clone(),
            maximise: self.maximise,
            bounds: self
                .ranges
                .iter()
                .map(|range| (range.key.clone(), [range.low, range.high]))
                .collect(),
            constraints: self.constraints.clone(),
            against: against.to_owned(),
            base: figures
                .iter()
                .map(|name| (name.to_string(), base.figure(name)))
                .collect(),
            best: self.best(&trials).cloned(),
            converged,
            confirmation: None,
            trials,
        };
        let Some(best) = &optimum.best else {
            return Ok(TaskResult {
                optimum: Some(optimum),
                ..TaskResult::default()
            });
        };
        let answer = self.variant(best.values.values().copied());
        let confirm = |fresh| confirm::confirm(&optimum, (best, &answer), fresh, runner);
        optimum.confirmation = self.fresh.as_ref().map(confirm).transpose()?.flatten();
        Ok(TaskResult {
            warnings: warnings(&optimum),
            optimum: Some(optimum),
            ..TaskResult::of(&answer, runner.close(&answer)?)
        })
    }

    /// Every point tried, and whether the search settled.
    fn explore(
        &self,
        runner: &Runner,
        figures: &IndexSet<&str>,
    ) -> Result<(Vec<Trial>, bool), Error> {
        let bar = runner.context.progress(
            &Progress::Optimising.text(runner.context),
            self.budget as u64,
        );
        let mut trials = Vec::<Trial>::new();
        let visit = |trials: &mut Vec<Trial>, values: Vec<f64>| -> Result<_, Error> {
            if let Some(known) = trials
                .iter()
                .find(|trial| trial.values.values().eq(&values))
            {
                return Ok(self.scores(known));
            }
            trials.push(self.trial(&values, runner, figures)?);
            bar.inc(1);
            Ok(trials.last().and_then(|trial| self.scores(trial)))
        };
        let home: Vec<f64> = self
            .ranges
            .iter()
            .map(|r| r.home.map_or(0.5, |home| r.share_of(home)))
            .collect();
        let converged = search::search(&home, self.budget, |point| {
            visit(
                &mut trials,
                self.ranges
                    .iter()
                    .zip(point)
                    .map(|(r, share)| r.value_at(*share, DIGITS))
                    .collect(),
            )
        })?;
        // The refinement sees no slope between whole numbers, so such keys are stepped until neither side is better.
        let mut centre = None;
        while let Some(best) = self
            .best(&trials)
            .cloned()
            .filter(|best| centre.as_ref() != Some(best))
        {
            for (key, range) in self
                .ranges
                .iter()
                .enumerate()
                .filter(|(_, range)| range.whole)
            {
                for step in [-1.0, 1.0] {
                    let mut values: Vec<f64> = best.values.values().copied().collect();
                    values[key] = (values[key] + step).clamp(range.low, range.high);
                    visit(&mut trials, values)?;
                }
            }
            centre = Some(best);
        }
        Ok((trials, converged))
    }

    fn variant(&self, values: impl Iterator<Item = f64>) -> Variant {
        let changes = self
            .ranges
            .iter()
            .zip(values)
            .map(|(range, value)| range.change(value))
            .collect();
        Variant {
            name: ANSWER.to_owned(),
            changes,
            at: SECTION.to_owned(),
            on_grid: false,
        }
    }

    fn trial(
        &self,
        values: &[f64],
        runner: &Runner,
        figures: &IndexSet<&str>,
    ) -> Result<Trial, Error> {
        let variant = self.variant(values.iter().copied());
        let values = self
            .ranges
            .iter()
            .map(|range| range.key.clone())
            .zip(values.iter().copied())
            .collect();
        let mut trial = Trial {
            values,
            ..Trial::default()
        };
        match runner
            .baseline
            .vary(&variant)
            .and_then(|inputs| self.require_legal(inputs))
        {
            Err(problems) => {
                trial.coded_refused = problems
                    .into_iter()
                    .find(Problem::is_error)
                    .map(|fault| fault.message);
                trial.refused = trial
                    .coded_refused
                    .as_ref()
                    .map(|why| why.english().to_owned());
            }
            Ok(inputs) => {
                let closed = runner.try_out(&variant, inputs, figures)?;
                trial.figures = figures
                    .iter()
                    .map(|name| (name.to_string(), closed.figure(name)))
                    .collect();
                trial.feasible = self.merit(&trial).is_some() && self.meets_all_but("", &trial);
            }
        }
        Ok(trial)
    }

    fn require_legal(&self, inputs: Inputs) -> Result<Inputs, Vec<Problem>> {
        let mut checks = Checks::default();
        for (name, profile) in &self.legal {
            let steps = inputs.business.portfolio.glide_paths[name].clone();
            GlidePath {
                steps,
                profile: Some(*profile),
            }
            .check(&mut checks, name);
        }
        if checks.failed() {
            Err(checks.into_problems())
        } else {
            Ok(inputs)
        }
    }

    fn meets_all_but(&self, spared: &str, trial: &Trial) -> bool {
        self.constraints
            .iter()
            .all(|(name, limits)| name == spared || limits.admit(trial.figure(name), 0.0))
    }

    /// The objective, signed so that higher is better.
    fn merit(&self, trial: &Trial) -> Option<f64> {
        trial
            .figure(&self.objective)
            .map(|value| if self.maximise { value } else { -value })
    }

    fn scores(&self, trial: &Trial) -> Option<search::Scores> {
        let mut scores = vec![self.merit(trial)?];
        for (name, limits) in &self.constraints {
            scores.extend(limits.margins(trial.figure(name)?));
        }
        Some(scores)
    }

    /// The best feasible trial; of equals, the first.
    fn best<'a>(&self, trials: &'a [Trial]) -> Option<&'a Trial> {
        let feasible = trials.iter().filter(|trial| trial.feasible);
        feasible.reduce(|best, trial| {
            if self.merit(trial) > self.merit(best) {
                trial
            } else {
                best
            }
        })
    }

    /// Among the trials that meet every other constraint, marks those that none beats on both figures.
    fn mark_frontier(&self, trials: &mut [Trial], against: &str) {
        let lower_is_better = self
            .constraints
            .get(against)
            .map_or(against == "best_estimate", |l| l.min.is_none());
        let sense = if lower_is_better { -1.0 } else { 1.0 };
        let place = |trial: &Trial| Some((sense * trial.figure(against)?, self.merit(trial)?));
        let eligible = trials
            .iter_mut()
            .filter(|trial| self.meets_all_but(against, trial));
        let mut places: Vec<_> = eligible
            .filter_map(|trial| Some((place(trial)?, trial)))
            .collect();
        places.sort_by(|(a, _), (b, _)| b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)));
        let mut record = f64::NEG_INFINITY;
        for ((_, merit), trial) in places {
            trial.on_frontier = merit > record;
            record = record.max(merit);
        }
    }
}

/// Each glide path with a profile of its own; and under `legal_grid`, those that are varied, or else all of them.
fn legal_paths(grid: Option<Profile>, ranges: &[Range], base: &Inputs) -> Vec<(String, Profile)> {
    let paths = &base.run_file.glide_paths;
    let varied = |name: &str| {
        ranges
            .iter()
            .any(|range| format!("{}.", range.key).starts_with(&prefix(name)))
    };
    let held = paths
        .keys()
        .filter(|name| varied(name) || !paths.keys().any(|other| varied(other)));
    let own = paths
        .iter()
        .filter_map(|(name, path)| Some((name.clone(), path.profile?)));
    own.chain(held.filter_map(|name| Some((name.clone(), grid?))))
        .collect()
}

fn prefix(glide_path: &str) -> String {
    format!("glide_paths.{glide_path}.")
}

/// Lowers the upper bound of a glide path's step to the legal limit, where the answer can then lie exactly.
fn keep_legal(range: &mut Range, legal: &[(String, Profile)]) {
    for (name, profile) in legal.iter().filter(|_| range.operation == Operation::Set) {
        let step = range
            .key
            .strip_prefix(&prefix(name))
            .map(|step| step.trim_start_matches("steps."));
        if let Some(years) = step.and_then(|years| years.parse().ok()) {
            range.high = range.high.min(profile.limit().at(years)).max(range.low);
        }
    }
}

fn warnings(optimum: &Optimum) -> Vec<Message> {
    let unsettled = (!optimum.converged).then_some(Warning::OptimumUnsettled);
    let unconfirmed = match optimum
        .confirmation
        .as_ref()
        .map(|confirmation| confirmation.verdict)
    {
        None => Some(Warning::OptimumWithoutFreshScenarios),
        Some(Verdict::NotConfirmed) => Some(Warning::OptimumNotConfirmed),
        Some(_) => None,
    };
    unsettled
        .into_iter()
        .chain(unconfirmed)
        .map(|warning| Message::from(warning).at(SECTION))
        .collect()
}
