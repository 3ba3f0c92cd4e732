//! A study file, read and checked, as a list of tasks.

use std::path::{Path, PathBuf};

use basis::{Checks, Place, Problem};
use closing::shard::Shard;
use closing::{
    Choices, Context, Error, Stages, archived_files, check_scramblings, overrides, timed,
};
use input::yaml::Document;
use input::{Archived, Inputs};
use message::Message;
use serde_json::json;
use store::Archive;

use crate::baseline::{Baseline, Varied};
use crate::change::Variant;
use crate::file::StudyFile;
use crate::journal::Journal;
use crate::messages::{FileFault, Progress, Warning};
use crate::optimise::Optimiser;
use crate::recipe::Recipe;
use crate::results::TaskResult;
use crate::runner::Runner;
use crate::solve::Solver;

/// What one machine does at a time.
enum Task {
    Close(Variant),
    Optimise(Box<Optimiser>),
    Solve(Solver),
}

/// A study whose every variant has passed the checks of a run.
pub struct Study {
    baseline: Baseline,
    /// The base, the variants, then the searches.
    tasks: Vec<Task>,
    /// What the study file itself gives reason to doubt.
    warnings: Vec<Message>,
    pub(crate) recipe: Recipe,
    /// Every file that any variant reads.
    pub(crate) copies: Vec<Archived>,
}

impl Study {
    /// Reads a study file and its run, and lists every bad variant at once. Nothing is projected.
    pub fn load(path: &Path, choices: &Choices) -> Result<Self, Error> {
        let document = Document::load(path)?;
        if document.get("run").is_none() && document.get("valuation_date").is_some() {
            return Err(Error::at(path, FileFault::RunFileGivenAsStudy));
        }
        let recipe = Recipe {
            study_file: path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            run_file: String::new(),
            set: choices.set.clone(),
            shocks: !choices.no_shocks,
            scramblings: choices.scramblings,
            language: choices.language,
            inputs: Default::default(),
        };
        Self::read(document, recipe)
    }

    /// Reads a study again from the copies in its folder, once their hashes are found right.
    pub fn from_archive(archive: &Archive) -> Result<Self, Error> {
        let recipe: Recipe = archive.details()?;
        check_scramblings(archive, recipe.scramblings.map_or(0, usize::from))?;
        let files = archived_files(archive, &recipe.inputs)?;
        Self::read(Document::open(&files, &recipe.study_file)?, recipe)
    }

    /// Fills in the recipe's run file and inputs.
    fn read(document: Document, recipe: Recipe) -> Result<Self, Error> {
        let (own, of_run): (Vec<_>, Vec<_>) = recipe
            .set
            .iter()
            .cloned()
            .partition(|assignment| StudyFile::owns(assignment));
        let document = overrides::apply(document, &own)?;
        let file: StudyFile = document.parse()?;
        let unreadable = |problem: Problem| {
            document.locate(Problem::error(Place::key("run"), problem.located()))
        };
        document.files().read(&file.run).map_err(unreadable)?;
        let run = overrides::apply(Document::open(document.files(), &file.run)?, &of_run)?;
        let baseline = timed("read", || {
            Baseline::new(document, run, file.reprice_bonds == Some(true))
        })?;
        let recipe = Recipe {
            run_file: file.run.clone(),
            ..recipe
        };
        let (tasks, warnings) = timed("check", || tasks(file, &baseline, &recipe))?;
        let copies = baseline.study.files().archive();
        let inputs = copies
            .iter()
            .map(|copy| (copy.name.clone(), copy.stored.clone()))
            .collect();
        Ok(Self {
            baseline,
            tasks,
            warnings,
            recipe: Recipe { inputs, ..recipe },
            copies,
        })
    }

    /// The inputs of the base, with the warnings of the study file among their own.
    pub fn into_base(self) -> Inputs {
        let mut inputs = self.baseline.inputs;
        inputs.warnings.extend(
            self.warnings
                .into_iter()
                .map(|warning| Problem::warning(Place::default(), warning)),
        );
        inputs
    }

