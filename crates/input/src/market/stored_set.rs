//! What is asked of a reader of stored scenarios, and what it gives.

use std::sync::Arc;

use basis::{Place, Problem, ScenarioSource};
use esg::{
    Measure,
    settings::{MOST_SCENARIOS, MOST_YEARS},
};

use crate::messages::ScenarioMessage;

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
