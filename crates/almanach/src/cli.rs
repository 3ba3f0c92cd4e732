//! The command line: common flags, and exit statuses.

use std::process::ExitCode;

use clap::Parser;
use closing::{Context, Error, timed};
use message::Language;

use crate::commands::Command;
use crate::diagnostics::Diagnostics;
use crate::messages::Usage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

/// Asset-liability projection for life insurers and pension funds
#[derive(Debug, Parser)]
#[command(name = "almanach", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

const AFTER_HELP: &str = "To start:     almanach init my-fund
Exit status:  0 done, 1 a check failed, 2 bad input or usage";

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Common options", next_display_order = 900)]
struct Common {
    /// How many threads to use; results never depend on it [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Show no progress and no notes: only the result, warnings and errors
    #[arg(long, short, global = true)]
    quiet: bool,
    /// Print the result as JSON, alone, on standard output
    #[arg(long, global = true)]
    json: bool,
    /// The language of messages, tables, pages and workbooks: en or fr [default: en; for the workbook of
    /// `explain`, the run's]
    #[arg(long = "lang", global = true, value_name = "LANG")]
    language: Option<Language>,
    /// Print the seconds that each stage takes, on standard error
    #[arg(long, global = true)]
    timings: bool,
}

/// The whole program.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let Common {
        quiet,
        json,
        language,
        ..
    } = cli.common;
    let context = Context {
        quiet,
        language: language.unwrap_or_default(),
    };
    let terminal = Terminal {
        context,
        json,
        chosen_language: language,
    };
    // The problems are the very result of `check`, which prints them itself.
    let presents_failure = matches!(cli.command, Command::Check(_));
    match execute(cli, &terminal) {
        Ok(Status::Done) => ExitCode::SUCCESS,
        Ok(Status::CheckFailed) => ExitCode::from(1),
        Err(error) => {
            if !presents_failure {
                terminal.present_failure(&Diagnostics::new(&error.problems));
            }
            terminal.report(&error.problems);
            ExitCode::from(2)
        }
    }
}

fn execute(cli: Cli, terminal: &Terminal) -> Outcome {
    if cli.common.timings {
        let logs = tracing_subscriber::fmt()
            .with_max_level(tracing::Level::DEBUG)
            .with_writer(std::io::stderr);
        logs.without_time()
            .with_level(false)
            .with_target(false)
            .log_internal_errors(false)
            .init();
    }
    #[cfg(unix)]
    tidy_up_on_signals();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(cli.common.threads.unwrap_or(0).into());
    pool.build_global()
        .map_err(|error| Error::usage(Usage::ThreadsCannotStart { cause: &error }))?;
    timed("total", || cli.command.run(terminal))
}

/// An interrupted run takes its half-written files with it, and a limit on file sizes is an error like a full disk.
#[cfg(unix)]
fn tidy_up_on_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ};
    // Under `nohup` the run must outlive its terminal.
    let hangup = is_heeded(SIGHUP).then_some(SIGHUP);
    let caught = [SIGINT, SIGTERM, SIGXCPU, SIGXFSZ]
        .into_iter()
        .chain(hangup);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(caught) else {
        return;
    };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in signals.forever().filter(|signal| *signal != SIGXFSZ) {
            store::abandon_all();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}

/// Whether the system says that this process was not started with a signal ignored. Only Linux does.
#[cfg(unix)]
fn is_heeded(signal: i32) -> bool {
    let ignored = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status
            .lines()
            .find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(mask.trim(), 16).ok()
    };
    ignored().is_some_and(|mask| mask & (1 << (signal - 1)) == 0)
}
