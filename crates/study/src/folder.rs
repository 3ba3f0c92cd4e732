//! The folder of a study, and those of its shards.

use closing::shard::{Mark, Shard};
use closing::{Context, Error, SUMMARY, copy_name, timed};
use serde::Serialize;
use store::{Archive, Destination, Folder};

use crate::journal::Journal;
use crate::recipe::Recipe;
use crate::results::{Results, TaskResult};
use crate::tasks::Study;

/// The kind of a study's folder.
pub const STUDY: &str = "study";
/// The kind of a folder that holds a slice of a study.
pub const SHARD: &str = "study shard";
const PARTS: &str = "parts.json";
const WORKBOOK: &str = "study.xlsx";

#[derive(Serialize)]
struct ShardRecord<'a> {
    #[serde(flatten)]
    mark: Mark,
    #[serde(flatten)]
    recipe: &'a Recipe,
}

/// Does a whole study into a new folder, from where an earlier attempt at that folder stopped.
pub fn write(
    study: &Study,
    destination: &Destination,
    context: &Context,
) -> Result<Results, Error> {
    let folder = Folder::create(destination, STUDY)?;
    let journal = Journal::beside(&destination.path);
    let results = fill_with(study, &folder, &journal, context)?;
    folder.commit(&study.recipe)?;
    journal.clear();
    Ok(results)
}

/// Does a whole study from its start, and adds every file but the manifest to a folder. Gives what that would add.
pub fn fill(study: &Study, folder: &Folder, context: &Context) -> Result<serde_json::Value, Error> {
    fill_with(study, folder, &Journal::NONE, context).map(|_| serde_json::json!(study.recipe))
}

fn fill_with(
    study: &Study,
    folder: &Folder,
    journal: &Journal,
    context: &Context,
) -> Result<Results, Error> {
    let results = Results::new(
        &study.recipe,
        study.parts(Shard { index: 1, count: 1 }, journal, context)?,
    )?;
    copy_inputs(study, folder)?;
    write_results(folder, &study.recipe, &results)?;
    Ok(results)
}

/// Does one shard's tasks into a new folder, and counts them.
pub fn write_shard(
    study: &Study,
    shard: Shard,
    destination: &Destination,
    context: &Context,
) -> Result<usize, Error> {
    let folder = Folder::create(destination, SHARD)?;
    let journal = Journal::beside(&destination.path);
    let parts = study.parts(shard, &journal, context)?;
    folder.write_json(PARTS, &parts)?;
    if shard.index == 1 {
        copy_inputs(study, &folder)?;
    }
    folder.commit(&ShardRecord {
        mark: Mark {
            shard,
            job: study.fingerprint(),
        },
        recipe: &study.recipe,
    })?;
    journal.clear();
    Ok(parts.len())
}

/// Joins all the shards of a study, in order, into the folder that one machine would write.
pub fn merge(shards: &[Archive], destination: &Destination) -> Result<Results, Error> {
    let (folder, recipe): (_, Recipe) = (Folder::create(destination, STUDY)?, shards[0].details()?);
    let mut dealt = Vec::new();
    for shard in shards {
        dealt.extend(
            shard
                .json::<Vec<TaskResult>>(PARTS)?
                .into_iter()
                .enumerate(),
        );
    }
    // Tasks were dealt round the shards, and the sort is stable.
    dealt.sort_by_key(|(round, _)| *round);
    let results = Results::new(&recipe, dealt.into_iter().map(|(_, part)| part).collect())?;
    for copy in recipe.inputs.values().map(|stored| copy_name(stored)) {
        folder.write(&copy, &shards[0].read(&copy)?)?;
    }
    write_results(&folder, &recipe, &results)?;
    folder.commit(&recipe)?;
    Ok(results)
}

fn copy_inputs(study: &Study, folder: &Folder) -> Result<(), Error> {
    Ok(study
        .copies
        .iter()
        .try_for_each(|copy| folder.write(&copy_name(&copy.stored), &copy.bytes))?)
}

fn write_results(folder: &Folder, recipe: &Recipe, results: &Results) -> Result<(), Error> {
    Ok(timed("report", || {
        folder.write_json(SUMMARY, &results.summary)?;
        folder.write_table("variants.parquet", &results.table())?;
        let workbook = results.findings.workbook(recipe.language);
        folder.write(
            WORKBOOK,
            &workbook.map_err(|error| folder.unwritable(WORKBOOK, error))?,
        )?;
        folder.write(
            "report.html",
            results.findings.html(recipe.language).as_bytes(),
        )
    })?)
}
