//! `almanach run`: the closing.

use std::path::PathBuf;

use crate::closing::{self, Choices, Job, shards};
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::flags::Output;
use crate::shard::Shard;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The run file
    #[arg(value_name = "RUN.yaml")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    choices: Choices,
    /// Compute only the Kth of N slices of the scenarios, for `almanach merge` to join
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// With --shard: compute the second round, from the folder that `merge --select` wrote
    #[arg(long, value_name = "DIR", requires = "shard")]
    selection: Option<PathBuf>,
}

pub(crate) fn run(args: Args, context: &Context) -> Outcome {
    let job = Job::load(&args.file, &args.choices)?;
    let mut destination = args.output.destination(&args.file);
    destination.inputs.extend(job.paths().chain(args.selection.clone()));
    if let Some(shard) = args.shard {
        if args.output.out.is_none() {
            let round = if args.selection.is_some() { "second" } else { "shard" };
            destination.path.as_mut_os_string().push(format!("-{round}-{}-of-{}", shard.index, shard.count));
        }
        let done = shards::write(&job, shard, args.selection.as_deref(), &destination, context);
        let scenarios = done.map_err(|error| job.locate(error))?.len();
        let summary = serde_json::json!({"shard": shard, "scenarios": scenarios});
        context.report(&job.inputs.warnings);
        context.present(&summary, || format!("Shard {shard} of {}: {scenarios} scenarios", job.recipe.name()))?;
    } else {
        closing::write(&job, &destination, context)?.present(job.recipe.name(), context)?;
    }
    context.note(format!("Written to {}", destination.path.display()));
    Ok(Status::Done)
}
