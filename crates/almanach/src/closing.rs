//! A closing, in stages.
//!
//! A [`Job`] is a run file, read and checked. [`Stages`] projects it, whole or a slice of the scenarios at a time,
//! into [`Values`], from which come the [`Results`]. [`evaluate`] does all that in memory, and [`write`] into a folder.

mod folder;
mod job;
mod results;
pub(crate) mod shards;
mod source;
mod stages;
mod table;

pub(crate) use folder::{RUN, SUMMARY, fill, write};
pub(crate) use job::{Choices, Job, Recipe, archived_files, copy_name};
pub(crate) use results::{Remarks, Results, Values};
pub(crate) use stages::{Scope, Stages, evaluate};

/// The scenarios held at once.
const BATCH: usize = 2048;
