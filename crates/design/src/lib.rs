//! Product-design tools: guarantee fees, glide paths, pension outcomes and the funds that promise a floor.
//!
//! A [`Design`] is read from a settings file whose `kind` picks the tool. It computes [`Results`], which give an
//! [`Outcome`] for the caller to write. Each tool keeps its settings, its figures and its page in separate files.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod annuity_quote;
mod diversified_fund;
mod estimate;
mod glide_path;
mod guarantee_fee;
mod keys;
mod limit;
mod maths;
mod messages;
mod page_parts;
mod pension_outcome;
mod sources;
mod stages;
mod structured_fund;
mod summary;
mod tool;
mod variable_annuity;

pub use stages::{Design, Outcome, Results};
