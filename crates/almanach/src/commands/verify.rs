//! `almanach verify`: is this folder what it says, and does it come out the same again?

use std::path::PathBuf;

use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::verify::audit;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// A run folder; nothing outside it is read, and nothing in it is changed
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub(crate) fn run(args: Args, context: &Context) -> Outcome {
    let verification = audit(&args.folder, context)?;
    context.present(&verification.0, || verification.to_string())?;
    Ok(if verification.passed() { Status::Done } else { Status::CheckFailed })
}
