//! The formulas of the contracts, under the names and headings of the manual.
//!
//! They are written for one period and for lanes of scenarios. None knows how contracts lie in
//! memory: `kernel` does, and calls them both for the fund and for each policy's own value.

pub mod annuitants;
pub mod base;
pub mod flows;
pub mod free_management;
pub mod horizon;
pub mod instalments;
pub mod lapses;
pub mod lives;
pub mod markets;
pub mod own_value;
pub mod profit_sharing;
pub mod retirement;
pub mod savers;
pub mod savings;
pub mod terms;
pub mod year_to_date;
