//! A Parquet set in our own order, read a row group at a time so that it is never unpacked whole.

use std::{
    io::Cursor,
    ops::Range,
    sync::{Arc, Mutex, PoisonError},
};

use basis::{Place, Problem, ScenarioSet, ScenarioSource, scenario::ZC, time::Grid};
use columnar::{Reader, Table};
use esg::Measure;
use formats::Files;
use message::Message;

use super::{
    prices::price_fault,
    rebase::opening_fault,
    scenario_table::{MEASURE, measure_of, variable_names},
    stored_set::{Extent, Stored, TIME, stated_grid},
};

/// A set with fewer values is unpacked once and kept.
const MOST_VALUES_KEPT: usize = 1 << 23;

struct Bytes(Arc<Vec<u8>>);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

struct Streamed {
    file: String,
    reader: Reader<Cursor<Bytes>>,
    groups: Vec<Range<usize>>,
    /// The rows of a scenario in the file.
    times: usize,
    grid: Grid,
    count: usize,
    horizon: usize,
    /// The variables that are kept.
    names: Vec<String>,
    /// The row group that was last unpacked: the next slice usually starts in it.
    latest: Mutex<Option<(usize, Arc<Table>)>>,
}

/// The set at `path`, checked from end to end; `None` if it is not Parquet with our columns and our order of rows.
pub(super) fn open(files: &Files, path: &str, extent: Extent) -> Result<Option<Stored>, Problem> {
    let reader = files
        .read(path)
        .ok()
        .and_then(|bytes| Reader::new(Cursor::new(Bytes(bytes))).ok());
    let Some(reader) = reader else {
        return Ok(None);
    };
    let names: Vec<&str> = reader
        .names()
        .into_iter()
        .filter(|name| ![MEASURE, TIME].contains(name))
        .collect();
    let terms = names.len().saturating_sub(2 + ZC);
    let ours =
        terms > 0 && names[..2] == ["scenario", "year"] && names[2..] == variable_names(terms);
    let Some((times, grid)) = ours.then(|| first_scenario(&reader)).flatten() else {
        return Ok(None);
    };
    let groups = reader.groups();
    let latest = Mutex::default();
    let count = reader.rows() / times;
    let horizon = times - 1;
    let names = variable_names(terms);
    let mut set = Streamed {
        file: path.to_owned(),
        reader,
        groups,
        times,
        grid,
        count,
        horizon,
        names,
        latest,
    };
    let Some(measure) = set.check()? else {
        return Ok(None);
    };
    let (count, horizon, terms) = extent.within(path, (count, horizon, terms))?;
    (set.count, set.horizon) = (count, horizon);
    set.names.truncate(ZC + terms);
    if count * (horizon + 1) * set.names.len() <= MOST_VALUES_KEPT {
        return Ok(Some(Stored {
            source: Arc::new(set.slice(0..count)?),
            measure,
        }));
    }
    Ok(Some(Stored {
        source: Arc::new(set),
        measure,
    }))
}

/// The number of rows of the first scenario, and the grid that they lie on.
fn first_scenario(reader: &Reader<Cursor<Bytes>>) -> Option<(usize, Grid)> {
    let start = reader.read_rows(0..reader.rows().min(2000)).ok()?;
    let scenarios = start.column("scenario").ok()?;
    let times = (0..start.rows())
        .take_while(|row| scenarios.number(*row) == Some(1.0))
        .count();
    let grid = match start.column(TIME) {
        Ok(column) => stated_grid((0..times).map(|row| Some((row as f64, column.number(row)?))))?,
        Err(_) => Grid::YEARS,
    };
    (times > 1 && reader.rows().is_multiple_of(times)).then_some((times, grid))
}

impl Streamed {
    fn error(
        &self,
        row: Option<usize>,
        column: Option<&str>,
        message: impl Into<Message>,
    ) -> Problem {
        let place = Place {
            line: row.map(|row| row + 1),
            column: column.map(str::to_owned),
            ..Place::file(&self.file)
        };
        Problem::error(place, message)
    }

