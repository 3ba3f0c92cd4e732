//! The projection of funds under shocks, over blocks of scenarios.
//!
//! From the inside out: `canton` takes one canton through one period, in the order of
//! `docs/model.md`; `run` takes it to the horizon; `task` does so for every canton over a chunk of
//! scenarios; `engine` spreads those tasks over threads; and `projection` asks for them, in the two
//! rounds that `plan` and `selection` lay out.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod business;
mod canton;
mod derivatives;
mod economy;
mod engine;
mod explain;
mod identities;
mod layout;
mod memory;
mod messages;
mod opening;
mod partial;
mod plan;
mod projection;
mod results;
mod rows;
mod run;
mod selection;
mod task;
mod units;

pub use business::{Business, Cantons, Fund, FundSettings};
pub use engine::{Batch, BatchSink, Observer};
pub use explain::{Explanation, PointExplanation, explain};
pub use identities::IDENTITY_TOLERANCE;
pub use memory::Load;
pub use partial::{CHUNK, Partial, shard};
pub use projection::{Estimator, Options, Projection};
pub use rows::Workings;
pub use selection::Selection;
