//! Studies: variants of one run, and searches among them, all on the same random numbers.
//!
//! A [`Study`] is a study file whose every variant has passed the checks of a run. Its work is a list of tasks: the
//! base, each variant, each search. One machine does them all, or shards share them out; either way the same
//! [`Results`] are put together from their parts.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod axes;
mod baseline;
mod change;
mod closed;
mod columns;
mod file;
mod findings;
mod folder;
mod journal;
mod look;
mod messages;
mod optimise;
mod range;
mod recipe;
mod results;
mod runner;
mod shock;
mod solve;
mod supply;
mod tasks;
mod warnings;

pub use change::find;
pub use folder::{SHARD, STUDY, fill, merge, write, write_shard};
pub use results::Results;
pub use tasks::Study;
