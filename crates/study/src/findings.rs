//! What a study finds, as its summary, page and workbook give it.

mod estimate;
mod optimum;
mod solution;

pub(crate) use estimate::Estimate;
use indexmap::IndexMap;
use message::Message;
pub(crate) use optimum::{Confirmation, Limits, Optimum, Trial, Verdict};
pub(crate) use solution::{Crossing, Sample, Solution};

/// One closing of a study: the base, or a variant.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its name.
    pub name: String,
    /// What it changes, each as the study file would say it.
    pub changes: Vec<String>,
    /// On a grid, the value of each key.
    pub coordinates: Vec<(String, String)>,
    /// Its main figures, by name.
    pub figures: IndexMap<&'static str, Estimate>,
    /// Each main figure less the base's.
    pub differences: IndexMap<&'static str, Estimate>,
    /// Its own reasons to doubt a figure.
    pub warnings: Vec<Message>,
}

/// All that a study found.
#[derive(Clone, Debug)]
pub struct Findings {
    /// The study's name.
    pub name: String,
    /// The run file that it starts from.
    pub run: String,
    /// How many scenarios the base has.
    pub scenarios: usize,
    /// The currency of the amounts.
    pub currency: String,
    /// The run as it stands.
    pub base: Case,
    /// The named variants, the points of the grid, and the answers of the searches.
    pub variants: Vec<Case>,
    /// What `optimise` found.
    pub optimum: Option<Optimum>,
    /// What `solve` found.
    pub solution: Option<Solution>,
    /// The base's warnings, the variants' worst of each code, and then the study's own.
    pub warnings: Vec<Message>,
}
