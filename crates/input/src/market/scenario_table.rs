//! A set as one table: a row for each scenario and year.

use std::sync::Arc;

use basis::{
    Problem, ScenarioSet,
    scenario::{VARIABLES, ZC},
};
use columnar::Column;
use esg::Measure;
use formats::{Field, Files, Problems, Sheet, text::fold};
use message::Message;

use super::{
    cells,
    rebase::opening_fault,
    stored_set::{Extent, Stored},
};
use crate::messages::ScenarioMessage;

const FIELDS: [Field; 2 + ZC] = [
    Field::new(
        "scenario",
        &[
            "scénario",
            "simulation",
            "sim",
            "path",
            "trial",
            "trajectoire",
        ],
    ),
    Field::new("year", &["année", "annee", "an", "time", "t"]),
    Field::new("deflator", &["déflateur"]),
    Field::new("equity", &["action", "actions"]),
    Field::new("property", &["immobilier", "immo"]),
    Field::new("cpi", &["ipc"]),
];

pub(super) const MEASURE: &str = "measure";
const REAL_WORLD: &str = "real_world";

/// The names of the variables in a row.
pub(super) fn variable_names(terms: usize) -> Vec<String> {
    VARIABLES
        .iter()
        .map(|name| (*name).to_owned())
        .chain((1..=terms).map(|term| format!("zc_{term}")))
        .collect()
}

/// The column by which a stored set of `rows` rows says that it is real-world. A risk-neutral set has none.
pub fn measure_column(measure: Measure, rows: usize) -> Option<Column> {
    (measure == Measure::RealWorld).then(|| Column::texts(MEASURE, (0..rows).map(|_| REAL_WORLD)))
}

/// The measure that a cell names.
pub(super) fn measure_of(text: &str) -> Result<Measure, Message> {
    match fold(text).as_str() {
        "realworld" => Ok(Measure::RealWorld),
        "riskneutral" | "" => Ok(Measure::RiskNeutral),
        _ => Err(ScenarioMessage::UnknownScenarioMeasure { text }.into()),
    }
}

/// Why `value` cannot be a price or an index, if it cannot.
pub(super) fn price_fault(value: f64) -> Option<Message> {
    const RANGE: std::ops::RangeInclusive<f64> = 1e-100..=1e100;
    match value {
        _ if RANGE.contains(&value) => None,
        _ if value > 0.0 || value.is_nan() => {
            Some(ScenarioMessage::UnusableScenarioPrice { value }.into())
        }
        _ => Some(ScenarioMessage::ScenarioPriceNotPositive { value }.into()),
    }
}

/// The set in the table at `path`, in any order of rows and columns.
pub(super) fn read(
    files: &Files,
    path: &str,
    extent: Extent,
    problems: &mut Problems,
) -> Option<Stored> {
    let sheet = problems.take(Sheet::open(files, path, &FIELDS))?;
    let columns = problems.take(columns(&sheet))?;
    let before = problems.errors();
    let mut rows: Vec<Row> = (0..sheet.len())
        .filter_map(|row| problems.take(Row::read(&sheet, row, &columns)))
        .collect();
    if problems.errors() > before {
        return None;
    }
    rows.sort_unstable();
    let count = rows.last().map_or(0, |row| row.scenario);
    let horizon = rows.iter().map(|row| row.year).max().unwrap_or(0);
    let (count, horizon, terms) = problems
        .take(extent.within(sheet.name(), (count, horizon, columns.len() - FIELDS.len())))?;
    rows.retain(|row| row.scenario <= count && row.year <= horizon);
    check_complete(&sheet, &rows, (count, horizon), columns[0], problems);
    let values = values(&sheet, &rows, &columns[2..2 + ZC + terms], problems);
    let marks = problems.take(sheet.find(&Field::new(MEASURE, &[])))?;
    let measure = problems.take(measure(&sheet, marks))?;
    problems.extend(sheet.warnings());
    problems.extend(sheet.unused(&[&columns[..], marks.as_slice()].concat()));
    (problems.errors() == before).then(|| Stored {
        source: Arc::new(ScenarioSet::new(horizon, terms, values)),
        measure,
    })
}

