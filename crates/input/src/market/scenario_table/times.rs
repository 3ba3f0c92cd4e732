//! The times of a set, however they are counted: in years, months or steps, from 0 or 1, or by the calendar.

use chrono::{Datelike, NaiveDate};
use esg::settings::parse_term;
use formats::text::{date, fold, number};
use message::Message;

use crate::messages::TableSetMessage;

/// A time from here on is a year of the calendar.
const FIRST_CALENDAR_YEAR: f64 = 1900.0;
/// How far from a whole year a time may be, as twelve steps of 0.0833 are.
const ROUNDING: f64 = 0.005;

/// What a time counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unit {
    /// Steps of which a year has this many.
    PerYear(u32),
    /// Steps whose length only the values can show.
    Steps,
}

/// A time as a file gives it. A date is a year of the calendar, with the share of it that has passed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Time {
    pub count: f64,
    pub unit: Unit,
}

impl Time {
    /// The time of a number: a count of `unit`, or a month of the calendar as `202412`.
    pub fn of_number(count: f64, unit: Unit) -> Option<Self> {
        let year = (count / 100.0).floor();
        let month = count % 100.0;
        if (FIRST_CALENDAR_YEAR..3000.0).contains(&year) && (1.0..=12.0).contains(&month) {
            return Some(Self::at_month_end(year, month));
        }
        // A larger number may be a spreadsheet's date.
        (0.0..10_000.0)
            .contains(&count)
            .then_some(Self { count, unit })
    }

    /// The time of a day, at the nearest turn of a month.
    pub fn of_date(day: NaiveDate) -> Self {
        let month = day.month0() + u32::from(day.day() > 15);
        Self::at_month_end(day.year().into(), month.into())
    }

    fn at_month_end(year: f64, month: f64) -> Self {
        Self {
            count: year + month / 12.0,
            unit: Unit::PerYear(1),
        }
    }

    /// The time of a label: `3`, `Y3`, `year_3`, `t=3`, `3Y`, `M36`, `2024-12` or a date.
    pub fn of_label(label: &str, unit: Unit) -> Option<Self> {
        let day = date::read(label).or_else(|_| date::read(&format!("{label}-28")));
        if let Ok(day) = day {
            return Some(Self::of_date(day));
        }
        if let Some(count) = number::typed(label) {
            return Self::of_number(count, unit);
        }
        let (word, rest) = label.split_at(label.find(|c: char| c.is_ascii_digit())?);
        let in_years =
            |per_year: f64| Self::of_number(number::typed(rest)? / per_year, Unit::PerYear(1));
        match fold(word).as_str() {
            "" => Self::of_number(parse_term(label)?, Unit::PerYear(1)),
            "y" | "yr" | "year" | "an" | "annee" => in_years(1.0),
            "m" | "month" | "mois" => in_years(12.0),
            "q" | "quarter" => in_years(4.0),
            "t" | "x" | "time" | "step" | "timestep" | "period" | "periode" => {
                Self::of_number(number::typed(rest)?, unit)
            }
            _ => None,
        }
    }
}

/// The steps of a set in years from the valuation date.
pub(super) struct Timeline {
    years: Vec<f64>,
    per_year: u32,
    /// Whether the file counts from elsewhere than 0.
    is_shifted: bool,
}

impl Timeline {
    /// `times` rise, and there is at least one. `opens` is whether the first holds the values of the valuation date, and
    /// `per_year` tells how many of their unit make a year where nothing else does.
    pub fn new(times: &[Time], opens: bool, per_year: impl FnOnce() -> u32) -> Self {
        let first = times[0].count;
        let is_calendar = first >= FIRST_CALENDAR_YEAR;
        let all_multiples_of = |step: f64| times.iter().all(|time| time.count % step == 0.0);
        let per_year = match times[times.len() - 1].unit {
            _ if is_calendar => 1,
            Unit::PerYear(stated) => stated,
            Unit::Steps if !all_multiples_of(1.0) || times.len() == 1 => 1,
            Unit::Steps if all_multiples_of(12.0) => 12,
            Unit::Steps => per_year(),
        };
        let origin = match times.get(1) {
            _ if opens => first,
            Some(second) if is_calendar => first - (second.count - first),
            _ if is_calendar => first - 1.0,
            _ => 0.0,
        };
        let years = times
            .iter()
            .map(|time| (time.count - origin) / f64::from(per_year));
        Self {
            years: years.collect(),
            per_year,
            is_shifted: origin != 0.0,
        }
    }

    /// The years from the valuation date to a step.
    pub fn years(&self, step: usize) -> f64 {
        self.years[step]
    }

    /// The last whole year.
    pub fn horizon(&self) -> usize {
        (self.years[self.years.len() - 1] + ROUNDING) as usize
    }

    /// The step at the end of a year, if there is one.
    pub fn step_of(&self, year: usize) -> Option<usize> {
        let step = self
            .years
            .partition_point(|years| *years < year as f64 - ROUNDING);
        (*self.years.get(step)? <= year as f64 + ROUNDING).then_some(step)
    }

    /// Whether some steps fall inside a year.
    pub fn has_steps_inside_years(&self) -> bool {
        self.years
            .iter()
            .any(|years| (years - years.round()).abs() > ROUNDING)
    }

    /// What was deduced. `first` is the first time as it is written.
    pub fn notes(&self, first: &str) -> Vec<Message> {
        let per_year = self.per_year;
        let years = self.years[0];
        [
            (per_year > 1).then_some(TableSetMessage::SetTimesInSteps { per_year }),
            self.is_shifted
                .then_some(TableSetMessage::SetTimesShifted { first, years }),
            self.has_steps_inside_years()
                .then_some(TableSetMessage::SetStepsInsideYears),
        ]
        .into_iter()
        .flatten()
        .map(Message::from)
        .collect()
    }
}
