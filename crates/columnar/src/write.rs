//! Parquet files whose bytes depend on the rows alone.

use std::io::{self, Write};
use std::ops::Range;

use polars_parquet::parquet::error::ParquetError;
use polars_parquet::parquet::write::{FileWriter, WriteOptions};
use polars_parquet::write::{DynIter, KeyValue, SchemaDescriptor};

use crate::encode;
use crate::error::Error;
use crate::table::Table;

/// The rows in every row group but the last.
pub const ROW_GROUP: usize = 1 << 15;

/// Writes a whole table, and gives the destination back.
pub fn write<W: Write>(table: &Table, to: W) -> Result<W, Error> {
    let mut writer = Writer::new(to, table)?;
    writer.push(table)?;
    writer.finish()
}

/// Writes a table piece by piece, holding one row group at most. How it is cut into pieces does not show in the file.
pub struct Writer<W: Write> {
    file: FileWriter<Destination<W>>,
    failure: Failure,
    empty: Table,
    pending: Table,
}

impl<W: Write> Writer<W> {
    /// A file with the columns and the metadata of `model`, whose rows are not written.
    pub fn new(to: W, model: &Table) -> Result<Self, Error> {
        let fields = model
            .columns()
            .iter()
            .map(encode::field)
            .collect::<Result<_, _>>()?;
        let schema = SchemaDescriptor::new("schema".into(), fields);
        let options = WriteOptions {
            write_statistics: false,
            version: encode::VERSION,
        };
        let failure = Failure::default();
        let destination = Destination {
            inner: to,
            failure: failure.clone(),
        };
        let mut empty = Table::default();
        empty.extend(model, 0..0)?;
        empty.metadata.clone_from(&model.metadata);
        let file = FileWriter::new(destination, schema, options, Some("almanach".to_owned()));
        Ok(Self {
            file,
            failure,
            pending: empty.clone(),
            empty,
        })
    }

    /// Adds the rows of a table with the same columns.
    pub fn push(&mut self, piece: &Table) -> Result<(), Error> {
        self.pending.extend(piece, 0..0)?;
        let mut start = 0;
        while start < piece.rows() {
            let rows = start..piece.rows().min(start + ROW_GROUP - self.pending.rows());
            start = rows.end;
            if rows.len() == ROW_GROUP {
                self.write_group(piece, rows)?;
                continue;
            }
            self.pending.extend(piece, rows)?;
            if self.pending.rows() == ROW_GROUP {
                self.write_pending()?;
            }
        }
        Ok(())
    }

    /// Ends the file, and gives the destination back.
    pub fn finish(mut self) -> Result<W, Error> {
        if self.pending.rows() > 0 {
            self.write_pending()?;
        }
        let metadata = std::mem::take(&mut self.empty.metadata);
        let pairs = metadata.into_iter().map(|(key, value)| KeyValue {
            key,
            value: Some(value),
        });
        self.file
            .end(Some(pairs.collect()))
            .map_err(|error| self.explain(error))?;
        let mut destination = self.file.into_inner().inner;
        destination.flush()?;
        Ok(destination)
    }

    fn write_pending(&mut self) -> Result<(), Error> {
        let pending = std::mem::replace(&mut self.pending, self.empty.clone());
        self.write_group(&pending, 0..pending.rows())
    }

    fn write_group(&mut self, table: &Table, rows: Range<usize>) -> Result<(), Error> {
        let leaves = self.file.schema().columns().to_vec();
        let columns = table.columns().iter().zip(leaves);
        let chunks =
            columns.map(|(column, leaf)| encode::chunk(column, rows.clone(), &leaf.descriptor));
        self.file
            .write(rows.len() as u64, DynIter::new(chunks))
            .map_err(|error| self.explain(error))
    }

    /// The system's own error, if it caused this one: the Parquet library keeps only its text.
    fn explain(&self, error: ParquetError) -> Error {
        let cause = self
            .failure
            .lock()
            .ok()
            .and_then(|mut failure| failure.take());
        Error::Io(cause.unwrap_or_else(|| io::Error::other(error.to_string())))
    }
}

type Failure = std::sync::Arc<std::sync::Mutex<Option<io::Error>>>;

/// A destination that keeps its last error.
struct Destination<W> {
    inner: W,
    failure: Failure,
}

impl<W: Write> Write for Destination<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.inner.write(bytes).map_err(|error| {
            let kind = error.kind();
            if let Ok(mut failure) = self.failure.lock() {
                *failure = Some(error);
            }
            kind.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
