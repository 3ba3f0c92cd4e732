//! Cells as numbers, dates and text.

use std::borrow::Cow;

use chrono::NaiveDate;
use message::{Message, Place, Problem};

use super::{
    cell::{Cell, describe_error, letters},
    table::{Sheet, Store},
};
use crate::{
    messages::{CellMessage, Wanted},
    text::{
        date,
        number::{self, Mark, Reading},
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
        let scaled = Some(number::shift(value, exponent)).filter(|value| value.is_finite());
        scaled
            .map(Some)
            .ok_or_else(|| self.refusal(row, column, Wanted::WantedNumber))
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
                let day = date::parse(&text).or_else(|why| serial().ok_or(why));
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
            }) => match self.decimal_mark(column, mark) {
                Some(decided) => Ok(Some(if decided == mark { decimal } else { grouped })),
                None => {
                    let text = &cell.text();
                    Err(self.error(
                        row,
                        column,
                        CellMessage::CellNumberAmbiguous {
                            text,
                            decimal,
                            grouped,
                        },
                    ))
                }
            },
            None if cell.is_missing() => Ok(None),
            // Excel's accounting format shows 0 so.
            None if cell.text().split_whitespace().eq(["-", "€"]) => Ok(Some(0.0)),
            None => Err(self.refusal(row, column, Wanted::WantedNumber)),
        }
    }

    /// The decimal mark for a number such as `1,234` with this `separator`: by its column, its file, or else custom.
    fn decimal_mark(&self, column: usize, separator: Mark) -> Option<Mark> {
        let of_file = || {
            let is_name = |column: &usize| {
                ["id", "name", "code", "prod"]
                    .iter()
                    .any(|word| self.keys[*column].name.starts_with(word))
            };
            let all: Vec<Mark> = (0..self.keys.len())
                .filter(|column| !is_name(column))
                .flat_map(|column| self.marks_of(column).to_vec())
                .collect();
            [Mark::Point, Mark::Comma]
                .into_iter()
                .filter(|mark| all.contains(mark))
                .collect()
        };
        let delimiter = if let Store::Grid(grid) = &self.store {
            grid.delimiter
        } else {
            None
        };
        let proven = Some(self.marks_of(column)).filter(|marks| !marks.is_empty());
        match (
            proven.unwrap_or_else(|| self.marks.get_or_init(of_file)),
            delimiter,
            separator,
        ) {
            ([mark], ..) => Some(*mark),
            ([], Some(b',' | b' '), Mark::Point) => Some(separator),
            ([], Some(b';'), Mark::Comma) => (!self.seems_grouped(column)).then_some(separator),
            ([], ..) => self.seems_grouped(column).then_some(separator.other()),
            _ => None,
        }
    }

    /// Whether a column reads as `12,500` and `950` do. As decimals, either both would have them or neither end in 0.
    fn seems_grouped(&self, column: usize) -> bool {
        *self.styles[column].seems_grouped.get_or_init(|| {
            let readings = || {
                let texts = (0..self.len())
                    .filter_map(|row| if let Cell::Text(text) = self.cell(row, column) { Some(text) } else { None });
                texts.filter_map(number::read)
            };
            let whole = || {
                readings()
                    .filter_map(|reading| if let Reading::Sure(value, _) = reading { Some(value.abs()) } else { None })
            };
            let padded =
                readings().any(|reading| matches!(reading, Reading::Either { grouped, .. } if grouped % 10.0 == 0.0));
            padded && whole().any(|value| value > 0.0) && whole().all(|value| value < 1000.0)
        })
    }

    fn marks_of(&self, column: usize) -> &[Mark] {
        let scan = || {
            let mut marks = Vec::new();
            for row in 0..self.len() {
                let Cell::Text(text) = self.cell(row, column) else {
                    continue;
                };
                if let Some(Reading::Sure(_, Some(mark))) = text
                    .contains(['.', ','])
                    .then(|| number::read(text))
                    .flatten()
                {
                    marks.extend(Some(mark).filter(|mark| !marks.contains(mark)));
                }
            }
            marks
        };
        self.styles
            .get(column)
            .map_or(&[], |style| style.marks.get_or_init(scan))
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
                let cell = &format!("{}{}", letters(column), self.line(row));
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
        let place = Place {
            column: Some(self.headers[column].clone()),
            ..Place::file(&self.name)
        };
        let message = CellMessage::ColumnReadInHeaderUnit {
            written: largest,
            meant: number::shift(largest, exponent),
        };
        (largest > SMALLEST_PERCENT || exponent != -2 && largest > 0.0)
            .then(|| Problem::warning(place, message))
    }

    fn has_own_scale(&self, row: usize, column: usize) -> bool {
        match (self.cell(row, column), &self.store) {
            (Cell::Text(text), _) => ["%", "‰", "bp", "k€", "K€", "M€"]
                .iter()
                .any(|unit| text.contains(unit)),
            (_, Store::Grid(grid)) => grid.is_percent(row, column),
            _ => false,
        }
    }
}
