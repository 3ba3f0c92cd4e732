//! Flags that several commands take, each added with `#[command(flatten)]`.

use std::path::{Path, PathBuf};

use basis::Problem;
use closing::{Choices, MOST_SCRAMBLINGS};
use input::yaml::Document;
use message::Language;
use store::Destination;

/// `--out` and `--force`.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Output {
    /// The folder to write [default: outputs/<name of the file>]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Replace the folder if the same command wrote it earlier
    #[arg(long)]
    pub force: bool,
}

impl Output {
    /// Where the results of a settings file go. Add the other files that are read to its `inputs`.
    pub fn destination(&self, file: &Path) -> Destination {
        let default = || Path::new("outputs").join(file.file_stem().unwrap_or("run".as_ref()));
        Destination {
            path: self.out.clone().unwrap_or_else(default),
            force: self.force,
            inputs: vec![file.to_owned()],
        }
    }
}

/// `--set`.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct Overrides {
    /// Override one key of the file, as in --set scenarios.count=5000; may be repeated
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
}

impl Overrides {
    /// Reads a settings file, and applies them to it.
    pub fn load(&self, file: &Path) -> Result<Document, Vec<Problem>> {
        closing::overrides::apply(Document::load(file)?, &self.set)
    }
}

/// How a run, or each variant of a study, is closed.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct ClosingFlags {
    #[command(flatten)]
    pub overrides: Overrides,
    /// Stop after the base valuation: no SCR
    #[arg(long)]
    pub no_shocks: bool,
    /// How many more base valuations measure the error of a Sobol set [default: 7; with --no-shocks, none above
    /// 100 model points]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=i64::from(MOST_SCRAMBLINGS)))]
    pub scramblings: Option<u8>,
}

impl ClosingFlags {
    /// What the flags add to the run file.
    pub fn choices(&self, language: Language) -> Choices {
        Choices {
            set: self.overrides.set.clone(),
            no_shocks: self.no_shocks,
            language,
            scramblings: self.scramblings,
        }
    }
}
