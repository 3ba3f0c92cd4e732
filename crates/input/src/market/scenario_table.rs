//! A set as one table, ours or another generator's.

mod grid;
mod headers;
mod labels;
mod mapping;
mod names;
mod paths;
mod series;
mod times;

use std::sync::Arc;

use basis::{Curve, Place, Problem, ScenarioSet, scenario::VARIABLES};
use columnar::Column;
use esg::Measure;
use formats::{Field, Files, Problems, Sheet, text::fold};
use message::{
    Message,
    format::{Formatted, Quoted},
};

use self::{grid::Grid, headers::Axes, paths::Paths, series::Chosen, times::Timeline};
use super::{
    ScenarioKeys,
    stored_set::{Extent, Stored, TIME, stated_grid},
};
use crate::messages::{ScenarioMessage, TableSetMessage};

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

/// The set in the table at `path`. Whatever is deduced of how it is written is said in a warning.
pub(super) fn read(
    keys: &ScenarioKeys,
    path: &str,
    files: &Files,
    curve: &Curve,
    extent: Extent,
    problems: &mut Problems,
) -> Option<Stored> {
    let sheet = mapping::open(&keys.layout, path, files, problems)?;
    let mut axes = problems.take(Axes::find(&sheet, &keys.layout))?;
    let (time_column, points) = points(&sheet).unzip();
    axes.variables.retain(|column| Some(*column) != time_column);
    let marks = problems.take(measure_marks(&sheet))?;
    let grid = Grid::new(&sheet, axes, problems)?;
    let mut chosen = problems.take(Chosen::new(&grid, keys, curve))?;
    if keys.rebase && !chosen.opens {
        return problems.take(Err(
            sheet.file_error(TableSetMessage::SetRebasedWithoutOpening)
        ));
    }
    let timeline = Timeline::new(&grid.times, chosen.opens, || chosen.steps_a_year(&grid));
    let unread = unread(&grid, &chosen, [marks, time_column]);
    let longest = chosen.bonds.last().map_or(0, |(term, _)| *term as usize);
    let given = (grid.scenarios.len(), timeline.horizon(), longest);
    let mut notes = timeline.notes(&grid.first_time);
    let readings = chosen.readings(&grid);
    if !readings.is_empty() {
        notes.push(TableSetMessage::SetVariablesDeduced { readings }.into());
    }
    let warning = |note: Message| Problem::warning(Place::file(sheet.name()), note);
    // A deduction may be the cause of an error, so it is said first.
    problems.extend(notes.into_iter().map(warning));
    let (count, horizon, terms) = problems.take(extent.within(sheet.name(), given))?;
    chosen.keep_terms(terms);
    let paths = Paths {
        grid: &grid,
        chosen: &chosen,
        timeline: &timeline,
        curve,
        count,
        horizon,
        terms,
    };
    if paths.interpolates() {
        let terms = chosen.bonds.iter().map(|(term, _)| *term).collect();
        problems.push(warning(
            TableSetMessage::SetTermsInterpolated { terms }.into(),
        ));
    }
    let values = paths.values(problems);
    let measure = problems.take(measure(&sheet, marks));
    problems.extend(sheet.warnings());
    problems.extend(unread);
    Some(Stored {
        source: Arc::new(ScenarioSet::new(horizon, terms, values?).on(points.unwrap_or_default())),
        measure: measure?,
    })
}

/// Where `year` counts the points of a grid and `time` places them: that column, and the grid.
fn points(sheet: &Sheet) -> Option<(usize, basis::time::Grid)> {
    let column = |name| sheet.find(&Field::new(name, &[])).ok().flatten();
    let (point, time) = column("year").zip(column(TIME))?;
    let number = |row, column| sheet.number(row, column).ok().flatten();
    let rows = (0..sheet.len()).map(|row| number(row, point).zip(number(row, time)));
    Some((time, stated_grid(rows)?))
}

/// The warning that lists the variables that make no part of the set.
fn unread(grid: &Grid<'_>, chosen: &Chosen, aside: [Option<usize>; 2]) -> Option<Problem> {
    const LISTED: usize = 40;
    let mut is_read = vec![false; grid.names.len()];
    let bonds = chosen.bonds.iter().map(|(_, series)| series);
    for series in chosen.indices.iter().chain(bonds) {
        is_read[series.variable] = true;
    }
    if let Some(columns) = grid.variable_columns() {
        let read = columns.iter().zip(is_read).filter(|(_, is_read)| *is_read);
        let used = read.map(|(column, _)| column).chain(&grid.keys).copied();
        return grid
            .sheet
            .unused(&used.chain(aside.into_iter().flatten()).collect::<Vec<_>>());
    }
    let unread = grid
        .names
        .iter()
        .zip(is_read)
        .filter(|(_, is_read)| !is_read);
    let mut names: Vec<_> = unread
        .map(|(name, _)| Formatted(name.as_str(), Quoted))
        .collect();
    let count = names.len();
    names.truncate(LISTED);
    let message = TableSetMessage::SetVariablesIgnored { count, names };
    (count > 0).then(|| Problem::warning(Place::file(grid.sheet.name()), message))
}

/// The column that marks the measure. Where variables are in rows, that header may name them instead, as `PRICE`.
fn measure_marks(sheet: &Sheet) -> Result<Option<usize>, Problem> {
    let column = sheet.find(&Field::new(MEASURE, &[]))?;
    let has_deflator = sheet.find(&Field::new(VARIABLES[0], &[]))?.is_some();
    let names_a_measure =
        |column: &usize| sheet.is_empty() || measure_of(&sheet.cell(0, *column).text()).is_ok();
    Ok(column.filter(|column| has_deflator || names_a_measure(column)))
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
