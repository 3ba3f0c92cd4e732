//! From each year's values by age to a checked table.

use basis::{Message, MortalityTable, Place, Problem, mortality::LifeTable};
use formats::Problems;

use super::{
    axis::{self, Axis, Finding},
    conversion,
    measure::Measure,
    summary::{Reading, Years},
    values::{Entry, Values},
};
use crate::messages::MortalityMessage;

/// What the run file says of a table, which prevails over what its file suggests.
#[derive(Clone, Copy)]
pub(super) struct Stated {
    pub measure: Option<Measure>,
    pub axis: Option<Axis>,
    pub valuation_year: Option<i32>,
}

/// The table and how it was read; `None` once its problems are recorded.
pub(super) fn table(mut all: Values, stated: Stated, problems: &mut Problems) -> Option<Reading> {
    for entries in all.series.values_mut() {
        entries.sort_by_key(|entry| entry.age);
    }
    for entries in all.series.values() {
        problems.take(check_ages(&all, entries))?;
    }
    let measure = conversion::settle(&mut all, stated.measure, problems)?;
    let mut columns = Vec::new();
    for (year, entries) in &all.series {
        let defined = defined(entries, measure, year.is_some());
        if !defined.is_empty() {
            columns.push((year.unwrap_or(0), lives(&all, defined, measure, problems)?));
        }
    }
    let cut = columns.iter().find_map(|(_, lives)| cut_short(lives));
    problems.extend(cut.map(|doubt| all.doubt(doubt)));
    let has_years = columns.len() > 1;
    let (years, note) = has_years
        .then(|| years(&all, &columns, stated, problems))
        .unzip();
    let table = match years.map(|years| years.axis) {
        Some(Axis::BirthYear) => MortalityTable::generational(columns),
        Some(Axis::CalendarYear) => axis::diagonals(columns),
        None => (columns.pop()).map(|(_, lives)| MortalityTable::period(lives)),
    };
    let empty = || Problem::error(Place::file(&all.file), MortalityMessage::NoOneAliveInTable);
    Some(Reading {
        table: problems.take(table.ok_or_else(empty))?.into(),
        measure,
        years,
        note: note.flatten(),
    })
}

/// The years of a table that has several and any note on them, once the doubts about them are recorded.
fn years(
    all: &Values,
    columns: &[(i32, LifeTable)],
    stated: Stated,
    problems: &mut Problems,
) -> (Years, Option<Message>) {
    let Finding { axis, doubt, note } = match stated.axis {
        Some(axis) => Finding::stated(axis),
        None => axis::infer(columns, all.axis, stated.valuation_year),
    };
    let gap = columns
        .array_windows()
        .map(|[(before, _), (after, _)]| (*before, *after))
        .find(|(before, after)| *after > before + 1);
    let gap = gap.map(|(before, after)| match axis {
        Axis::BirthYear => MortalityMessage::BirthYearsMissing { before, after },
        Axis::CalendarYear => MortalityMessage::CalendarYearsMissing { before, after },
    });
    problems.extend(doubt.into_iter().chain(gap).map(|doubt| all.doubt(doubt)));
    let (first, last) = axis::span(columns);
    (Years { axis, first, last }, note.map(Message::from))
}

/// Requires each age once, with no gap.
fn check_ages(all: &Values, entries: &[Entry]) -> Result<(), Problem> {
    let Some([before, entry]) = entries
        .array_windows()
        .find(|[before, entry]| entry.age != before.age + 1)
    else {
        return Ok(());
    };
    let message = match entry.age - before.age {
        0 if entry.line == before.line && entry.column != before.column => {
            MortalityMessage::DuplicateBirthYear {
                header: &all.columns[entry.column],
            }
        }
        0 => {
            let each_age_repeats = entries.get(2).is_some_and(|third| {
                third.age <= entries[0].age + 1 && entries[1].age == entries[0].age
            });
            let hint = each_age_repeats.then(|| MortalityMessage::OrSeparateTheTables.into());
            MortalityMessage::DuplicateTableAge {
                age: entry.age,
                line: before.line,
                hint,
            }
        }
        2 => MortalityMessage::TableAgeMissing {
            age: before.age + 1,
        },
        _ => MortalityMessage::TableAgesMissing {
            first: before.age + 1,
            last: entry.age - 1,
        },
    };
    Err(Problem::error(
        Place {
            line: Some(entry.line),
            ..Place::file(&all.file)
        },
        message,
    ))
}