    /// The files and folders that were read.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.baseline.study.files().paths()
    }

    /// A hash that two studies share only if they are the same.
    pub(crate) fn fingerprint(&self) -> String {
        store::hash(json!([self.recipe, self.hashes("")]).to_string().as_bytes())
    }

    fn hashes(&self, left_out: &str) -> Vec<(&str, String)> {
        let copies = self.copies.iter().filter(|copy| copy.name != left_out);
        copies
            .map(|copy| (copy.name.as_str(), store::hash(&copy.bytes)))
            .collect()
    }

    /// Does one shard's tasks, which are dealt round the shards in order.
    pub(crate) fn parts(
        &self,
        shard: Shard,
        journal: &Journal,
        context: &Context,
    ) -> Result<Vec<TaskResult>, Error> {
        // The study file is left out, so that editing one variant does not lose the others.
        let Recipe {
            study_file,
            run_file,
            set,
            shocks,
            scramblings,
            ..
        } = &self.recipe;
        let options = (set, shocks, scramblings, self.baseline.reprice_bonds);
        let fingerprint = json!([
            store::PROGRAM_VERSION,
            run_file,
            options,
            self.hashes(study_file)
        ]);
        let runner = Runner::new(
            &self.baseline,
            &self.recipe,
            fingerprint.to_string(),
            journal,
            context,
        );
        let own: Vec<&Task> = self
            .tasks
            .iter()
            .skip(shard.index - 1)
            .step_by(shard.count)
            .collect();
        for task in &own {
            match task {
                Task::Close(_) => {}
                Task::Optimise(optimiser) => runner.require(optimiser.named_figures())?,
                Task::Solve(solver) => runner.require([solver.named_figure()].into_iter())?,
            }
        }
        let closings = own
            .iter()
            .filter(|task| matches!(task, Task::Close(_)))
            .count() as u64;
        let bar = context.progress(&Progress::ClosingVariants.text(context), closings);
        let advance = |_: &TaskResult| {
            if bar.position() + 1 < closings {
                bar.inc(1)
            } else {
                bar.finish_and_clear()
            }
        };
        let perform = |task: &Task| match task {
            Task::Close(variant) => runner
                .close(variant)
                .map(|closed| TaskResult::of(variant, closed))
                .inspect(advance),
            Task::Optimise(optimiser) => optimiser.run(&runner),
            Task::Solve(solver) => solver.run(&runner),
        };
        let mut parts = own
            .into_iter()
            .map(perform)
            .collect::<Result<Vec<_>, _>>()?;
        if shard.index == 1 {
            parts[0].warnings.clone_from(&self.warnings);
        }
        if runner.resumed() > 0 {
            context.note(
                Progress::StudyResumed {
                    count: runner.resumed(),
                }
                .text(context),
            );
        }
        Ok(parts)
    }
}

/// The tasks of a study file and its warnings, or all that is wrong with any of them.
fn tasks(
    file: StudyFile,
    baseline: &Baseline,
    recipe: &Recipe,
) -> Result<(Vec<Task>, Vec<Message>), Error> {
    let mut checks = Checks::default();
    let base = Variant {
        name: "base".to_owned(),
        ..Variant::default()
    };
    let variants: Vec<Variant> = [base]
        .into_iter()
        .chain(file.variants(&mut checks))
        .collect();
    let optimiser = file
        .optimise
        .map(|settings| Optimiser::new(settings, &baseline.inputs, &mut checks));
    let solver = file
        .solve
        .and_then(|settings| Solver::new(settings, &baseline.inputs, &mut checks));
    let probes: Vec<Variant> = optimiser
        .iter()
        .flat_map(Optimiser::probes)
        .chain(solver.iter().flat_map(Solver::probes))
        .collect();
    let mut problems: Vec<_> = checks
        .into_problems()
        .into_iter()
        .map(|fault| baseline.study.locate(fault))
        .collect();
    let kept = baseline
        .shared
        .bytes_to_keep(recipe.scope(&baseline.inputs).scramblings);
    let mut moves_bonds = false;
    for variant in variants.iter().chain(&probes) {
        let plan = |varied: Varied| {
            moves_bonds |= varied.moves_bonds;
            let inputs = varied.inputs;
            let stages = Stages::new(&inputs, recipe.scope(&inputs), &Context::SILENT)?;
            Ok(stages.require_memory(stages.all().len(), kept)?)
        };
        let planned = baseline.varied(variant).map_err(Error::from).and_then(plan);
        problems.extend(
            planned
                .err()
                .into_iter()
                .flat_map(|error| baseline.blame(variant, error).problems),
        );
    }
    if !problems.is_empty() {
        return Err(problems.into());
    }
    let searches = optimiser
        .map(|optimiser| Task::Optimise(optimiser.into()))
        .into_iter()
        .chain(solver.map(Task::Solve));
    let warnings =
        (moves_bonds && file.reprice_bonds.is_none()).then(|| Warning::BondsNotRepriced.into());
    Ok((
        variants
            .into_iter()
            .map(Task::Close)
            .chain(searches)
            .collect(),
        warnings.into_iter().collect(),
    ))
}
