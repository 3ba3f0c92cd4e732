//! The scenarios of a closing, with the time that they take shown by `--timings`.

use std::ops::Range;
use std::sync::OnceLock;

use basis::{Problem, ScenarioSet, ScenarioSource};

use crate::context::timed;

/// The scenarios held at once.
pub(super) const BATCH: usize = 2048;

/// A source of scenarios, of which the first may be kept in memory.
pub(super) struct Source<'a> {
    scenarios: &'a dyn ScenarioSource,
    first: OnceLock<ScenarioSet>,
}

impl<'a> Source<'a> {
    /// One that keeps nothing yet.
    pub fn new(scenarios: &'a dyn ScenarioSource) -> Self {
        Self {
            scenarios,
            first: OnceLock::new(),
        }
    }

    /// Makes the first scenarios once, since both the validation and the projection read them.
    pub fn keep_first(&self) -> Result<(), Problem> {
        let first = self.slice(0..self.count().min(BATCH))?;
        self.first.get_or_init(|| first);
        Ok(())
    }
}

impl ScenarioSource for Source<'_> {
    fn count(&self) -> usize {
        self.scenarios.count()
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        match self.first.get() {
            Some(first) if scenarios.end <= first.count() => first.slice(scenarios),
            _ => timed("generate", || self.scenarios.slice(scenarios)),
        }
    }
}