    fn group(&self, group: usize) -> Result<Arc<Table>, Problem> {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, table)) = latest.as_ref().filter(|(kept, _)| *kept == group) {
            return Ok(table.clone());
        }
        *latest = None;
        let table = self
            .reader
            .read_group(group)
            .map_err(|error| self.error(None, None, error))?;
        Ok(latest.insert((group, Arc::new(table))).1.clone())
    }

    /// The measure of the set; `None` if its rows are in another order, or a variable is not all floats.
    fn check(&self) -> Result<Option<Measure>, Problem> {
        let mut measure = Measure::RiskNeutral;
        let mut first = None;
        for (group, rows) in self.groups.iter().enumerate() {
            let table = self.group(group)?;
            let (Ok(scenarios), Ok(years)) = (table.column("scenario"), table.column("year"))
            else {
                return Ok(None);
            };
            let in_place = |(at, row): (usize, usize)| {
                (scenarios.number(at), years.number(at))
                    == (
                        Some((row / self.times + 1) as f64),
                        Some((row % self.times) as f64),
                    )
            };
            let columns: Result<Vec<&[f64]>, _> =
                self.names.iter().map(|name| table.floats(name)).collect();
            let Some(columns) = columns
                .ok()
                .filter(|_| rows.clone().enumerate().all(in_place))
            else {
                return Ok(None);
            };
            self.check_values(&columns, rows.clone(), &mut first)?;
            let mut marks: Vec<&str> = table
                .texts(MEASURE)
                .map(|marks| marks.iter().collect())
                .unwrap_or_default();
            if marks.is_empty() && table.column(MEASURE).is_ok() {
                return Ok(None);
            }
            marks.dedup();
            for mark in marks {
                if measure_of(mark).map_err(|fault| self.error(None, Some(MEASURE), fault))?
                    == Measure::RealWorld
                {
                    measure = Measure::RealWorld;
                }
            }
        }
        Ok(Some(measure))
    }

    /// `first` is the year-0 row of scenario 1, once it has been met.
    fn check_values(
        &self,
        columns: &[&[f64]],
        rows: Range<usize>,
        first: &mut Option<Vec<f64>>,
    ) -> Result<(), Problem> {
        for (name, values) in self.names.iter().zip(columns) {
            if let Some((row, fault)) = rows
                .clone()
                .zip(*values)
                .find_map(|(row, value)| Some((row, price_fault(*value)?)))
            {
                return Err(self.error(Some(row), Some(name), fault));
            }
        }
        for row in (rows.start.next_multiple_of(self.times)..rows.end).step_by(self.times) {
            let opening: Vec<f64> = columns
                .iter()
                .map(|values| values[row - rows.start])
                .collect();
            if let Some((variable, fault)) =
                opening_fault(&opening, first.get_or_insert_with(|| opening.clone()))
            {
                return Err(self.error(Some(row), Some(&self.names[variable]), fault));
            }
        }
        Ok(())
    }
}

impl ScenarioSource for Streamed {
    fn count(&self) -> usize {
        self.count
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        let wanted = scenarios.start * self.times..scenarios.end * self.times;
        let mut values =
            Vec::with_capacity(scenarios.len() * (self.horizon + 1) * self.names.len());
        for (group, rows) in self.groups.iter().enumerate() {
            let shared = rows.start.max(wanted.start)..rows.end.min(wanted.end);
            if shared.is_empty() {
                continue;
            }
            let table = self.group(group)?;
            let columns: Result<Vec<&[f64]>, _> =
                self.names.iter().map(|name| table.floats(name)).collect();
            let columns = columns.map_err(|error| self.error(None, None, error))?;
            for row in shared.filter(|row| row % self.times <= self.horizon) {
                values.extend(columns.iter().map(|column| column[row - rows.start]));
            }
        }
        Ok(ScenarioSet::new(self.horizon, self.names.len() - ZC, values).on(self.grid))
    }
}
