//! Parquet files from any writer, which are not trusted to be whole.

use std::collections::BTreeMap;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use polars_arrow::array::Array;
use polars_arrow::datatypes::Field;
use polars_parquet::parquet::schema::types::PrimitiveLogicalType;
use polars_parquet::read::{
    BasicDecompressor, ColumnChunkMetadata, FileMetadata, column_iter_to_arrays, read_metadata,
};
use rayon::prelude::*;

use crate::column::{Column, Values};
use crate::error::{Error, fenced};
use crate::messages::Damage;
use crate::pages::{self, Allowance};
use crate::table::Table;
use crate::{decode, schema};

/// The most rows in a row group.
const MOST_ROWS: usize = 1 << 28;

/// Reads a whole file. To refuse one that is too large, ask a [`Reader`] for its rows first.
pub fn read(from: impl Read + Seek + Send) -> Result<Table, Error> {
    Reader::new(from)?.read()
}

/// A whole column, and what is in doubt about it.
#[derive(Debug)]
pub struct Unpacked {
    /// Its name and values.
    pub column: Column,
    /// The first row whose day depends on a time zone that the file does not give.
    pub guessed_day: Option<usize>,
}

/// An open Parquet file, of which only the footer has been read. Several threads may read from it at once.
pub struct Reader<R> {
    source: Mutex<R>,
    length: u64,
    footer: FileMetadata,
    fields: Vec<Field>,
}

impl<R: Read + Seek + Send> Reader<R> {
    /// Opens a file, or bytes in a [`std::io::Cursor`].
    pub fn new(mut source: R) -> Result<Self, Error> {
        let mut magic = Vec::new();
        source.rewind()?;
        source.by_ref().take(4).read_to_end(&mut magic)?;
        if magic != b"PAR1" {
            return Err(Error::NotParquet);
        }
        let length = source.seek(SeekFrom::End(0))?;
        let (footer, fields) = fenced(|| {
            let footer = read_metadata(&mut source).map_err(Error::undecodable)?;
            let fields = schema::fields(&footer)?;
            Ok((footer, fields))
        })?;
        let reader = Self {
            source: Mutex::new(source),
            length,
            footer,
            fields,
        };
        let heights = reader
            .footer
            .row_groups
            .iter()
            .map(|group| group.num_rows());
        if heights.clone().any(|rows| rows > MOST_ROWS)
            || heights.sum::<usize>() != reader.footer.num_rows
        {
            return Err(Damage::ParquetRowCountsDisagree.into());
        }
        Ok(reader)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.footer.num_rows
    }

    /// The names of the columns, in order.
    pub fn names(&self) -> Vec<&str> {
        self.fields
            .iter()
            .map(|field| field.name.as_str())
            .collect()
    }

    /// The file's key-value metadata.
    pub fn metadata(&self) -> BTreeMap<String, String> {
        let pairs = self.footer.key_value_metadata.iter().flatten();
        pairs
            .map(|pair| (pair.key.clone(), pair.value.clone().unwrap_or_default()))
            .collect()
    }

    /// The rows of each row group, in order.
    pub fn groups(&self) -> Vec<Range<usize>> {
        let mut end = 0;
        let next = |rows: usize| {
            end += rows;
            end - rows..end
        };
        self.footer
            .row_groups
            .iter()
            .map(|group| group.num_rows())
            .map(next)
            .collect()
    }

