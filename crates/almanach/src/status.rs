//! How a command ends.

use closing::Error;

/// How a command ends that could do its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Exit status 0.
    Done,
    /// Exit status 1.
    CheckFailed,
}

/// How a command ends. An error is exit status 2.
pub(crate) type Outcome = Result<Status, Error>;
