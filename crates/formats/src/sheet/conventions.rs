//! How a table writes its numbers and dates: as it is told, as its cells prove, or else by custom.

use message::Problem;

use super::{
    cell::Cell,
    table::{Sheet, Store},
};
use crate::{
    messages::CellMessage,
    text::{
        date::{self, Order},
        number::{self, Mark, Reading},
    },
};

impl Sheet {
    /// Says how numbers and dates are written, where the cells could be read in two ways.
    pub fn declare(&mut self, decimal: Option<Mark>, dates: Option<Order>) {
        self.conventions.declared_mark = decimal.or(self.conventions.declared_mark);
        self.conventions.declared_order = dates.or(self.conventions.declared_order);
    }

    /// The value of a cell such as `1,234`: `decimal` if its `separator` is the decimal mark, or else `grouped`.
    pub(super) fn decimal_or_grouped(
        &self,
        (row, column): (usize, usize),
        separator: Mark,
        [decimal, grouped]: [f64; 2],
    ) -> Result<f64, Problem> {
        let under = |mark: Mark| if mark == separator { decimal } else { grouped };
        let text = || self.cell(row, column).text();
        let Some(mark) = self.likely_mark(column, separator) else {
            let text = &text();
            let doubt = CellMessage::CellNumberAmbiguous {
                text,
                decimal,
                grouped,
            };
            return Err(self.error(row, column, doubt));
        };
        // Programs write `1.234` between commas all the time, but they do not pad it to `1.200`.
        let is_plain = || self.is_programs_point(separator) && !self.is_padded(column);
        if self.known_marks(column).is_empty() && !is_plain() {
            self.styles[column].guess.get_or_init(|| {
                let doubt = CellMessage::DecimalMarkGuessed {
                    text: &text(),
                    read: under(mark),
                    other: under(mark.other()),
                    mark: mark.name(),
                    other_mark: mark.other().name(),
                };
                Problem::warning(self.place(row, column), doubt)
            });
        }
        Ok(under(mark))
    }

    /// The decimal mark of a number with this `separator`, if it is known or else customary.
    pub(super) fn likely_mark(&self, column: usize, separator: Mark) -> Option<Mark> {
        match self.known_marks(column) {
            [mark] => Some(*mark),
            [] => self.customary_mark(column, separator),
            _ => None,
        }
    }

    /// The decimal mark that is declared, or else those that a column proves, or else those that the table does.
    fn known_marks(&self, column: usize) -> &[Mark] {
        let of_table = || {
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
        if self.conventions.declared_mark.is_some() {
            return self.conventions.declared_mark.as_slice();
        }
        match self.marks_of(column) {
            [] => self.conventions.marks.get_or_init(of_table),
            proven => proven,
        }
    }

    /// The decimal mark that is likely in a table that proves none, for a number with this `separator`.
    fn customary_mark(&self, column: usize, separator: Mark) -> Option<Mark> {
        match (self.delimiter(), separator) {
            _ if self.is_programs_point(separator) => Some(separator),
            (Some(b';'), Mark::Comma) => (!self.seems_grouped(column)).then_some(separator),
            _ => self.seems_grouped(column).then_some(separator.other()),
        }
    }

    fn is_programs_point(&self, separator: Mark) -> bool {
        separator == Mark::Point && matches!(self.delimiter(), Some(b',' | b' '))
    }

    fn delimiter(&self) -> Option<u8> {
        match &self.store {
            Store::Grid(grid) => grid.delimiter,
            Store::Parquet(_) => None,
        }
    }

    /// Whether a column reads as `12,500` and `950` do. As decimals, either both would have them or neither end in 0.
    fn seems_grouped(&self, column: usize) -> bool {
        let whole = || {
            self.readings(column).filter_map(|reading| match reading {
                Reading::Sure(value, _) => Some(value.abs()),
                Reading::Either { .. } => None,
            })
        };
        *self.styles[column].seems_grouped.get_or_init(|| {
            self.is_padded(column)
                && whole().any(|value| value > 0.0)
                && whole().all(|value| value < 1000.0)
        })
    }

    /// Whether a number of a column that could be read in two ways ends in 0.
    fn is_padded(&self, column: usize) -> bool {
        let ends_in_zero =
            |reading| matches!(reading, Reading::Either { grouped, .. } if grouped % 10.0 == 0.0);
        *self.styles[column]
            .is_padded
            .get_or_init(|| self.readings(column).any(ends_in_zero))
    }

    fn marks_of(&self, column: usize) -> &[Mark] {
        self.styles[column].marks.get_or_init(|| {
            let mut marks = Vec::new();
            for (_, text) in self.texts(column) {
                if text.contains(['.', ','])
                    && let Some(Reading::Sure(_, Some(mark))) = number::read(text)
                    && !marks.contains(&mark)
                {
                    marks.push(mark);
                }
            }
            marks
        })
    }

    /// The order in which to read the date of a cell: as declared, as its column proves, or as the table does.
    pub(super) fn date_order(&self, row: usize, column: usize) -> Result<Order, Problem> {
        if let Some(order) = self.conventions.declared_order {
            return Ok(order);
        }
        if !date::may_end_with_year(&self.cell(row, column).text()) {
            return Ok(Order::DayFirst);
        }
        match self.orders_of(column) {
            [Some(day_first), Some(month_first)] => {
                let fault = CellMessage::DatesInBothOrders {
                    day_first,
                    month_first,
                };
                Err(Problem::error(self.column_place(column), fault))
            }
            [None, Some(_)] => Ok(Order::MonthFirst),
            [Some(_), None] => Ok(Order::DayFirst),
            [None, None] => Ok(self.order_of_other_columns(row, column)),
        }
    }

    /// The order for a column that proves none: the day first, unless the table's other dates all have the month first.
    fn order_of_other_columns(&self, row: usize, column: usize) -> Order {
        let of_table = || {
            let proofs = || (0..self.keys.len()).map(|column| self.orders_of(column));
            proofs().any(|[_, month_first]| month_first.is_some())
                && proofs().all(|[day_first, _]| day_first.is_none())
        };
        let text = &self.cell(row, column).text();
        match date::in_both_orders(text) {
            [Some(other), Some(read)]
                if read != other && *self.conventions.is_month_first.get_or_init(of_table) =>
            {
                self.styles[column].guess.get_or_init(|| {
                    let doubt = CellMessage::DateOrderGuessed { text, read };
                    Problem::warning(self.place(row, column), doubt)
                });
                Order::MonthFirst
            }
            _ => Order::DayFirst,
        }
    }

    fn orders_of(&self, column: usize) -> [Option<usize>; 2] {
        *self.styles[column].orders.get_or_init(|| {
            let mut lines = [None; 2];
            for (line, text) in self
                .texts(column)
                .filter(|(_, text)| date::may_end_with_year(text))
            {
                match date::in_both_orders(text) {
                    [Some(_), None] => _ = lines[0].get_or_insert(line),
                    [None, Some(_)] => _ = lines[1].get_or_insert(line),
                    _ => {}
                }
            }
            lines
        })
    }

    fn readings(&self, column: usize) -> impl Iterator<Item = Reading> {
        self.texts(column)
            .filter_map(|(_, text)| number::read(text))
    }

    /// The texts that the file has in a column, each with its line.
    fn texts(&self, column: usize) -> impl Iterator<Item = (usize, &str)> {
        let stored = self.views[column].stored;
        (0..self.store.len()).filter_map(move |row| match self.store.cell(row, stored?) {
            Cell::Text(text) => Some((self.store.line(row), text)),
            _ => None,
        })
    }
}
