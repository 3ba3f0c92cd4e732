//! `almanach verify`: is this folder what it says, and does it come out the same again?

use std::path::PathBuf;

use verify::audit;

use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// A run folder; nothing outside it is read, and nothing in it is changed
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let verification = audit(&args.folder, &terminal.context)?;
    terminal.present(&verification.0, || verification.text(terminal.language()))?;
    Ok(if verification.passed() {
        Status::Done
    } else {
        Status::CheckFailed
    })
}
