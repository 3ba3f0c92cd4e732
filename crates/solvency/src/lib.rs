//! Best estimate, VIF and Solvency II capital from stored values.
//!
//! [`shocks`] lists the projections that a run needs, and [`close`] turns their stored values into a [`Summary`].
//! Articles are those of Delegated Regulation 2015/35 unless another text is named.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod aggregation;
mod allocation;
mod balance_sheet;
mod capital;
mod closing;
mod curves;
mod estimate;
mod fact_tables;
mod facts;
mod line_table;
mod mcr;
mod messages;
mod own_funds;
mod plan;
mod pool;
mod precision;
mod regime;
mod remarks;
mod requirement;
mod risk;
mod risk_margin;
mod rules;
pub mod settings;
mod stored;
pub mod summary;
mod tax;
#[cfg(test)]
mod testing;
mod values;

pub use closing::{close, close_under};
pub use estimate::best_estimate;
pub use facts::{Facts, PointFact, Sampling, SideRuns};
pub use plan::shocks;
pub use precision::{Resamples, resample};
pub use regime::{Regime, Regimes};
pub use settings::Settings;
pub use summary::Summary;
pub use values::yearly_flows;
