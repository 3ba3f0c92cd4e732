//! Telling which measure a table's values are in, and how each gives rates of death.

use basis::Problem;
use formats::{Problems, text::number::shift};

use super::{
    measure::Measure,
    values::{Entry, Values, positive},
};
use crate::messages::MortalityMessage;

/// Below this age, no population has more deaths than years lived.
const OLDEST_AGES: u32 = 90;

/// Settles the measure, and leaves `values` as survivors or as rates of death, in decimals.
///
/// The entries must be sorted by age.
pub(super) fn settle(
    values: &mut Values,
    stated: Option<Measure>,
    problems: &mut Problems,
) -> Option<Measure> {
    let mut measure = stated.or(values.measure).unwrap_or_else(|| infer(values));
    if stated.is_none()
        && measure == Measure::Survivors
        && let Some(unit) = unit_as_survival_rates(values)
    {
        let doubt = if values.measure.is_some() {
            MortalityMessage::SurvivorsSeemSurvivalRates
        } else {
            measure = Measure::SurvivalRates;
            values.unit = Some(unit);
            MortalityMessage::ReadAsSurvivalRates
        };
        problems.push(values.doubt(doubt));
    }
    // A title's unit may be that of other columns, so decimals are left as they are.
    let needs_unit = measure != Measure::Survivors && values.largest() > 1.0;
    if let Some(exponent) = values.unit.filter(|_| needs_unit) {
        problems.push(values.scale(exponent));
    }
    let errors = problems.errors();
    let entries = values.series.values().flatten();
    problems.extend(entries.filter_map(|entry| out_of_range(values, entry, measure)));
    for entries in values.series.values_mut() {
        match measure {
            Measure::SurvivalRates => from_survival_rates(entries),
            Measure::CentralRates => from_central_rates(entries),
            Measure::Survivors | Measure::DeathRates => {}
        }
    }
    (problems.errors() == errors).then_some(measure)
}

/// With age, survivors fall and rates of death mostly rise.
fn infer(values: &Values) -> Measure {
    let steps = || {
        let series = values.series.values();
        series.flat_map(|entries| positive(entries).zip(positive(entries).skip(1)))
    };
    let falls = steps().filter(|(from, to)| to.1 < from.1).count();
    let rises = steps().filter(|(from, to)| to.1 > from.1).count();
    if falls > rises || falls == rises && values.largest() >= 1.0 {
        Measure::Survivors
    } else {
        Measure::DeathRates
    }
}

/// If values that fall with age are yearly survival rates and not survivors, their unit, as a power of ten.
///
/// More than half of those aged 95 live through the year, while fewer than half of any generation reach that age.
fn unit_as_survival_rates(values: &Values) -> Option<i32> {
    const TEST_AGE: u32 = 95;
    /// How fast the bound on a rate of death falls below that age: more slowly than any table's rates.
    const SLOPE: f64 = 0.07;
    let largest = values.largest();
    let power = (0..=5).find(|power| largest <= shift(1.0, *power))?;
    let certainty = shift(1.0, power);
    let verdict = |entries: &Vec<Entry>| {
        let up_to_test = positive(entries).filter(|(age, _)| *age <= TEST_AGE);
        let (age, value) = up_to_test.last()?;
        let bound = 0.5 * libm::exp(-SLOPE * f64::from(TEST_AGE - age));
        // Survivors may not have fallen far by a young age. They start at their radix, which is seldom 1.
        let mut start = positive(entries).map(|(_, value)| value);
        let is_radix = start.next() == Some(certainty) && start.next() != Some(certainty);
        let is_telling = (power == 0 || age == TEST_AGE) && value < largest;
        Some(!is_radix && is_telling && 1.0 - value / certainty < bound)
    };
    let verdicts: Vec<bool> = values.series.values().filter_map(verdict).collect();
    let in_favour = verdicts.iter().filter(|verdict| **verdict).count();
    (2 * in_favour > verdicts.len()).then_some(-power)
}

fn out_of_range(values: &Values, entry: &Entry, measure: Measure) -> Option<Problem> {
    let value = entry.value?;
    let fault = match measure {
        _ if value < 0.0 => MortalityMessage::NegativeInLifeTable { value },
        Measure::SurvivalRates if value > 1.0 => MortalityMessage::SurvivalRateAboveOne { value },
        Measure::CentralRates if value > 1.0 && entry.age < OLDEST_AGES => {
            MortalityMessage::CentralRateTooHigh {
                value,
                age: entry.age,
            }
        }
        _ => return None,
    };
    Some(values.error(entry, fault))
}

/// Zeros before the first rate mean undefined, as they do for survivors.
fn from_survival_rates(entries: &mut [Entry]) {
    let mut started = false;
    for entry in entries {
        started |= entry.value.is_some_and(|rate| rate > 0.0);
        entry.value = entry.value.filter(|_| started).map(|rate| 1.0 - rate);
    }
}

/// A central rate of 2 or more leaves no one alive, and ends the series.
fn from_central_rates(entries: &mut [Entry]) {
    let mut alive = true;
    for entry in entries {
        let central = entry.value.filter(|_| alive);
        entry.value = central.map(|rate| (rate / (1.0 + rate / 2.0)).min(1.0));
        alive &= entry.value != Some(1.0);
    }
}
