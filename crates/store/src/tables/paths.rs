//! Tables too large to hold, written a piece at a time.

use basis::scenario::VARIABLES;
use basis::valuation::LedgerRow;
use basis::{Problem, ScenarioSet};
use columnar::{Column, Table, Writer};

use crate::folder::{Folder, Stream};

/// A Parquet file of a folder, whose columns are those of its first piece.
pub struct TableStream<'a> {
    folder: &'a Folder,
    name: &'a str,
    writer: Option<Writer<Stream<'a>>>,
}

impl<'a> TableStream<'a> {
    /// A file that is made with its first piece.
    pub fn new(folder: &'a Folder, name: &'a str) -> Self {
        Self {
            folder,
            name,
            writer: None,
        }
    }

    /// Adds rows.
    pub fn push(&mut self, piece: &Table) -> Result<(), Problem> {
        let failed = |error| self.folder.unwritable(self.name, error);
        let writer = match &mut self.writer {
            Some(writer) => writer,
            none => {
                none.insert(Writer::new(self.folder.stream(self.name)?, piece).map_err(failed)?)
            }
        };
        writer.push(piece).map_err(failed)
    }

    /// Ends the file, if it had any piece.
    pub fn finish(self) -> Result<(), Problem> {
        let Some(writer) = self.writer else {
            return Ok(());
        };
        writer
            .finish()
            .map_err(|error| self.folder.unwritable(self.name, error))?
            .finish()
    }
}

/// The columns `scenario` and `year` of so many rows, from scenario `first` (from 0) on.
fn path_keys(first: usize, horizon: usize, rows: usize) -> Table {
    let scenarios = (0..rows).map(|row| (first + row / (horizon + 1) + 1) as i64);
    let years = (0..rows).map(|row| (row % (horizon + 1)) as i64);
    Table::new([
        Column::integers("scenario", scenarios),
        Column::integers("year", years),
    ])
}

/// The rows of `ledger.parquet` for whole scenarios, of which the first is `first` (from 0).
pub fn ledger_table(first: usize, horizon: usize, rows: &[LedgerRow]) -> Table {
    path_keys(first, horizon, rows.len())
        .with_rows(&LedgerRow::NAMES, rows.iter().map(LedgerRow::to_array))
}

/// The rows of `scenarios.parquet` for a slice of a set, which starts at scenario `first` (from 0).
pub fn scenario_table(first: usize, set: &ScenarioSet) -> Table {
    let prices = (1..=set.terms()).map(|term| format!("zc_{term}"));
    let names: Vec<String> = VARIABLES
        .into_iter()
        .map(str::to_owned)
        .chain(prices)
        .collect();
    let rows = set.values().chunks(set.width());
    let grid = set.grid();
    let times = (0..rows.len()).map(|row| grid.time(row % (set.horizon() + 1)));
    path_keys(first, set.horizon(), rows.len())
        .with(grid.is_interim().then(|| Column::floats("time", times)))
        .with_rows(&names, rows)
}
