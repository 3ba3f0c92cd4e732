//! What was understood of a mortality table.

use std::{ops::RangeInclusive, sync::Arc};

use basis::{Message, MortalityTable, Sex};
use serde::Serialize;

use super::{axis::Axis, measure::Measure};
use crate::messages::MortalityMessage;

/// The age at which tables are compared.
const AGE: u32 = 65;
/// Life expectancies at 65, with a margin: men of the 19th century had 10 years, and prudent tables of annuitants give up to 35.
const KNOWN_EXPECTANCIES: RangeInclusive<f64> = 9.0..=36.0;

/// The years of a table that has several.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Years {
    /// What they are.
    pub axis: Axis,
    /// The first, which also stands for those before it.
    #[serde(rename = "first_year")]
    pub first: i32,
    /// The last, which also stands for those after it.
    #[serde(rename = "last_year")]
    pub last: i32,
}

/// A table, and how its file was read.
pub(super) struct Reading {
    pub table: Arc<MortalityTable>,
    pub measure: Measure,
    pub years: Option<Years>,
    /// What was taken for granted.
    pub note: Option<Message>,
}

impl Reading {
    /// A built-in table: survivors, by birth year if it has years.
    pub fn built_in(table: Arc<MortalityTable>) -> Self {
        let years = table.birth_years().map(|years| Years {
            axis: Axis::BirthYear,
            first: *years.start(),
            last: *years.end(),
        });
        Self {
            table,
            measure: Measure::Survivors,
            years,
            note: None,
        }
    }
}

/// What was understood of a table in use.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct TableSummary {
    /// Its name in the run file.
    pub name: String,
    /// The sex that was read, of a file that holds both.
    pub sex: Option<Sex>,
    /// What its values are.
    pub measure: Measure,
    /// Its years, which a period table lacks.
    #[serde(flatten)]
    pub years: Option<Years>,
    /// The complete life expectancy of those aged 65 at the valuation date, if the table has any.
    pub life_expectancy_at_65: Option<f64>,
}

impl TableSummary {
    pub(super) fn new(name: &str, sex: Option<Sex>, reading: &Reading, year: Option<i32>) -> Self {
        let lives = year.map(|year| reading.table.born_in(year - AGE as i32));
        Self {
            name: name.to_owned(),
            sex,
            measure: reading.measure,
            years: reading.years,
            life_expectancy_at_65: lives.and_then(|lives| lives.life_expectancy(AGE)),
        }
    }

    /// All but its name, in words: `lx by birth year, 1900 to 2005; life expectancy at 65: 28.8 years`.
    pub fn description(&self) -> Message {
        let measure = self.measure.symbol();
        let layout = match self.years {
            None => MortalityMessage::PeriodTableRead { measure },
            Some(Years { axis, first, last }) => match axis {
                Axis::BirthYear => MortalityMessage::BirthYearTableRead {
                    measure,
                    first,
                    last,
                },
                Axis::CalendarYear => MortalityMessage::CalendarYearTableRead {
                    measure,
                    first,
                    last,
                },
            },
        };
        let sex = self.sex.map(|sex| match sex {
            Sex::Male => MortalityMessage::TableOfMen,
            Sex::Female => MortalityMessage::TableOfWomen,
        });
        let expectancy = (self.life_expectancy_at_65)
            .map(|years| MortalityMessage::TableLifeExpectancy { years });
        let endings = sex.into_iter().chain(expectancy);
        endings.fold(layout.into(), Message::followed_by)
    }

    /// The warning for a life expectancy that no known table has.
    pub(super) fn doubt(&self) -> Option<MortalityMessage<'static>> {
        let years = self.life_expectancy_at_65?;
        let (low, high) = KNOWN_EXPECTANCIES.into_inner();
        let doubt = MortalityMessage::LifeExpectancyImplausible {
            measure: self.measure.symbol(),
            years,
            low,
            high,
        };
        (!KNOWN_EXPECTANCIES.contains(&years)).then_some(doubt)
    }
}
