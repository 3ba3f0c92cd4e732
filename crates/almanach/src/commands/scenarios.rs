//! `almanach scenarios`: generate, validate and calibrate.

mod calibrate;
mod generate;
mod page;
mod settings;
mod validate;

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
