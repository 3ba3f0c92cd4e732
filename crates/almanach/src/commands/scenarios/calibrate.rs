//! `almanach scenarios calibrate`.

use std::path::PathBuf;

use basis::{Curve, Problem, ScenarioSource};
use closing::timed;
use esg::{
    Generator, Reference, Validation,
    calibration::{Calibration, Instrument, Quality, calibrate},
    validation::{Fan, fans},
};
use serde::Serialize;

use super::PageFlags;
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

#[derive(Serialize)]
struct Summary<'a> {
    #[serde(flatten)]
    calibration: &'a Calibration,
    warnings: &'a [String],
}

pub(super) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let document = args.overrides.load(&args.file)?;
    let (market, mut warnings) = input::market::load_market(&document)?;
    let calibration = timed("calibration", || calibrate(&market)).map_err(|problem| document.locate(problem))?;
    warnings.extend(calibration.warnings.iter().map(|problem| document.locate(problem.clone())));
    terminal.report(&warnings);
    let warnings: Vec<String> = warnings.iter().map(Problem::to_string).collect();
    args.page.write(terminal, &args.file, "calibration", || {
        let sample = document.get("curve").and_then(|_| sample(&calibration, &market.curve));
        let sample = sample.as_ref().map(|(validation, fans)| (validation, &fans[..]));
        Ok(report::scenarios::calibration_page(args.page.lang, document.name(), &calibration, sample, &warnings))
    })?;
    let text = || {
        report::scenarios::run_file_block(&calibration.scenarios)
            + &calibration.quality.iter().map(comment).collect::<String>()
    };
    terminal.present(&Summary { calibration: &calibration, warnings: &warnings }, text)?;
    Ok(Status::Done)
}

/// The tests and fans of a set from the fitted models, unless they cannot make one.
fn sample(calibration: &Calibration, curve: &Curve) -> Option<(Validation, Vec<Fan>)> {
    let (count, horizon, terms) = SAMPLE;
    let settings = calibration.scenarios.settings(count);
    let set = Generator::new(&settings, curve, horizon, terms).ok()?.slice(0..count).ok()?;
    let validation = esg::validate(&set, Reference { curve, model: Some(&settings), market: None }, count).ok()?;
    Some((validation, fans(&set).into_iter().filter(|fan| calibration.scenarios.has_model_of(&fan.quantity)).collect()))
}

/// A YAML comment, so that the whole output can be pasted.
fn comment(quality: &Quality) -> String {
    let (scale, unit) = match quality.instrument {
        Instrument::Swaption | Instrument::Cap => (1e4, "bp of normal volatility"),
        Instrument::EquityCall | Instrument::PropertyCall => (1e2, "points of volatility"),
        Instrument::InflationSwap => (1e4, "bp"),
    };
    let (name, quotes, rmse, worst) =
        (quality.instrument.name(), quality.quotes, scale * quality.rmse, scale * quality.worst);
    format!(
        "# {name}s: {quotes} quoted; model less market is {rmse:.2} {unit} (root mean square), {worst:+.2} at worst\n"
    )
}
