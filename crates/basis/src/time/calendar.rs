//! The periods of a projection, and the windows of time that their premiums and exits stand for.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::grid::Grid;

/// When premiums and exits take place. They are always booked at the start of a period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum FlowTiming {
    /// Those of a whole period take place at its start.
    #[default]
    Start,
    /// They are spread evenly: each point books those of the half-periods on either side of it.
    Even,
}

/// A stretch of time, in years from the valuation date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    /// When it opens.
    pub from: f64,
    /// ω, how long it lasts.
    pub length: f64,
}

impl Window {
    /// The window as seen from a start so many years before the valuation date: in ages, or in
    /// seniorities.
    pub fn after(self, years: f64) -> Self {
        Self {
            from: self.from + years,
            ..self
        }
    }

    /// When it closes.
    pub fn to(self) -> f64 {
        self.from + self.length
    }

    /// The mean over the window of a value that changes only at whole years.
    pub fn mean(self, in_year: impl Fn(u32) -> f64) -> f64 {
        let first = self.from as u32;
        let in_first = f64::from(first + 1) - self.from;
        if in_first >= self.length {
            return in_year(first);
        }
        // No window is longer than a year, so it meets two at most. Written so, a value that does
        // not change is its own mean to the bit.
        let share_later = 1.0 - in_first / self.length;
        in_year(first) + share_later * (in_year(first + 1) - in_year(first))
    }
}

/// The time from one point of the grid to the next. Point 0 is the valuation date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    /// Its position in the calendar, from 0.
    pub index: usize,
    /// The years from the valuation date to its start.
    pub start: f64,
    /// δ, its length in years.
    pub length: f64,
    /// The time whose premiums and exits are booked at its start.
    pub window: Window,
    /// e, the part of its accounting year that lies before the valuation date.
    pub elapsed: f64,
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

    /// The part of its window that lies before its start. Only even flows have one.
    pub fn window_before(self) -> Window {
        Window {
            length: self.start - self.window.from,
            ..self.window
        }
    }
}

/// The periods from the valuation date to the horizon.
#[derive(Clone, Debug, PartialEq)]
pub struct Calendar {
    grid: Grid,
    periods: Vec<Period>,
}

impl Calendar {
    /// The first `count` periods of a grid.
    pub fn new(grid: Grid, flows: FlowTiming, count: usize) -> Self {
        let period = |index: usize| {
            let start = grid.time(index);
            let length = grid.length(index + 1);
            let half_before = if index == 0 {
                0.0
            } else {
                grid.length(index) / 2.0
            };
            let window = match flows {
                FlowTiming::Start => Window {
                    from: start,
                    length,
                },
                FlowTiming::Even => Window {
                    from: start - half_before,
                    length: half_before + length / 2.0,
                },
            };
            Period {
                index,
                start,
                length,
                window,
                elapsed: if index == 0 { grid.elapsed() } else { 0.0 },
                ends_year: true,
            }
        };
        Self {
            grid,
            periods: (0..count).map(period).collect(),
        }
    }

    /// Where its points lie.
    #[inline(always)]
    pub fn grid(&self) -> Grid {
        self.grid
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn even_windows_run_from_middle_to_middle() {
        let calendar = Calendar::new(Grid::new(0.5).unwrap(), FlowTiming::Even, 3);
        let ends = |period: &Period| (period.window.from, period.window.to());
        let windows: Vec<_> = calendar.periods().iter().map(ends).collect();
        assert_eq!(windows, [(0.0, 0.25), (0.25, 1.0), (1.0, 2.0)]);
    }

    #[test]
    fn a_mean_weighs_each_year_by_its_part_of_the_window() {
        let window = Window {
            from: 0.75,
            length: 0.5,
        };
        assert_eq!(window.mean(f64::from), 0.5);
        assert_eq!(window.after(4.125).mean(f64::from), 4.75);
        assert_eq!(window.after(0.25).mean(f64::from), 1.0);
    }
}
