//! The day of a time stamp.

use chrono::{DateTime, FixedOffset, Offset, TimeZone};
use chrono_tz::Tz;
use polars_arrow::datatypes::TimeUnit;

const HOUR: i64 = 3_600;
const DAY: i64 = 24 * HOUR;

/// How the stamps of a column count time.
pub(crate) struct Clock {
    ticks_a_second: i64,
    zone: Zone,
}

enum Zone {
    /// The stamps are local times, so many seconds ahead of what is stored.
    Fixed(i32),
    Named(Tz),
    /// The stamps are in UTC, into which many programs turn a local time without keeping its zone.
    Unknown,
}

impl Clock {
    /// The clock of stamps in this zone, or of local ones.
    pub fn new(unit: TimeUnit, zone: Option<&str>) -> Self {
        let ticks_a_second = match unit {
            TimeUnit::Second => 1,
            TimeUnit::Millisecond => 1_000,
            TimeUnit::Microsecond => 1_000_000,
            TimeUnit::Nanosecond => 1_000_000_000,
        };
        let zone = match zone {
            None | Some("") => Zone::Fixed(0),
            Some("UTC" | "Etc/UTC" | "+00:00") => Zone::Unknown,
            Some(name) => match name.parse::<FixedOffset>() {
                Ok(offset) => Zone::Fixed(offset.local_minus_utc()),
                Err(_) => name.parse().map_or(Zone::Unknown, Zone::Named),
            },
        };
        Self {
            ticks_a_second,
            zone,
        }
    }

    /// The day of a stamp where it was taken, in days since 1970.
    pub fn day(&self, stamp: i64) -> i32 {
        let seconds = stamp.div_euclid(self.ticks_a_second);
        let ahead = match self.zone {
            Zone::Fixed(ahead) => ahead.into(),
            Zone::Named(zone) => DateTime::from_timestamp(seconds, 0).map_or(0, |time| {
                let offset = zone.offset_from_utc_datetime(&time.naive_utc());
                offset.fix().local_minus_utc().into()
            }),
            // 21:00, 22:00 or 23:00 sharp is a date whose midnight was in Europe.
            Zone::Unknown if seconds % HOUR == 0 => 3 * HOUR,
            Zone::Unknown => 0,
        };
        let day = seconds.saturating_add(ahead).div_euclid(DAY);
        day.clamp(i32::MIN.into(), i32::MAX.into()) as i32
    }

    /// Whether the [day](Self::day) of a stamp depends on a zone that the file does not give.
    pub fn guesses(&self, stamp: i64) -> bool {
        matches!(self.zone, Zone::Unknown) && stamp % (DAY * self.ticks_a_second) != 0
    }
}
