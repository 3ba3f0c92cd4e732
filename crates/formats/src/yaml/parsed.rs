//! Settings read from a tree, as far as its faults allow.

use message::Problem;
use serde::de::DeserializeOwned;

use super::{
    conform::{Conformed, conform},
    node::Node,
    paths,
    shape::Shape,
};
use crate::{files::Files, limits, problems::is_within};

/// Settings in which faulty values may have been replaced.
#[derive(Debug)]
pub struct Parsed<T> {
    /// The settings, with stand-ins for faulty values. Only fit for further checks unless there is no problem.
    pub value: Option<T>,
    /// What is wrong.
    pub problems: Vec<Problem>,
    /// The dotted keys that hold stand-ins.
    stand_ins: Vec<String>,
}

impl<T: DeserializeOwned> Parsed<T> {
    pub(super) fn new(written: &Node, shape: &Shape, files: &Files) -> Self {
        let Conformed {
            mut root,
            problems,
            stand_ins,
        } = conform(written, shape);
        let mut parsed = Self {
            value: None,
            problems,
            stand_ins,
        };
        if parsed.problems.len() >= limits::PROBLEMS {
            return parsed;
        }
        paths::resolve(&mut root, shape, files);
        match T::deserialize(&root).map_err(|refusal| refusal.placed(&root)) {
            Ok(value) => parsed.value = Some(value),
            // A stand-in that its type refuses is no further fault of the user's.
            Err(problem)
                if problem
                    .place
                    .key
                    .as_ref()
                    .is_some_and(|key| !parsed.is_sound(key)) => {}
            Err(problem) => parsed.problems.push(problem),
        }
        parsed
    }
}

impl<T> Parsed<T> {
    /// Whether the value at a dotted key is as the user wrote it, with no stand-in in it or above it.
    pub fn is_sound(&self, key: &str) -> bool {
        self.has_its_keys(key) && !self.stand_ins.iter().any(|other| is_within(other, key))
    }

    /// Whether the block at a dotted key is the user's own, though values in it may be stand-ins.
    pub fn has_its_keys(&self, key: &str) -> bool {
        !self.stand_ins.iter().any(|other| is_within(key, other))
    }
}
