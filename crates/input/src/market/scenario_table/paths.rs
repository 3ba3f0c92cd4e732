//! The rows of a set, from the cells of its table.

use basis::{
    Curve, Place, Problem,
    scenario::{CPI, DEFLATOR, ZC},
};
use formats::Problems;
use message::Message;

use super::{
    grid::{Gap, Grid, Point},
    names::{Form, Subject},
    series::{Chosen, Series, base_of},
    times::Timeline,
};
use crate::{
    market::{Holds, cells, prices, rebase::opening_fault, stacked},
    messages::{ScenarioMessage, TableSetMessage},
};

/// Prices or cash that grow by more in a year, or fall as much, were rates in percent.
const MOST_GROWTH: f64 = 1.9;

/// Reads the scenarios of a table, year by year.
pub(super) struct Paths<'a> {
    pub grid: &'a Grid<'a>,
    pub chosen: &'a Chosen,
    pub timeline: &'a Timeline,
    pub curve: &'a Curve,
    pub count: usize,
    pub horizon: usize,
    pub terms: usize,
}

/// One scenario at one step.
#[derive(Clone, Copy)]
struct At<'a> {
    point: Point<'a>,
    scenario: usize,
    step: usize,
}

impl Paths<'_> {
    /// The rows of every scenario, end to end; `None` if any has an error.
    pub fn values(&self, problems: &mut Problems) -> Option<Vec<f64>> {
        let before = problems.errors();
        let step_of = |year: usize| {
            let missing = || self.year_missing(0, year as f64);
            self.timeline.step_of(year).ok_or_else(missing)
        };
        let steps: Vec<usize> = problems.take((1..=self.horizon).map(step_of).collect())?;
        problems.take(self.require_plain_returns())?;
        let bases = match self.chosen.opens {
            true => None,
            false => Some(self.bases(problems)?),
        };
        let mut values = Vec::new();
        for scenario in 0..self.count {
            let start = values.len();
            let read = self.scenario(scenario, &steps, bases.as_deref(), &mut values, problems);
            problems.take(read);
            if problems.errors() == before && self.chosen.opens {
                problems.extend(self.opening_fault(scenario, &values[start..], &values));
            }
        }
        (problems.errors() == before).then_some(values)
    }

    /// Whether some whole terms are not given.
    pub fn interpolates(&self) -> bool {
        let bonds = &self.chosen.bonds;
        bonds.len() != self.terms || (1..).zip(bonds).any(|(k, (term, _))| *term != f64::from(k))
    }

    /// Adds the rows of a scenario. A missing row ends it; the faults of its cells are all recorded.
    fn scenario(
        &self,
        scenario: usize,
        steps: &[usize],
        bases: Option<&[f64]>,
        values: &mut Vec<f64>,
        problems: &mut Problems,
    ) -> Result<(), Problem> {
        let indices = &self.chosen.indices;
        // Each index as it stands, with cash in place of the deflator unless that is given as a price.
        let mut levels = [1.0; ZC];
        let mut next = 0;
        if let Some(bases) = bases {
            levels.copy_from_slice(bases);
        } else {
            let at = self.at(scenario, 0)?;
            for (level, series) in levels.iter_mut().zip(indices) {
                if series.holds == Holds::Prices {
                    *level = problems
                        .take(self.read(at, series, prices::price))
                        .unwrap_or(1.0);
                }
            }
            next = 1;
        }
        let opening = levels;
        self.push_indices(levels, opening, values);
        match bases {
            Some(_) => values.extend((1..=self.terms).map(|term| self.curve.price(term as f64))),
            None => self.push_bonds(self.at(scenario, 0)?, 0, values, problems),
        }
        for (year, &step) in (1..).zip(steps) {
            let at = self.at(scenario, step)?;
            for (level, series) in levels.iter_mut().zip(indices) {
                let grown = self.grown(at, series, *level, next);
                *level = problems.take(grown).unwrap_or(*level);
            }
            self.push_indices(levels, opening, values);
            self.push_bonds(at, year, values, problems);
            next = step + 1;
        }
        Ok(())
    }

    fn push_indices(&self, mut levels: [f64; ZC], opening: [f64; ZC], values: &mut Vec<f64>) {
        let first = self.chosen.indices[DEFLATOR];
        if first.meaning.subject == Subject::Cash || first.holds != Holds::Prices {
            levels[DEFLATOR] = opening[DEFLATOR] / levels[DEFLATOR];
        }
        values.extend(levels);
    }

    /// The level of an index at the end of a year, which it began at `level`. Its returns are those from step `first` on.
    fn grown(&self, at: At<'_>, series: &Series, level: f64, first: usize) -> Result<f64, Problem> {
        let years = self.timeline.years(at.step);
        let log = |at| self.read(at, series, |it| prices::log_value(series.holds, it, years));
        let grown = match series.holds {
            Holds::Prices => self.read(at, series, prices::price)?,
            Holds::Rates | Holds::ContinuousRates => libm::exp(log(at)?),
            Holds::Returns | Holds::LogReturns => {
                let logs = (first..=at.step).map(|step| log(self.at(at.scenario, step)?));
                level * libm::exp(logs.sum::<Result<f64, Problem>>()?)
            }
        };
        let is_steady = matches!(series.meaning.subject, Subject::Cash | Subject::Index(CPI));
        let growth = grown / level;
        let is_doubtful = is_steady && matches!(series.meaning.form, Form::Unsaid | Form::Rate);
        let fault = match is_doubtful && growth.max(1.0 / growth) > MOST_GROWTH {
            true => Some(
                TableSetMessage::SetGrowthImplausible {
                    growth: growth - 1.0,
                }
                .into(),
            ),
            false => prices::price_fault(grown),
        };
        fault.map_or(Ok(grown), |fault| self.read(at, series, |_| Err(fault)))
    }

    fn push_bonds(&self, at: At<'_>, year: usize, values: &mut Vec<f64>, problems: &mut Problems) {
        let bonds = &self.chosen.bonds;
        if bonds[0].1.holds == Holds::Prices && !self.interpolates() {
            let price = |(_, series): &(f64, Series)| self.read(at, series, prices::price);
            return values.extend(
                bonds
                    .iter()
                    .map(|it| problems.take(price(it)).unwrap_or(1.0)),
            );
        }
        let log_price = |(term, series): &(f64, Series)| {
            let log = self.read(at, series, |it| prices::log_bond(series.holds, it, *term));
            (*term, problems.take(log).unwrap_or(0.0))
        };
        let given: Vec<(f64, f64)> = bonds.iter().map(log_price).collect();
        values.extend(
            (1..=self.terms).map(|term| prices::interpolate(&given, self.curve, year, term)),
        );
    }

    /// A scenario at a step, which must have one row for its deflator.
    fn at(&self, scenario: usize, step: usize) -> Result<At<'_>, Problem> {
        let at = At {
            point: self.grid.at(scenario, step),
            scenario,
            step,
        };
        self.cell(at, &self.chosen.indices[DEFLATOR]).map(|_| at)
    }

    /// What `convert` makes of a variable's number.
    fn read(
        &self,
        at: At<'_>,
        series: &Series,
        convert: impl FnOnce(f64) -> Result<f64, Message>,
    ) -> Result<f64, Problem> {
        let sheet = self.grid.sheet;
        let (row, column) = self.cell(at, series)?;
        let value = cells::number_in(sheet, row, column, series.unit)?;
        convert(value).map_err(|fault| sheet.error(row, column, fault))
    }

    fn cell(&self, at: At<'_>, series: &Series) -> Result<(usize, usize), Problem> {
        at.point
            .cell(series.variable)
            .map_err(|gap| self.refusal(at, series, gap))
    }

    fn refusal(&self, at: At<'_>, series: &Series, gap: Gap) -> Problem {
        let Grid { sheet, keys, .. } = self.grid;
        let scenario = &self.grid.scenarios[at.scenario];
        let name = &self.grid.names[series.variable];
        let year = (self.timeline.years(at.step) * 1e3).round() / 1e3;
        let has_a_row_a_time = self.grid.variable_columns().is_some();
        match gap {
            Gap::Missing if has_a_row_a_time => self.year_missing(at.scenario, year),
            Gap::Missing => sheet.file_error(TableSetMessage::SetValueMissing {
                scenario,
                name,
                year,
            }),
            Gap::Twice(first, second) => {
                let line = sheet.line(first);
                let fault: Message = match has_a_row_a_time {
                    true => ScenarioMessage::DuplicateScenarioYear {
                        scenario,
                        year,
                        line,
                    }
                    .into(),
                    false => TableSetMessage::SetVariableTwice {
                        scenario,
                        name,
                        line,
                    }
                    .into(),
                };
                let fault = stacked::with_advice(fault, sheet, [first, second], keys);
                sheet.error(second, keys[0], fault)
            }
        }
    }

    fn year_missing(&self, scenario: usize, year: f64) -> Problem {
        let message = ScenarioMessage::ScenarioYearMissing {
            scenario: &self.grid.scenarios[scenario],
            year,
            horizon: self.horizon,
        };
        self.grid.sheet.file_error(message)
    }

    /// What is wrong with the year-0 row of a scenario, given the first scenario's.
    fn opening_fault(&self, scenario: usize, rows: &[f64], first: &[f64]) -> Option<Problem> {
        let width = ZC + self.terms;
        let (place, fault) = opening_fault(&rows[..width], &first[..width])?;
        let series = match place.checked_sub(ZC) {
            None => &self.chosen.indices[place],
            Some(shorter) => {
                let mut bonds = self.chosen.bonds.iter();
                &bonds.find(|(term, _)| *term >= shorter as f64 + 1.0)?.1
            }
        };
        let at = self.at(scenario, 0).ok()?;
        self.read(at, series, |_| Err(fault)).err()
    }

    /// Over a step shorter than a year, a rate may be that of the step or of a year.
    fn require_plain_returns(&self) -> Result<(), Problem> {
        let mut indices = self.chosen.indices.iter();
        match indices.find(|series| series.meaning.form == Form::Rate) {
            Some(series) if self.timeline.has_steps_inside_years() => {
                let name = &self.grid.names[series.variable];
                let message = TableSetMessage::SetRateInsideYears { name };
                Err(self.grid.sheet.file_error(message))
            }
            _ => Ok(()),
        }
    }

    /// The levels at year 0 of a set that starts later: for each index, the round number that its mean is near.
    fn bases(&self, problems: &mut Problems) -> Option<Vec<f64>> {
        let count = self.grid.scenarios.len();
        // What a first step may earn, and three standard errors of equity's mean.
        let tolerance = 0.1 + 0.6 / (count as f64).sqrt();
        let base = |series: &Series| {
            if series.holds != Holds::Prices {
                return Ok(1.0);
            }
            let level = |scenario| self.read(self.at(scenario, 0)?, series, prices::price);
            let mean = (0..count).map(level).sum::<Result<f64, Problem>>()? / count as f64;
            let (base, tolerance) = match series.meaning.subject {
                Subject::Index(DEFLATOR) => (1.0, tolerance),
                Subject::Index(CPI) | Subject::Cash => (base_of(mean), 0.1),
                _ => (base_of(mean), tolerance),
            };
            if (mean / base - 1.0).abs() <= tolerance {
                return Ok(base);
            }
            let name = &self.grid.names[series.variable];
            let message = TableSetMessage::SetBaseUnknown { name, mean };
            Err(self.grid.sheet.file_error(message))
        };
        let bases: Vec<f64> = problems.take(self.chosen.indices.iter().map(base).collect())?;
        let note = TableSetMessage::SetOpeningAdded {
            levels: bases[DEFLATOR + 1..].to_vec(),
        };
        problems.push(Problem::warning(Place::file(self.grid.sheet.name()), note));
        Some(bases)
    }
}
