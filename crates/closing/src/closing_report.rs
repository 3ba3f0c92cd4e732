//! The closing report, from what a run has computed.

use std::collections::BTreeMap;

use report::closing::{Fans, Run};

use crate::{Job, Results, Values};

/// `report.html`, which lists the `hashes` of the folder's other files.
pub fn html(
    job: &Job,
    values: &Values,
    results: &Results,
    validation: &esg::validation::Validation,
    fans: &Fans,
    hashes: &BTreeMap<String, String>,
) -> String {
    let run = Run {
        name: job.recipe.name(),
        summary: &results.summary,
        valuation: &values.valuation,
        fans,
        curve: &values.facts.curve,
        run_file: &job.recipe.resolved,
        validation,
        hashes: &hashes.clone().into_iter().collect::<Vec<_>>(),
    };
    report::closing::html(&run, job.recipe.language)
}
