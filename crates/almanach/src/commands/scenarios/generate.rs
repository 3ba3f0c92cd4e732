//! `almanach scenarios generate`.

use std::{
    fmt::Write as _,
    io::Write,
    path::{Path, PathBuf},
};

use basis::{Problem, ScenarioSource};
use closing::{Error, timed};
use columnar::{Table, Values, Writer};
use esg::{Measure, Sampling};
use input::market::{Scenarios, measure_column};
use message::Language;
use rayon::prelude::*;
use serde::Serialize;

use super::{page::has_extension, settings::Settings};
use crate::diagnostics::Warnings;
use crate::flags::Overrides;
use crate::messages::ScenarioUsage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

/// About how many values are held at once.
const VALUES_AT_ONCE: usize = 1 << 20;
/// Rows of a CSV file that one thread formats at a time.
const ROWS_A_TASK: usize = 2048;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// A run file, or a file with only its `horizon`, `curve` and `scenarios`
    #[arg(value_name = "RUN.yaml")]
    file: PathBuf,
    /// The file to write: .parquet or .csv
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    overrides: Overrides,
}

/// What `--json` prints.
#[derive(Serialize)]
struct Generated {
    file: String,
    count: usize,
    horizon: usize,
    terms: usize,
    sampling: Sampling,
    measure: Measure,
    #[serde(flatten)]
    warnings: Warnings,
}

pub(super) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let as_csv = has_extension(&args.out, &["csv"]);
    if !as_csv && !has_extension(&args.out, &["parquet"]) {
        return Err(Error::at(
            &args.out,
            ScenarioUsage::ScenarioOutputOfUnknownFormat,
        ));
    }
    let mut warnings = Vec::new();
    let settings = Settings::load(&args.file, &args.overrides, &mut warnings)?;
    let curve = settings.curve(&mut warnings)?;
    let scenarios = timed("scenarios", || settings.scenarios(&curve, &mut warnings))?;
    terminal.report(&warnings);
    store::write_file_with(&args.out, &settings.paths(), |to| {
        write(&scenarios, as_csv, to, &args.out, terminal)
    })?;

    let Scenarios {
        horizon,
        terms,
        sampling,
        measure,
        ..
    } = scenarios;
    let file = args.out.display().to_string();
    let count = scenarios.count();
    let warnings = Warnings::new(&warnings);
    let summary = Generated {
        file,
        count,
        horizon,
        terms,
        sampling,
        measure,
        warnings,
    };
    terminal.present(&summary, || summary.text(terminal.language()))?;
    Ok(Status::Done)
}

impl Generated {
    fn text(&self, language: Language) -> String {
        let Self {
            file,
            count,
            horizon,
            terms,
            ..
        } = self;
        let kind = match self.measure == Measure::RealWorld {
            true => language.pick("real-world", "en univers réel"),
            false => language.pick("risk-neutral", "risque-neutres"),
        };
        language.pick(
            format!("{file}: {count} {kind} scenarios, {horizon} years, {terms} zero-coupon terms"),
            format!("{file}\u{a0}: {count} scénarios {kind}, {horizon} ans, {terms} maturités de zéro-coupon"),
        )
    }
}

fn write(
    scenarios: &Scenarios,
    as_csv: bool,
    to: &mut (dyn Write + Send),
    path: &Path,
    terminal: &Terminal,
) -> Result<(), Problem> {
    let count = scenarios.count();
    let head = scenarios.slice(0..1)?;
    let table = |first: usize, set| {
        let table = store::tables::scenario_table(first, &set);
        let marks = measure_column(scenarios.measure, table.rows());
        table.with(marks)
    };
    let at_once = (VALUES_AT_ONCE / head.values().len()).max(1);
    let progress = terminal.context.progress(
        terminal.language().pick("Scenarios", "Scénarios"),
        count as u64,
    );
    let pieces = (0..count).step_by(at_once).map(|first| {
        progress.set_position(first as u64);
        timed("scenarios", || {
            scenarios.slice(first..count.min(first + at_once))
        })
        .map(|set| table(first, set))
    });
    let model = table(0, head);
    if as_csv {
        let names: Vec<&str> = model
            .columns()
            .iter()
            .map(|column| column.name.as_str())
            .collect();
        let failed = |error| store::unwritable(path, error);
        writeln!(to, "{}", names.join(",")).map_err(failed)?;
        for piece in pieces {
            csv_lines(&piece?)
                .iter()
                .try_for_each(|lines| to.write_all(lines.as_bytes()))
                .map_err(failed)?;
        }
        return Ok(());
    }
    let failed = |error| store::unwritable(path, error);
    let mut writer = Writer::new(to, &model).map_err(failed)?;
    for piece in pieces {
        writer.push(&piece?).map_err(failed)?;
    }
    writer.finish().map(drop).map_err(failed)
}

/// The rows as text, with the shortest digits that read back to the same bits.
fn csv_lines(table: &Table) -> Vec<String> {
    let lines = |first: usize| {
        let mut text = String::new();
        for row in first..table.rows().min(first + ROWS_A_TASK) {
            for column in table.columns() {
                // Writing to a string cannot fail.
                let _ = match &column.values {
                    Values::Float(values) => write!(text, "{},", values[row]),
                    Values::Integer(values) => write!(text, "{},", values[row]),
                    _ => write!(text, "{},", column.text(row).unwrap_or_default()),
                };
            }
            text.pop();
            text.push('\n');
        }
        text
    };
    (0..table.rows())
        .into_par_iter()
        .step_by(ROWS_A_TASK)
        .map(lines)
        .collect()
}
