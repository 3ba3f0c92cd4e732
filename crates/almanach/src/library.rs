//! The commands, as functions. They print nothing, and run on the current `rayon` thread pool.

use std::path::Path;

use serde_json::Value;
use store::Archive;

use crate::closing::{self, Choices, Job, SUMMARY};
use crate::context::Context;
use crate::flags::{Output, Overrides};
use crate::study::{Study, find};
use crate::{Error, Verification};

/// What the command line would add to a file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    force: bool,
    no_shocks: bool,
    overrides: Overrides,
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
        Self { no_shocks: !shocks, ..self }
    }

    /// Gives a dotted key of the run file a value, written as in YAML, as `--set` does.
    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.overrides.set.push(format!("{key}={value}"));
        self
    }

    /// The language of the report, `en` or `fr`, as with `--lang`.
    pub fn language(self, code: &str) -> Self {
        Self { language: Some(code.to_owned()), ..self }
    }

    fn choices(&self) -> Result<Choices, Error> {
        let language = self.language.as_deref().map(str::parse).transpose().map_err(Error::usage)?.unwrap_or_default();
        Ok(Choices { overrides: self.overrides.clone(), no_shocks: self.no_shocks, language, scramblings: None })
    }

    fn output(&self, folder: &Path) -> Output {
        Output { out: Some(folder.to_owned()), force: self.force }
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
        self.0["warnings"].as_array().into_iter().flatten().filter_map(Value::as_str).collect()
    }

    /// All of it, as JSON.
    pub fn to_json(&self) -> String {
        format!("{:#}", self.0)
    }
}

/// Closes a run file into a new folder, as `almanach run` does.
pub fn run(run_file: impl AsRef<Path>, folder: impl AsRef<Path>, options: &Options) -> Result<Summary, Error> {
    let job = Job::load(run_file.as_ref(), &options.choices()?)?;
    let mut destination = options.output(folder.as_ref()).destination(run_file.as_ref());
    destination.inputs.extend(job.paths());
    Ok(Summary(serde_json::json!(closing::write(&job, &destination, &Context::SILENT)?)))
}

/// Does a study into a new folder, as `almanach study` does. A search with no answer is no error: see the summary.
pub fn study(study_file: impl AsRef<Path>, folder: impl AsRef<Path>, options: &Options) -> Result<Summary, Error> {
    let study = Study::load(study_file.as_ref(), &options.choices()?)?;
    let mut destination = options.output(folder.as_ref()).destination(study_file.as_ref());
    destination.inputs.extend(study.paths());
    Ok(Summary(crate::study::write(&study, &destination, &Context::SILENT)?.summary))
}

/// Checks a folder's hashes and runs it again, as `almanach verify` does. A difference is no error: see the result.
pub fn verify(folder: impl AsRef<Path>) -> Result<Verification, Error> {
    crate::verify::audit(folder.as_ref(), &Context::SILENT)
}

/// The figures stored in a folder, once their hash is found right.
pub fn summary(folder: impl AsRef<Path>) -> Result<Summary, Error> {
    Ok(Summary(Archive::open(folder.as_ref())?.json(SUMMARY)?))
}
