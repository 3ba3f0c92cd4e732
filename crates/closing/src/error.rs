//! Why a piece of work could not be done.

use std::fmt;

use basis::{Place, Problem};

/// Why the work could not be done. It displays every problem found, one a line, each with its place.
#[derive(Clone, Debug)]
pub struct Error {
    /// The errors, with any warnings that were found beside them.
    pub problems: Vec<Problem>,
}

impl Error {
    /// A fault in the command line, or another that lies in no file.
    pub fn usage(message: impl Into<message::Message>) -> Self {
        Problem::error(Place::default(), message).into()
    }

    /// A fault in a whole file or folder.
    pub fn at(path: &std::path::Path, message: impl Into<message::Message>) -> Self {
        Problem::error(Place::file(path.display().to_string()), message).into()
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        vec![problem].into()
    }
}

impl From<Vec<Problem>> for Error {
    fn from(problems: Vec<Problem>) -> Self {
        Self { problems }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors = self.problems.iter().filter(|problem| problem.is_error());
        f.write_str(
            &errors
                .map(Problem::to_string)
                .collect::<Vec<_>>()
                .join("\n"),
        )
    }
}

impl std::error::Error for Error {}
