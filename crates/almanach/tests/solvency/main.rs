//! The capital calculation, through the real program.

#[path = "../common/mod.rs"]
mod common;

mod balance_sheet;
mod fixture;
mod funds;
mod holdings;
mod modules;
mod precision;
mod profitability;
mod regimes;
mod templates;
mod units;
