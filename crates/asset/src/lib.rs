//! Bonds, equity, property, cash, funds, loans and derivatives, with their accounting reserves.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod bond;
mod bond_fund;
mod bond_terms;
mod bonds;
mod derivative;
mod discount;
mod forwards;
mod hedge;
mod held;
mod holdings;
mod investment;
mod ladder;
mod line;
mod loan;
mod maturity;
mod opening;
mod pricer;
mod rates;
mod units;
mod values;

pub use bond::{Bond, CouponType, Durations};
pub use bond_fund::{BondFund, RollingBonds};
pub use bond_terms::BondTerms;
pub use derivative::{Derivative, Payoff};
pub use forwards::Forwards;
pub use holdings::{Earnings, Holdings, Mandate, Trading};
pub use investment::Investment;
pub use line::{AssetClass, AssetLine, EquityType, RATINGS, Sector};
pub use loan::{Loan, Security};
pub use maturity::Maturity;
pub use opening::OpeningAssets;
pub use pricer::Pricer;
pub use units::{bonds_of_units, lines_of_units};
pub use values::Fall;
