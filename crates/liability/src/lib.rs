//! Model points: mortality, lapses, annuities and profit sharing.
//!
//! Model points are grouped once ([`Groups`]), compiled into a [`Book`] once a shock, and then stepped through the
//! years over lanes of scenarios.
//!
//! Internal to almanach: only the `almanach` crate is public API.

pub mod annuity;
mod book;
mod check;
mod flows;
mod group;
mod messages;
mod point;
mod policy;
mod portfolio;
mod profit_sharing;
pub mod settings;
mod stress;

pub use book::{Book, BookState, Entry, GroupWorth, Setting, Settlement};
pub use check::PointFault;
pub use flows::{Claims, Credit, Flows, History, Reserves, Stakes, Year};
pub use group::{Amounts, Group, Groups};
pub use point::ModelPoint;
pub use portfolio::Portfolio;
pub use profit_sharing::{Allocation, Income, ProfitAccount};
pub use stress::Treatment;

/// The highest age and seniority of a model point.
const OLDEST: u32 = 150;
