//! An asset-liability projection engine for life insurers and pension funds.

mod cli;
mod closing_report;
mod commands;
mod compare;
mod context;
mod failure;
mod flags;
mod study;
mod terminal;

#[doc(hidden)]
pub use cli::main;
pub use failure::Error;
