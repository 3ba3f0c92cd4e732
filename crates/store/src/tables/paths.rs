//! Tables too large to hold, written a piece at a time.

use basis::Problem;
use basis::valuation::LedgerRow;
use columnar::{Column, Table, Writer};

use crate::{Folder, Stream};

/// A Parquet file of a folder, whose columns are those of its first piece.
pub struct TableStream<'a> {
    folder: &'a Folder,
    name: &'a str,
    writer: Option<Writer<Stream<'a>>>,
}

impl<'a> TableStream<'a> {
    /// A file that is made with its first piece.
    pub fn new(folder: &'a Folder, name: &'a str) -> Self {
        Self { folder, name, writer: None }
    }

    /// Adds rows.
    pub fn push(&mut self, piece: &Table) -> Result<(), Problem> {
        let failed = |error| self.folder.unwritable(self.name, error);
        let writer = match &mut self.writer {
            Some(writer) => writer,
            none => none.insert(Writer::new(self.folder.stream(self.name)?, piece).map_err(failed)?),
        };
        writer.push(piece).map_err(failed)
    }

    /// Ends the file, if it had any piece.
    pub fn finish(self) -> Result<(), Problem> {
        let Some(writer) = self.writer else { return Ok(()) };
        writer.finish().map_err(|error| self.folder.unwritable(self.name, error))?.finish()
    }
}

/// The rows of `ledger.parquet` for whole scenarios, of which the first is `first` (from 0).
pub fn ledger_table(first: usize, horizon: usize, rows: &[LedgerRow]) -> Table {
    let scenarios = (0..rows.len()).map(|row| (first + row / (horizon + 1) + 1) as i64);
    let years = (0..rows.len()).map(|row| (row % (horizon + 1)) as i64);
    Table::new([Column::integers("scenario", scenarios), Column::integers("year", years)])
        .with_rows(&LedgerRow::NAMES, rows.iter().map(LedgerRow::to_array))
}
