//! What `solve` finds.

use serde::{Deserialize, Serialize};

/// The figure at one value of the key.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    /// The value of the key.
    pub value: f64,
    /// The figure; `None` where it is undefined.
    pub figure: Option<f64>,
}

/// How the figure stands to its target between the bounds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Crossing {
    /// The figure meets its target.
    Solved {
        /// The value of the key.
        value: f64,
        /// The standard error of the figure there, over its slope.
        standard_error: Option<f64>,
    },
    /// The figure passes from one side of its target to the other without meeting it.
    Jump {
        /// Near this value of the key.
        near: f64,
    },
    /// The figure was never seen to pass its target.
    NoRoot,
}

/// What `solve` found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    /// `set`, `scale`, `shift` or `shock`.
    pub operation: String,
    /// The key that was varied.
    pub key: String,
    /// The lowest and the highest value of the key.
    pub bounds: [f64; 2],
    /// The figure, by its key in the summary.
    pub figure: String,
    /// The value sought for it.
    pub target: f64,
    /// The answer.
    #[serde(flatten)]
    pub crossing: Crossing,
    /// How many times the figure was seen to pass its target.
    pub crossings: usize,
    /// Every value tried, in rising order.
    pub samples: Vec<Sample>,
}

impl Solution {
    /// The name of the variant that is the answer.
    pub const VARIANT: &str = "solution";
}
