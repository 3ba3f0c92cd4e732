//! `--set`: keys of a settings file that are given on the command line.

use basis::Problem;
use input::yaml::Document;

/// Applies each `KEY=VALUE` to a settings file, in order.
pub fn apply(mut document: Document, assignments: &[String]) -> Result<Document, Vec<Problem>> {
    let problems: Vec<_> = assignments
        .iter()
        .filter_map(|assignment| document.set(assignment).err())
        .collect();
    if problems.is_empty() {
        Ok(document)
    } else {
        Err(problems)
    }
}