/// The entries without the blanks at either end, and the zeros there that mean undefined or dead.
fn defined(entries: &[Entry], measure: Measure, generational: bool) -> &[Entry] {
    let zero_is_a_value = measure != Measure::Survivors && !generational;
    let is_value = |entry: &Entry| {
        entry
            .value
            .is_some_and(|value| value != 0.0 || zero_is_a_value)
    };
    let ends = entries
        .iter()
        .position(is_value)
        .zip(entries.iter().rposition(is_value));
    let entries = ends.map_or(&[][..], |(first, last)| &entries[first..=last]);
    let last_alive = entries
        .iter()
        .position(|entry| entry.value == Some(1.0))
        .filter(|_| measure != Measure::Survivors);
    let is_padding = |entry: &Entry| entry.value.is_none_or(|value| value == 0.0 || value == 1.0);
    last_alive
        .filter(|last| entries[*last..].iter().all(is_padding))
        .map_or(entries, |last| &entries[..=last])
}

/// The life table of `entries`, which hold survivors, or else have been turned into rates of death.
fn lives(
    all: &Values,
    entries: &[Entry],
    measure: Measure,
    problems: &mut Problems,
) -> Option<LifeTable> {
    let are_rates = measure != Measure::Survivors;
    let mut values = Vec::new();
    let errors = problems.errors();
    let largest = entries
        .iter()
        .filter_map(|entry| entry.value)
        .fold(0.0, f64::max);
    for entry in entries {
        let fault = match (entry.value, measure, values.last()) {
            (None, ..) => Some(MortalityMessage::GapInLifeTable { age: entry.age }),
            (Some(rate), Measure::DeathRates, _) if rate > 1.0 && largest <= 100.0 => {
                Some(MortalityMessage::DeathRatesInPercent { rate })
            }
            (Some(rate), Measure::DeathRates, _) if rate > 1.0 && largest > 1000.0 => {
                Some(MortalityMessage::DeathRatesPerHundredThousand { rate })
            }
            (Some(rate), Measure::DeathRates, _) if rate > 1.0 => {
                Some(MortalityMessage::DeathRatesPerThousand { rate })
            }
            (Some(rate), _, Some(1.0)) if are_rates && rate < 1.0 && largest <= 1.0 => {
                Some(MortalityMessage::DeathRateAfterCertainDeath { rate })
            }
            (Some(lives), Measure::Survivors, Some(before)) if lives > before * (1.0 + 1e-12) => {
                Some(MortalityMessage::SurvivorsRise {
                    before: *before,
                    lives,
                    age: entry.age,
                })
            }
            _ => None,
        };
        problems.extend(fault.map(|message| all.error(entry, message)));
        values.extend(entry.value);
    }
    match measure {
        _ if problems.errors() > errors => None,
        Measure::Survivors => LifeTable::from_survivors(entries[0].age, &values),
        _ => Some(LifeTable::from_rates(entries[0].age, values)),
    }
}

/// A table that stops while most would live on makes them all die at its end.
fn cut_short(lives: &LifeTable) -> Option<MortalityMessage<'static>> {
    let last = *lives.ages().end();
    let doubt = MortalityMessage::LifeTableCutShort { last };
    (last < 100 && lives.q(last.saturating_sub(1)) < 0.2).then_some(doubt)
}
