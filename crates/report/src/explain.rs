//! One scenario, year by year, as a workbook whose totals and checks are live formulas.

mod contracts;
mod formula;
mod fund;
mod grid;
mod summary;

use basis::valuation::PresentValues;
use indexmap::IndexMap;
use serde::Serialize;

use crate::{Cell, CellUnit, Language, Unit, Workbook, address};
use formula::Formula;

/// Figures by name, each by year from 0 to the horizon.
pub type Years = IndexMap<String, Vec<f64>>;

/// One scenario of a run, all funds together.
#[derive(Clone, Debug)]
pub struct Scenario {
    /// The run's name.
    pub run: String,
    /// Its number, from 1.
    pub number: usize,
    /// The market variables, the ledger and its workings, as projected anew.
    pub years: Years,
    /// The competitor rate, by the name of its fund.
    pub competitor: Years,
    /// The columns of the ledger, as the run stored them.
    pub stored: Years,
    /// Whether that ledger is older than corrections of the model, so that the accounts are not checked against it.
    pub stored_before_corrections: bool,
    /// Its present values.
    pub values: PresentValues,
    /// The gap that a check allows, as a share of the largest amount at stake.
    pub tolerance: f64,
    /// The model point to follow.
    pub point: Option<Point>,
}

/// One model point in one scenario.
#[derive(Clone, Debug)]
pub struct Point {
    /// Its columns in the model point file, the id first.
    pub columns: Vec<(&'static str, Cell)>,
    /// Its own ledger and workings.
    pub years: Years,
    /// Its deflated part of what the fund pays by opening policies.
    pub by_policies: f64,
    /// Its best estimate, as the projection found it.
    pub best_estimate: f64,
}

/// What the workbook's formulas come to.
#[derive(Clone, Debug, Serialize)]
pub struct Findings {
    /// The best estimate in this scenario.
    pub best_estimate: f64,
    /// The value in force in this scenario.
    pub vif: f64,
    /// The model point's best estimate in this scenario.
    pub point_best_estimate: Option<f64>,
    /// The checks that fail.
    pub failed_checks: Vec<String>,
}

/// The workbook, and what it finds.
pub fn workbook(scenario: &Scenario, language: Language) -> (Workbook, Findings) {
    let stored = Stored {
        name: language.pick("Ledger", "Journal"),
        columns: &scenario.stored,
        before_corrections: scenario.stored_before_corrections,
    };
    let fund = fund::grid(scenario, &stored, language);
    let point = scenario.point.as_ref().map(|point| contracts::point_grid(point, &fund));
    let title = format!("{}, {} {}", scenario.run, language.pick("scenario", "scénario"), scenario.number);

    let mut book = Workbook::new(&title);
    let first = book.sheet(language.pick("Summary", "Synthèse")).title(title);
    let findings = summary::write(first, scenario, &fund, point.as_ref());
    point.into_iter().chain([fund]).for_each(|grid| grid.write(&mut book));
    stored.write(&mut book, language);
    (book, findings)
}

/// The sheet that holds the stored ledger, a row a year.
struct Stored<'a> {
    name: &'static str,
    columns: &'a Years,
    before_corrections: bool,
}

impl Stored<'_> {
    /// The row of year 0.
    const FIRST_ROW: usize = 1;

    /// A reference to a stored figure.
    fn at(&self, key: &str, year: usize) -> Formula {
        let (column, _, values) = self.columns.get_full(key).expect("a column of the ledger");
        Formula::whole(format!("{}!{}", self.name, address(Self::FIRST_ROW + year, 1 + column)), values[year])
    }

    fn write(&self, book: &mut Workbook, language: Language) {
        let sheet = book.sheet(self.name).headers(["year"].into_iter().chain(self.columns.keys().map(String::as_str)));
        for year in 0..self.columns.values().next().map_or(0, Vec::len) {
            let amounts = self.columns.values().map(|values| Unit::Amount.of(values[year]));
            sheet.row([Unit::Year.of(year)].into_iter().chain(amounts).collect::<Vec<_>>());
        }
        sheet.skip().note(language.pick("As stored in ledger.parquet.", "Tel qu’enregistré dans ledger.parquet."));
        if self.before_corrections {
            sheet.note(language.pick(
                "It predates corrections of the model. The other sheets hold the corrected figures.",
                "Il précède des corrections du modèle. Les autres feuilles portent les chiffres corrigés.",
            ));
        }
    }
}
