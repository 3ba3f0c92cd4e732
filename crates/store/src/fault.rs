//! Errors about a file or a folder.

use std::fmt::Display;
use std::path::Path;

use message::{Message, Place, Problem};

use crate::messages::WriteFault;

/// An error about a file or a folder.
pub(crate) fn fault(path: &Path, message: impl Into<Message>) -> Problem {
    Problem::error(Place::file(path.display().to_string()), message)
}

/// The error for a write that failed. A cause that is one of our own messages keeps its French.
pub fn unwritable(path: &Path, cause: impl Display) -> Problem {
    match Message::behind(&cause) {
        Some(own) => fault(path, WriteFault::OutputUnwritable { cause: &own }),
        None => fault(
            path,
            WriteFault::OutputUnwritable {
                cause: &(&cause as &dyn Display),
            },
        ),
    }
}
