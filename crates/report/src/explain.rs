//! One scenario, year by year, as a workbook whose totals and checks are live formulas.

mod contracts;
mod formula;
mod fund;
mod grid;
mod ledger;
mod scenario;
mod summary;

use ledger::LedgerSheet;
pub use scenario::{Point, Scenario, Years};
pub use summary::Findings;

use crate::{Language, Workbook};

/// The workbook, and what it finds.
pub fn workbook(scenario: &Scenario, language: Language) -> (Workbook, Findings) {
    let stored = LedgerSheet {
        name: language.pick("Ledger", "Journal"),
        columns: &scenario.stored,
        before_corrections: scenario.stored_before_corrections,
    };
    let fund = fund::grid(scenario, &stored, language);
    let point = scenario
        .point
        .as_ref()
        .map(|point| contracts::point_grid(point, &fund));
    let title = format!(
        "{}, {} {}",
        scenario.run,
        language.pick("scenario", "scénario"),
        scenario.number
    );

    let mut book = Workbook::new(&title);
    let first = book
        .sheet(language.pick("Summary", "Synthèse"))
        .title(title);
    let findings = summary::write(first, scenario, &fund, point.as_ref());
    point
        .into_iter()
        .chain([fund])
        .for_each(|grid| grid.write(&mut book));
    stored.write(&mut book, language);
    (book, findings)
}
