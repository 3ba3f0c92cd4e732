//! The figures of `kind: guarantee_fee`, and the doubts that they raise.

use basis::Checks;
use serde::Serialize;

use super::price::Row;
use crate::messages::{common::YearRanges, guarantee_fee::FeeMessage};

#[derive(Serialize)]
pub struct Figures {
    pub rows: Vec<Row>,
    pub max_fee: Option<f64>,
    /// The number of terms that no fee pays for.
    pub unpriced: usize,
    /// The number of terms that miss the cap.
    pub failures: usize,
    pub derisking_years: u32,
}

impl Figures {
    pub fn new(rows: Vec<Row>) -> Self {
        let last_share = rows[rows.len() - 1].share;
        Self {
            max_fee: rows.iter().filter_map(|row| row.fee).reduce(f64::max),
            unpriced: rows.iter().filter(|row| row.fee.is_none()).count(),
            failures: rows
                .iter()
                .filter(|row| row.within_cap == Some(false))
                .count(),
            derisking_years: rows
                .iter()
                .rfind(|row| row.share < last_share - 1e-6)
                .map_or(0, |row| row.years),
            rows,
        }
    }

    /// The terms that pass a test, if any does.
    pub fn terms(&self, test: impl Fn(&Row) -> bool) -> Option<YearRanges> {
        YearRanges::of(
            self.rows
                .iter()
                .filter(|row| test(row))
                .map(|row| row.years),
        )
    }

    pub fn warn(&self, cap: Option<f64>, checks: &mut Checks) {
        if let Some(terms) = self.terms(|row| row.fee.is_none()) {
            checks.warning("guarantee", FeeMessage::NoFeeCoversGuarantee { terms });
        }
        if let Some(terms) = self.terms(|row| row.within_cap == Some(false)) {
            checks.warning("fee_cap", FeeMessage::NoShareUnderFeeCap { terms });
        }
        let passes_cap = |row: &Row| row.fee.zip(cap).is_some_and(|(fee, cap)| fee > cap + 1e-12);
        let over_cap = self.terms(|row| row.within_cap == Some(true) && passes_cap(row));
        if let Some((terms, highest)) = over_cap.zip(self.max_fee) {
            checks.warning(
                "measure",
                FeeMessage::GuaranteeFeePassesCap { terms, highest },
            );
        }
        if let Some(terms) = self.terms(|row| !row.within_limit) {
            checks.warning("glide_path", FeeMessage::RiskyShareAboveLimit { terms });
        }
    }
}
