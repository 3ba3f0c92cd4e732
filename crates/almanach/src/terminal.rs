//! How a command speaks: results on standard output, and all else on standard error.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use basis::Problem;
use closing::{Context, Error};
use message::{Language, Message, Severity};
use report::terminal::{log, printable};
use serde::Serialize;

use crate::messages::Usage;

/// What the common flags ask of every command.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terminal {
    /// Whether progress and notes are shown, and the language.
    pub context: Context,
    /// The result as JSON.
    pub json: bool,
    /// `--lang`, if it was given.
    pub chosen_language: Option<Language>,
}

impl Terminal {
    /// The language of all that is printed, but for JSON.
    pub fn language(&self) -> Language {
        self.context.language
    }

    /// Prints the command's result, once: `summary` with `--json`, and else the text for people.
    pub fn present(
        &self,
        summary: &impl Serialize,
        text: impl FnOnce() -> String,
    ) -> Result<(), Error> {
        if self.json {
            self.print(&serde_json::to_string_pretty(summary).map_err(|error| unwritable(&error))?)
        } else {
            self.print(&printable(&text()))
        }
    }

    /// With `--json`, prints why the command failed.
    pub fn present_failure(&self, failure: &impl Serialize) {
        if self.json {
            // The errors are reported next, and matter more than a failure to print.
            let _ = self.present(failure, String::new);
        }
    }

    /// Prints the figures of the run called `name`, then what a reader should know of them.
    pub fn present_closing(&self, name: &str, results: &closing::Results) -> Result<(), Error> {
        let summary = &results.summary;
        self.present(results, || {
            report::closing::text(name, summary, self.language())
        })?;
        summary
            .remarks
            .notes
            .iter()
            .for_each(|note| self.note(note));
        summary
            .remarks
            .warnings
            .iter()
            .for_each(|warning| log(&self.line(Severity::Warning, warning)));
        Ok(())
    }

    /// Says where a result was written, unless `--quiet`.
    pub fn written(&self, path: &Path) {
        self.context.note(format!(
            "{} {}",
            self.language().pick("Written to", "Écrit dans"),
            path.display()
        ));
    }

    /// Prints a note, unless `--quiet`.
    pub fn note(&self, note: &Message) {
        self.context
            .note(self.headed(self.language().pick("note", "remarque"), note));
    }

    /// Prints warnings and errors, `--quiet` or not, each once.
    pub fn report<'a>(&self, problems: impl IntoIterator<Item = &'a Problem>) {
        let mut seen = HashSet::new();
        for problem in problems {
            let line = self.line(problem.severity, &problem.located());
            if seen.insert(line.clone()) {
                log(&line);
            }
        }
    }

    /// A reader that has left, as `head` does, is no fault of the command. Once files are written, no failure to
    /// print is an error either, since the status of an error says that nothing was changed.
    fn print(&self, text: &str) -> Result<(), Error> {
        let mut out = io::stdout().lock();
        match writeln!(out, "{}", text.trim_end_matches('\n')).and_then(|()| out.flush()) {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            Err(error) if store::has_written() => {
                let warning = Usage::ResultWrittenButNotPrinted { cause: &error };
                log(&self.line(Severity::Warning, &warning.into()));
            }
            Err(error) => return Err(unwritable(&error)),
        }
        Ok(())
    }

    fn line(&self, severity: Severity, message: &Message) -> String {
        let word = match severity {
            Severity::Warning => self.language().pick("warning", "avertissement"),
            Severity::Error => self.language().pick("error", "erreur"),
        };
        self.headed(word, message)
    }

    fn headed(&self, word: &str, message: &Message) -> String {
        format!(
            "{word}{}{}",
            self.language().colon(),
            message.text(self.language())
        )
    }
}

fn unwritable(cause: &dyn Display) -> Error {
    Error::usage(Usage::StandardOutputUnwritable { cause })
}
