//! Which cell of a table holds each variable of each scenario at each time.
//!
//! A table has the variables across, or the times across, or one value a row. Its rows come in any order.

use formats::{Problems, Sheet, text::unit::Unit};

use super::{
    headers::{Axes, Shape},
    labels::{self, Labels},
    times::Time,
};
use crate::{market::cells, messages::ScenarioMessage};

/// A row, and where it belongs. What runs across the table is 0 here.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    scenario: u32,
    step: u32,
    variable: u32,
    row: u32,
}

/// What the columns of values stand for.
enum Across {
    /// The column of each variable.
    Variables(Vec<usize>),
    /// The column of each step.
    Times(Vec<usize>),
    /// One column holds every value.
    Nothing(usize),
}

/// Why a value has no cell.
pub(super) enum Gap {
    Missing,
    /// Two rows claim it.
    Twice(usize, usize),
}

/// A table of scenarios, with its rows sorted.
pub(super) struct Grid<'a> {
    pub sheet: &'a Sheet,
    /// Each scenario's label.
    pub scenarios: Vec<String>,
    /// Each step's time, rising; there is at least one.
    pub times: Vec<Time>,
    /// The first time, as it is written.
    pub first_time: String,
    /// Each variable's name.
    pub names: Vec<String>,
    /// The columns that say where a row belongs, the scenario's first.
    pub keys: Vec<usize>,
    across: Across,
    entries: Vec<Entry>,
}

/// The rows of one scenario at one step.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    across: &'a Across,
    entries: &'a [Entry],
    step: usize,
}

impl<'a> Grid<'a> {
    /// Sorts the rows of a table.
    pub fn new(sheet: &'a Sheet, axes: Axes, problems: &mut Problems) -> Option<Self> {
        if sheet.is_empty() {
            return problems.take(Err(sheet.file_error(ScenarioMessage::ScenarioFileEmpty)));
        }
        let scenarios = labels::scenarios(sheet, axes.scenario, problems);
        let mut keys = vec![axes.scenario];
        let (times, across) = match axes.shape {
            Shape::VariablesAcross(time, unit) => {
                keys.push(time);
                let times = labels::times(sheet, time, unit, problems)?;
                (times, Across::Variables(axes.variables.clone()))
            }
            Shape::OneValue { time, unit, value } => {
                keys.push(time);
                (
                    labels::times(sheet, time, unit, problems)?,
                    Across::Nothing(value),
                )
            }
            Shape::TimesAcross(times) => {
                let label =
                    |(column, time): &(usize, Time)| (sheet.headers()[*column].clone(), *time);
                let labels = Labels {
                    distinct: times.iter().map(label).collect(),
                    of_row: Vec::new(),
                };
                (
                    labels,
                    Across::Times(times.iter().map(|(column, _)| *column).collect()),
                )
            }
        };
        let (names, variables) = match &across {
            Across::Variables(columns) => {
                let in_the_file = |column: &usize| sheet.column_place(*column).column;
                let names = columns.iter().map(|it| in_the_file(it).unwrap_or_default());
                (names.collect(), Vec::new())
            }
            _ => {
                keys.extend(&axes.variables);
                let variables = labels::variables(sheet, &axes.variables, problems)?;
                let names = variables.distinct.into_iter().map(|(name, _)| name);
                (names.collect(), variables.of_row)
            }
        };
        let scenarios = scenarios?;
        let entry = |row: usize| Entry {
            scenario: scenarios.of_row[row],
            step: times.of_row.get(row).copied().unwrap_or(0),
            variable: variables.get(row).copied().unwrap_or(0),
            row: row as u32,
        };
        let mut entries: Vec<Entry> = (0..sheet.len()).map(entry).collect();
        entries.sort_unstable();
        Some(Self {
            sheet,
            scenarios: scenarios.distinct.into_iter().map(|it| it.0).collect(),
            times: times.distinct.iter().map(|(_, time)| *time).collect(),
            first_time: times.distinct.first()?.0.clone(),
            names,
            keys,
            across,
            entries,
        })
    }

    /// The rows of a scenario at a step, both counted from 0.
    pub fn at(&self, scenario: usize, step: usize) -> Point<'_> {
        let key = match self.across {
            Across::Times(_) => (scenario as u32, 0),
            _ => (scenario as u32, step as u32),
        };
        let start = self
            .entries
            .partition_point(|entry| (entry.scenario, entry.step) < key);
        let rest = &self.entries[start..];
        let length = rest.partition_point(|entry| (entry.scenario, entry.step) == key);
        Point {
            across: &self.across,
            entries: &rest[..length],
            step,
        }
    }

    /// The number of a variable, where it has a cell and that holds one.
    pub fn peek(
        &self,
        scenario: usize,
        step: usize,
        variable: usize,
        unit: Option<Unit>,
    ) -> Option<f64> {
        let (row, column) = self.at(scenario, step).cell(variable).ok()?;
        cells::number_in(self.sheet, row, column, unit).ok()
    }

    /// The column of each variable, if they run across.
    pub fn variable_columns(&self) -> Option<&[usize]> {
        match &self.across {
            Across::Variables(columns) => Some(columns),
            _ => None,
        }
    }
}

impl Point<'_> {
    /// The row and the column of a variable.
    pub fn cell(&self, variable: usize) -> Result<(usize, usize), Gap> {
        let (key, column) = match self.across {
            Across::Variables(columns) => (0, columns[variable]),
            Across::Times(columns) => (variable as u32, columns[self.step]),
            Across::Nothing(column) => (variable as u32, *column),
        };
        let start = self.entries.partition_point(|entry| entry.variable < key);
        let mut rows = self.entries[start..]
            .iter()
            .take_while(|entry| entry.variable == key)
            .map(|entry| entry.row as usize);
        match (rows.next(), rows.next()) {
            (Some(row), None) => Ok((row, column)),
            (Some(first), Some(second)) => Err(Gap::Twice(first, second)),
            (None, _) => Err(Gap::Missing),
        }
    }
}
