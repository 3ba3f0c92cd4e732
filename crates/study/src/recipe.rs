//! All that it takes to do a study again from its copies.

use std::collections::BTreeMap;

use closing::Scope;
use input::Inputs;
use report::Language;
use serde::{Deserialize, Serialize};

/// What a study adds to its manifest. Nothing in it depends on where or when it was made.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Recipe {
    /// The study file's name, among `inputs`.
    pub study_file: String,
    pub run_file: String,
    /// Each `--set`, in order.
    pub set: Vec<String>,
    pub shocks: bool,
    pub scramblings: Option<u8>,
    pub language: Language,
    /// Each file that was read, by its path from the study file, and the name of its copy in `inputs/`.
    pub inputs: BTreeMap<String, String>,
}

impl Recipe {
    /// The study's name.
    pub fn name(&self) -> &str {
        self.study_file
            .rsplit_once('.')
            .map_or(&self.study_file, |(stem, _)| stem)
    }

    /// How much is projected of the base or of a variant: as much as `run` would.
    pub fn scope(&self, inputs: &Inputs) -> Scope {
        let usual = Scope::usual(inputs, self.shocks);
        Scope {
            scramblings: self.scramblings.map_or(usual.scramblings, usize::from),
            ..usual
        }
    }
}
