//! The ledger as the run stored it, against which the accounts are checked.

use super::formula::Formula;
use super::scenario::Years;
use crate::{CellUnit, Language, Unit, Workbook, address};

/// The sheet that holds the stored ledger, a row a year.
pub(super) struct LedgerSheet<'a> {
    pub name: &'static str,
    pub columns: &'a Years,
    pub before_corrections: bool,
}

impl LedgerSheet<'_> {
    /// The row of year 0.
    const FIRST_ROW: usize = 1;

    /// A reference to a stored figure.
    pub fn at(&self, key: &str, year: usize) -> Formula {
        let (column, _, values) = self.columns.get_full(key).expect("a column of the ledger");
        Formula::whole(
            format!(
                "{}!{}",
                self.name,
                address(Self::FIRST_ROW + year, 1 + column)
            ),
            values[year],
        )
    }

    pub fn write(&self, book: &mut Workbook, language: Language) {
        let sheet = book.sheet(self.name).headers(
            [language.pick("year", "année")]
                .into_iter()
                .chain(self.columns.keys().map(String::as_str)),
        );
        for year in 0..self.columns.values().next().map_or(0, Vec::len) {
            let amounts = self
                .columns
                .values()
                .map(|values| Unit::Amount.of(values[year]));
            sheet.row(
                [Unit::Year.of(year)]
                    .into_iter()
                    .chain(amounts)
                    .collect::<Vec<_>>(),
            );
        }
        sheet.skip().note(language.pick(
            "As stored in ledger.parquet.",
            "Tel qu’enregistré dans ledger.parquet.",
        ));
        if self.before_corrections {
            sheet.note(language.pick(
                "It predates corrections of the model. The other sheets hold the corrected figures.",
                "Il précède des corrections du modèle. Les autres feuilles portent les chiffres corrigés.",
            ));
        }
    }
}
