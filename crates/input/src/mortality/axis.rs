//! Whether the years of a table are birth years or calendar years, and the generations that either gives.

use basis::{MortalityTable, mortality::LifeTable};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::MortalityMessage;

/// What the years of a mortality table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Axis {
    /// Each year holds one generation.
    BirthYear,
    /// Each year holds the rates of that year. A generation's rate at age x is that of the year of birth + x.
    CalendarYear,
}

/// What a file tells of its years.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum AxisClue {
    /// A header or a title names them.
    Named(Axis),
    /// They are only called years, as publishers call calendar years.
    CalledYears,
    /// They are bare numbers, as insurers write generations.
    Bare,
}

/// No one values with calendar years that stopped so long ago, while generational tables stop at young adults.
const STALE_YEARS: i32 = 15;
/// Birth years that start so shortly before the valuation date would cover hardly any policyholder.
const YOUNGEST_GENERATIONS: i32 = 25;
/// With no valuation date to go by, no one is born so late.
const LATE_BIRTH_YEAR: i32 = 2060;

/// An axis, and what must be said of it.
pub(super) struct Finding {
    pub axis: Axis,
    /// The warning, where the other axis is likely too.
    pub doubt: Option<MortalityMessage<'static>>,
    /// The note, where the other axis is unlikely but nothing rules it out.
    pub note: Option<MortalityMessage<'static>>,
}

impl Finding {
    /// An axis that the run file states.
    pub fn stated(axis: Axis) -> Self {
        Self {
            axis,
            doubt: None,
            note: None,
        }
    }
}

/// The axis of `columns`, which are sorted by year.
pub(super) fn infer(
    columns: &[(i32, LifeTable)],
    clue: AxisClue,
    valuation_year: Option<i32>,
) -> Finding {
    let (first, last) = span(columns);
    let is_recent = valuation_year.is_some_and(|year| last > year - STALE_YEARS);
    let starts_late = valuation_year.is_some_and(|year| first > year - YOUNGEST_GENERATIONS);
    let (axis, is_guess) = match clue {
        AxisClue::Named(axis) => (axis, false),
        _ if is_cut_along_a_year(columns) => (Axis::BirthYear, false),
        AxisClue::CalledYears => (Axis::CalendarYear, true),
        AxisClue::Bare if is_recent && starts_late => (Axis::CalendarYear, true),
        AxisClue::Bare => (Axis::BirthYear, true),
    };
    let is_unborn = last > valuation_year.unwrap_or(LATE_BIRTH_YEAR - 1);
    let by_birth = || MortalityMessage::ReadByBirthYear { first, last };
    let doubt = match axis {
        Axis::CalendarYear => Some(MortalityMessage::ReadByCalendarYear {
            first,
            last,
            hint: is_guess.then(|| MortalityMessage::IfBirthYearsSaySo.into()),
        }),
        Axis::BirthYear if is_unborn => {
            Some(MortalityMessage::BirthYearsSeemCalendarYears { year: last })
        }
        Axis::BirthYear => (is_guess && is_recent).then(by_birth),
    };
    let note = (is_guess && doubt.is_none()).then(by_birth);
    Finding { axis, doubt, note }
}

/// The first and last years of `columns`, which are sorted by year.
pub(super) fn span(columns: &[(i32, LifeTable)]) -> (i32, i32) {
    let year = |column: Option<&(i32, LifeTable)>| column.map_or(0, |(year, _)| *year);
    (year(columns.first()), year(columns.last()))
}

/// Whether most columns start one age younger than the one before, as generations first seen in one same year do.
fn is_cut_along_a_year(columns: &[(i32, LifeTable)]) -> bool {
    let first_seen = |(year, lives): &(i32, LifeTable)| year + *lives.ages().start() as i32;
    let aligned = columns
        .array_windows()
        .filter(|[earlier, later]| first_seen(earlier) == first_seen(later));
    2 * aligned.count() >= columns.len()
}

/// The generations of a table by calendar year, read along its diagonals. A year that it lacks takes the nearest.
pub(super) fn diagonals(columns: Vec<(i32, LifeTable)>) -> Option<MortalityTable> {
    let (first_year, last_year) = span(&columns);
    let ages = || columns.iter().map(|(_, lives)| lives.ages());
    let youngest = ages().map(|ages| *ages.start()).max()?;
    let oldest = ages().map(|ages| *ages.end()).max()?;
    let by_year = MortalityTable::generational(columns)?;
    let generation = |born: i32| {
        let rates = (youngest..=oldest).map(|age| by_year.born_in(born + age as i32).q(age));
        (born, LifeTable::from_rates(youngest, rates))
    };
    // Those born before or after these years meet only the first year, or only the last.
    let births = first_year - oldest as i32..=last_year - youngest as i32;
    MortalityTable::generational(births.map(generation).collect())
}
