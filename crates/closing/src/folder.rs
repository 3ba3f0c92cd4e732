//! The run folder.

use basis::Problem;
use esg::validation::Validation;
use projection::Batch;
use report::closing::Fans;
use serde::Serialize;
use store::tables::{LEDGER, SCENARIOS, TableStream, ledger_table, scenario_table};
use store::{Destination, Folder, SUMMARY};

use super::results::validate;
use super::source::Source;
use super::{InputRemarks, Job, Recipe, Results, Stages, Values};
use crate::context::{Context, timed};
use crate::{Error, closing_report};

/// The kind of a run folder.
pub const RUN: &str = "run";
const VALIDATION: &str = "scenario_validation.json";
const WORKBOOK: &str = "qrt.xlsx";
const REPORT: &str = "report.html";

/// What a run adds to its manifest.
#[derive(Serialize)]
pub struct RunRecord<'a> {
    #[serde(flatten)]
    recipe: &'a Recipe,
    #[serde(flatten)]
    remarks: InputRemarks,
}

/// Closes a job into a new folder.
pub fn write(job: &Job, destination: &Destination, context: &Context) -> Result<Results, Error> {
    let folder = Folder::create(destination, RUN)?;
    let (record, results) = fill(job, &folder, context)?;
    timed("commit", || folder.commit(&record))?;
    Ok(results)
}

/// Closes a job, and adds every file but the manifest to a folder.
pub fn fill<'a>(
    job: &'a Job,
    folder: &Folder,
    context: &Context,
) -> Result<(RunRecord<'a>, Results), Error> {
    fill_with(job, folder, context, |stages, paths| {
        stages.run(Some(&mut |batch| paths.add(&batch)))
    })
}

/// As [`fill`], with the values that `project` gives. It must hand every scenario to the [`Paths`], in order.
pub(super) fn fill_with<'a>(
    job: &'a Job,
    folder: &Folder,
    context: &Context,
    project: impl FnOnce(Stages, &mut Paths) -> Result<Values, Problem> + Send,
) -> Result<(RunRecord<'a>, Results), Error> {
    let work = || {
        let source = Source::new(&job.inputs.scenarios);
        let stages = Stages::reading(&source, &job.inputs, job.recipe.scope, context)?;
        stages.require_memory(stages.all().len(), 0)?;
        source.keep_first()?;
        let mut paths = Paths::new(folder, job.inputs.business.horizon);
        let aside = || {
            timed("copy_inputs", || job.copy_inputs(folder))
                .and_then(|()| validate(&source, &job.inputs))
        };
        let (values, validation) = rayon::join(|| project(stages, &mut paths), aside);
        Ok(conclude(job, folder, &values?, &validation?, paths)?)
    };
    work().map_err(|error| job.locate(error))
}

/// The report comes last, as it lists the hashes of the other files.
fn conclude<'a>(
    job: &'a Job,
    folder: &Folder,
    values: &Values,
    validation: &Validation,
    paths: Paths,
) -> Result<(RunRecord<'a>, Results), Problem> {
    let remarks = InputRemarks::new(&job.inputs, validation);
    let figures = || {
        let results = values.results(remarks.clone(), None)?;
        folder.write_json(SUMMARY, &results)?;
        folder.write_json(VALIDATION, validation)?;
        if results.summary.capital.is_some() {
            let workbook =
                || report::qrt::workbook(&results.summary, &values.valuation, job.recipe.language);
            folder.write(WORKBOOK, &timed("workbook", workbook)?)?;
        }
        Ok(results)
    };
    let tables = || timed("store_values", || values.write(folder)).and_then(|()| paths.finish());
    let (results, fans): (Result<_, Problem>, _) = rayon::join(figures, tables);
    let results = results?;
    let fans = fans?;
    let page = timed("report", || {
        closing_report::html(job, values, &results, validation, &fans, &folder.hashes())
    });
    folder.write(REPORT, page.as_bytes())?;
    Ok((
        RunRecord {
            recipe: &job.recipe,
            remarks,
        },
        results,
    ))
}

/// Where the scenarios and the base run's ledger go as they are projected.
pub(super) struct Paths<'a> {
    horizon: usize,
    scenarios: TableStream<'a>,
    ledger: TableStream<'a>,
    fans: Fans,
}

impl<'a> Paths<'a> {
    fn new(folder: &'a Folder, horizon: usize) -> Self {
        let scenarios = TableStream::new(folder, SCENARIOS);
        let ledger = TableStream::new(folder, LEDGER);
        Self {
            horizon,
            scenarios,
            ledger,
            fans: Fans::default(),
        }
    }

    /// Takes the next scenarios.
    pub fn add(&mut self, batch: &Batch) -> Result<(), Problem> {
        timed("store_paths", || {
            batch
                .ledger
                .chunks(self.horizon + 1)
                .for_each(|scenario| self.fans.add(scenario));
            self.scenarios
                .push(&scenario_table(batch.first, batch.scenarios))?;
            self.ledger
                .push(&ledger_table(batch.first, self.horizon, batch.ledger))
        })
    }

    fn finish(self) -> Result<Fans, Problem> {
        timed("store_paths", || {
            self.scenarios.finish().and(self.ledger.finish())
        })
        .map(|()| self.fans)
    }
}
