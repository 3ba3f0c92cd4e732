//! Model points: mortality, lapses, annuities and profit sharing.
//!
//! Internal to almanach: only the `almanach` crate is public API.

mod check;
mod point;
mod portfolio;
pub mod settings;

pub use check::PointFault;
pub use point::ModelPoint;
pub use portfolio::Portfolio;
