//! Which variables of a table are read, and what their values are.

use basis::{
    Curve, Problem,
    scenario::{CPI, DEFLATOR, ZC},
};
use formats::text::{number::shift, unit::Unit};
use message::Message;

use super::{
    grid::Grid,
    mapping,
    names::{Form, Meaning, Subject},
};
use crate::{
    market::{Holds, ScenarioKeys, prices},
    messages::{QuoteMessage, ScenarioMessage, TableSetMessage},
};

/// A value below this is a rate or a return, and not the level of an index or the price of the shortest bond.
const LOWEST_LEVEL: f64 = 0.5;
/// The widest gap in zero rates at which a reading of a set's rates is that of the curve.
const ON_THE_CURVE: f64 = 1e-4;
const PERCENT: Unit = Unit::PowerOfTen(-2);
/// The scenarios and the steps that are looked at to deduce how a set is written.
const SAMPLE: usize = 200;

/// One variable of the table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Series {
    /// Its place among the table's names.
    pub variable: usize,
    pub meaning: Meaning,
    pub holds: Holds,
    /// The unit of its numbers, if their header does not give it.
    pub unit: Option<Unit>,
    /// Whether the run file says what it holds.
    pub is_stated: bool,
}

impl Series {
    /// A variable, with what it holds: as the run file says, or else as its name or its first value shows.
    fn new(grid: &Grid<'_>, keys: &ScenarioKeys, (variable, meaning): (usize, Meaning)) -> Self {
        let unit = mapping::unit(&keys.layout, meaning.subject);
        let stated = match meaning.subject {
            Subject::Index(place) => keys.holds.indices()[place],
            Subject::Cash => keys.holds.deflator,
            Subject::Bond(_) => keys.holds.zc,
        };
        let is_level = match meaning.form {
            Form::Own | Form::OwnInFrench | Form::Level => true,
            Form::Rate => false,
            Form::Unsaid | Form::CapitalOnly => grid
                .peek(0, 0, variable, unit)
                .is_some_and(|first| first >= LOWEST_LEVEL),
        };
        let deduced = match (meaning.subject, meaning.is_logarithm) {
            _ if is_level => Holds::Prices,
            (Subject::Bond(_), true) => Holds::ContinuousRates,
            (Subject::Bond(_), false) => Holds::Rates,
            (_, true) => Holds::LogReturns,
            (_, false) => Holds::Returns,
        };
        Self {
            variable,
            meaning,
            holds: stated.unwrap_or(deduced),
            unit,
            is_stated: stated.is_some(),
        }
    }

    /// Its number in a scenario at a step, if it has one.
    fn peek(&self, grid: &Grid<'_>, scenario: usize, step: usize) -> Option<f64> {
        grid.peek(scenario, step, self.variable, self.unit)
    }

    /// Whether it is read just as our own name for it, or the run file, would lead one to expect.
    fn is_plain(&self) -> bool {
        let is_as_ours = self.holds == Holds::Prices && self.unit.is_none();
        self.meaning.is_own() || self.meaning.is_named && (self.is_stated || is_as_ours)
    }
}

/// The variables that make the set.
pub(super) struct Chosen {
    /// The deflator or the cash account, then the indices.
    pub indices: Vec<Series>,
    /// The bonds with their terms, by rising term; there is at least one.
    pub bonds: Vec<(f64, Series)>,
    /// Whether the first step holds the values of the valuation date.
    pub opens: bool,
}

impl Chosen {
    /// The variables of the table, and what they hold.
    pub fn new(grid: &Grid<'_>, keys: &ScenarioKeys, curve: &Curve) -> Result<Self, Problem> {
        let known = mapping::meanings(&keys.layout, grid)?;
        let mut indices = Vec::new();
        let mut lacking = Vec::new();
        for place in 0..ZC {
            let mut found = best(grid, &known, Subject::Index(place))?;
            if found.is_none() && place == DEFLATOR {
                found = best(grid, &known, Subject::Cash)?;
            }
            match found {
                Some(found) => indices.push(Series::new(grid, keys, found)),
                None => lacking.push(Subject::Index(place).name()),
            }
        }
        let bonds = bonds(grid, keys, &known)?;
        if bonds.last().is_none_or(|(term, _)| *term < 1.0) {
            lacking.push(Subject::Bond(1.0).name());
        }
        if let Some(name) = lacking.first() {
            let fault: Message = match grid.variable_columns() {
                Some(_) if lacking.len() == 1 => grid.sheet.missing(name),
                Some(_) => ScenarioMessage::ScenarioColumnsMissing {
                    columns: &lacking.join("`, `"),
                }
                .into(),
                None => TableSetMessage::SetVariablesMissing {
                    variables: &lacking.join("`, `"),
                }
                .into(),
            };
            let advice = QuoteMessage::OrNameMarketColumn { name };
            return Err(grid.sheet.file_error(fault.followed_by(advice)));
        }
        let opens = grid.times[0].count == 0.0 || opens(grid, &indices);
        let mut chosen = Self {
            indices,
            bonds,
            opens,
        };
        chosen.settle_bonds(grid, curve);
        Ok(chosen)
    }

