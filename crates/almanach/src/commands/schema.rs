//! `almanach schema`.

use crate::Error;
use crate::context::Context;
use crate::failure::Outcome;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _context: &Context) -> Outcome {
    Err(Error::usage("`schema` is not built yet"))
}
