//! What every tool does.

use basis::{Checks, Problem, lanes::InstructionSet};
use columnar::Table;
use message::{Language, Message};
use report::{Cell, Page};
use schemars::JsonSchema;
use serde::{Serialize, de::DeserializeOwned};

use crate::sources::Sources;

/// Each table of a tool, under its name.
pub(crate) type Tables = Vec<(&'static str, Table)>;

/// A tool, by its settings.
pub(crate) trait Tool: DeserializeOwned + JsonSchema + 'static {
    /// What it reads from other files.
    type Inputs;
    /// Its figures. What they serialise to is `summary.json`.
    type Figures: Serialize;

    fn title(language: Language) -> &'static str;

    fn check(&self, checks: &mut Checks);
    /// Reads the files that the settings name; `None` once an error is recorded.
    fn read(&self, sources: &mut Sources) -> Option<Self::Inputs>;
    /// Computes the figures; `None` once an error is recorded.
    fn compute(
        &self,
        inputs: Self::Inputs,
        instructions: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Self::Figures>;
    fn tables(&self, figures: &Self::Figures) -> Result<Tables, Problem>;
    /// Settings for another command to read, under their file's name.
    fn export(&self, _: &Self::Figures) -> Option<(&'static str, String)> {
        None
    }
    fn headline(&self, figures: &Self::Figures, language: Language) -> Headline;
    /// Adds what follows the headline and the warnings, in the language of the page.
    fn write_page(&self, figures: &Self::Figures, page: &mut Page);
}

/// The answer in a few sentences, and some labelled figures: the top of the page, and what the terminal shows.
pub(crate) struct Headline {
    pub answer: Vec<Message>,
    pub figures: Vec<(String, Cell)>,
}
