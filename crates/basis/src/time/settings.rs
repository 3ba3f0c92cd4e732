//! The `calendar` section of the run file.

use chrono::{Datelike, NaiveDate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{calendar::FlowTiming, grid::Grid};
use crate::Checks;

message::messages! {
    /// A fault in the calendar.
    enum CalendarMessage<'a> {
        YearEndUnreadable { text: &'a str }
            en: "`{text}` is not a day of the year; write the month and then the day, as 12-31",
            fr: "`{text}` n’est pas un jour de l’année ; écrivez le mois puis le jour, comme 12-31";
    }
}

/// Where the valuation date lies in the accounting year (exercice).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct CalendarSettings {
    /// The last day of the accounting year, as 12-31. Without it, the valuation date is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub year_end: Option<String>,
    /// When premiums and exits take place.
    pub flows: FlowTiming,
}

impl CalendarSettings {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        if let Some(text) = self
            .year_end
            .as_deref()
            .filter(|_| self.year_end_in(2000).is_none())
        {
            checks.error("year_end", CalendarMessage::YearEndUnreadable { text });
        }
    }

    /// The grid of a valuation on this date.
    pub fn grid(&self, date: NaiveDate) -> Grid {
        let this_year = self.year_end_in(date.year()).filter(|end| *end >= date);
        let next = this_year.or_else(|| self.year_end_in(date.year() + 1));
        // On a year-end itself there is no time to the next, and so no short period.
        next.and_then(|end| Grid::between(date, end))
            .unwrap_or(Grid::YEARS)
    }

    fn year_end_in(&self, year: i32) -> Option<NaiveDate> {
        let (month, day) = self.year_end.as_deref()?.trim().split_once('-')?;
        let (month, day) = (month.parse().ok()?, day.parse().ok()?);
        let last_of_february =
            || NaiveDate::from_ymd_opt(year, 2, 28).filter(|_| (month, day) == (2, 29));
        NaiveDate::from_ymd_opt(year, month, day).or_else(last_of_february)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn days_left(year_end: &str, date: &str) -> f64 {
        let settings = CalendarSettings {
            year_end: Some(year_end.into()),
            ..Default::default()
        };
        (settings.grid(date.parse().unwrap()).length(1) * 365.0 * 1e6).round() / 1e6
    }

    #[test]
    fn the_first_period_runs_to_the_next_year_end() {
        assert_eq!(days_left("12-31", "2025-06-30"), 184.0);
        assert_eq!(days_left("12-31", "2025-12-30"), 1.0);
        assert_eq!(days_left("12-31", "2025-12-31"), 365.0);
        assert_eq!(days_left("12-31", "2026-01-01"), 364.0);
        assert_eq!(days_left("03-31", "2025-12-31"), 90.0);
        assert_eq!(days_left("02-29", "2025-01-31"), 28.0);
    }

    #[test]
    fn a_day_before_its_month_is_refused() {
        let settings = CalendarSettings {
            year_end: Some("31-12".into()),
            ..Default::default()
        };
        let mut checks = Checks::default();
        settings.check(&mut checks);
        assert!(checks.failed());
    }
}
