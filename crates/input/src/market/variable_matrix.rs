//! One file of a set from another generator: a row a scenario, and a column a year or a maturity.

use std::collections::HashSet;

use basis::Problem;
use esg::settings::parse_term;
use formats::{Files, Sheet};
use message::Message;

use super::{
    Holds, Variable, cells,
    prices::{self, price_fault},
};
use crate::messages::VariableMessage;

/// The code of the warning that a decimal mark was guessed.
const MARK_GUESSED: &str = "decimal_mark_guessed";

/// The numbers of a file, less its header and any column of scenario numbers.
pub(super) struct Matrix {
    sheet: Sheet,
    holds: Holds,
    first_row: usize,
    first_column: usize,
    /// What the header says of each column.
    labels: Option<Vec<f64>>,
}

impl Matrix {
    /// Opens a file whose columns are years.
    pub fn by_year(files: &Files, path: &str, variable: &Variable) -> Result<Self, Problem> {
        let matrix = Self::open(files, path, variable, consecutive)?;
        match &matrix.labels {
            Some(years) if !consecutive(years) => Err(matrix.sheet.error(
                0,
                matrix.first_column,
                VariableMessage::HeaderYearsNotConsecutive,
            )),
            _ => Ok(matrix),
        }
    }

    /// Opens a file whose columns are maturities.
    pub fn by_maturity(files: &Files, path: &str, variable: &Variable) -> Result<Self, Problem> {
        let are_maturities =
            |labels: &[f64]| labels.is_sorted_by(|a, b| a < b) && labels[labels.len() - 1] >= 1.0;
        let matrix = Self::open(files, path, variable, |labels| {
            labels[0] > 0.0 && are_maturities(labels)
        })?;
        match &matrix.labels {
            Some(labels) if labels[0] > 0.0 && are_maturities(labels) => Ok(matrix),
            None if variable.header == Some(false) => Ok(matrix),
            _ => Err(matrix
                .sheet
                .file_error(VariableMessage::HeaderMaturitiesNotRising)),
        }
    }

    fn open(
        files: &Files,
        path: &str,
        variable: &Variable,
        is_header: impl Fn(&[f64]) -> bool,
    ) -> Result<Self, Problem> {
        let mut sheet = Sheet::open_bare(files, path)?;
        sheet.declare(variable.decimal, None);
        let width = sheet.headers().len();
        let numbers: Vec<Option<f64>> = (0..width)
            .map(|column| sheet.number(0, column).ok().flatten())
            .collect();
        let label =
            |column: usize| numbers[column].or_else(|| label_of(&sheet.cell(0, column).text()));
        let counted = sheet.len() > 2
            && (0..sheet.len()).all(|row| sheet.whole(row, 0) == Ok(Some(row as i64 + 1)));
        let first_column =
            usize::from(width > 1 && (counted || label(0).is_none() && !is_positional(&sheet, 0)));
        let labels: Option<Vec<f64>> = (first_column..width).map(label).collect();
        let has_words = numbers[first_column..].iter().all(Option::is_none);
        let has_header = variable
            .header
            .unwrap_or_else(|| has_words || labels.as_deref().is_some_and(is_header));
        if sheet.len() <= usize::from(has_header) {
            return Err(sheet.file_error(VariableMessage::VariableFileEmpty));
        }
        let first_row = usize::from(has_header);
        let labels = labels.filter(|_| has_header);
        Ok(Self {
            sheet,
            holds: variable.holds,
            first_row,
            first_column,
            labels,
        })
    }

    pub fn name(&self) -> &str {
        self.sheet.name()
    }

    /// The doubts met in reading it. All its columns are written alike, so the first of each kind stands for the rest.
    pub fn warnings(&self) -> Vec<Problem> {
        let mut kinds = HashSet::new();
        let mut warnings = self.sheet.warnings();
        warnings.retain(|warning| kinds.insert(warning.code().to_owned()));
        warnings
            .retain(|warning| warning.code() != MARK_GUESSED || !self.is_alike_under_either_mark());
        warnings
    }

    /// Whether the other decimal mark would multiply every price alike, which leaves an index the same and is refused of
    /// any other variable.
    fn is_alike_under_either_mark(&self) -> bool {
        let has_mark = |row, column| self.sheet.cell(row, column).text().contains(['.', ',']);
        let columns = self.first_column..self.sheet.headers().len();
        let mut rows = self.first_row..self.sheet.len();
        self.holds == Holds::Prices
            && rows.all(|row| columns.clone().all(|column| has_mark(row, column)))
    }