    /// Gives all the bonds one reading: that of the shortest, unless another puts year 0 clearly better on the curve.
    fn settle_bonds(&mut self, grid: &Grid<'_>, curve: &Curve) {
        type Reading = (Holds, Option<Unit>);
        let (_, shortest) = self.bonds[0];
        let others: &[Holds] = match shortest.meaning.form {
            _ if !self.opens => &[],
            Form::Own => &[],
            _ if shortest.is_stated => &[shortest.holds],
            Form::Level => &[Holds::Prices],
            Form::Rate => &[Holds::Rates, Holds::ContinuousRates],
            _ => &[Holds::Prices, Holds::Rates, Holds::ContinuousRates],
        };
        let read_as = |(holds, unit): Reading, series: &Series| Series {
            holds,
            unit: series.unit.or(unit),
            is_stated: series.is_stated && unit.is_none(),
            ..*series
        };
        let gap = |reading: Reading| {
            let gaps = self.bonds.iter().map(|(term, series)| {
                let value = read_as(reading, series).peek(grid, 0, 0)?;
                let log_price = prices::log_bond(reading.0, value, *term).ok()?;
                Some((log_price - curve.log_price(*term)).abs() / term)
            });
            gaps.map(|gap| gap.unwrap_or(f64::MAX)).fold(0.0, f64::max)
        };
        let usual = (shortest.holds, None);
        let widest = ON_THE_CURVE.min(gap(usual) / 2.0);
        let reading = others
            .iter()
            .flat_map(|holds| [(*holds, None), (*holds, Some(PERCENT))])
            .map(|reading| (reading, gap(reading)))
            .filter(|(_, gap)| *gap < widest)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(usual, |(reading, _)| reading);
        for (_, series) in &mut self.bonds {
            *series = read_as(reading, series);
        }
    }

    /// How many steps make a year. Over a step, cash earns about the shortest rate times the step's length; a length
    /// other than a year is believed only if it fits far better.
    pub fn steps_a_year(&self, grid: &Grid<'_>) -> u32 {
        let cash = self.indices[DEFLATOR];
        let (term, bond) = self.bonds[0];
        let over_step = |scenario: usize, step: usize| {
            let quoted = bond.peek(grid, scenario, step)?;
            let rate = -prices::log_bond(bond.holds, quoted, term).ok()? / term;
            let log = |step: usize| {
                prices::log_value(cash.holds, cash.peek(grid, scenario, step)?, 1.0).ok()
            };
            let earned = match (cash.holds, cash.meaning.subject) {
                (Holds::Prices, Subject::Cash) => log(step + 1)? - log(step)?,
                (Holds::Prices, _) => log(step)? - log(step + 1)?,
                (Holds::Returns | Holds::LogReturns, _) => log(step + 1)?,
                _ => return None,
            };
            let length = grid.times[step + 1].count - grid.times[step].count;
            Some((rate * length, earned))
        };
        let steps = 0..SAMPLE.min(grid.times.len() - 1);
        let sample: Vec<(f64, f64)> = (0..SAMPLE.min(grid.scenarios.len()))
            .flat_map(|scenario| {
                steps
                    .clone()
                    .filter_map(move |step| over_step(scenario, step))
            })
            .collect();
        let misfit = |per_year: u32| -> f64 {
            let gaps = sample
                .iter()
                .map(|(yearly, earned)| earned - yearly / f64::from(per_year));
            gaps.map(|gap| gap * gap).sum()
        };
        [2, 4, 12, 52, 365]
            .into_iter()
            .min_by(|a, b| misfit(*a).total_cmp(&misfit(*b)))
            .filter(|per_year| misfit(*per_year) < misfit(1) / 4.0)
            .unwrap_or(1)
    }

    /// Leaves out the bonds that the whole terms up to `terms` do not need.
    pub fn keep_terms(&mut self, terms: usize) {
        let reaching = self.bonds.partition_point(|(term, _)| *term < terms as f64);
        self.bonds.truncate(reaching + 1);
        let within_a_year = self.bonds.partition_point(|(term, _)| *term <= 1.0);
        self.bonds.drain(..within_a_year.saturating_sub(1));
    }

    /// How the variables are read, where anything was deduced; the bonds are told by the first and the last.
    pub fn readings(&self, grid: &Grid<'_>) -> Vec<Message> {
        let last = self.bonds.iter().skip(1).next_back();
        let bonds = self.bonds.first().into_iter().chain(last);
        self.indices
            .iter()
            .chain(bonds.map(|(_, series)| series))
            .filter(|series| !series.is_plain())
            .map(|series| reading(&grid.names[series.variable], series))
            .collect()
    }
}

