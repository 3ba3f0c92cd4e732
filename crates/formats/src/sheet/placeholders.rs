//! The 0 that some programs store as the result of every formula that they write, having calculated none.

use message::Problem;

use super::{
    grid::{Grid, Kind},
    table::{Sheet, Store},
};
use crate::messages::Unseen;

/// Decides what the formulas stored as 0 are worth, in a workbook that may ask to be calculated when it is opened.
pub(super) fn settle(grid: &mut Grid, awaits_calculation: bool) {
    let settled = match (awaits_calculation, grid.has_formula_results) {
        (false, _) => Kind::Number,
        (true, false) => Kind::Uncalculated,
        // Its writer gave some results, and may have given these too.
        (true, true) => Kind::FormulaZero,
    };
    for kind in grid
        .kinds
        .iter_mut()
        .filter(|kind| **kind == Kind::FormulaZero)
    {
        *kind = settled;
    }
}

impl Sheet {
    /// A warning at the first 0 of each column that may be no formula's result.
    pub(super) fn placeholder_warnings(&self) -> Vec<Problem> {
        let grid = match &self.store {
            Store::Grid(grid) if grid.kinds.contains(&Kind::FormulaZero) => grid,
            _ => return Vec::new(),
        };
        let first = |column: usize| {
            let stored = self.stored_column(column)?;
            let row = (0..self.len())
                .find(|row| grid.kind(self.stored_row(*row), stored) == Some(Kind::FormulaZero))?;
            Some(Problem::warning(
                self.place(row, column),
                Unseen::FormulaResultDoubtful,
            ))
        };
        (0..self.headers.len()).filter_map(first).collect()
    }
}
