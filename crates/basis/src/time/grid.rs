//! The points of a projection: the valuation date, then each end of the accounting year.

use chrono::{Datelike, Months, NaiveDate};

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
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    first_period: f64,
    /// The ends of the accounting year's months that lie in the first period, from 1 to 12.
    months_left: u32,
}

/// Two grids are one if their points are, as far as a file's decimals can tell: within half a minute.
impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        (self.first_period - other.first_period).abs() < 1e-6
    }
}

impl Default for Grid {
    fn default() -> Self {
        Self::YEARS
    }
}

impl Grid {
    /// The grid of a valuation at a year-end.
    pub const YEARS: Self = Self {
        first_period: 1.0,
        months_left: 12,
    };

    /// The grid whose first period has this length in years, above 0 and at most 1.
    pub fn new(first_period: f64) -> Option<Self> {
        let months_left = (12.0 * first_period).ceil() as u32;
        (first_period > 0.0 && first_period <= 1.0).then_some(Self {
            first_period,
            months_left,
        })
    }

    /// The grid from a date to the next year-end, which is later and at most a year away.
    pub(super) fn between(date: NaiveDate, year_end: NaiveDate) -> Option<Self> {
        // Months differ in length, so the dates say which have ended, and not the length in years.
        let is_ahead = |months: &u32| {
            year_end
                .checked_sub_months(Months::new(*months))
                .is_some_and(|end| end > date)
        };
        Some(Self {
            months_left: (0..12).filter(is_ahead).count() as u32,
            ..Self::new(years_between(date, year_end))?
        })
    }

    /// Whether the valuation date lies inside an accounting year.
    pub fn is_interim(self) -> bool {
        self.first_period < 1.0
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

    /// The yearly rate at which 1 becomes `growth` over the period that ends at a point.
    pub fn yearly_rate(self, point: usize, growth: f64) -> f64 {
        match self.length(point) {
            1.0 => growth - 1.0,
            years => libm::pow(growth, 1.0 / years) - 1.0,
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

    /// The point nearest to a time, which is the later of two as near. For a time past, it is 0.
    pub fn nearest_point(self, time: f64) -> usize {
        // Twelfths of a year are not exact in binary, and a tie must not turn on their rounding.
        const TIE: f64 = 0.5 - 1e-9;
        let (point, share) = self.locate(time.max(0.0));
        point + usize::from(share >= TIE)
    }

    /// The times of the first period's payments, for something paid so many times in each accounting
    /// year, in arrears. The last comes first.
    pub fn first_payments(self, frequency: u32) -> impl Iterator<Item = f64> {
        let months_before_end = (0..self.months_left).step_by(12 / frequency as usize);
        months_before_end.map(move |months| (self.first_period - f64::from(months) / 12.0).max(0.0))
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
    fn a_payment_on_the_valuation_date_is_already_made() {
        let payments = |date: &str, frequency: u32| {
            let grid = Grid::between(day(date), day("2025-12-31")).unwrap();
            grid.first_payments(frequency).count()
        };
        assert_eq!(
            [1, 2, 4, 12].map(|times| payments("2025-06-30", times)),
            [1, 1, 2, 6]
        );
        assert_eq!(
            [1, 2, 4, 12].map(|times| payments("2025-06-29", times)),
            [1, 2, 3, 7]
        );
        assert_eq!(
            [1, 2, 4, 12].map(|times| payments("2025-12-30", times)),
            [1; 4]
        );
        assert_eq!(payments("2025-01-30", 12), 12);
    }

    #[test]
    fn a_tie_goes_to_the_later_point() {
        let nearest = [-3.0, 0.49, 0.5, 64.0 - 45.5].map(|time| Grid::YEARS.nearest_point(time));
        assert_eq!(nearest, [0, 0, 1, 19]);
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
