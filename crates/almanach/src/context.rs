//! How a command speaks: results on standard output, and all else on standard error.

use std::collections::HashSet;
use std::io::{self, Write};
use std::time::Instant;

use basis::Problem;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::Error;

/// What the common flags ask of every command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context {
    /// No progress and no notes.
    pub quiet: bool,
    /// The result as JSON.
    pub json: bool,
}

impl Context {
    /// For the library, which shows no progress.
    pub const SILENT: Self = Self { quiet: true, json: false };

    /// Prints the command's result, once: `summary` with `--json`, and else the text for people.
    pub fn present(&self, summary: &impl Serialize, text: impl FnOnce() -> String) -> Result<(), Error> {
        if self.json {
            print(&serde_json::to_string_pretty(summary).map_err(|error| Error::usage(error.to_string()))?)
        } else {
            print(&printable(&text()))
        }
    }

    /// Says what is being done or was written, unless `--quiet`.
    pub fn note(&self, text: impl AsRef<str>) {
        if !self.quiet {
            log(text.as_ref());
        }
    }

    /// Prints a warning, `--quiet` or not.
    pub fn warn(&self, text: &str) {
        log(&format!("warning: {text}"));
    }

    /// Prints warnings and errors, `--quiet` or not, each once.
    pub fn report<'a>(&self, problems: impl IntoIterator<Item = &'a Problem>) {
        let mut seen = HashSet::new();
        for problem in problems {
            let line = format!("{}: {problem}", if problem.is_error() { "error" } else { "warning" });
            if seen.insert(line.clone()) {
                log(&line);
            }
        }
    }

    /// A bar of `steps` steps (`inc`, `set_position`), drawn on a terminal only, and wiped when it is dropped.
    pub fn progress(&self, label: &str, steps: u64) -> ProgressBar {
        let style = ProgressStyle::with_template("{msg} [{bar:32}] {percent:>3}%  {eta} left");
        match style {
            Ok(style) if !self.quiet => ProgressBar::new(steps)
                .with_style(style.progress_chars("=> "))
                .with_message(label.to_owned())
                .with_finish(ProgressFinish::AndClear),
            _ => ProgressBar::hidden(),
        }
    }
}

/// Runs one stage of a command, whose seconds `--timings` prints.
pub(crate) fn timed<T>(stage: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    tracing::debug!("timing: {stage} {:.6} s", start.elapsed().as_secs_f64());
    result
}

/// A reader that has left, as `head` does, is no fault of the command.
fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match writeln!(out, "{}", text.trim_end_matches('\n')).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::usage(format!("standard output cannot be written: {error}")))
        }
        _ => Ok(()),
    }
}

fn log(text: &str) {
    let _ = writeln!(io::stderr().lock(), "{}", printable(text));
}

/// Text from a file must not steer the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}
