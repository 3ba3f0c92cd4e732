//! The run folder: Parquet files, manifest, hashes and atomic writes.
//!
//! Internal to almanach: only the `almanach` crate is public API.
//!
//! A [`Folder`] is filled under a hidden name and appears whole, with a [`Manifest`] of its hashes, or not at all.
//! An [`Archive`] is such a folder, opened again. [`write_file`] does the same for a single file.

mod archive;
mod destination;
mod file;
mod folder;
mod manifest;
mod staging;
pub mod tables;

pub use archive::{Archive, Damage};
pub use destination::Destination;
pub use file::{write_file, write_file_with};
pub use folder::{Folder, Stream};
pub use manifest::{FORMAT_VERSION, MANIFEST, Manifest, PROGRAM_VERSION, hash};
pub use staging::abandon_all;

use std::fmt::Display;
use std::path::Path;

use basis::{Place, Problem};

/// An error about a file or a folder.
fn fault(path: &Path, message: impl Display) -> Problem {
    Problem::error(Place::file(path.display().to_string()), message.to_string())
}

/// The error for a write that the system refused.
pub fn unwritable(path: &Path, cause: impl Display) -> Problem {
    fault(path, format!("cannot be written: {cause}; nothing was changed"))
}
