//! The points, periods and windows of `docs/interim.md`. Periods are numbered from 1.

use almanach_projection::Business;
use basis::{mortality::LifeTable, time::FlowTiming};

#[derive(Clone, Copy)]
pub struct Time {
    pub first_period: f64,
    even: bool,
}

impl Time {
    pub const YEARS: Self = Self {
        first_period: 1.0,
        even: false,
    };

    pub fn of(business: &Business) -> Self {
        Self {
            first_period: business.grid().length(1),
            even: business.flows == FlowTiming::Even,
        }
    }

    /// θ.
    pub fn at(self, point: u32) -> f64 {
        (self.first_period + f64::from(point) - 1.0).max(0.0)
    }

    /// δ.
    pub fn length(self, period: u32) -> f64 {
        if period == 1 { self.first_period } else { 1.0 }
    }

    /// e in the first period, and 0 in the others.
    pub fn elapsed(self, period: u32) -> f64 {
        1.0 - self.length(period)
    }

    /// The two ends of the time whose premiums and exits a period books.
    pub fn window(self, period: u32) -> (f64, f64) {
        let end = |period: u32| match (period, self.even) {
            (0, _) => 0.0,
            (_, true) => (self.at(period - 1) + self.at(period)) / 2.0,
            (_, false) => self.at(period),
        };
        (end(period - 1), end(period))
    }

    /// The point nearest to a time, and the later on a tie.
    pub fn nearest(self, time: f64) -> u32 {
        let distance = |point: u32| (self.at(point) - time).abs();
        (0..)
            .find(|point| distance(point + 1) > distance(*point) + 1e-10)
            .unwrap()
    }
}

/// The integral between two times of a rate that goes by the whole years in `since` + time.
pub fn integral((from, to): (f64, f64), since: f64, rate: impl Fn(u32) -> f64) -> f64 {
    let (from, to) = (from + since, to + since);
    let part = |year: u32| (to.min(f64::from(year + 1)) - from.max(f64::from(year))) * rate(year);
    (from as u32..=to as u32).map(part).sum()
}

/// The chance of dying between two ages, with survivors linear between birthdays.
pub fn death_rate(table: &LifeTable, (from, to): (f64, f64), factor: f64) -> f64 {
    let rate = |age: u32| {
        if table.q(age) >= 1.0 {
            1.0
        } else {
            (table.q(age) * factor).min(1.0)
        }
    };
    let survivors = |age: f64| {
        let at_birthday: f64 = (from as u32..age as u32)
            .map(|age| 1.0 - rate(age))
            .product();
        at_birthday * (1.0 - age.fract() * rate(age as u32))
    };
    1.0 - survivors(to) / survivors(from)
}
