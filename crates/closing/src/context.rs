//! How a long piece of work shows that it goes on: progress bars, notes and timings, all on standard error.

use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use message::Language;
use report::terminal::log;

/// Whether progress is shown, and in which language.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    /// No progress and no notes.
    pub quiet: bool,
    /// The language of the terminal.
    pub language: Language,
}

impl Context {
    /// Shows nothing: for the library, and for a closing that is one step of longer work.
    pub const SILENT: Self = Self {
        quiet: true,
        language: Language::English,
    };

    /// Says what is being done or was written, unless `--quiet`.
    pub fn note(&self, text: impl AsRef<str>) {
        if !self.quiet {
            log(text.as_ref());
        }
    }

    /// A bar of `steps` steps (`inc`, `set_position`), drawn on a terminal only, and wiped when it is dropped.
    pub fn progress(&self, label: &str, steps: u64) -> ProgressBar {
        let style = ProgressStyle::with_template(self.language.pick(
            "{msg} [{bar:32}] {percent:>3}%  {eta} left",
            "{msg} [{bar:32}] {percent:>3} %  encore {eta}",
        ));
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
pub fn timed<T>(stage: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    tracing::debug!("timing: {stage} {:.6} s", start.elapsed().as_secs_f64());
    result
}
