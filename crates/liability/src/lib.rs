//! Contracts: savings, annuities, and the profits that they share.
//!
//! - [`settings`] and [`ModelPoint`] are what the run file and the policy file say.
//! - `model` has the formulas of `docs/model.md` and `docs/products.md`, each once.
//! - `kernel` lays contracts out in memory and calls those formulas. It holds none of its own.
//!
//! Model points are grouped once ([`Groups`]), compiled into [`Contracts`] once for each shock, and
//! then stepped through the periods over lanes of scenarios.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

pub mod annuity;
mod check;
mod group;
mod interest;
mod kernel;
mod messages;
mod model;
mod point;
mod policy;
mod portfolio;
pub mod settings;
mod stress;

pub use check::PointFault;
pub use group::{Amounts, Group, Groups};
pub use kernel::{
    Conditions, Contracts, Detail, Footprint, GroupValue, InForce, OwnSums, PolicyValue,
    SaversInPeriod, ShockedGroup, Workspace,
};
pub use model::{
    base::{Base, PeriodStart},
    flows::{Flows, Reserves, Value},
    horizon::{FinalPayment, Remaining},
    markets::Markets,
    profit_sharing::{
        Allocation, Credit, ExcessInterest, FundReturn, Income, ProfitAccount, policyholders_share,
    },
    year_to_date::ToDate,
};
pub use point::{ModelPoint, OptionalNumber};
pub use portfolio::Portfolio;
pub use stress::Treatment;
