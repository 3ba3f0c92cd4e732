//! `almanach merge`: shards, joined into what one machine would have written.

use std::path::{Path, PathBuf};

use closing::shard::{in_order, require_job};
use closing::{Error, Job, shards};
use store::Archive;

use crate::flags::Output;
use crate::messages::Usage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The folder of every shard, in any order
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    output: Output,
    /// Only select the policies for the second round, so that `run --shard --selection` can spread it
    #[arg(long, requires = "out")]
    select: bool,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let archives = args
        .folders
        .iter()
        .map(|folder| open(folder))
        .collect::<Result<Vec<_>, _>>()?;
    let (second, first): (Vec<_>, Vec<_>) = archives
        .into_iter()
        .partition(|a| a.manifest.kind == shards::SECOND);
    let first = in_order(first)?;
    let second = in_order(second)?;
    let Some(leader) = first.first() else {
        return Err(Error::usage(Usage::FirstRoundShardsMissing));
    };
    if leader.manifest.kind == study::SHARD {
        if args.select || !second.is_empty() {
            return Err(Error::usage(Usage::StudyHasNoSecondRound));
        }
        return super::study::merge(&first, &args.output, terminal);
    }
    let job = Job::from_archive(leader)?;
    if let Some(archive) = second.first() {
        require_job(
            archive,
            &job.fingerprint(),
            &leader.path.display().to_string(),
        )?;
    }
    let mut destination = args.output.destination(Path::new(&job.recipe.run_file));
    destination.inputs = args.folders;
    if args.select {
        let projections = shards::select(&job, &first, &destination, &terminal.context)?;
        let summary = serde_json::json!({"second_round": projections});
        let label = terminal.language().pick(
            "Projections in the second round:",
            "Projections du second tour\u{a0}:",
        );
        terminal.present(&summary, || format!("{label} {projections}"))?;
    } else {
        let results = shards::merge(&job, [&first, &second], &destination, &terminal.context)?;
        terminal.present_closing(job.recipe.name(), &results)?;
    }
    terminal.written(&destination.path);
    Ok(Status::Done)
}

/// A shard, with none of its files changed or lost.
fn open(folder: &Path) -> Result<Archive, Error> {
    let archive = Archive::open(folder)?;
    if !archive.manifest.details.contains_key("shard") {
        return Err(Error::at(
            folder,
            Usage::FolderIsNoShard {
                kind: &archive.manifest.kind,
            },
        ));
    }
    let damage = archive
        .damage()
        .into_iter()
        .filter(|(_, damage)| *damage != store::Damage::Extra);
    let problems: Vec<_> = damage
        .map(|(name, damage)| archive.fault(&name, damage))
        .collect();
    if problems.is_empty() {
        Ok(archive)
    } else {
        Err(problems.into())
    }
}
