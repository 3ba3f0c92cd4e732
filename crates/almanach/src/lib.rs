//! An asset-liability projection engine for life insurers and pension funds.
//!
//! The `almanach` program is the usual way in. This library does what its main commands do, and writes the same bytes.
//!
//! ```no_run
//! use almanach::Options;
//!
//! let options = Options::new().set("scenarios.count", "5000");
//! let summary = almanach::run("assumptions/per.yaml", "outputs/per", &options)?;
//! println!("{:?}", summary.figure("solvency_ratio"));
//! assert!(almanach::verify("outputs/per")?.passed());
//! # Ok::<(), almanach::Error>(())
//! ```

#![forbid(unsafe_code)]

mod cli;
mod commands;
mod diagnostics;
mod flags;
mod library;
mod messages;
mod status;
mod terminal;

#[doc(hidden)]
pub use cli::main;
pub use library::{Error, Options, Summary, Verification, run, study, summary, verify};