/// The columns of the scenario, the year and each variable.
fn columns(sheet: &Sheet) -> Result<Vec<usize>, Problem> {
    let term = |header: &String| fold(header).strip_prefix("zc")?.parse::<usize>().ok();
    let longest = sheet
        .headers()
        .iter()
        .filter_map(term)
        .max()
        .unwrap_or(1)
        .clamp(1, esg::settings::MOST_YEARS);
    let names = variable_names(longest);
    let fields: Vec<Field> = FIELDS
        .into_iter()
        .chain(names[ZC..].iter().map(|name| Field::new(name, &[])))
        .collect();
    let found: Vec<Option<usize>> = fields
        .iter()
        .map(|field| sheet.find(field))
        .collect::<Result<_, _>>()?;
    let lacking: Vec<&str> = fields
        .iter()
        .zip(&found)
        .filter(|(_, at)| at.is_none())
        .map(|(f, _)| f.name)
        .collect();
    match lacking[..] {
        [] => Ok(found.into_iter().flatten().collect()),
        [one] => Err(sheet.file_error(sheet.missing(one))),
        _ => Err(sheet.file_error(ScenarioMessage::ScenarioColumnsMissing {
            columns: &lacking.join("`, `"),
        })),
    }
}

/// Where a row belongs; rows sort by scenario, then year, then their place in the file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    scenario: usize,
    year: usize,
    row: usize,
}

impl Row {
    fn read(sheet: &Sheet, row: usize, columns: &[usize]) -> Result<Self, Problem> {
        let whole = |column: usize, least: i64, most: i64, advice: ScenarioMessage<'_>| match sheet
            .whole(row, column)?
        {
            Some(value) if (least..=most).contains(&value) => Ok(value as usize),
            Some(value) => Err(sheet.error(
                row,
                column,
                ScenarioMessage::ScenarioOrYearOutOfRange {
                    value,
                    advice: advice.into(),
                },
            )),
            None => Err(sheet.error(
                row,
                column,
                ScenarioMessage::ScenarioOrYearEmpty {
                    advice: advice.into(),
                },
            )),
        };
        let scenario = whole(
            columns[0],
            1,
            i32::MAX.into(),
            ScenarioMessage::ScenariosCountFromOne,
        )?;
        Ok(Self {
            scenario,
            year: whole(columns[1], 0, 1800, ScenarioMessage::YearsCountFromZero)?,
            row,
        })
    }
}

/// Requires each scenario and year once.
fn check_complete(
    sheet: &Sheet,
    rows: &[Row],
    (count, horizon): (usize, usize),
    column: usize,
    problems: &mut Problems,
) {
    let times = horizon + 1;
    let gap = |from: usize, to: usize| {
        let scenario = from / times + 1;
        let year = from % times;
        let missing = to - from;
        match missing {
            _ if year == 0 && missing >= times => {
                ScenarioMessage::StoredScenarioMissing { scenario }
            }
            _ => ScenarioMessage::ScenarioYearMissing {
                scenario,
                year,
                horizon,
            },
        }
    };
    let mut next = 0;
    for (at, row) in rows.iter().enumerate() {
        let place = (row.scenario - 1) * times + row.year;
        if place < next {
            let scenario = row.scenario;
            let year = row.year;
            let line = sheet.line(rows[at - 1].row);
            let message = ScenarioMessage::DuplicateScenarioYear {
                scenario,
                year,
                line,
            };
            problems.push(sheet.error(row.row, column, message));
        } else if place > next {
            problems.push(sheet.error(row.row, column, gap(next, place)));
        }
        next = place + 1;
    }
    if next < count * times {
        problems.push(sheet.file_error(gap(next, count * times)));
    }
}

fn values(sheet: &Sheet, rows: &[Row], columns: &[usize], problems: &mut Problems) -> Vec<f64> {
    let before = problems.errors();
    let mut values = Vec::with_capacity(rows.len() * columns.len());
    for &Row { year, row, .. } in rows {
        for &column in columns {
            let value = cells::number(sheet, row, column).and_then(|value| {
                price_fault(value).map_or(Ok(value), |fault| Err(sheet.error(row, column, fault)))
            });
            values.push(problems.take(value).unwrap_or(1.0));
        }
        if year == 0 && problems.errors() == before {
            let fault = opening_fault(
                &values[values.len() - columns.len()..],
                &values[..columns.len()],
            );
            problems
                .extend(fault.map(|(variable, fault)| sheet.error(row, columns[variable], fault)));
        }
    }
    values
}

/// Real-world if any row says so.
fn measure(sheet: &Sheet, column: Option<usize>) -> Result<Measure, Problem> {
    let Some(column) = column else {
        return Ok(Measure::RiskNeutral);
    };
    let of = |row| {
        measure_of(&sheet.cell(row, column).text()).map_err(|fault| sheet.error(row, column, fault))
    };
    (0..sheet.len())
        .map(of)
        .find(|measure| *measure != Ok(Measure::RiskNeutral))
        .unwrap_or(Ok(Measure::RiskNeutral))
}
