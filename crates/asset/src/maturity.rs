//! When a bond falls due, and the dates of its coupons.

use basis::time::{Grid, years_between};
use chrono::{Datelike, Months, NaiveDate};

/// Times this close, in years, are one: far under a day, and far over rounding.
const SAME_TIME: f64 = 1e-9;

/// When a line falls due.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Maturity {
    /// So many years after the valuation date, above 0.
    Years(f64),
    /// On a date after the valuation date.
    Date {
        /// The valuation date.
        valued: NaiveDate,
        /// The day of the last payment.
        due: NaiveDate,
    },
}

/// The time over which one coupon accrues, in years from the valuation date. It is paid at the end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Accrual {
    /// Below 0 if it began before the valuation date.
    pub from: f64,
    pub to: f64,
}

impl Maturity {
    /// The longest that a projection holds, in years. A perpetual bond is taken to fall due then.
    pub const LONGEST: u32 = 150;

    /// The years left.
    pub fn years(self) -> f64 {
        self.months_before(0)
    }

    /// The same maturity as whole years, if it is a year-end's yearly bond that falls due at another.
    pub fn simplest(self, frequency: u32) -> Self {
        let ends_year = |day: NaiveDate| (day.month(), day.day()) == (12, 31);
        match self {
            Self::Date { valued, due } if frequency == 1 && ends_year(valued) && ends_year(due) => {
                Self::Years(self.years())
            }
            _ => self,
        }
    }

    /// The first point of a grid that is not before it.
    pub fn last_point(self, grid: Grid) -> usize {
        point_covering(grid, self.years())
    }

    /// The time of the day that comes so many months earlier, or of that month's last day.
    fn months_before(self, months: u32) -> f64 {
        match self {
            Self::Years(years) => years - f64::from(months) / 12.0,
            Self::Date { valued, due } => {
                let day = due.checked_sub_months(Months::new(months));
                years_between(valued, day.unwrap_or(NaiveDate::MIN))
            }
        }
    }

    /// The coupon periods that end after the valuation date, in order, at so many a year.
    pub(crate) fn accruals(self, frequency: u32) -> Vec<Accrual> {
        let months = 12 / frequency;
        let mut accruals = Vec::new();
        let mut to = self.years();
        for count in 1.. {
            let from = self.months_before(count * months);
            let from = if from.abs() < SAME_TIME { 0.0 } else { from };
            accruals.push(Accrual { from, to });
            if from <= 0.0 {
                break;
            }
            to = from;
        }
        accruals.reverse();
        accruals
    }
}

/// The first point of a grid that is not before a time, from 1 to the longest that is projected.
pub(crate) fn point_covering(grid: Grid, time: f64) -> usize {
    let (point, share) = grid.locate(time);
    (point + usize::from(share > SAME_TIME)).clamp(1, Maturity::LONGEST as usize)
}

/// Splits an amount due at some time between the two points around it, in proportion to time, and
/// adds it to a list by point. All that falls in the first period goes to point 1.
pub(crate) fn spread_over_points(by_point: &mut [f64], grid: Grid, time: f64, amount: f64) {
    let last = by_point.len() - 1;
    let (point, share) = grid.locate(time);
    by_point[point.clamp(1, last)] += amount * (1.0 - share);
    by_point[(point + 1).min(last)] += amount * share;
}

#[cfg(test)]
mod tests {
    use super::*;

    fn day(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    #[test]
    fn coupon_dates_step_back_from_the_maturity_within_each_month() {
        let valued = day("2027-11-30");
        let due = day("2028-08-31");
        let ends = ["2028-02-29", "2028-05-31", "2028-08-31"];
        let accruals = Maturity::Date { valued, due }.accruals(4);
        let found: Vec<f64> = accruals.iter().map(|accrual| accrual.to).collect();
        assert_eq!(found, ends.map(|end| years_between(valued, day(end))));
        // The coupon of the valuation date itself has been paid.
        assert_eq!(accruals[0].from, 0.0);
    }

    #[test]
    fn whole_years_hold_whole_numbers_of_coupons() {
        for frequency in [1, 2, 4, 12] {
            let count = Maturity::Years(7.0).accruals(frequency).len();
            assert_eq!(count, 7 * frequency as usize);
        }
    }
}
