//! `almanach scenarios`: generate, validate and calibrate.

mod calibrate;
mod generate;
mod settings;
mod validate;

use std::path::{Path, PathBuf};

use closing::Error;
use report::Language;

use crate::status::Outcome;
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    /// Write a run's scenario set, as Parquet or CSV
    Generate(generate::Args),
    /// Test a set against its curve and its model; exit 1 if it fails
    Validate(validate::Args),
    /// Fit the models to market quotes, and print the block to paste into a run file
    Calibrate(calibrate::Args),
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    match args.command {
        Command::Generate(args) => generate::run(args, terminal),
        Command::Validate(args) => validate::run(args, terminal),
        Command::Calibrate(args) => calibrate::run(args, terminal),
    }
}

/// Where a command's HTML page goes, and in which language.
#[derive(Debug, clap::Args)]
struct PageFlags {
    /// The page to write: an .html file, or a folder for it [default: outputs/<name of the file>-<kind>.html]
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    /// The language of the page: en or fr
    #[arg(long, default_value = "en")]
    lang: Language,
    /// Write no page
    #[arg(long, conflicts_with = "out")]
    no_page: bool,
}

impl PageFlags {
    /// Writes the page of this `kind` about `file`, if one is wanted.
    fn write(
        &self,
        terminal: &Terminal,
        file: &Path,
        kind: &str,
        html: impl FnOnce() -> Result<String, Error>,
    ) -> Result<(), Error> {
        if self.no_page {
            return Ok(());
        }
        let stem = file.file_stem().unwrap_or("scenarios".as_ref()).to_string_lossy();
        let path = match &self.out {
            Some(path) if has_extension(path, &["html", "htm"]) => path.clone(),
            Some(folder) => folder.join(format!("{kind}.html")),
            None => Path::new("outputs").join(format!("{stem}-{kind}.html")),
        };
        store::write_file(&path, html()?.as_bytes())?;
        terminal.note(format!("Written to {}", path.display()));
        Ok(())
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}
