//! The differences between two sets of inputs, as they are found.

use serde_json::Value;

use crate::comparison::{Group, InputChange};
use crate::messages::Input;

/// Differences, as they are found.
#[derive(Default)]
pub(crate) struct Changes(pub Vec<InputChange>);

impl Changes {
    /// Records an input, if its two values differ.
    pub fn add(&mut self, group: Group, input: Input, [old, new]: [Value; 2]) {
        if old != new {
            self.0.push(InputChange {
                group,
                input: input.into(),
                old,
                new,
            });
        }
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Records a whole table or curve by a short hash, if it differs.
    pub fn add_whole<T: PartialEq + std::fmt::Debug>(
        &mut self,
        group: Group,
        input: Input,
        pair: [T; 2],
    ) {
        if pair[0] != pair[1] {
            self.add(
                group,
                input,
                pair.map(|whole| short(&store::hash(format!("{whole:?}").as_bytes()))),
            );
        }
    }
}

/// The start of a hash, which is enough to tell two apart.
pub(crate) fn short(hash: &str) -> Value {
    format!("hash {}", hash.get(..12).unwrap_or(hash)).into()
}
