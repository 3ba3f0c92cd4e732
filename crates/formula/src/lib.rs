//! The formula language of run files, as in `policies * (euro + bonus)` or `max(0, 2.5% - rate)`.
//!
//! Internal to almanach: only the `almanach` crate is public API.
//!
//! | From the loosest to the tightest | Written |
//! |---|---|
//! | One comparison, worth 1 or 0 | `<`, `<=`, `>`, `>=`, `=`, `<>` |
//! | Sums, from left to right | `+`, `-` |
//! | Products, from left to right | `*`, `/` |
//! | Signs | `-a`, `+a` |
//! | Operands | `12`, `1e-3`, `2.5%`, a name, `"a name"`, `(a)`, `min(a, b, ...)`, `max(a, b, ...)`, `clamp(a, low, high)`, `if(test, a, b)` |
//!
//! The caller says what the [`Names`] are. They may hold any character: at each operand, the longest text that is a
//! name is that name. [`Formula::parse`] gives a flat program, which runs on any [`Value`].

#![forbid(unsafe_code)]

mod grammar;
mod messages;
mod names;
mod program;
mod tokens;
mod value;

pub use names::Names;
pub use program::Formula;
pub use value::{Operator, Value};
