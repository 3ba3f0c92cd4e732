//! A run over several machines, each on a slice of the scenarios.
//!
//! A life shock falls on the policies whose mean best estimate it raises, which no slice can know. So shards make
//! the first round, and the second is left to the merge, or to more shards once the merge has made the selection.

use std::ops::Range;
use std::path::Path;

use basis::valuation::{LedgerRow, Valuation};
use basis::{Problem, ScenarioSource};
use projection::{Batch, Partial};
use store::tables::{LEDGER, TableStream, ledger_table, read_side_runs, write_side_runs};
use store::{Archive, Destination, Folder};

use super::folder::{Paths, fill_with};
use super::results::named;
use super::source::BATCH;
use super::{Job, RUN, Results, Stages};
use crate::Error;
use crate::context::{Context, timed};
use crate::shard::{Mark, Shard, require_job};

/// The kind of a folder that holds a slice of the first round.
pub const FIRST: &str = "shard";
/// The kind of a folder that holds a slice of the second round.
pub const SECOND: &str = "second-round shard";
/// The kind of a folder that holds the whole first round, from which the second is planned.
const SELECTION: &str = "selection";
const PARTIAL: &str = "partial.bin";

/// What a shard adds to its manifest.
#[derive(serde::Serialize)]
struct ShardRecord<'a> {
    #[serde(flatten)]
    mark: Mark,
    #[serde(flatten)]
    recipe: &'a super::Recipe,
}

/// Computes one shard into a new folder, of the second round if a `selection` is given. Gives its scenarios.
pub fn write(
    job: &Job,
    shard: Shard,
    selection: Option<&Path>,
    destination: &Destination,
    context: &Context,
) -> Result<Range<usize>, Error> {
    let folder = Folder::create(
        destination,
        if selection.is_some() { SECOND } else { FIRST },
    )?;
    let stages = Stages::new(&job.inputs, job.recipe.scope, context)?;
    let scenarios = projection::shard(stages.all().end, shard.index, shard.count);
    stages.require_memory(scenarios.len(), 0)?;
    let mark = Mark {
        shard,
        job: job.fingerprint(),
    };
    let partial = if let Some(path) = selection {
        let archive = Archive::open_as(path, SELECTION)?;
        require_job(&archive, &mark.job, job.document.name())?;
        stages.second_round(&stages.select(&joined(&[archive])?)?, scenarios.clone())?
    } else {
        if shard.index == 1 {
            job.copy_inputs(&folder)?;
        }
        first_round(job, &stages, scenarios.clone(), &folder)?
    };
    folder.write(PARTIAL, &partial.to_bytes())?;
    folder.commit(&ShardRecord {
        mark,
        recipe: &job.recipe,
    })?;
    Ok(scenarios)
}

fn first_round(
    job: &Job,
    stages: &Stages,
    scenarios: Range<usize>,
    folder: &Folder,
) -> Result<Partial, Problem> {
    let mut ledger = TableStream::new(folder, LEDGER);
    let horizon = job.inputs.business.horizon;
    let mut keep = |batch: Batch| ledger.push(&ledger_table(batch.first, horizon, batch.ledger));
    let partial = stages.first_round(scenarios.clone(), Some(&mut keep))?;
    ledger.finish()?;
    if !scenarios.is_empty() {
        write_side_runs(
            folder,
            &named(&stages.scramblings(scenarios)?).collect::<Vec<_>>(),
        )?;
    }
    Ok(partial)
}

/// Joins the first round into a folder for second-round shards to read. Gives the number of their projections.
pub fn select(
    job: &Job,
    first: &[Archive],
    destination: &Destination,
    context: &Context,
) -> Result<usize, Error> {
    let folder = Folder::create(destination, SELECTION)?;
    let partial = joined(first)?;
    let projections = Stages::new(&job.inputs, job.recipe.scope, context)?
        .select(&partial)?
        .projections();
    folder.write(PARTIAL, &partial.to_bytes())?;
    folder.commit(&serde_json::json!({"job": job.fingerprint()}))?;
    Ok(projections)
}

/// Joins shards, each round in order, into the folder that one machine would write. `second` may be empty.
pub fn merge(
    job: &Job,
    [first, second]: [&[Archive]; 2],
    destination: &Destination,
    context: &Context,
) -> Result<Results, Error> {
    let folder = Folder::create(destination, RUN)?;
    let (record, results) = fill_with(job, &folder, context, |stages, paths| {
        let whole = joined(first)?;
        let selection = stages.select(&whole)?;
        let selected = if second.is_empty() {
            stages.second_round(&selection, stages.all())
        } else {
            joined(second)
        }?;
        let label = context
            .language
            .pick("Joining the shards", "Réunion des tranches");
        let bar = context.progress(label, first.len() as u64);
        for (index, archive) in bar.wrap_iter((1..).zip(first)) {
            replay(
                job,
                archive,
                projection::shard(stages.all().end, index, first.len()),
                paths,
            )?;
        }
        stages.finish([whole, selected], &selection, scramblings(first)?)
    })?;
    timed("commit", || folder.commit(&record))?;
    Ok(results)
}

fn joined(archives: &[Archive]) -> Result<Partial, Problem> {
    let mut partials = archives
        .iter()
        .map(|archive| Partial::from_bytes(&archive.read(PARTIAL)?));
    let mut whole = partials.next().transpose()?.unwrap_or_default();
    partials.try_for_each(|later| whole.merge(later?))?;
    Ok(whole)
}

/// Hands on a shard's ledger with its scenarios, which cost less to make again than to keep.
fn replay(
    job: &Job,
    archive: &Archive,
    scenarios: Range<usize>,
    paths: &mut Paths,
) -> Result<(), Problem> {
    if scenarios.is_empty() {
        return Ok(());
    }
    let reader = archive.reader(LEDGER)?;
    let years = job.inputs.business.horizon + 1;
    for first in scenarios.clone().step_by(BATCH) {
        let end = scenarios.end.min(first + BATCH);
        let table =
            reader.read_rows((first - scenarios.start) * years..(end - scenarios.start) * years);
        let rows = table.and_then(|table| table.float_rows(&LedgerRow::NAMES));
        let rows = rows.map_err(|error| archive.fault(LEDGER, error))?;
        let ledger: Vec<_> = rows.into_iter().map(LedgerRow::from_array).collect();
        paths.add(&Batch {
            first,
            scenarios: &job.inputs.scenarios.slice(first..end)?,
            ledger: &ledger,
        })?;
    }
    Ok(())
}

fn scramblings(archives: &[Archive]) -> Result<Vec<Valuation>, Problem> {
    let mut whole: Vec<Valuation> = Vec::new();
    for archive in archives {
        let slices = read_side_runs(archive)?.into_iter().map(|(_, slice)| slice);
        if whole.is_empty() {
            whole = slices.collect();
            continue;
        }
        let funds = whole
            .iter_mut()
            .flat_map(|run| &mut run.funds)
            .zip(slices.flat_map(|slice| slice.funds));
        for (base, later) in
            funds.flat_map(|(fund, later)| fund.shocks.iter_mut().zip(later.shocks))
        {
            base.scenarios.extend(later.scenarios);
        }
    }
    Ok(whole)
}
