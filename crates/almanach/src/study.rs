//! Studies: variants of one run, and searches among them, all on the same random numbers.
//!
//! A [`Study`] is a study file whose every variant has passed the checks of a run. Its work is a list of tasks: the
//! base, each variant, each search. One machine does them all, or shards share them out; either way the same
//! [`Results`] are put together from their parts.

mod axes;
mod baseline;
mod bonds;
pub(crate) mod cells;
mod change;
mod columns;
mod desk;
mod file;
mod folder;
mod journal;
mod optimise;
mod range;
mod results;
mod solve;
mod supply;
mod tasks;
mod text;

pub(crate) use change::find;
pub(crate) use folder::{SHARD, STUDY, fill, merge, write, write_shard};
pub(crate) use results::Results;
pub(crate) use tasks::Study;
