//! What `optimise` finds.

use indexmap::IndexMap;
use message::Message;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::estimate::Estimate;

/// The limits that a figure must keep to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    /// Its lowest value.
    #[serde(default, alias = "at_least", skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-aliases" = ["at_least"]))]
    pub min: Option<f64>,
    /// Its highest value.
    #[serde(default, alias = "at_most", skip_serializing_if = "Option::is_none")]
    #[schemars(extend("x-aliases" = ["at_most"]))]
    pub max: Option<f64>,
}

impl Limits {
    /// How far inside each limit a value lies; negative if it is outside.
    pub fn margins(self, value: f64) -> impl Iterator<Item = f64> {
        self.min
            .map(|min| value - min)
            .into_iter()
            .chain(self.max.map(|max| max - value))
    }

    /// Whether a value is defined, and misses no limit by more than `allowance`.
    pub fn admit(self, value: Option<f64>, allowance: f64) -> bool {
        value.is_some_and(|value| self.margins(value).all(|margin| margin >= -allowance))
    }
}

/// One point that was tried.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// The value of each key.
    pub values: IndexMap<String, f64>,
    /// The objective and each constrained figure; none if the point was refused.
    pub figures: IndexMap<String, Option<f64>>,
    /// Why it was not projected: it breaks the legal grid, or fails a check of the inputs.
    pub refused: Option<String>,
    /// Why it was not projected, with the code and the French.
    pub coded_refused: Option<Message>,
    /// Whether it meets every constraint.
    pub feasible: bool,
    /// Whether no other trial beats it on both figures of the frontier.
    pub on_frontier: bool,
}

impl Trial {
    /// One of its figures.
    pub fn figure(&self, name: &str) -> Option<f64> {
        *self.figures.get(name)?
    }
}

/// How the answer fares on scenarios that the search never saw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// Every constraint holds, and the answer is no worse than a base that meets them.
    Confirmed,
    /// The answer misses a constraint, or the base, by less than three standard errors.
    WithinError,
    /// The answer misses a constraint, or the base, by three standard errors or more.
    NotConfirmed,
}

/// The answer on fresh scenarios.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Confirmation {
    /// The change that gives those scenarios.
    pub scenarios: String,
    /// The objective and each constrained figure.
    pub figures: IndexMap<String, Estimate>,
    /// The objective less that of the base, on the same fresh scenarios.
    pub gain: Estimate,
    /// What follows.
    pub verdict: Verdict,
}

/// What `optimise` found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Optimum {
    /// The figure to improve.
    pub objective: String,
    /// Whether higher is better.
    pub maximise: bool,
    /// The bounds of each key, within the legal grid.
    pub bounds: IndexMap<String, [f64; 2]>,
    /// The limits, by figure.
    pub constraints: IndexMap<String, Limits>,
    /// The figure that the frontier sets against the objective.
    pub against: String,
    /// The base's objective and constrained figures.
    pub base: IndexMap<String, Option<f64>>,
    /// The best feasible trial; `None` if none is feasible.
    pub best: Option<Trial>,
    /// Whether the search settled before it ran out of trials.
    pub converged: bool,
    /// `None` if there is no answer, or there are no fresh scenarios.
    pub confirmation: Option<Confirmation>,
    /// In the order in which they were made.
    pub trials: Vec<Trial>,
}

impl Optimum {
    /// The name of the variant that is the answer.
    pub const VARIANT: &str = "optimum";
}
