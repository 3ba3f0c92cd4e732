//! Columns of one length, with notes about the whole.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::column::{Column, Texts, Values};
use crate::error::Error;
use crate::messages::Wanted;

/// The rows that are turned into columns at a time. At some forty floats a row, they fit the first-level cache.
const TILE_ROWS: usize = 64;

/// Named columns of one length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    columns: Vec<Column>,
    /// The file's key-value metadata.
    pub metadata: BTreeMap<String, String>,
}

impl Table {
    /// A table of these columns.
    ///
    /// # Panics
    /// If their lengths differ.
    pub fn new(columns: impl IntoIterator<Item = Column>) -> Self {
        Self::default().with(columns)
    }

    /// The table with these columns added on the right.
    ///
    /// # Panics
    /// If their lengths differ.
    pub fn with(mut self, columns: impl IntoIterator<Item = Column>) -> Self {
        self.columns.extend(columns);
        assert!(
            self.columns
                .iter()
                .all(|column| column.len() == self.rows()),
            "columns of unequal length"
        );
        self
    }

    /// The table with a column of floats added for each name, from rows that hold one value for each.
    ///
    /// # Panics
    /// If a row has fewer values than there are names, or the table has another number of rows.
    pub fn with_rows<R: AsRef<[f64]>>(
        self,
        names: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let columns = transpose(rows.into_iter(), names.len());
        self.with(
            names
                .iter()
                .zip(columns)
                .map(|(name, values)| Column::new(name.as_ref(), Values::Float(values))),
        )
    }

    /// The table with one more entry in its metadata.
    pub fn with_metadata(mut self, key: impl Into<String>, value: impl Into<String>) -> Self {
        self.metadata.insert(key.into(), value.into());
        self
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, Column::len)
    }

    /// The columns, in order.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The columns, in order.
    pub fn into_columns(self) -> Vec<Column> {
        self.columns
    }

    /// The column of this name, which may have empty cells.
    pub fn column(&self, name: &str) -> Result<&Column, Error> {
        self.columns
            .iter()
            .find(|column| column.name == name)
            .ok_or_else(|| Error::NoColumn(name.to_owned()))
    }

    /// The floats of a column with no empty cell.
    pub fn floats(&self, name: &str) -> Result<&[f64], Error> {
        match self.column(name)? {
            Column {
                values: Values::Float(values),
                present: None,
                ..
            } => Ok(values),
            _ => Err(Error::kind(name, Wanted::NumberInEveryRow)),
        }
    }

    /// The whole numbers of a column with no empty cell.
    pub fn integers(&self, name: &str) -> Result<&[i64], Error> {
        match self.column(name)? {
            Column {
                values: Values::Integer(values),
                present: None,
                ..
            } => Ok(values),
            _ => Err(Error::kind(name, Wanted::WholeNumberInEveryRow)),
        }
    }

    /// The strings of a column with no empty cell.
    pub fn texts(&self, name: &str) -> Result<&Texts, Error> {
        match self.column(name)? {
            Column {
                values: Values::Text(values),
                present: None,
                ..
            } => Ok(values),
            _ => Err(Error::kind(name, Wanted::TextInEveryRow)),
        }
    }

    /// The truth values of a column with no empty cell.
    pub fn booleans(&self, name: &str) -> Result<&[bool], Error> {
        match self.column(name)? {
            Column {
                values: Values::Boolean(values),
                present: None,
                ..
            } => Ok(values),
            _ => Err(Error::kind(name, Wanted::TruthValueInEveryRow)),
        }
    }

    /// The rows of these columns of floats: what [`Self::with_rows`] was given.
    pub fn float_rows<const N: usize>(&self, names: &[&str; N]) -> Result<Vec<[f64; N]>, Error> {
        let columns = names
            .iter()
            .map(|name| self.floats(name))
            .collect::<Result<Vec<_>, _>>()?;
        Ok((0..self.rows())
            .map(|row| std::array::from_fn(|k| columns[k][row]))
            .collect())
    }

    /// Adds these rows of a table with the same columns. A table with no column takes on the other's.
    pub fn extend(&mut self, other: &Self, rows: Range<usize>) -> Result<(), Error> {
        if self.columns.is_empty() {
            self.columns = other.columns.iter().map(Column::emptied).collect();
        }
        if self.columns.len() != other.columns.len() {
            return Err(Error::Shape);
        }
        self.columns
            .iter_mut()
            .zip(&other.columns)
            .try_for_each(|(to, from)| to.extend(from, rows.clone()))
    }
}

/// The first `width` columns of some rows.
///
/// Writing a value to every column in turn evicts each column's cache line before it is full. So the rows are gathered
/// in a small tile, from which each column takes a run of values.
fn transpose<R: AsRef<[f64]>>(mut rows: impl Iterator<Item = R>, width: usize) -> Vec<Vec<f64>> {
    let height = rows.size_hint().0;
    let mut columns: Vec<Vec<f64>> = (0..width).map(|_| Vec::with_capacity(height)).collect();
    let mut tile = Vec::with_capacity(TILE_ROWS * width);
    loop {
        tile.clear();
        for row in rows.by_ref().take(TILE_ROWS) {
            tile.extend_from_slice(&row.as_ref()[..width]);
        }
        if tile.is_empty() {
            return columns;
        }
        for (index, column) in columns.iter_mut().enumerate() {
            column.extend(tile.chunks_exact(width).map(|row| row[index]));
        }
    }
}
