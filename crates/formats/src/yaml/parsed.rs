//! Settings read from a tree, as far as its faults allow.

use message::Problem;
use serde::de::DeserializeOwned;

use super::{
    conform::{Conformed, conform},
    node::Node,
    paths,
    shape::Shape,
    trial::Trial,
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
        parsed.value = parsed.deserialize(&root, shape);
        parsed
    }

    /// Records each value that its own type refuses, and gives the settings if they can do without those values.
    fn deserialize(&mut self, root: &Node, shape: &Shape) -> Option<T> {
        let mut trial = Trial::new(root.clone());
        for _ in self.problems.len()..limits::PROBLEMS {
            let mut refusal = match T::deserialize(&trial.root) {
                Ok(value) => return trial.lost_only_options(shape).then_some(value),
                Err(refusal) => refusal,
            };
            let written = trial.as_written(&refusal.path);
            let path = std::mem::replace(&mut refusal.path, written);
            // What a type refuses for a stand-in, or for a value taken out, is no further fault of the user's.
            if self.problems.is_empty()
                || !path.is_empty() && self.is_sound(&refusal.path.join("."))
            {
                self.problems.push(refusal.placed(root));
            }
            self.stand_ins.push(trial.remove(&path)?.join("."));
        }
        None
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
