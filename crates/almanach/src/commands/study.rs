//! `almanach study`: sensitivities, grids and searches.

use std::path::{Path, PathBuf};

use basis::{Place, Problem};
use closing::shard::Shard;
use store::{Archive, Destination};
use study::{Results, Study};

use crate::flags::{ClosingFlags, Output};
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The study file
    #[arg(value_name = "STUDY.yaml")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    flags: ClosingFlags,
    /// Compute only the Kth of N slices of the variants, for `almanach merge` to join
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let study = Study::load(&args.file, &args.flags.choices(terminal.language()))?;
    let mut destination = args.output.destination(&args.file);
    destination.inputs.extend(study.paths());
    let Some(shard) = args.shard else {
        return conclude(
            &study::write(&study, &destination, &terminal.context)?,
            &destination,
            terminal,
        );
    };
    if args.output.out.is_none() {
        destination
            .path
            .as_mut_os_string()
            .push(format!("-shard-{}-of-{}", shard.index, shard.count));
    }
    let tasks = study::write_shard(&study, shard, &destination, &terminal.context)?;
    let summary = serde_json::json!({"shard": shard, "variants": tasks});
    let name = args.file.display();
    let text = terminal.language().pick(
        format!("Shard {shard} of {name}: {tasks} variants"),
        format!("Tranche {shard} de {name}\u{a0}: {tasks} variantes"),
    );
    terminal.present(&summary, || text)?;
    terminal.written(&destination.path);
    Ok(Status::Done)
}

/// `almanach merge`, for all the shards of a study, in order.
pub(crate) fn merge(shards: &[Archive], output: &Output, terminal: &Terminal) -> Outcome {
    let file = shards[0]
        .manifest
        .details
        .get("study_file")
        .and_then(|name| name.as_str())
        .unwrap_or("study");
    let mut destination = output.destination(Path::new(file));
    destination.inputs = shards.iter().map(|shard| shard.path.clone()).collect();
    conclude(&study::merge(shards, &destination)?, &destination, terminal)
}

fn conclude(results: &Results, destination: &Destination, terminal: &Terminal) -> Outcome {
    let warnings: Vec<_> = results
        .warnings()
        .iter()
        .map(|warning| Problem::warning(Place::default(), warning.clone()))
        .collect();
    terminal.report(&warnings);
    terminal.present(&results.summary, || results.text(terminal.language()))?;
    terminal.written(&destination.path);
    // A search that finds no answer is a check that failed.
    Ok(if results.is_answered() {
        Status::Done
    } else {
        Status::CheckFailed
    })
}
