//! `almanach schema`: the run file's JSON Schema.

use std::path::PathBuf;

use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Write it to this file instead
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let schema = input::RunFile::schema();
    let text = format!("{schema:#}\n");
    match args.out {
        Some(path) => store::write_file(&path, text.as_bytes())?,
        None => terminal.present(&schema, || text)?,
    }
    Ok(Status::Done)
}
