//! How contracts lie in memory, and the loops that take them through the formulas of `model`.
//!
//! A *series* is the contracts of one product that one loop can take: its savers, its instalments,
//! or its annuitants at one technical rate. `docs/architecture.md`, "Cohorts", has the reasoning.

mod annuitants;
mod by_period;
mod compile;
mod contracts;
mod footprint;
mod instalments;
mod own_values;
mod payouts;
mod savers;

pub use compile::{Conditions, ShockedGroup};
pub use contracts::{Contracts, InForce, OwnSums, SaversInPeriod, Workspace};
pub use footprint::Footprint;
pub use own_values::{Detail, GroupValue, PolicyValue};
