//! `almanach scenarios calibrate`.

use std::path::PathBuf;

use basis::{Curve, ScenarioSource};
use closing::timed;
use esg::{
    Generator, Reference, Validation,
    calibration::{Calibration, calibrate},
    validation::{Fan, fans},
};
use report::scenarios::{calibration_page, calibration_text};
use serde::Serialize;

use super::page::PageFlags;
use crate::diagnostics::Warnings;
use crate::flags::Overrides;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

/// The size of the set that the page draws from the fitted models: scenarios, years and terms.
const SAMPLE: (usize, usize, usize) = (1000, 50, 10);

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The market file: a curve, and the quotes or histories of each model
    #[arg(value_name = "MARKET.yaml")]
    file: PathBuf,
    #[command(flatten)]
    page: PageFlags,
    #[command(flatten)]
    overrides: Overrides,
}

/// What `--json` prints.
#[derive(Serialize)]
struct Calibrated<'a> {
    #[serde(flatten)]
    calibration: &'a Calibration,
    #[serde(flatten)]
    warnings: Warnings,
}

pub(super) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let document = args.overrides.load(&args.file)?;
    let (market, mut warnings) = input::market::load_market(&document)?;
    let calibration =
        timed("calibration", || calibrate(&market)).map_err(|problem| document.locate(problem))?;
    warnings.extend(
        calibration
            .warnings
            .iter()
            .map(|problem| document.locate(problem.clone())),
    );
    terminal.report(&warnings);
    let warnings = Warnings::new(&warnings);
    let language = terminal.language();
    let inputs = document.files().paths();
    args.page
        .write(terminal, &args.file, "calibration", &inputs, || {
            let sample = document
                .get("curve")
                .and_then(|_| sample(&calibration, &market.curve));
            let sample = sample
                .as_ref()
                .map(|(validation, fans)| (validation, &fans[..]));
            Ok(calibration_page(
                language,
                document.name(),
                &calibration,
                sample,
                &warnings.coded_warnings,
            ))
        })?;
    let summary = Calibrated {
        calibration: &calibration,
        warnings,
    };
    terminal.present(&summary, || calibration_text(&calibration, language))?;
    Ok(Status::Done)
}

/// The tests and fans of a set from the fitted models, unless they cannot make one.
fn sample(calibration: &Calibration, curve: &Curve) -> Option<(Validation, Vec<Fan>)> {
    let (count, horizon, terms) = SAMPLE;
    let settings = calibration.scenarios.settings(count);
    let set = Generator::new(&settings, curve, basis::time::Grid::YEARS, horizon, terms)
        .ok()?
        .slice(0..count)
        .ok()?;
    let validation = esg::validate(
        &set,
        Reference {
            curve,
            model: Some(&settings),
            market: None,
        },
        count,
    )
    .ok()?;
    Some((
        validation,
        fans(&set)
            .into_iter()
            .filter(|fan| calibration.scenarios.has_model_of(&fan.quantity))
            .collect(),
    ))
}
