//! The scenarios of a closing, with the time that they take shown by `--timings`.

use std::ops::Range;

use basis::{Problem, ScenarioSet, ScenarioSource};

use crate::context::timed;

/// The scenarios held at once.
pub(super) const BATCH: usize = 2048;

/// A source of scenarios, of which the first may be kept in memory.
pub(super) struct Source<'a> {
    scenarios: &'a dyn ScenarioSource,
    first: Option<ScenarioSet>,
}

impl<'a> Source<'a> {
    /// One that keeps nothing.
    pub fn new(scenarios: &'a dyn ScenarioSource) -> Self {
        Self {
            scenarios,
            first: None,
        }
    }

    /// One that makes its first scenarios once, since both the validation and the projection read them.
    pub fn keeping_first(scenarios: &'a dyn ScenarioSource) -> Result<Self, Problem> {
        let first = Self::new(scenarios).slice(0..scenarios.count().min(BATCH))?;
        Ok(Self {
            scenarios,
            first: Some(first),
        })
    }
}

impl ScenarioSource for Source<'_> {
    fn count(&self) -> usize {
        self.scenarios.count()
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        match &self.first {
            Some(first) if scenarios.end <= first.count() => first.slice(scenarios),
            _ => timed("generate", || self.scenarios.slice(scenarios)),
        }
    }
}
