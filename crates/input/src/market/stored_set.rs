//! What is asked of a reader of stored scenarios, and what it gives.

use std::sync::Arc;

use basis::{Place, Problem, ScenarioSource, time::Grid};
use esg::{
    Measure,
    settings::{MOST_SCENARIOS, MOST_YEARS},
};

use crate::messages::ScenarioMessage;

/// The column that gives the years from the valuation date, where `year` counts the points of a grid.
pub(super) const TIME: &str = "time";

/// The grid on which these rows lie, each given by its point and its time; `None` if there is none.
pub(super) fn stated_grid(
    mut rows: impl Iterator<Item = Option<(f64, f64)>> + Clone,
) -> Option<Grid> {
    let (_, first_period) = rows.clone().flatten().find(|(point, _)| *point == 1.0)?;
    let grid = Grid::new(first_period)?;
    let is_on_grid = |(point, time): (f64, f64)| {
        point.fract() == 0.0 && (grid.time(point as usize) - time).abs() < 1e-3
    };
    rows.all(|row| row.is_some_and(is_on_grid)).then_some(grid)
}

/// A set as a reader gives it.
pub(super) struct Stored {
    pub source: Arc<dyn ScenarioSource + Send>,
    pub measure: Measure,
}

/// How much of a stored set is wanted; `None` is all that it has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub count: Option<usize>,
    pub horizon: Option<usize>,
    pub terms: Option<usize>,
}

impl Extent {
    /// `(count, horizon, terms)` to keep of the set in `file`, which has these.
    pub fn within(
        &self,
        file: &str,
        (count, horizon, terms): (usize, usize, usize),
    ) -> Result<(usize, usize, usize), Problem> {
        let refuse = |message: ScenarioMessage<'_>| Err(Problem::error(Place::file(file), message));
        match (
            self.count.unwrap_or(count),
            self.horizon.unwrap_or(horizon.min(MOST_YEARS)),
        ) {
            (0, _) => refuse(ScenarioMessage::ScenarioFileEmpty),
            (_, wanted) if wanted > horizon => {
                refuse(ScenarioMessage::ScenariosEndBeforeHorizon { horizon, wanted })
            }
            (_, 0) => refuse(ScenarioMessage::ScenariosEndAtYearZero),
            (wanted, _) if wanted > count => {
                refuse(ScenarioMessage::FewerScenariosThanCount { count, wanted })
            }
            (count, _) if count > MOST_SCENARIOS => {
                refuse(ScenarioMessage::StoredScenariosAboveLimit {
                    count,
                    limit: MOST_SCENARIOS,
                })
            }
            (count, horizon) => Ok((count, horizon, terms.min(self.terms.unwrap_or(MOST_YEARS)))),
        }
    }
}
