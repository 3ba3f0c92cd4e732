//! Closed-form prices of swaptions, caps and calls: the market's formulas, and the models'.
//!
//! Legs are annual, on the one curve. Prices are for a notional, or an index, of 1.

mod formulas;
mod index_option;
mod rate_option;

pub use formulas::{bachelier, black, implied};
pub use index_option::{IndexModel, own_variance};
pub(crate) use rate_option::Precision;
pub use rate_option::RateOption;
