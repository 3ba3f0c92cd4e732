//! A closing, in stages.
//!
//! A [`Job`] is a run file, read and checked. [`Stages`] projects it, whole or a slice of the scenarios at a time,
//! into [`Values`], from which come the [`Results`]. [`evaluate`] does all that in memory, and [`write`] into a folder.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

pub mod cells;
mod closing_report;
mod context;
mod error;
mod folder;
mod job;
mod messages;
pub mod overrides;
mod results;
pub mod retrace;
mod scope;
pub mod shard;
pub mod shards;
mod source;
mod stages;

pub use context::{Context, timed};
pub use error::Error;
pub use folder::{RUN, fill, write};
pub use job::{Choices, Job, Recipe, archived_files, copy_name, is_study_file};
pub use results::{InputRemarks, Results, Values};
pub use scope::{MOST_SCRAMBLINGS, Scope, check_scramblings};
pub use stages::{Stages, evaluate};
pub use store::SUMMARY;
