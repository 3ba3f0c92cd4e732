//! Flags that several commands take, each added with `#[command(flatten)]`.

use std::path::{Path, PathBuf};

use basis::Problem;
use input::yaml::Document;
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
        Destination { path: self.out.clone().unwrap_or_else(default), force: self.force, inputs: vec![file.to_owned()] }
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
        self.apply(Document::load(file)?)
    }

    /// Applies them, in order.
    pub fn apply(&self, mut document: Document) -> Result<Document, Vec<Problem>> {
        let problems: Vec<_> = self.set.iter().filter_map(|assignment| document.set(assignment).err()).collect();
        if problems.is_empty() { Ok(document) } else { Err(problems) }
    }
}
