//! Dates in ISO form, day or month first, or as Excel's serial numbers.

use chrono::{Datelike, Days, NaiveDate};
use message::Message;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::DateMessage;

/// Which comes first in a date that ends with its year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "DateOrder")]
pub enum Order {
    /// `31/12/2024`.
    DayFirst,
    /// `12/31/2024`.
    MonthFirst,
}

/// Reads `2024-12-31`, `31/12/2024`, `31 déc. 2024`, `31DEC2024` or `20241231`, with or without a
/// time of day. A refusal quotes the text.
pub fn read(text: &str) -> Result<NaiveDate, Message> {
    parse(text).map_err(Message::from)
}

/// As [`read`], but leaves a refusal unworded, which is cheap where it may be of no use.
pub(crate) fn parse(text: &str) -> Result<NaiveDate, DateMessage<'_>> {
    parse_in(text, Order::DayFirst)
}

/// Whether a text could be a date whose [`Order`] matters. This is quick, and spares reading it twice.
pub(crate) fn may_end_with_year(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.len() >= "1/1/2024".len() && !bytes[..3].iter().all(u8::is_ascii_digit)
}

/// The day that a text means with its day first, and with its month first. A text that is no date means neither.
pub(crate) fn in_both_orders(text: &str) -> [Option<NaiveDate>; 2] {
    [Order::DayFirst, Order::MonthFirst].map(|order| parse_in(text, order).ok())
}

/// As [`parse`], in either order. A month in letters is known wherever it stands.
pub(crate) fn parse_in(text: &str, order: Order) -> Result<NaiveDate, DateMessage<'_>> {
    let is_named = |part: &str| part.starts_with(char::is_alphabetic);
    let day = text
        .find(':')
        .and_then(|colon| text[..colon].rfind([' ', 'T']))
        .map_or(text, |time| &text[..time]);
    let parts: Vec<&str> = day
        .split(['-', '/', '.', ' ', '\u{a0}', ','])
        .filter(|part| !part.is_empty())
        .take(4)
        .collect();
    let (year, month, day) = match parts[..] {
        [all] if all.len() == 8 && all.is_ascii() => (&all[..4], &all[4..6], &all[6..]),
        [all] if all.len() == 9 && all.is_ascii() && all.as_bytes()[2].is_ascii_alphabetic() => {
            (&all[5..], &all[2..5], &all[..2])
        }
        [year, month, day] if year.len() == 4 => (year, month, day),
        [month, day, year]
            if year.len() == 4
                && (is_named(month) || order == Order::MonthFirst && !is_named(day)) =>
        {
            (year, month, day)
        }
        [day, month, year] if year.len() == 4 => (year, month, day),
        [_, month, year] if year.len() == 2 && month_number(month).is_some() => {
            return Err(DateMessage::DateYearOfTwoDigits { text });
        }
        _ => return Err(DateMessage::NotADate { text }),
    };
    let (Ok(year), Some(month), Ok(day)) = (year.parse(), month_number(month), day.parse()) else {
        return Err(DateMessage::NotADate { text });
    };
    NaiveDate::from_ymd_opt(year, month, day).ok_or_else(|| {
        match (NaiveDate::from_ymd_opt(year, day, month), order) {
            (None, _) => DateMessage::DateNotInCalendar { text },
            (Some(_), Order::DayFirst) => DateMessage::DateMonthFirst { text },
            (Some(_), Order::MonthFirst) => DateMessage::DateDayFirst { text },
        }
    })
}

fn month_number(text: &str) -> Option<u32> {
    const NAMES: [(&str, &str); 12] = [
        ("january", "janvier"),
        ("february", "fevrier"),
        ("march", "mars"),
        ("april", "avril"),
        ("may", "mai"),
        ("june", "juin"),
        ("july", "juillet"),
        ("august", "aout"),
        ("september", "septembre"),
        ("october", "octobre"),
        ("november", "novembre"),
        ("december", "decembre"),
    ];
    text.parse().ok().or_else(|| {
        let start = Some(super::fold(text)).filter(|start| start.len() >= 3 && start != "jui")?;
        let index = NAMES.iter().position(|(english, french)| {
            english.starts_with(&start) || french.starts_with(&start)
        });
        Some(index? as u32 + 1)
    })
}

/// The day that Excel stores as `serial`, in its 1900 or its 1904 system.
pub fn from_serial(serial: f64, since_1904: bool) -> Option<NaiveDate> {
    const LAST: f64 = 2_958_465.0;
    // Excel counts a 29 February 1900.
    let origin = if since_1904 {
        (1904, 1, 1)
    } else {
        (1899, 12, if serial < 61.0 { 31 } else { 30 })
    };
    let days = (0.0..=LAST)
        .contains(&serial)
        .then_some(Days::new((serial + 1e-6) as u64))?;
    NaiveDate::from_ymd_opt(origin.0, origin.1, origin.2)?.checked_add_days(days)
}

/// The years from one day to another: whole at each anniversary, and in proportion of the days between two.
pub fn years_between(from: NaiveDate, to: NaiveDate) -> f64 {
    let anniversary = |years: i32| {
        let year = from.year() + years;
        from.with_year(year)
            .or_else(|| NaiveDate::from_ymd_opt(year, 2, 28))
            .unwrap_or(to)
    };
    let mut years = to.year() - from.year();
    years -= i32::from(anniversary(years) > to);
    let days = |day: NaiveDate| (day - anniversary(years)).num_days() as f64;
    f64::from(years) + basis::ratio(days(to), days(anniversary(years + 1)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_day() {
        let day = NaiveDate::from_ymd_opt(2034, 12, 31).unwrap();
        for text in [
            "2034-12-31",
            "31/12/2034",
            "31.12.2034 00:00",
            "2034-12-31T00:00:00Z",
            "31 déc. 2034",
            "31DEC2034",
            "Dec 31, 2034",
            "20341231",
        ] {
            assert_eq!(read(text), Ok(day), "{text}");
        }
        assert_eq!(
            [
                from_serial(49309.0, false),
                from_serial(49309.0 - 1462.0, true)
            ],
            [Some(day); 2]
        );
    }

    #[test]
    fn a_doubtful_date_says_why() {
        assert!(
            read("12/31/2034")
                .unwrap_err()
                .english()
                .contains("month first")
        );
        assert!(
            read("31/12/34")
                .unwrap_err()
                .english()
                .contains("two digits")
        );
        assert!(
            read("31/02/2034")
                .unwrap_err()
                .english()
                .contains("calendar")
        );
    }

    #[test]
    fn anniversaries_are_whole_years() {
        let years = |from, to| years_between(read(from).unwrap(), read(to).unwrap());
        assert_eq!(
            [
                years("2024-12-31", "2034-12-31"),
                years("2024-02-29", "2025-02-28")
            ],
            [10.0, 1.0]
        );
        assert_eq!(years("2024-12-31", "2024-12-30"), -1.0 + 365.0 / 366.0);
    }
}
