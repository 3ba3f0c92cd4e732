//! Bonds, equity, property and cash, with their accounting reserves.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod bond;
mod holdings;
mod investment;
mod ladder;
mod line;
mod opening;

pub use bond::{Bond, CouponType};
pub use holdings::{Earnings, Holdings, Mandate, Trading};
pub use investment::Investment;
pub use line::{AssetClass, AssetLine, EquityType, Sector};
pub use opening::{Fall, Forwards, OpeningAssets};
