//! Cells as numbers, dates and text.

use std::borrow::Cow;

use chrono::NaiveDate;
use message::{Message, Problem};

use super::{
    cell::{Cell, describe_error},
    table::{Sheet, Store},
};
use crate::{
    messages::{CellMessage, Wanted},
    text::{
        date,
        number::{self, Reading},
        unit::Unit,
    },
};

/// How far from a whole number a computed cell may be.
const WHOLE_TOLERANCE: f64 = 1e-9;
/// Under a header in percent, numbers that are all this small may be decimals after all.
const SMALLEST_PERCENT: f64 = 0.25;

impl Sheet {
    /// A finite number, or `None` for a missing value.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>, Problem> {
        let Some(value) = self.as_written(row, column)? else {
            return Ok(None);
        };
        let exponent = self.keys.get(column).map_or(0, |header| header.exponent);
        if exponent == 0 || self.has_own_scale(row, column) {
            return Ok(Some(value));
        }
        let bare = (0..self.len()).filter(|row| !self.has_own_scale(*row, column));
        let sizes = bare
            .filter_map(|row| self.as_written(row, column).ok()?)
            .map(f64::abs);
        let largest = *self.styles[column]
            .largest_bare
            .get_or_init(|| sizes.fold(0.0, f64::max));
        let hidden = matches!(&self.store, Store::Grid(grid) if grid.hides_percentages);
        if exponent == -2 && value != 0.0 && largest <= if hidden { 1.0 } else { SMALLEST_PERCENT }
        {
            return Err(self.error(row, column, CellMessage::CellMayBeDecimal { value }));
        }
        self.scaled(row, column, number::shift(value, exponent))
    }

    /// As [`Self::number`], in this unit whatever its header says. A cell that has a unit of its own keeps it.
    pub fn number_in(&self, row: usize, column: usize, unit: Unit) -> Result<Option<f64>, Problem> {
        match self.as_written(row, column)? {
            Some(value) if !self.has_own_scale(row, column) => {
                self.scaled(row, column, unit.apply(value))
            }
            value => Ok(value),
        }
    }

    /// The number that a cell most likely is, with no error or warning: for a column that is not read.
    pub fn likely_number(&self, row: usize, column: usize) -> Option<f64> {
        let value = match self.cell(row, column) {
            Cell::Text(text) => match number::read(text)? {
                Reading::Sure(value, _) => value,
                Reading::Either { mark, decimal, .. }
                    if self.likely_mark(column, mark) == Some(mark) =>
                {
                    decimal
                }
                Reading::Either { grouped, .. } => grouped,
            },
            Cell::Number(value) => value,
            Cell::Integer(whole) => whole as f64,
            _ => return None,
        };
        let is_bare = !self.has_own_scale(row, column);
        let exponent = if is_bare {
            self.keys[column].exponent
        } else {
            0
        };
        Some(number::shift(value, exponent)).filter(|value| value.is_finite())
    }

    /// The value of a cell once a unit is applied, if it is still finite.
    fn scaled(&self, row: usize, column: usize, value: f64) -> Result<Option<f64>, Problem> {
        if value.is_finite() {
            Ok(Some(value))
        } else {
            Err(self.refusal(row, column, Wanted::WantedNumber))
        }
    }

    /// A whole number, or `None` for a missing value. A computed 45.00000000000001 is 45.
    pub fn whole(&self, row: usize, column: usize) -> Result<Option<i64>, Problem> {
        let is_whole =
            |value: f64| (value - value.round()).abs() <= WHOLE_TOLERANCE && value.abs() < 9e15;
        match self.number(row, column) {
            Ok(None) => Ok(None),
            Ok(Some(value)) if is_whole(value) => Ok(Some(value.round() as i64)),
            Err(problem) if number::read(&self.cell(row, column).text()).is_some() => Err(problem),
            _ => Err(self.refusal(row, column, Wanted::WantedWhole)),
        }
    }

    /// A date, or `None` for a missing value. A number is one of Excel's serial numbers, or `20241231`.
    pub fn date(&self, row: usize, column: usize) -> Result<Option<NaiveDate>, Problem> {
        let since_1904 = matches!(&self.store, Store::Grid(grid) if grid.since_1904);
        match self.cell(row, column) {
            cell if cell.is_missing() => Ok(None),
            Cell::Date(day) => Ok(Some(day)),
            Cell::Error(_) => Err(self.refusal(row, column, Wanted::WantedDate)),
            cell => {
                let serial = || date::from_serial(self.as_written(row, column).ok()??, since_1904);
                let text = cell.text();
                let day = date::parse_in(&text, self.date_order(row, column)?)
                    .or_else(|why| serial().ok_or(why));
                day.map(Some).map_err(|why| self.error(row, column, why))
            }
        }
    }

    /// A name or code, or `None` for a missing value.
    pub fn text(&self, row: usize, column: usize) -> Result<Option<Cow<'_, str>>, Problem> {
        match self.cell(row, column) {
            Cell::Error(_) => Err(self.refusal(row, column, Wanted::WantedText)),
            cell if cell.is_missing()
                || matches!(cell, Cell::Number(number) if number.is_nan()) =>
            {
                Ok(None)
            }
            cell => Ok(Some(cell.text())),
        }
    }

    /// A number, before any unit of its header.
    fn as_written(&self, row: usize, column: usize) -> Result<Option<f64>, Problem> {
        let cell = self.cell(row, column);
        let reading = match cell {
            Cell::Number(value) if value.is_finite() => return Ok(Some(value + 0.0)),
            Cell::Integer(whole) => return Ok(Some(whole as f64)),
            Cell::Empty => return Ok(None),
            Cell::Text(text) => number::read(text),
            _ => None,
        };
        match reading {
            Some(Reading::Sure(value, _)) => Ok(Some(value)),
            Some(Reading::Either {
                mark,
                decimal,
                grouped,
            }) => self
                .decimal_or_grouped((row, column), mark, [decimal, grouped])
                .map(Some),
            None if cell.is_missing() => Ok(None),
            // Excel's accounting format shows 0 so.
            None if cell.text().split_whitespace().eq(["-", "€"]) => Ok(Some(0.0)),
            None => Err(self.refusal(row, column, Wanted::WantedNumber)),
        }
    }

    /// The error for a cell that is not what is `wanted`.
    fn refusal(&self, row: usize, column: usize, wanted: Wanted) -> Problem {
        let wanted = Message::from(wanted);
        let message: Message = match self.cell(row, column) {
            Cell::Error(error) if matches!(self.store, Store::Parquet(_)) => {
                CellMessage::CellOfUnusableType {
                    found: describe_error(error),
                    wanted,
                }
                .into()
            }
            Cell::Error(error) => {
                let cell = &format!("{}{}", self.letters(column), self.line(row));
                CellMessage::CellHoldsError {
                    cell,
                    error: describe_error(error),
                }
                .into()
            }
            Cell::Date(day) => CellMessage::CellHoldsDate { day, wanted }.into(),
            cell if cell.text().eq_ignore_ascii_case("nan") => {
                CellMessage::CellHoldsNan { wanted }.into()
            }
            cell => CellMessage::CellOfWrongType {
                text: &cell.text(),
                wanted,
            }
            .into(),
        };
        self.error(row, column, message)
    }

    /// Says so if numbers of a column were scaled by the unit in its header.
    pub(super) fn unit_warning(&self, column: usize) -> Option<Problem> {
        let largest = *self.styles[column].largest_bare.get()?;
        let exponent = self.keys[column].exponent;
        let message = CellMessage::ColumnReadInHeaderUnit {
            written: largest,
            meant: number::shift(largest, exponent),
        };
        (largest > SMALLEST_PERCENT || exponent != -2 && largest > 0.0)
            .then(|| Problem::warning(self.column_place(column), message))
    }

    /// Whether a cell says its own unit, as `2.5%` does.
    pub fn has_own_scale(&self, row: usize, column: usize) -> bool {
        match (self.cell(row, column), &self.store) {
            _ if self.replacement(row, column).is_some() => true,
            (Cell::Text(text), _) => ["%", "‰", "bp", "k€", "K€", "M€"]
                .iter()
                .any(|unit| text.contains(unit)),
            (_, Store::Grid(grid)) => self
                .stored_column(column)
                .is_some_and(|column| grid.is_percent(self.stored_row(row), column)),
            _ => false,
        }
    }
}
