//! Columns of one length, with notes about the whole.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::{Column, Error, Texts, Values};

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
        assert!(self.columns.iter().all(|column| column.len() == self.rows()), "columns of unequal length");
        self
    }

    /// The table with a column of floats added for each name, from rows that hold one value for each.
    pub fn with_rows<R: AsRef<[f64]>>(self, names: &[impl AsRef<str>], rows: impl IntoIterator<Item = R>) -> Self {
        let mut columns: Vec<Vec<f64>> = names.iter().map(|_| Vec::with_capacity(self.rows())).collect();
        for row in rows {
            columns.iter_mut().zip(row.as_ref()).for_each(|(column, value)| column.push(*value));
        }
        self.with(names.iter().zip(columns).map(|(name, values)| Column::new(name.as_ref(), Values::Float(values))))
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
        self.columns.iter().find(|column| column.name == name).ok_or_else(|| Error::NoColumn(name.to_owned()))
    }

    /// The floats of a column with no empty cell.
    pub fn floats(&self, name: &str) -> Result<&[f64], Error> {
        match self.column(name)? {
            Column { values: Values::Float(values), present: None, .. } => Ok(values),
            _ => Err(Error::Kind { name: name.to_owned(), wanted: "a number in every row" }),
        }
    }

    /// The whole numbers of a column with no empty cell.
    pub fn integers(&self, name: &str) -> Result<&[i64], Error> {
        match self.column(name)? {
            Column { values: Values::Integer(values), present: None, .. } => Ok(values),
            _ => Err(Error::Kind { name: name.to_owned(), wanted: "a whole number in every row" }),
        }
    }

    /// The strings of a column with no empty cell.
    pub fn texts(&self, name: &str) -> Result<&Texts, Error> {
        match self.column(name)? {
            Column { values: Values::Text(values), present: None, .. } => Ok(values),
            _ => Err(Error::Kind { name: name.to_owned(), wanted: "text in every row" }),
        }
    }

    /// The truth values of a column with no empty cell.
    pub fn booleans(&self, name: &str) -> Result<&[bool], Error> {
        match self.column(name)? {
            Column { values: Values::Boolean(values), present: None, .. } => Ok(values),
            _ => Err(Error::Kind { name: name.to_owned(), wanted: "true or false in every row" }),
        }
    }

    /// The rows of these columns of floats: what [`Self::with_rows`] was given.
    pub fn float_rows<const N: usize>(&self, names: &[&str; N]) -> Result<Vec<[f64; N]>, Error> {
        let columns = names.iter().map(|name| self.floats(name)).collect::<Result<Vec<_>, _>>()?;
        Ok((0..self.rows()).map(|row| std::array::from_fn(|k| columns[k][row])).collect())
    }

    /// Adds these rows of a table with the same columns. A table with no column takes on the other's.
    pub fn extend(&mut self, other: &Self, rows: Range<usize>) -> Result<(), Error> {
        if self.columns.is_empty() {
            self.columns = other.columns.iter().map(Column::emptied).collect();
        }
        if self.columns.len() != other.columns.len() {
            return Err(Error::Shape);
        }
        self.columns.iter_mut().zip(&other.columns).try_for_each(|(to, from)| to.extend(from, rows.clone()))
    }
}
