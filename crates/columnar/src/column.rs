//! One named column.

use std::ops::Range;

use crate::error::Error;

/// Many strings in one allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    /// Adds a string at the end.
    pub fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }

    /// The number of strings.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The strings, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.len()).map(|row| &self[row])
    }
}

impl std::ops::Index<usize> for Texts {
    type Output = str;

    fn index(&self, row: usize) -> &str {
        &self.joined[if row == 0 { 0 } else { self.ends[row - 1] }..self.ends[row]]
    }
}

impl<S: AsRef<str>> FromIterator<S> for Texts {
    fn from_iter<I: IntoIterator<Item = S>>(items: I) -> Self {
        let mut texts = Self::default();
        items.into_iter().for_each(|text| texts.push(text.as_ref()));
        texts
    }
}

/// A column's values. An empty cell holds 0, `false` or no text; [`Column::is_present`] tells it apart.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// Floats of any width, and decimals. A narrow float is read as the decimal that it prints as.
    Float(Vec<f64>),
    /// Whole numbers of any width.
    Integer(Vec<i64>),
    /// Text, from a dictionary (a factor or a category) or not.
    Text(Texts),
    /// True or false.
    Boolean(Vec<bool>),
    /// Days since 1970-01-01. A time stamp gives its day.
    Date(Vec<i32>),
    /// So many rows of something else: lists, structures, durations. It cannot be written.
    Other(usize),
}

impl Values {
    /// The number of rows.
    pub fn len(&self) -> usize {
        match self {
            Self::Float(values) => values.len(),
            Self::Integer(values) => values.len(),
            Self::Text(values) => values.len(),
            Self::Boolean(values) => values.len(),
            Self::Date(values) => values.len(),
            Self::Other(rows) => *rows,
        }
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// No row, of the same kind.
    pub(crate) fn emptied(&self) -> Self {
        match self {
            Self::Float(_) => Self::Float(Vec::new()),
            Self::Integer(_) => Self::Integer(Vec::new()),
            Self::Text(_) => Self::Text(Texts::default()),
            Self::Boolean(_) => Self::Boolean(Vec::new()),
            Self::Date(_) => Self::Date(Vec::new()),
            Self::Other(_) => Self::Other(0),
        }
    }

    fn extend(&mut self, other: &Self, rows: Range<usize>) -> Result<(), Error> {
        match (self, other) {
            (Self::Float(to), Self::Float(from)) => to.extend_from_slice(&from[rows]),
            (Self::Integer(to), Self::Integer(from)) => to.extend_from_slice(&from[rows]),
            (Self::Text(to), Self::Text(from)) => rows.for_each(|row| to.push(&from[row])),
            (Self::Boolean(to), Self::Boolean(from)) => to.extend_from_slice(&from[rows]),
            (Self::Date(to), Self::Date(from)) => to.extend_from_slice(&from[rows]),
            (Self::Other(to), Self::Other(_)) => *to += rows.len(),
            _ => return Err(Error::Shape),
        }
        Ok(())
    }
}

/// A name, and a value or none for each row.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// Its header.
    pub name: String,
    /// Its values.
    pub values: Values,
    /// Which rows have a value; `None` if all do.
    pub present: Option<Vec<bool>>,
}

impl Column {
    /// A column with no empty cell.
    pub fn new(name: impl Into<String>, values: Values) -> Self {
        Self {
            name: name.into(),
            values,
            present: None,
        }
    }

    /// A column of floats.
    pub fn floats(name: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        Self::new(name, Values::Float(values.into_iter().collect()))
    }

    /// A column of whole numbers.
    pub fn integers(name: impl Into<String>, values: impl IntoIterator<Item = i64>) -> Self {
        Self::new(name, Values::Integer(values.into_iter().collect()))
    }

    /// A column of text.
    pub fn texts(
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        Self::new(name, Values::Text(values.into_iter().collect()))
    }

    /// A column of true or false.
    pub fn booleans(name: impl Into<String>, values: impl IntoIterator<Item = bool>) -> Self {
        Self::new(name, Values::Boolean(values.into_iter().collect()))
    }

    /// A column of floats, some of which may be absent.
    pub fn optional_floats(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Option<f64>>,
    ) -> Self {
        let (values, present): (Vec<f64>, _) = values
            .into_iter()
            .map(|v| (v.unwrap_or(0.0), v.is_some()))
            .unzip();
        Self::floats(name, values).with_present(present)
    }

    /// A column of whole numbers, some of which may be absent.
    pub fn optional_integers(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Option<i64>>,
    ) -> Self {
        let (values, present): (Vec<i64>, _) = values
            .into_iter()
            .map(|v| (v.unwrap_or(0), v.is_some()))
            .unzip();
        Self::integers(name, values).with_present(present)
    }

    /// A column of text, some of which may be absent.
    pub fn optional_texts(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Option<impl AsRef<str>>>,
    ) -> Self {
        let mut texts = Texts::default();
        let mut present = Vec::new();
        for value in values {
            present.push(value.is_some());
            texts.push(value.as_ref().map_or("", AsRef::as_ref));
        }
        Self::new(name, Values::Text(texts)).with_present(present)
    }

    pub(crate) fn with_present(self, present: Vec<bool>) -> Self {
        Self {
            present: present.contains(&false).then_some(present),
            ..self
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether this row has a value.
    pub fn is_present(&self, row: usize) -> bool {
        self.present.as_ref().is_none_or(|present| present[row])
    }

    /// This row's value, if it has one and the column holds floats or whole numbers.
    pub fn number(&self, row: usize) -> Option<f64> {
        match &self.values {
            Values::Float(values) if self.is_present(row) => Some(values[row]),
            Values::Integer(values) if self.is_present(row) => Some(values[row] as f64),
            _ => None,
        }
    }

    /// This row's value, if it has one and the column holds text.
    pub fn text(&self, row: usize) -> Option<&str> {
        match &self.values {
            Values::Text(values) if self.is_present(row) => Some(&values[row]),
            _ => None,
        }
    }

    /// No row, under the same name and of the same kind.
    pub(crate) fn emptied(&self) -> Self {
        Self::new(&self.name, self.values.emptied())
    }

    /// Adds these rows of a column of the same name and kind.
    pub(crate) fn extend(&mut self, other: &Self, rows: Range<usize>) -> Result<(), Error> {
        if self.name != other.name {
            return Err(Error::Shape);
        }
        let before = self.len();
        self.values.extend(&other.values, rows.clone())?;
        if self.present.is_some()
            || other
                .present
                .as_ref()
                .is_some_and(|p| p[rows.clone()].contains(&false))
        {
            self.present
                .get_or_insert_with(|| vec![true; before])
                .extend(rows.map(|row| other.is_present(row)));
        }
        Ok(())
    }
}
