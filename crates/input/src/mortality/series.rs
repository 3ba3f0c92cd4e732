//! From each generation's values by age to a checked table.

use std::collections::BTreeMap;

use basis::{MortalityTable, Place, Problem, mortality::LifeTable};
use formats::{Problems, Sheet};

use crate::messages::MortalityMessage;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    /// l(x).
    Survivors,
    /// q(x).
    Rates,
}

/// One cell of values.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub age: u32,
    pub value: Option<f64>,
    pub row: usize,
    pub column: usize,
}

pub(super) struct Generations {
    /// What the header says that the values are.
    pub measure: Option<Measure>,
    /// By birth year, which a period table lacks.
    pub series: BTreeMap<Option<i32>, Vec<Entry>>,
}

/// No one is born so late, so headers that reach this year are likely years of observation.
const LATE_BIRTH_YEAR: i32 = 2060;

pub(super) fn table(
    sheet: &Sheet,
    mut all: Generations,
    problems: &mut Problems,
) -> Option<MortalityTable> {
    all.series
        .values_mut()
        .for_each(|entries| entries.sort_by_key(|entry| entry.age));
    let measure = all.measure.unwrap_or_else(|| infer(&all));
    let mut generations = Vec::new();
    for (birth_year, entries) in &all.series {
        let defined = problems
            .take(check_ages(sheet, entries))?
            .then(|| defined(entries, measure, birth_year.is_some()));
        let Some(defined) = defined.filter(|defined| !defined.is_empty()) else {
            continue;
        };
        let lives = lives(sheet, defined, measure, problems)?;
        problems.extend(cut_short(sheet, &lives).filter(|_| generations.is_empty()));
        generations.push((*birth_year, lives));
    }
    if let Some((Some(year @ LATE_BIRTH_YEAR..), _)) = generations.last() {
        let doubt = MortalityMessage::BirthYearsSeemCalendarYears { year: *year };
        problems.push(Problem::warning(Place::file(sheet.name()), doubt));
    }
    let years: Vec<i32> = generations.iter().filter_map(|(year, _)| *year).collect();
    if let Some([before, after]) = years
        .array_windows()
        .find(|[before, after]| *after > before + 1)
    {
        let doubt = MortalityMessage::BirthYearsMissing {
            before: *before,
            after: *after,
        };
        problems.push(Problem::warning(Place::file(sheet.name()), doubt));
    }
    let table = match generations.pop() {
        Some((None, lives)) => Some(MortalityTable::period(lives)),
        last => MortalityTable::generational(
            generations
                .into_iter()
                .chain(last)
                .filter_map(|(year, lives)| Some((year?, lives)))
                .collect(),
        ),
    };
    problems.take(table.ok_or_else(|| sheet.file_error(MortalityMessage::NoOneAliveInTable)))
}

/// With age, survivors fall and rates of death mostly rise.
fn infer(all: &Generations) -> Measure {
    let positive = |entries: &Vec<Entry>| -> Vec<f64> {
        entries
            .iter()
            .filter_map(|entry| entry.value)
            .filter(|value| *value > 0.0)
            .collect()
    };
    let all: Vec<Vec<f64>> = all.series.values().map(positive).collect();
    let steps = || all.iter().flat_map(|values| values.windows(2));
    let falls = steps().filter(|pair| pair[1] < pair[0]).count();
    let rises = steps().filter(|pair| pair[1] > pair[0]).count();
    let beyond_a_rate = all.iter().flatten().any(|value| *value >= 1.0);
    if falls > rises || falls == rises && beyond_a_rate {
        Measure::Survivors
    } else {
        Measure::Rates
    }
}

/// Requires each age once, with no gap. Gives whether there is any.
fn check_ages(sheet: &Sheet, entries: &[Entry]) -> Result<bool, Problem> {
    let Some([before, entry]) = entries
        .array_windows()
        .find(|[before, entry]| entry.age != before.age + 1)
    else {
        return Ok(!entries.is_empty());
    };
    let message = match entry.age - before.age {
        0 if entry.row == before.row => MortalityMessage::DuplicateBirthYear {
            header: &sheet.headers()[entry.column],
        },
        0 => {
            let each_age_repeats = entries.get(2).is_some_and(|third| {
                third.age <= entries[0].age + 1 && entries[1].age == entries[0].age
            });
            let hint = each_age_repeats.then(|| MortalityMessage::OrSeparateTheTables.into());
            MortalityMessage::DuplicateTableAge {
                age: entry.age,
                line: sheet.line(before.row),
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
            line: Some(sheet.line(entry.row)),
            ..Place::file(sheet.name())
        },
        message,
    ))
}

/// The entries without the blanks at either end, and the zeros there that mean undefined or dead.
fn defined(entries: &[Entry], measure: Measure, generational: bool) -> &[Entry] {
    let zero_is_a_value = measure == Measure::Rates && !generational;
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
        .filter(|_| measure == Measure::Rates);
    let is_padding = |entry: &Entry| entry.value.is_none_or(|value| value == 0.0 || value == 1.0);
    last_alive
        .filter(|last| entries[*last..].iter().all(is_padding))
        .map_or(entries, |last| &entries[..=last])
}

fn lives(
    sheet: &Sheet,
    entries: &[Entry],
    measure: Measure,
    problems: &mut Problems,
) -> Option<LifeTable> {
    let mut values = Vec::new();
    let errors = problems.errors();
    let largest = entries
        .iter()
        .filter_map(|entry| entry.value)
        .fold(0.0, f64::max);
    for entry in entries {
        let fault = match (entry.value, measure, values.last()) {
            (None, ..) => Some(MortalityMessage::GapInLifeTable { age: entry.age }),
            (Some(value), ..) if value < 0.0 => {
                Some(MortalityMessage::NegativeInLifeTable { value })
            }
            (Some(rate), Measure::Rates, _) if rate > 1.0 && largest <= 100.0 => {
                Some(MortalityMessage::DeathRatesInPercent { rate })
            }
            (Some(rate), Measure::Rates, _) if rate > 1.0 => {
                Some(MortalityMessage::DeathRatesPerThousand { rate })
            }
            (Some(rate), Measure::Rates, Some(1.0)) if rate < 1.0 && largest <= 1.0 => {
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
        problems.extend(fault.map(|message| sheet.error(entry.row, entry.column, message)));
        values.extend(entry.value);
    }
    match measure {
        _ if problems.errors() > errors => None,
        Measure::Survivors => LifeTable::from_survivors(entries[0].age, &values),
        Measure::Rates => Some(LifeTable::from_rates(entries[0].age, values)),
    }
}

/// A table that stops while most would live on makes them all die at its end.
fn cut_short(sheet: &Sheet, lives: &LifeTable) -> Option<Problem> {
    let last = *lives.ages().end();
    let doubt = MortalityMessage::LifeTableCutShort { last };
    (last < 100 && lives.q(last.saturating_sub(1)) < 0.2)
        .then(|| Problem::warning(Place::file(sheet.name()), doubt))
}
