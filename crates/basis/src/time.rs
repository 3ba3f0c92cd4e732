//! Time: the points of a projection, and the periods between them (`docs/interim.md`).

mod calendar;
mod grid;
mod settings;

pub use calendar::{Calendar, FlowTiming, Period, Window};
pub use grid::{Grid, years_between};
pub use settings::CalendarSettings;
