//! `almanach solvency`: the figures again, from stored values alone.

use std::path::PathBuf;

use closing::{RUN, Recipe, Values};
use solvency::Regimes;
use store::Archive;

use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// A run folder; only its Parquet values and its manifest are read, and nothing is written
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// 2015, 2027 or both [default: as in the run]
    #[arg(long, value_name = "R")]
    regime: Option<Regimes>,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let archive = Archive::open_as(&args.folder, RUN)?;
    let results = Values::read(&archive)?.results(archive.details()?, args.regime)?;
    terminal.present_closing(archive.details::<Recipe>()?.name(), &results)?;
    Ok(Status::Done)
}
