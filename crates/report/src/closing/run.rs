//! What the closing report is made from.

use basis::Curve;
use basis::valuation::Valuation;
use esg::validation::Validation;
use serde_json::Value;
use solvency::Summary;

use super::fans::Fans;

/// What the report is made from.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    /// The run's name.
    pub name: &'a str,
    /// The figures of `summary.json`.
    pub summary: &'a Summary,
    /// The projected values.
    pub valuation: &'a Valuation,
    /// The first scenarios of the ledger.
    pub fans: &'a Fans,
    /// The risk-free curve.
    pub curve: &'a Curve,
    /// The run file, as resolved.
    pub run_file: &'a Value,
    /// The tests of its scenarios.
    pub validation: &'a Validation,
    /// The name and hash of each file of the run folder.
    pub hashes: &'a [(String, String)],
}