    /// The number of scenarios.
    pub fn rows(&self) -> usize {
        self.sheet.len() - self.first_row
    }

    fn width(&self) -> usize {
        self.sheet.headers().len() - self.first_column
    }

    /// The year of the first column: as the header says, or else 1 for returns and 0 for the rest.
    pub fn first_year(&self) -> usize {
        match self.labels.as_ref().map(|years| years[0]) {
            Some(year @ (0.0 | 1.0)) => year as usize,
            _ => usize::from(self.holds.is_return()),
        }
    }

    /// The year of the last column.
    pub fn last_year(&self) -> usize {
        self.first_year() + self.width() - 1
    }

    /// The maturity of each column.
    pub fn maturities(&self) -> Vec<f64> {
        self.labels
            .clone()
            .unwrap_or_else(|| (1..=self.width()).map(|maturity| maturity as f64).collect())
    }

    /// What `convert` makes of the number in a cell.
    fn read(
        &self,
        scenario: usize,
        column: usize,
        convert: impl Fn(f64) -> Result<f64, Message>,
    ) -> Result<f64, Problem> {
        let row = scenario + self.first_row;
        let column = column + self.first_column;
        convert(cells::number(&self.sheet, row, column)?)
            .map_err(|fault| self.sheet.error(row, column, fault))
    }

    /// The log price of the bond of maturity `term` in a column.
    pub fn log_bond(&self, scenario: usize, column: usize, term: f64) -> Result<f64, Problem> {
        self.read(scenario, column, |value| {
            prices::log_bond(self.holds, value, term)
        })
    }

    /// An index from 1, by time. `discounts` is for the deflator, which falls as its rates and returns rise.
    pub fn levels(
        &self,
        scenario: usize,
        horizon: usize,
        discounts: bool,
    ) -> Result<Vec<f64>, Problem> {
        let first = self.first_year();
        let mut logs = vec![0.0; horizon + 1];
        for year in usize::from(self.holds != Holds::Prices).max(first)..=horizon {
            let value = self.read(scenario, year - first, |value| {
                prices::log_value(self.holds, value, year as f64)
            })?;
            logs[year] = if self.holds.is_return() {
                logs[year - 1] + value
            } else {
                value
            };
        }
        // Without year 0, levels must already start from 1; and an index that starts near 0 is a rate.
        let start = libm::exp(logs[first]);
        let may_be_rebased = first == 0 && !discounts;
        let plausible = if may_be_rebased {
            0.5..f64::MAX
        } else if first == 0 {
            0.999999..1.000001
        } else {
            0.2..5.0
        };
        if self.holds == Holds::Prices && !plausible.contains(&start) {
            let message = VariableMessage::ImplausibleFirstLevel {
                level: start,
                year: first,
            };
            return Err(self
                .sheet
                .error(scenario + self.first_row, self.first_column, message));
        }
        let sign = if discounts && self.holds != Holds::Prices {
            -1.0
        } else {
            1.0
        };
        let levels: Vec<f64> = logs
            .iter()
            .map(|log| libm::exp(sign * (log - logs[0])))
            .collect();
        match levels.iter().find_map(|level| price_fault(*level)) {
            Some(fault) => {
                Err(self
                    .sheet
                    .error(scenario + self.first_row, self.first_column, fault))
            }
            None => Ok(levels),
        }
    }
}

fn consecutive(labels: &[f64]) -> bool {
    labels[0].fract() == 0.0
        && labels.len() > 1
        && labels.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}

/// R names unnamed columns V1, V2, ...: those are places, and say nothing of the years.
fn is_positional(sheet: &Sheet, column: usize) -> bool {
    sheet
        .cell(0, column)
        .text()
        .strip_prefix('V')
        .is_some_and(|place| place.parse::<u32>().is_ok())
}

/// The number in a header such as `10Y`, `X0` or `year_3`.
fn label_of(text: &str) -> Option<f64> {
    let number = text.trim_start_matches(|c: char| !c.is_ascii_digit());
    parse_term(number).filter(|_| !text.starts_with('V') && !text.starts_with("Unnamed"))
}
