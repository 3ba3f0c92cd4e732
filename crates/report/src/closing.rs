//! The closing report: the answer on its first page, and then how it was reached.

mod assumptions;
mod business;
mod fans;
mod flows;
mod glossary;
mod overview;
mod own_funds;
mod quality;
mod reader;
mod regimes;
mod requirement;
mod terminal;

use basis::Curve;
use basis::valuation::Valuation;
use esg::validation::Validation;
pub use fans::Fans;
use serde_json::Value;
use solvency::Summary;
pub use terminal::text;

use crate::{Language, Page};
use reader::Reader;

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

/// `report.html`.
pub fn html(run: &Run, language: Language) -> String {
    let reader = Reader::new(run, language);
    let mut page = Page::new(language, overview::title(&reader));
    overview::write(&mut page, &reader);
    if let Some(capital) = &run.summary.capital {
        requirement::write(&mut page, &reader, capital);
        regimes::write(&mut page, &reader);
        own_funds::write(&mut page, &reader, capital);
    }
    business::write(&mut page, &reader);
    flows::write(&mut page, &reader);
    quality::write(&mut page, &reader);
    assumptions::write(&mut page, &reader);
    page.html()
}
