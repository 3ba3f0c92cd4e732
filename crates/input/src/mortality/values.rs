//! The values of a mortality file, whatever its layout, before they are checked.

use std::{collections::BTreeMap, ops::RangeInclusive};

use basis::{Message, Place, Problem};
use formats::text::number::shift;

use super::{axis::AxisClue, measure::Measure};
use crate::{limits, messages::MortalityMessage};

/// The ages that a table may hold.
pub(super) const AGES: RangeInclusive<i64> = 0..=limits::YEARS as i64;
/// The birth years or calendar years that a table may hold.
pub(super) const YEARS: RangeInclusive<i64> = 1700..=2300;

/// One cell of values.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub age: u32,
    pub value: Option<f64>,
    pub line: usize,
    /// Its position among [`Values::columns`].
    pub column: usize,
}

/// What a file gives for one table.
pub(super) struct Values {
    /// The file, as the user named it.
    pub file: String,
    /// The names of the columns, for messages; none in XML.
    pub columns: Vec<String>,
    /// What the file says that the values are.
    pub measure: Option<Measure>,
    /// The unit in which the file says that it gives rates, as a power of ten.
    pub unit: Option<i32>,
    /// What the file says that the years are.
    pub axis: AxisClue,
    /// By year, which a period table lacks.
    pub series: BTreeMap<Option<i32>, Vec<Entry>>,
}

impl Values {
    pub fn error(&self, entry: &Entry, message: impl Into<Message>) -> Problem {
        let place = Place {
            line: Some(entry.line),
            column: self.columns.get(entry.column).cloned(),
            ..Place::file(&self.file)
        };
        Problem::error(place, message)
    }

    /// A warning about the whole table.
    pub fn doubt(&self, message: impl Into<Message>) -> Problem {
        Problem::warning(Place::file(&self.file), message)
    }

    /// The largest value, or 0.
    pub fn largest(&self) -> f64 {
        let entries = self.series.values().flatten();
        entries.filter_map(|entry| entry.value).fold(0.0, f64::max)
    }

    /// Multiplies every value by a power of ten, and gives the warning that says so.
    pub fn scale(&mut self, exponent: i32) -> Problem {
        let written = self.largest();
        for entry in self.series.values_mut().flatten() {
            entry.value = entry.value.map(|value| shift(value, exponent));
        }
        self.doubt(MortalityMessage::LifeTableReadInUnit {
            written,
            meant: self.largest(),
        })
    }
}

/// An age, if a table may hold it.
pub(super) fn age(value: i64) -> Result<u32, MortalityMessage<'static>> {
    let (low, high) = AGES.into_inner();
    (AGES.contains(&value).then_some(value as u32)).ok_or(MortalityMessage::TableAgeOutOfRange {
        value,
        low,
        high,
    })
}

/// A year, if a table may hold it.
pub(super) fn year(value: i64) -> Result<i32, MortalityMessage<'static>> {
    let (low, high) = YEARS.into_inner();
    (YEARS.contains(&value).then_some(value as i32))
        .ok_or(MortalityMessage::TableBirthYearOutOfRange { value, low, high })
}

/// The ages and values of a series that are above 0.
pub(super) fn positive(entries: &[Entry]) -> impl Iterator<Item = (u32, f64)> {
    let known = entries
        .iter()
        .filter_map(|entry| Some((entry.age, entry.value?)));
    known.filter(|(_, value)| *value > 0.0)
}
