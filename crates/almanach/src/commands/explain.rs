//! `almanach explain`: one scenario of a run, or one model point in it, as a workbook.

use std::fs;
use std::path::{Path, PathBuf};

use closing::{Error, Job, RUN, retrace};
use message::{Language, Unit};
use report::explain::{Findings, workbook};
use report::terminal::table;
use serde::Serialize;
use store::{Archive, resolved};

use crate::messages::{Note, Usage};
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The folder that a run wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The scenario, from 1
    #[arg(long, value_name = "N")]
    scenario: usize,
    /// Follow this model point too
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    point: Option<String>,
    /// The workbook to write [default: <name of the folder>-scenario-<N>.xlsx]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

/// What the command prints.
#[derive(Serialize)]
struct Explained<'a> {
    file: String,
    scenario: usize,
    point: Option<&'a str>,
    #[serde(flatten)]
    findings: Findings,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let archive = Archive::open_as(&args.folder, RUN)?;
    args.out.as_deref().map(check_destination).transpose()?;
    let job = Job::from_archive(&archive)?;
    let scenario = retrace::scenario(&archive, &job, args.scenario, args.point.as_deref())?;
    let (book, findings) = workbook(
        &scenario,
        terminal.chosen_language.unwrap_or(job.recipe.language),
    );
    let bytes = book.bytes()?;
    let file = args
        .out
        .clone()
        .unwrap_or_else(|| default_file(&args, &bytes));
    store::write_file(&file, &[], &bytes)?;

    let summary = Explained {
        file: file.display().to_string(),
        scenario: args.scenario,
        point: args.point.as_deref(),
        findings,
    };
    terminal.present(&summary, || {
        summary.text(job.recipe.name(), terminal.language())
    })?;
    if scenario.stored_before_corrections {
        terminal.note(&Note::ExplainedFolderPredatesCorrections.into());
    }
    terminal.written(&file);
    Ok(if summary.findings.failed_checks.is_empty() {
        Status::Done
    } else {
        Status::CheckFailed
    })
}

impl Explained<'_> {
    fn text(&self, run: &str, language: Language) -> String {
        let Findings {
            best_estimate,
            vif,
            point_best_estimate,
            failed_checks,
        } = &self.findings;
        let row =
            |label: &str, amount: f64| vec![label.to_owned(), language.plain(amount, Unit::Amount)];
        let mut rows = vec![
            row(
                language.pick("Best estimate", "Meilleure estimation"),
                *best_estimate,
            ),
            row(
                language.pick("Value in force", "Valeur du portefeuille"),
                *vif,
            ),
        ];
        if let Some((id, amount)) = self.point.zip(*point_best_estimate) {
            rows.push(row(
                &format!(
                    "{} {id}",
                    language.pick("Best estimate of", "Meilleure estimation de")
                ),
                amount,
            ));
        }
        let verdict = match failed_checks.is_empty() {
            true => language.pick("Every check passes.", "Tous les contrôles sont satisfaits."),
            false => language.pick(
                "These checks fail; `almanach verify` may tell why:",
                "Ces contrôles échouent\u{a0}; `almanach verify` en dira peut-être la cause\u{a0}:",
            ),
        };
        let failures: String = failed_checks
            .iter()
            .map(|check| format!("\n  {check}"))
            .collect();
        let number = self.scenario;
        let title = language.pick(
            format!("Scenario {number} of {run}"),
            format!("Scénario {number} de {run}"),
        );
        format!("{title}\n\n{}\n\n{verdict}{failures}", table(&rows))
    }
}

fn check_destination(out: &Path) -> Result<(), Error> {
    store::guard(out, &[])?;
    if !out
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"))
    {
        return Err(Error::at(out, Usage::WorkbookNameNotXlsx));
    }
    Ok(())
}

/// A name in the current folder, or beside the run's when that is where we are. It replaces no other workbook.
fn default_file(args: &Args, bytes: &[u8]) -> PathBuf {
    let folder = resolved(&args.folder);
    let is_inside = resolved(Path::new(".")).starts_with(&folder);
    let place = folder
        .parent()
        .filter(|_| is_inside)
        .unwrap_or(Path::new(""));
    let mut stem = format!(
        "{}-scenario-{}",
        folder.file_name().unwrap_or_default().display(),
        args.scenario
    );
    if let Some(id) = &args.point {
        stem.push('-');
        stem.extend(id.chars().take(40).map(|letter| {
            if letter.is_alphanumeric() || letter == '-' {
                letter
            } else {
                '_'
            }
        }));
    }
    let mut file = place.join(format!("{stem}.xlsx"));
    let mut rank = 1;
    while file.exists() && !fs::read(&file).is_ok_and(|earlier| earlier == bytes) {
        rank += 1;
        file = place.join(format!("{stem}.{rank}.xlsx"));
    }
    file
}
