//! `almanach study`: sensitivities, grids and searches.

use std::path::{Path, PathBuf};

use store::{Archive, Destination};

use crate::closing::Choices;
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::flags::Output;
use crate::shard::Shard;
use crate::study::{self, Results, Study};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The study file
    #[arg(value_name = "STUDY.yaml")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    choices: Choices,
    /// Compute only the Kth of N slices of the variants, for `almanach merge` to join
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
}

pub(crate) fn run(args: Args, context: &Context) -> Outcome {
    let study = Study::load(&args.file, &args.choices)?;
    let mut destination = args.output.destination(&args.file);
    destination.inputs.extend(study.paths());
    let Some(shard) = args.shard else {
        return conclude(&study::write(&study, &destination, context)?, &destination, context);
    };
    if args.output.out.is_none() {
        destination.path.as_mut_os_string().push(format!("-shard-{}-of-{}", shard.index, shard.count));
    }
    let tasks = study::write_shard(&study, shard, &destination, context)?;
    let summary = serde_json::json!({"shard": shard, "variants": tasks});
    context.present(&summary, || format!("Shard {shard} of {}: {tasks} variants", args.file.display()))?;
    context.note(format!("Written to {}", destination.path.display()));
    Ok(Status::Done)
}

/// `almanach merge`, for all the shards of a study, in order.
pub(crate) fn merge(shards: &[Archive], output: &Output, context: &Context) -> Outcome {
    let file = shards[0].manifest.details.get("study_file").and_then(|name| name.as_str()).unwrap_or("study");
    let mut destination = output.destination(Path::new(file));
    destination.inputs = shards.iter().map(|shard| shard.path.clone()).collect();
    conclude(&study::merge(shards, &destination)?, &destination, context)
}

fn conclude(results: &Results, destination: &Destination, context: &Context) -> Outcome {
    results.present(context)?;
    context.note(format!("Written to {}", destination.path.display()));
    Ok(results.status())
}
