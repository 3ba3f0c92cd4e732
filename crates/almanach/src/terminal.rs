//! How a command speaks: results on standard output, and all else on standard error.

use std::collections::HashSet;
use std::io::{self, Write};

use basis::Problem;
use closing::{Context, Error};
use report::terminal::{log, printable};
use serde::Serialize;

/// What the common flags ask of every command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terminal {
    /// Whether progress and notes are shown.
    pub context: Context,
    /// The result as JSON.
    pub json: bool,
}

impl Terminal {
    /// Prints the command's result, once: `summary` with `--json`, and else the text for people.
    pub fn present(&self, summary: &impl Serialize, text: impl FnOnce() -> String) -> Result<(), Error> {
        if self.json {
            print(&serde_json::to_string_pretty(summary).map_err(|error| Error::usage(error.to_string()))?)
        } else {
            print(&printable(&text()))
        }
    }

    /// Prints the figures of the run called `name`, then what a reader should know of them.
    pub fn present_closing(&self, name: &str, results: &closing::Results) -> Result<(), Error> {
        let summary = &results.summary;
        self.present(results, || report::closing::text(name, summary))?;
        summary.remarks.notes.iter().for_each(|note| self.note(format!("note: {note}")));
        summary.remarks.warnings.iter().for_each(|warning| self.warn(warning.english()));
        Ok(())
    }

    /// Says what is being done or was written, unless `--quiet`.
    pub fn note(&self, text: impl AsRef<str>) {
        self.context.note(text);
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
