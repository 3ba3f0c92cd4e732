//! Which variables of a table are read, and what their values are.

use basis::{
    Curve, Problem,
    scenario::{CPI, DEFLATOR, ZC},
};
use formats::text::number::shift;
use message::Message;

use super::{
    grid::Grid,
    names::{Form, Meaning, Subject},
};
use crate::{
    market::{Holds, TableHolds, prices},
    messages::{QuoteMessage, ScenarioMessage, TableSetMessage},
};

/// A value below this is a rate or a return, and not the level of an index or the price of the shortest bond.
const LOWEST_LEVEL: f64 = 0.5;
/// The widest gap in zero rates at which a reading of a set's rates is that of the curve.
const ON_THE_CURVE: f64 = 1e-4;
/// The scenarios and the steps that are looked at to deduce how a set is written.
const SAMPLE: usize = 200;

/// One variable of the table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Series {
    /// Its place among the table's names.
    pub variable: usize,
    pub meaning: Meaning,
    pub holds: Holds,
    /// Whether its numbers are percentages, with nothing to say so.
    pub in_percent: bool,
}

impl Series {
    /// One of its numbers, as a decimal.
    pub fn decimal(&self, written: f64) -> f64 {
        if self.in_percent {
            shift(written, -2)
        } else {
            written
        }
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
    /// The variables of the table, by their names; then what they hold, by `stated`, their names or their values.
    pub fn new(grid: &Grid<'_>, stated: &TableHolds, curve: &Curve) -> Result<Self, Problem> {
        let named = grid.names.iter().enumerate();
        let known: Vec<(usize, Meaning)> = named
            .filter_map(|(variable, name)| Some((variable, Meaning::of(name)?)))
            .collect();
        let mut indices = Vec::new();
        let mut lacking = Vec::new();
        for place in 0..ZC {
            let mut found = best(grid, &known, Subject::Index(place))?;
            if found.is_none() && place == DEFLATOR {
                found = best(grid, &known, Subject::Cash)?;
            }
            match found {
                Some(found) => indices.push(index(grid, found, stated.indices()[place])),
                None => lacking.push(Subject::Index(place).name()),
            }
        }
        let bonds = bonds(grid, &known)?;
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
        chosen.settle_bonds(grid, stated.zc, curve);
        Ok(chosen)
    }

    /// Settles what the bonds hold. Unless that is stated, it is the reading that puts year 0 on the curve, if one does.
    fn settle_bonds(&mut self, grid: &Grid<'_>, stated: Option<Holds>, curve: &Curve) {
        let (_, shortest) = self.bonds[0];
        let is_low = grid
            .peek(0, 0, shortest.variable)
            .is_some_and(|value| value < LOWEST_LEVEL);
        let rates = match shortest.meaning.is_logarithm {
            true => Holds::ContinuousRates,
            false => Holds::Rates,
        };
        let (usual, others) = match (stated, shortest.meaning.form) {
            (Some(holds), _) => (holds, &[][..]),
            (None, Form::Own) => (Holds::Prices, &[][..]),
            (None, Form::Level) => (Holds::Prices, &[Holds::Prices][..]),
            (None, Form::Rate) => (rates, &[Holds::Rates, Holds::ContinuousRates][..]),
            (None, _) => (
                if is_low { rates } else { Holds::Prices },
                &[Holds::Prices, Holds::Rates, Holds::ContinuousRates][..],
            ),
        };
        let read_as = |(holds, in_percent): (Holds, bool), series: Series| Series {
            holds,
            in_percent,
            ..series
        };
        let gap = |reading: (Holds, bool)| {
            let gaps = self.bonds.iter().map(|(term, series)| {
                let value = read_as(reading, *series).decimal(grid.peek(0, 0, series.variable)?);
                let log_price = prices::log_bond(reading.0, value, *term).ok()?;
                Some((log_price - curve.log_price(*term)).abs() / term)
            });
            gaps.map(|gap| gap.unwrap_or(f64::MAX)).fold(0.0, f64::max)
        };
        let widest = ON_THE_CURVE.min(gap((usual, false)) / 2.0);
        let reading = others
            .iter()
            .flat_map(|holds| [(*holds, false), (*holds, true)])
            .map(|reading| (reading, gap(reading)))
            .filter(|(_, gap)| self.opens && *gap < widest)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map_or((usual, false), |(reading, _)| reading);
        for (_, series) in &mut self.bonds {
            *series = read_as(reading, *series);
        }
    }

    /// How many steps make a year. Over a step, cash earns about the shortest rate times the step's length; a length
    /// other than a year is believed only if it fits far better.
    pub fn steps_a_year(&self, grid: &Grid<'_>) -> u32 {
        let cash = self.indices[DEFLATOR];
        let (term, bond) = self.bonds[0];
        let over_step = |scenario: usize, step: usize| {
            let quoted = bond.decimal(grid.peek(scenario, step, bond.variable)?);
            let rate = -prices::log_bond(bond.holds, quoted, term).ok()? / term;
            let log = |step: usize| {
                prices::log_value(cash.holds, grid.peek(scenario, step, cash.variable)?, 1.0).ok()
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

    /// How the variables that do not bear our names are read; the bonds are told by the first and the last.
    pub fn readings(&self, grid: &Grid<'_>) -> Vec<Message> {
        let last = self.bonds.iter().skip(1).next_back();
        let bonds = self.bonds.first().into_iter().chain(last);
        self.indices
            .iter()
            .chain(bonds.map(|(_, series)| series))
            .filter(|series| !series.meaning.is_own())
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
    let holds = match series.in_percent {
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
            let value = grid.peek(scenario, step, variable);
            value.is_none() || value != grid.peek(scenario, step, other)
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

/// The deflator, the cash account or an index, with what it holds.
fn index(grid: &Grid<'_>, (variable, meaning): (usize, Meaning), stated: Option<Holds>) -> Series {
    let is_level = match meaning.form {
        Form::Own | Form::OwnInFrench | Form::Level => true,
        Form::Rate => false,
        Form::Unsaid | Form::CapitalOnly => grid
            .peek(0, 0, variable)
            .is_some_and(|first| first >= LOWEST_LEVEL),
    };
    let deduced = match (is_level, meaning.is_logarithm) {
        (true, _) => Holds::Prices,
        (false, true) => Holds::LogReturns,
        (false, false) => Holds::Returns,
    };
    Series {
        variable,
        meaning,
        holds: stated.unwrap_or(deduced),
        in_percent: false,
    }
}

/// The bonds by rising term, as prices. Of a table that has both prices and rates, one kind is read.
fn bonds(grid: &Grid<'_>, known: &[(usize, Meaning)]) -> Result<Vec<(f64, Series)>, Problem> {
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
        bonds.extend(found.map(|found| (term, index(grid, found, Some(Holds::Prices)))));
    }
    Ok(bonds)
}

/// Whether the first step is the valuation date: cash has earned nothing yet, and the scenarios have not parted.
fn opens(grid: &Grid<'_>, indices: &[Series]) -> bool {
    let cash = indices[DEFLATOR];
    let first = grid.peek(0, 0, cash.variable);
    let is_untouched = match cash.holds {
        Holds::Prices => first.is_some_and(|level| (level / base_of(level) - 1.0).abs() < 1e-9),
        _ => first.is_none_or(|earned| earned == 0.0),
    };
    let is_shared = |series: &Series| {
        let of = |scenario: usize| grid.peek(scenario, 0, series.variable);
        (1..SAMPLE.min(grid.scenarios.len())).all(|scenario| of(scenario) == of(0))
    };
    is_untouched && indices.iter().all(is_shared)
}

/// The power of ten that is nearest to a level: indices start from 1, 100 or 1,000.
pub(super) fn base_of(level: f64) -> f64 {
    shift(1.0, libm::log10(level).round().clamp(0.0, 9.0) as i32)
}
