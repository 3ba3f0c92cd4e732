//! The projection of funds under shocks, over blocks of scenarios.
//!
//! `year` is the model; `kernel` runs it through the years on the lanes; `engine` spreads it over threads.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod business;
mod engine;
mod explain;
mod kernel;
mod layout;
mod messages;
mod opening;
mod partial;
mod plan;
mod projection;
mod rows;
mod task;
mod year;

pub use business::{Business, Cantons, Fund, FundSettings};
pub use engine::{Batch, BatchSink, Observer};
pub use explain::{Explanation, PointExplanation, explain};
pub use partial::{CHUNK, Partial, shard};
pub use projection::{Estimator, Options, Projection, Selection};
pub use rows::Workings;
pub use task::IDENTITY_TOLERANCE;
