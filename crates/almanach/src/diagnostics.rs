//! Warnings and errors as `--json` gives them: in English, and whole with their codes.

use basis::Problem;
use message::Message;
use serde::Serialize;

/// The warnings of a command that could do its work.
#[derive(Serialize)]
pub(crate) struct Warnings {
    warnings: Vec<String>,
    /// Each after its place.
    pub coded_warnings: Vec<Message>,
}

impl Warnings {
    pub fn new(problems: &[Problem]) -> Self {
        Self {
            warnings: problems.iter().map(Problem::to_string).collect(),
            coded_warnings: problems.iter().map(Problem::located).collect(),
        }
    }
}

/// All that was found wrong with a command's inputs.
#[derive(Serialize)]
pub(crate) struct Diagnostics<'a> {
    errors: Vec<String>,
    warnings: Vec<String>,
    problems: &'a [Problem],
}

impl<'a> Diagnostics<'a> {
    pub fn new(problems: &'a [Problem]) -> Self {
        let lines = |errors| {
            problems
                .iter()
                .filter(|p| p.is_error() == errors)
                .map(Problem::to_string)
                .collect()
        };
        Self {
            errors: lines(true),
            warnings: lines(false),
            problems,
        }
    }
}
