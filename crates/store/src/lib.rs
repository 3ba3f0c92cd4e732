//! The run folder: Parquet files, manifest, hashes and atomic writes.
//!
//! Internal to almanach: only the `almanach` crate is public API.
//!
//! A [`Folder`] is filled under a hidden name and appears whole, with a [`Manifest`] of its hashes, or not at all.
//! An [`Archive`] is such a folder, opened again. [`write_file`] does the same for a single file.
//! Both go through the [`guard()`], which keeps them out of archives and off the inputs.

#![forbid(unsafe_code)]

mod archive;
mod destination;
mod fault;
mod file;
mod folder;
mod guard;
mod manifest;
mod messages;
mod staging;
pub mod tables;

pub use archive::{Archive, Damage};
pub use destination::Destination;
pub use fault::unwritable;
pub use file::{write_file, write_file_with};
pub use folder::{Folder, Stream};
pub use guard::{guard, resolved};
pub use manifest::{FORMAT_VERSION, MANIFEST, Manifest, PROGRAM_VERSION, SUMMARY, hash};
pub use messages::Kind;
pub use staging::{abandon_all, has_written};
