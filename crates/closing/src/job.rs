//! A run file with its inputs, from the user's files or from an archive's copies.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use basis::Problem;
use input::yaml::Document;
use input::{Files, Inputs};
use report::Language;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use store::{Archive, Folder};

use super::scope::{Scope, check_scramblings};
use crate::Error;
use crate::context::timed;
use crate::messages::Request;
use crate::overrides;

/// The folder of the copies of the inputs, in that of a run or a study.
const INPUTS: &str = "inputs";

/// The name of an input's copy, from the top of its folder.
pub fn copy_name(stored: &str) -> String {
    format!("{INPUTS}/{stored}")
}

/// The copies in a folder, by the paths that they were read under, once their hashes are found right.
pub fn archived_files(
    archive: &Archive,
    copies: &BTreeMap<String, String>,
) -> Result<Files, Problem> {
    for copy in copies.values() {
        // `Files` opens a copy by the last part of its name, so that is the file to check.
        archive.checked(&copy_name(&file_name(copy)))?;
    }
    Ok(Files::from_archive(
        archive.path.join(INPUTS),
        copies.clone(),
    ))
}

/// Whether a settings file is a study file, rather than a run file.
pub fn is_study_file(document: &Document) -> bool {
    document.get("run").is_some() && document.get("valuation_date").is_none()
}

/// What the command line adds to a run file.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// Each `--set`, in order.
    pub set: Vec<String>,
    /// Whether to stop after the base valuation.
    pub no_shocks: bool,
    /// The language of pages and workbooks.
    pub language: Language,
    /// How many more base valuations measure the error of a Sobol set; `None` for the usual number.
    pub scramblings: Option<u8>,
}

/// All that it takes to make a run again from its copies. Nothing in it depends on where or when it was made.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Recipe {
    /// The run file's name, among `inputs`.
    pub run_file: String,
    /// Each `--set`, in order.
    pub set: Vec<String>,
    /// How much is projected.
    #[serde(flatten)]
    pub scope: Scope,
    /// The language of the report and of the templates.
    pub language: Language,
    /// Each file that was read, by the path that the run file gives it, and the name of its copy in `inputs/`.
    pub inputs: BTreeMap<String, String>,
    /// The run file with what it extends, its overrides and its defaults.
    pub resolved: Value,
}

impl Recipe {
    /// The run's name.
    pub fn name(&self) -> &str {
        self.run_file
            .rsplit_once('.')
            .map_or(&self.run_file, |(stem, _)| stem)
    }
}

/// A run, read and checked.
pub struct Job {
    /// The run file, in which faults are located.
    pub document: Document,
    /// All that the run file names.
    pub inputs: Inputs,
    /// What the manifest keeps of the job.
    pub recipe: Recipe,
}

impl Job {
    /// Reads a run file and all that it names.
    pub fn load(file: &Path, choices: &Choices) -> Result<Self, Error> {
        let document = overrides::apply(Document::load(file)?, &choices.set)?;
        if is_study_file(&document) {
            return Err(Error::at(file, Request::StudyFileGivenAsRun));
        }
        let inputs = timed("read", || input::load(&document))?;
        let usual = Scope::usual(&inputs, !choices.no_shocks);
        let copies = document.files().archive().into_iter();
        let recipe = Recipe {
            run_file: file_name(document.name()),
            set: choices.set.clone(),
            scope: Scope {
                scramblings: choices.scramblings.map_or(usual.scramblings, usize::from),
                ..usual
            },
            language: choices.language,
            inputs: copies.map(|copy| (copy.name, copy.stored)).collect(),
            resolved: serde_json::json!(inputs.run_file),
        };
        Ok(Self {
            document,
            inputs,
            recipe,
        })
    }

    /// Reads a run again from the copies in its folder, once their hashes are found right.
    pub fn from_archive(archive: &Archive) -> Result<Self, Error> {
        let recipe: Recipe = archive.details()?;
        check_scramblings(archive, recipe.scope.scramblings)?;
        let files = archived_files(archive, &recipe.inputs)?;
        let document = overrides::apply(Document::open(&files, &recipe.run_file)?, &recipe.set)?;
        let inputs = timed("read", || input::load(&document))?;
        Ok(Self {
            recipe: Recipe {
                resolved: serde_json::json!(inputs.run_file),
                ..recipe
            },
            document,
            inputs,
        })
    }

    /// Whether a file of a run folder is a copy of an input.
    pub fn is_copy(name: &str) -> bool {
        Path::new(name).starts_with(INPUTS)
    }

    /// The files and folders that were read.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.document.files().paths()
    }

    /// Copies the files that were read into a folder, as they were when they were read.
    pub fn copy_inputs(&self, folder: &Folder) -> Result<(), Problem> {
        let copies = self.document.files().archive();
        copies
            .iter()
            .try_for_each(|copy| folder.write(&copy_name(&copy.stored), &copy.bytes))
    }

    /// A hash that two jobs share only if they are the same.
    pub fn fingerprint(&self) -> String {
        let hashes: Vec<_> = self
            .document
            .files()
            .archive()
            .iter()
            .map(|copy| store::hash(&copy.bytes))
            .collect();
        store::hash(
            serde_json::json!([self.recipe, hashes])
                .to_string()
                .as_bytes(),
        )
    }

    /// Adds the run file and its line to each problem that names a key alone.
    pub fn locate(&self, error: Error) -> Error {
        let located = |problem: Problem| match problem.place.key {
            Some(_) => self.document.locate(problem),
            None => problem,
        };
        error
            .problems
            .into_iter()
            .map(located)
            .collect::<Vec<_>>()
            .into()
    }
}

/// The last part of a path, which is the same wherever the program was started.
pub(super) fn file_name(path: &str) -> String {
    Path::new(path).file_name().map_or_else(
        || path.to_owned(),
        |name| name.to_string_lossy().into_owned(),
    )
}
