//! The time grid of a projection: points, and the periods between them.

/// The time from one point of the grid to the next. Point 0 is the valuation date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    /// Its position in the calendar, from 0.
    pub index: usize,
    /// The years from the valuation date to its start.
    pub start: f64,
    /// Its length, in years.
    pub length: f64,
    /// Whether the accounting year ends with it, so that profits are shared.
    pub ends_year: bool,
}

impl Period {
    /// The point at which it starts.
    #[inline(always)]
    pub fn opening(self) -> usize {
        self.index
    }

    /// The point at which it ends.
    #[inline(always)]
    pub fn closing(self) -> usize {
        self.index + 1
    }

    /// Whether it starts on the valuation date.
    #[inline(always)]
    pub fn is_first(self) -> bool {
        self.index == 0
    }

    /// The years from the valuation date to its end.
    #[inline(always)]
    pub fn end(self) -> f64 {
        self.start + self.length
    }

    /// The whole years from the valuation date to its start: what ages and seniorities have gained.
    pub fn years_elapsed(self) -> u32 {
        self.start as u32
    }
}

/// The periods from the valuation date to the horizon.
#[derive(Clone, Debug, PartialEq)]
pub struct Calendar {
    periods: Vec<Period>,
}

impl Calendar {
    /// So many whole years from a year-end.
    pub fn whole_years(count: usize) -> Self {
        let year = |index| Period {
            index,
            start: index as f64,
            length: 1.0,
            ends_year: true,
        };
        Self {
            periods: (0..count).map(year).collect(),
        }
    }

    /// All the periods, in order.
    #[inline(always)]
    pub fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// The last point, T. It is also the number of periods.
    #[inline(always)]
    pub fn horizon(&self) -> usize {
        self.periods.len()
    }
}
