//! The points of a projection: the valuation date, then each end of the accounting year.

use chrono::{Datelike, NaiveDate};

/// The years from one date to another. A date is its year, plus its day of the year over the days
/// of that year, so that two year-ends are always whole years apart.
pub fn years_between(from: NaiveDate, to: NaiveDate) -> f64 {
    let part = |date: NaiveDate| {
        let days = if date.leap_year() { 366.0 } else { 365.0 };
        f64::from(date.ordinal()) / days
    };
    f64::from(to.year() - from.year()) + (part(to) - part(from))
}

/// Where the points lie in time. The first period may be short, and the others are whole years.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    first_period: f64,
}

impl Default for Grid {
    fn default() -> Self {
        Self::YEARS
    }
}

impl Grid {
    /// The grid of a valuation at a year-end.
    pub const YEARS: Self = Self { first_period: 1.0 };

    /// The grid whose first period has this length in years, above 0 and at most 1.
    pub fn new(first_period: f64) -> Option<Self> {
        (first_period > 0.0 && first_period <= 1.0).then_some(Self { first_period })
    }

    /// Whether the valuation date lies inside an accounting year.
    pub fn is_interim(self) -> bool {
        self != Self::YEARS
    }

    /// e, the part of the accounting year that has elapsed at the valuation date.
    pub fn elapsed(self) -> f64 {
        1.0 - self.first_period
    }

    /// θ, the years from the valuation date to a point.
    pub fn time(self, point: usize) -> f64 {
        match point {
            0 => 0.0,
            _ => self.first_period + (point - 1) as f64,
        }
    }

    /// δ, the length of the period that ends at a point, from 1.
    pub fn length(self, point: usize) -> f64 {
        if point == 1 { self.first_period } else { 1.0 }
    }

    /// The years from a point to the point that comes so many periods later.
    pub fn term(self, point: usize, periods: usize) -> f64 {
        match point {
            0 => self.time(periods),
            _ => periods as f64,
        }
    }

    /// Where a time, 0 or later, lies: the point at or before it, and the share of the next period
    /// that has passed by then.
    pub fn locate(self, time: f64) -> (usize, f64) {
        if time < self.first_period {
            return (0, time / self.first_period);
        }
        let later = time - self.first_period;
        (1 + later as usize, later.fract())
    }

    /// A price at any time, log-linear between `prices`, which go by point from 0. Past the last,
    /// the last forward rate continues.
    pub fn interpolate(self, prices: &[f64], time: f64) -> f64 {
        let (point, share) = self.locate(time);
        if share == 0.0 && point < prices.len() {
            return prices[point];
        }
        let point = point.min(prices.len() - 2);
        let share = (time - self.time(point)) / self.length(point + 1);
        prices[point] * libm::pow(prices[point + 1] / prices[point], share)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn day(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    #[test]
    fn year_ends_are_whole_years_apart_across_a_leap_year() {
        assert_eq!(years_between(day("2023-12-31"), day("2026-12-31")), 3.0);
        let half = years_between(day("2025-06-30"), day("2025-12-31"));
        assert!((half - 184.0 / 365.0).abs() < 1e-15);
    }

    #[test]
    fn a_time_lies_between_the_points_around_it() {
        let grid = Grid::new(0.25).unwrap();
        assert_eq!([0, 1, 3].map(|point| grid.time(point)), [0.0, 0.25, 2.25]);
        assert_eq!(grid.locate(0.125), (0, 0.5));
        assert_eq!(grid.locate(0.25), (1, 0.0));
        assert_eq!(grid.locate(2.0), (2, 0.75));
    }

    #[test]
    fn a_flat_curve_is_read_exactly_at_any_time() {
        let grid = Grid::new(0.4).unwrap();
        let price = |time: f64| 1.03f64.powf(-time);
        let prices: Vec<f64> = (0..4).map(|point| price(grid.time(point))).collect();
        for time in [0.0, 0.1, 0.4, 1.0, 2.4, 7.3] {
            assert!((grid.interpolate(&prices, time) - price(time)).abs() < 1e-14);
        }
    }
}
