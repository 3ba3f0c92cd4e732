//! Which cell of a table holds each variable of each scenario at each time.
//!
//! A table has the variables across, or the times across, or one value a row. Its rows come in any order.

use basis::scenario::ZC;
use formats::{Field, Problems, Sheet};

use super::{
    labels::{self, Labels},
    times::{Time, Unit},
};
use crate::{
    market::cells::first_found,
    messages::{QuoteMessage, ScenarioMessage},
};

/// The headers of the scenario, the surest first.
const SCENARIO: [Field; 3] = [
    Field::new("scenario", &[]),
    Field::new(
        "trial",
        &[
            "simulation",
            "sim",
            "path",
            "trajectoire",
            "szenario",
            "escenario",
            "pfad",
            "scen",
            "scn",
            "iteration",
            "tirage",
        ],
    ),
    Field::new(
        "scenario id",
        &[
            "scenario number",
            "scenario no",
            "n° scénario",
            "num scénario",
            "scen id",
            "trial id",
            "trial number",
            "simulation id",
            "simulation number",
            "n° simulation",
            "num simulation",
            "sim id",
            "sim no",
            "path id",
            "path number",
        ],
    ),
];
/// The headers of the time, the surest first, and what each counts.
const TIME: [(Field, Unit); 6] = [
    (
        Field::new(
            "year",
            &[
                "years",
                "année",
                "années",
                "an",
                "jahr",
                "año",
                "anno",
                "projection year",
                "proj year",
                "calendar year",
                "année de projection",
            ],
        ),
        Unit::PerYear(1),
    ),
    (
        Field::new(
            "month",
            &[
                "months",
                "mois",
                "monat",
                "projection month",
                "time (months)",
            ],
        ),
        Unit::PerYear(12),
    ),
    (Field::new("quarter", &["trimestre"]), Unit::PerYear(4)),
    (Field::new("time", &["t", "temps", "zeit"]), Unit::Steps),
    (Field::new("date", &["projection date"]), Unit::Steps),
    (
        Field::new(
            "timestep",
            &[
                "step",
                "period",
                "période",
                "time period",
                "time index",
                "pas",
                "pas de temps",
                "zeitschritt",
            ],
        ),
        Unit::Steps,
    ),
];
const VALUE: Field = Field::new("value", &["valeur", "wert"]);
const VARIABLE: Field = Field::new("variable", &["parameter", "paramètre", "series", "output"]);

/// The headers that mark the header row of a set.
pub(super) fn fields() -> Vec<Field<'static>> {
    let times = TIME.map(|(field, _)| field);
    [&SCENARIO[..], &times, &[VALUE, VARIABLE]].concat()
}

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
    /// Sorts the rows of a table. `aside` is a column that says nothing of where they belong.
    pub fn new(sheet: &'a Sheet, aside: Option<usize>, problems: &mut Problems) -> Option<Self> {
        let scenario = problems.take(first_found(sheet, &SCENARIO))?;
        let scenario = scenario.map(|(_, column)| column);
        let time = problems.take(first_found(sheet, &TIME.map(|(field, _)| field)))?;
        let time = time.map(|(place, column)| (column, TIME[place].1));
        let mut others: Vec<usize> = (0..sheet.headers().len())
            .filter(|column| ![scenario, time.map(|it| it.0), aside].contains(&Some(*column)))
            .collect();
        let times_across = match time {
            None => take_times(sheet, &mut others),
            Some(_) => Vec::new(),
        };
        let has_times = time.is_some() || times_across.len() > 1;
        let Some(scenario) = scenario.filter(|_| has_times) else {
            let name = if scenario.is_some() {
                "year"
            } else {
                "scenario"
            };
            let advice = QuoteMessage::OrNameMarketColumn { name };
            return problems.take(Err(
                sheet.file_error(sheet.missing(name).followed_by(advice))
            ));
        };
        if sheet.is_empty() {
            return problems.take(Err(sheet.file_error(ScenarioMessage::ScenarioFileEmpty)));
        }
        let scenarios = labels::scenarios(sheet, scenario, problems);
        let (times, across) = match time {
            Some((column, unit)) => {
                let value = problems.take(sheet.find(&VALUE))?;
                // A set with its variables across has at least five of them.
                let across = match value.filter(|_| is_narrow(sheet, &others)) {
                    Some(value) => Across::Nothing(value),
                    None => Across::Variables(std::mem::take(&mut others)),
                };
                others.retain(|column| Some(*column) != value);
                (labels::times(sheet, column, unit, problems)?, across)
            }
            None => {
                let header = |column: usize| sheet.headers()[column].clone();
                let distinct = times_across.iter().map(|(at, time)| (header(*at), *time));
                let times = Labels {
                    distinct: distinct.collect(),
                    of_row: Vec::new(),
                };
                let columns = times_across.iter().map(|(column, _)| *column);
                (times, Across::Times(columns.collect()))
            }
        };
        others.retain(|column| !Sheet::is_row_index(&sheet.headers()[*column]));
        let (names, variables) = match &across {
            Across::Variables(columns) => {
                let headers = columns.iter().map(|at| sheet.headers()[*at].clone());
                (headers.collect(), Vec::new())
            }
            _ => {
                let variables = labels::variables(sheet, &others, problems)?;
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
        let keys = [scenario]
            .into_iter()
            .chain(time.map(|it| it.0))
            .chain(others);
        Some(Self {
            sheet,
            scenarios: scenarios.distinct.into_iter().map(|it| it.0).collect(),
            times: times.distinct.iter().map(|(_, time)| *time).collect(),
            first_time: times.distinct.first()?.0.clone(),
            names,
            keys: keys.collect(),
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
    pub fn peek(&self, scenario: usize, step: usize, variable: usize) -> Option<f64> {
        let (row, column) = self.at(scenario, step).cell(variable).ok()?;
        self.sheet.number(row, column).ok()?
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

/// Takes out of `columns` those whose header is a time, and gives them by rising time.
fn take_times(sheet: &Sheet, columns: &mut Vec<usize>) -> Vec<(usize, Time)> {
    let mut times = Vec::new();
    columns.retain(|column| {
        let time = Time::of_label(&sheet.headers()[*column], Unit::Steps);
        times.extend(time.map(|time| (*column, time)));
        time.is_none()
    });
    times.sort_by(|a, b| a.1.count.total_cmp(&b.1.count));
    times
}

/// Whether too few of these columns hold numbers for each variable to have its own.
fn is_narrow(sheet: &Sheet, columns: &[usize]) -> bool {
    let has_number = |column: &&usize| matches!(sheet.number(0, **column), Ok(Some(_)));
    columns.iter().filter(has_number).count() <= ZC
}