fn reading(name: &str, series: &Series) -> Message {
    let ours = &series.meaning.subject.name();
    let holds = match (series.holds, series.meaning.subject) {
        (Holds::Prices, Subject::Bond(_) | Subject::Index(DEFLATOR)) => {
            TableSetMessage::HoldsPrices
        }
        (Holds::Prices, Subject::Cash) => TableSetMessage::HoldsCashAccount,
        (Holds::Prices, Subject::Index(CPI)) => TableSetMessage::HoldsIndex,
        (Holds::Prices, _) => TableSetMessage::HoldsTotalReturnIndex,
        (Holds::Rates, _) => TableSetMessage::HoldsAnnualRates,
        (Holds::ContinuousRates, _) => TableSetMessage::HoldsContinuousRates,
        (Holds::Returns, _) => TableSetMessage::HoldsReturns,
        (Holds::LogReturns, _) => TableSetMessage::HoldsLogReturns,
    };
    let holds = match series.unit == Some(PERCENT) {
        true => Message::from(holds).followed_by(TableSetMessage::HeldInPercent),
        false => holds.into(),
    };
    TableSetMessage::SetVariableReadAs { name, ours, holds }.into()
}

/// The variable that best names a subject. Two that do so equally well, and differ, are an error.
fn best(
    grid: &Grid<'_>,
    known: &[(usize, Meaning)],
    subject: Subject,
) -> Result<Option<(usize, Meaning)>, Problem> {
    let named = || known.iter().filter(|(_, it)| it.subject == subject);
    let Some(&(variable, meaning)) = named().min_by_key(|(_, it)| it.form) else {
        return Ok(None);
    };
    let differs = |other: usize| {
        let differs_at = |scenario: usize, step: usize| {
            let value = grid.peek(scenario, step, variable, None);
            value.is_none() || value != grid.peek(scenario, step, other, None)
        };
        (0..grid.scenarios.len())
            .any(|scenario| (0..grid.times.len()).any(|step| differs_at(scenario, step)))
    };
    let rival = named()
        .find(|(other, it)| it.form == meaning.form && *other != variable && differs(*other));
    match rival {
        None => Ok(Some((variable, meaning))),
        Some((other, _)) => Err(grid.sheet.file_error(TableSetMessage::SetVariablesRival {
            first: &grid.names[variable],
            second: &grid.names[*other],
            name: &subject.name(),
        })),
    }
}

/// The bonds by rising term. Of a table that has both prices and rates, one kind is read.
fn bonds(
    grid: &Grid<'_>,
    keys: &ScenarioKeys,
    known: &[(usize, Meaning)],
) -> Result<Vec<(f64, Series)>, Problem> {
    let term = |meaning: &Meaning| match meaning.subject {
        Subject::Bond(term) => Some(term),
        _ => None,
    };
    let mut all: Vec<(f64, (usize, Meaning))> = known
        .iter()
        .filter_map(|known| Some((term(&known.1)?, *known)))
        .collect();
    let form = all.iter().map(|(_, (_, meaning))| meaning.form).min();
    all.retain(|(_, (_, meaning))| Some(meaning.form) == form);
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut bonds = Vec::new();
    for of_term in all.chunk_by(|a, b| a.0 == b.0) {
        let term = of_term[0].0;
        let rivals: Vec<(usize, Meaning)> = of_term.iter().map(|(_, known)| *known).collect();
        let found = best(grid, &rivals, Subject::Bond(term))?;
        bonds.extend(found.map(|found| (term, Series::new(grid, keys, found))));
    }
    Ok(bonds)
}

/// Whether the first step is the valuation date: cash has earned nothing yet, and the scenarios have not parted.
fn opens(grid: &Grid<'_>, indices: &[Series]) -> bool {
    let cash = indices[DEFLATOR];
    let first = cash.peek(grid, 0, 0);
    let is_untouched = match cash.holds {
        Holds::Prices => first.is_some_and(|level| (level / base_of(level) - 1.0).abs() < 1e-9),
        _ => first.is_none_or(|earned| earned == 0.0),
    };
    let is_shared = |series: &Series| {
        let of = |scenario: usize| series.peek(grid, scenario, 0);
        (1..SAMPLE.min(grid.scenarios.len())).all(|scenario| of(scenario) == of(0))
    };
    is_untouched && indices.iter().all(is_shared)
}

/// The power of ten that is nearest to a level: indices start from 1, 100 or 1,000.
pub(super) fn base_of(level: f64) -> f64 {
    shift(1.0, libm::log10(level).round().clamp(0.0, 9.0) as i32)
}
