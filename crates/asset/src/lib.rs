//! Bonds, equity, property and cash, with their accounting reserves.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod bond;
mod investment;
mod line;

pub use bond::{Bond, CouponType};
pub use investment::Investment;
pub use line::{AssetClass, AssetLine, EquityType, Sector};
