//! `almanach run`: the closing.

use std::path::PathBuf;

use closing::shard::Shard;
use closing::{Job, shards};

use crate::flags::{ClosingFlags, Output};
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The run file
    #[arg(value_name = "RUN.yaml")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    flags: ClosingFlags,
    /// Compute only the Kth of N slices of the scenarios, for `almanach merge` to join
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// With --shard: compute the second round, from the folder that `merge --select` wrote
    #[arg(long, value_name = "DIR", requires = "shard")]
    selection: Option<PathBuf>,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let job = Job::load(&args.file, &args.flags.choices(terminal.language()))?;
    let mut destination = args.output.destination(&args.file);
    destination
        .inputs
        .extend(job.paths().into_iter().chain(args.selection.clone()));
    if let Some(shard) = args.shard {
        if args.output.out.is_none() {
            let round = if args.selection.is_some() {
                "second"
            } else {
                "shard"
            };
            destination
                .path
                .as_mut_os_string()
                .push(format!("-{round}-{}-of-{}", shard.index, shard.count));
        }
        let done = shards::write(
            &job,
            shard,
            args.selection.as_deref(),
            &destination,
            &terminal.context,
        );
        let scenarios = done.map_err(|error| job.locate(error))?.len();
        let summary = serde_json::json!({"shard": shard, "scenarios": scenarios});
        terminal.report(&job.inputs.warnings);
        let name = job.recipe.name();
        let text = terminal.language().pick(
            format!("Shard {shard} of {name}: {scenarios} scenarios"),
            format!("Tranche {shard} de {name}\u{a0}: {scenarios} scénarios"),
        );
        terminal.present(&summary, || text)?;
    } else {
        let results = closing::write(&job, &destination, &terminal.context)?;
        terminal.present_closing(job.recipe.name(), &results)?;
    }
    terminal.written(&destination.path);
    Ok(Status::Done)
}
