//! The commands, as functions. They print nothing, and run on the current `rayon` thread pool.

use std::fmt;
use std::path::Path;

use closing::{Choices, Context, Job, SUMMARY};
use message::{Language, Message};
use serde_json::Value;
use store::Archive;
use study::{Study, find};

use crate::flags::Output;

/// Why the work could not be done. It displays every problem found, one a line, each with its place.
#[derive(Clone, Debug)]
pub struct Error(closing::Error);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}

/// What the command line would add to a file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    force: bool,
    no_shocks: bool,
    set: Vec<String>,
    language: Option<String>,
}

impl Options {
    /// The defaults of the command line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether an earlier folder of the same kind may be replaced, as with `--force`.
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// Whether the shocks are run; `false` is `--no-shocks`.
    pub fn shocks(self, shocks: bool) -> Self {
        Self {
            no_shocks: !shocks,
            ..self
        }
    }

    /// Gives a dotted key of the run file a value, written as in YAML, as `--set` does.
    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.set.push(format!("{key}={value}"));
        self
    }

    /// The language of the report and of the workbooks, `en` or `fr`, as with `--lang`.
    pub fn language(self, code: &str) -> Self {
        Self {
            language: Some(code.to_owned()),
            ..self
        }
    }

    fn choices(&self) -> Result<Choices, Error> {
        let language = match &self.language {
            Some(code) => code
                .parse()
                .map_err(|why: Message| Error(closing::Error::usage(why)))?,
            None => Language::default(),
        };
        Ok(Choices {
            set: self.set.clone(),
            no_shocks: self.no_shocks,
            language,
            scramblings: None,
        })
    }

    fn output(&self, folder: &Path) -> Output {
        Output {
            out: Some(folder.to_owned()),
            force: self.force,
        }
    }
}

/// The figures of a run or of a study, as its `summary.json` holds them.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary(Value);

impl Summary {
    /// The number under a dotted key, such as `solvency_ratio` or `scr.net.market`, if there is one.
    pub fn figure(&self, key: &str) -> Option<f64> {
        find(&self.0, key).ok()?.as_f64()
    }

    /// The reasons to doubt a figure.
    pub fn warnings(&self) -> Vec<&str> {
        self.0["warnings"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(Value::as_str)
            .collect()
    }

    /// All of it, as JSON.
    pub fn to_json(&self) -> String {
        format!("{:#}", self.0)
    }
}

/// What [`verify()`] found. It displays as the command's text.
#[derive(Clone, Debug)]
pub struct Verification(verify::Verification);

impl Verification {
    /// Whether every file is intact, and every figure came out the same.
    pub fn passed(&self) -> bool {
        self.0.passed()
    }

    /// What `almanach verify --json` prints.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Closes a run file into a new folder, as `almanach run` does.
pub fn run(
    run_file: impl AsRef<Path>,
    folder: impl AsRef<Path>,
    options: &Options,
) -> Result<Summary, Error> {
    let job = Job::load(run_file.as_ref(), &options.choices()?).map_err(Error)?;
    let mut destination = options
        .output(folder.as_ref())
        .destination(run_file.as_ref());
    destination.inputs.extend(job.paths());
    Ok(Summary(serde_json::json!(
        closing::write(&job, &destination, &Context::SILENT).map_err(Error)?
    )))
}

/// Does a study into a new folder, as `almanach study` does. A search with no answer is no error: see the summary.
pub fn study(
    study_file: impl AsRef<Path>,
    folder: impl AsRef<Path>,
    options: &Options,
) -> Result<Summary, Error> {
    let study = Study::load(study_file.as_ref(), &options.choices()?).map_err(Error)?;
    let mut destination = options
        .output(folder.as_ref())
        .destination(study_file.as_ref());
    destination.inputs.extend(study.paths());
    Ok(Summary(
        study::write(&study, &destination, &Context::SILENT)
            .map_err(Error)?
            .summary,
    ))
}

/// Checks a folder's hashes and runs it again, as `almanach verify` does. A difference is no error: see the result.
pub fn verify(folder: impl AsRef<Path>) -> Result<Verification, Error> {
    verify::audit(folder.as_ref(), &Context::SILENT)
        .map(Verification)
        .map_err(Error)
}

/// The figures stored in a folder, once their hash is found right.
pub fn summary(folder: impl AsRef<Path>) -> Result<Summary, Error> {
    let stored = Archive::open(folder.as_ref()).and_then(|archive| archive.json(SUMMARY));
    stored.map(Summary).map_err(|problem| Error(problem.into()))
}
