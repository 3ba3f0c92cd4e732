//! Bonds, equity, property and cash, with their accounting reserves.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod bond;
mod bond_fund;
mod bond_terms;
mod bonds;
mod discount;
mod forwards;
mod holdings;
mod investment;
mod ladder;
mod line;
mod maturity;
mod opening;
mod rates;
mod values;

pub use bond::{Bond, CouponType, Durations};
pub use bond_fund::{BondFund, RollingBonds};
pub use bond_terms::BondTerms;
pub use forwards::Forwards;
pub use holdings::{Earnings, Holdings, Mandate, Trading};
pub use investment::Investment;
pub use line::{AssetClass, AssetLine, EquityType, RATINGS, Sector};
pub use maturity::Maturity;
pub use opening::OpeningAssets;
pub use values::Fall;