    /// Keeps the columns whose name passes, so that the others are never unpacked.
    pub fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        self.fields.retain(|field| keep(&field.name));
    }

    /// Every row, with the columns shared among threads. The other ways to read stay on the calling thread.
    pub fn read(&self) -> Result<Table, Error> {
        self.table(self.read_each(|_| usize::MAX))
    }

    /// Each column, unless it unpacks to more bytes than `most_bytes` gives for its name.
    pub fn read_each(
        &self,
        most_bytes: impl Fn(&str) -> usize + Sync,
    ) -> Vec<Result<Unpacked, Error>> {
        let groups = 0..self.footer.row_groups.len();
        self.fields
            .par_iter()
            .map(|field| self.column(field, groups.clone(), most_bytes(&field.name)))
            .collect()
    }

    /// One row group, by its place in [`Self::groups`].
    pub fn read_group(&self, group: usize) -> Result<Table, Error> {
        self.read_groups(group..group + 1)
    }

    /// A range of rows, from the row groups that hold them.
    pub fn read_rows(&self, rows: Range<usize>) -> Result<Table, Error> {
        let groups = self.groups();
        let first = groups.partition_point(|group| group.end <= rows.start);
        let last = groups
            .partition_point(|group| group.start < rows.end)
            .max(first);
        let whole = self.read_groups(first..last)?;
        let offset = groups.get(first).map_or(self.rows(), |group| group.start);
        let mut table = Table::default();
        table.extend(
            &whole,
            (rows.start - offset).min(whole.rows())..(rows.end - offset).min(whole.rows()),
        )?;
        table.metadata = whole.metadata;
        Ok(table)
    }

    fn read_groups(&self, groups: Range<usize>) -> Result<Table, Error> {
        self.table(
            self.fields
                .iter()
                .map(|field| self.column(field, groups.clone(), usize::MAX))
                .collect(),
        )
    }

    fn table(&self, columns: Vec<Result<Unpacked, Error>>) -> Result<Table, Error> {
        let columns = columns.into_iter().map(|read| Ok(read?.column));
        let mut table = Table::new(columns.collect::<Result<Vec<_>, Error>>()?);
        table.metadata = self.metadata();
        Ok(table)
    }

    fn column(
        &self,
        field: &Field,
        groups: Range<usize>,
        most_bytes: usize,
    ) -> Result<Unpacked, Error> {
        let mut allowance = Allowance::new(&field.name, most_bytes);
        let mut guessed_day = None;
        let mut whole = Column::new(field.name.as_str(), decode::kind(&field.dtype));
        for group in &self.footer.row_groups[groups] {
            if let Values::Other(rows) = &mut whole.values {
                *rows += group.num_rows();
            } else if group.num_rows() > 0 {
                let chunk = group
                    .columns_under_root_iter(&field.name)
                    .and_then(|mut chunks| chunks.next());
                let chunk = chunk.ok_or(Damage::ParquetGroupLacksColumn)?;
                let before = whole.len();
                let logical = chunk.descriptor().descriptor.primitive_type.logical_type;
                for array in fenced(|| self.arrays(field, chunk, group.num_rows(), &mut allowance))?
                {
                    let array = array.as_ref();
                    guessed_day = guessed_day
                        .or_else(|| Some(whole.len() + decode::first_guessed_day(array)?));
                    let piece = fenced(|| match logical {
                        Some(PrimitiveLogicalType::Uuid) => decode::uuids(&field.name, array),
                        _ => decode::column(&field.name, array, &mut allowance),
                    });
                    join(&mut whole, piece?)?;
                }
                if whole.len() != before + group.num_rows() {
                    return Err(Damage::ParquetColumnLengthWrong.into());
                }
            }
        }
        Ok(Unpacked {
            column: whole,
            guessed_day,
        })
    }

    fn arrays(
        &self,
        field: &Field,
        chunk: &ColumnChunkMetadata,
        rows: usize,
        allowance: &mut Allowance<'_>,
    ) -> Result<Vec<Box<dyn Array>>, Error> {
        let bytes = self.bytes(chunk.byte_range())?;
        let pages = pages::checked(chunk, bytes, rows, allowance)?;
        let primitive = &chunk.descriptor().descriptor.primitive_type;
        let unpacked = BasicDecompressor::new(pages, Vec::new());
        let (arrays, _) =
            column_iter_to_arrays(vec![unpacked], vec![primitive], field.clone(), None)
                .map_err(Error::undecodable)?;
        Ok(arrays)
    }

    fn bytes(&self, range: Range<u64>) -> Result<Vec<u8>, Error> {
        if range.start > range.end || range.end > self.length {
            return Err(Damage::ParquetColumnOutsideFile.into());
        }
        let mut bytes = vec![0; (range.end - range.start) as usize];
        let mut source = self.source.lock().unwrap_or_else(PoisonError::into_inner);
        source.seek(SeekFrom::Start(range.start))?;
        source.read_exact(&mut bytes)?;
        Ok(bytes)
    }
}

/// Adds a piece to a column. Whole numbers give way to text if some were too large for anything else.
fn join(whole: &mut Column, mut piece: Column) -> Result<(), Error> {
    if whole.is_empty() {
        *whole = piece;
        return Ok(());
    }
    if std::mem::discriminant(&whole.values) != std::mem::discriminant(&piece.values) {
        for values in [&mut whole.values, &mut piece.values] {
            if let Values::Integer(numbers) = values {
                *values = Values::Text(numbers.iter().map(i64::to_string).collect());
            }
        }
    }
    whole.extend(&piece, 0..piece.len())
}
