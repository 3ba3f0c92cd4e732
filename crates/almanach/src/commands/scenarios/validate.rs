//! `almanach scenarios validate`.

use std::path::{Path, PathBuf};

use basis::{Curve, Place, Problem, ScenarioSource, Shorthand};
use closing::{Error, timed};
use esg::{
    Measure, Reference, Validation,
    calibration::Quotes,
    validation::{RUN_SAMPLE, fans},
};
use input::{
    Files,
    market::{self, CurveKeys, CurveSpec, Scenarios, ScenariosSpec, VolatilityAdjustment},
    yaml::Document,
};
use report::scenarios::{validation_page, validation_text};
use serde::Serialize;

use super::{
    page::{PageFlags, has_extension},
    settings::{Settings, gather},
};
use crate::diagnostics::Warnings;
use crate::flags::Overrides;
use crate::messages::ScenarioUsage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The set: a table, a folder with a file a variable, or a run file whose scenarios are tested
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The curve that it should reprice: a table, EIOPA's workbook or a run file [default: the run file's]
    #[arg(long, value_name = "CURVE")]
    curve: Option<PathBuf>,
    /// The curve to read in EIOPA's workbook [default: Euro]
    #[arg(long, requires = "curve")]
    country: Option<String>,
    /// Read the curve with the volatility adjustment
    #[arg(long, requires = "curve")]
    volatility_adjustment: bool,
    /// The run file whose models made the set: tests inflation, correlations and option prices too
    #[arg(long, value_name = "RUN.yaml")]
    model: Option<PathBuf>,
    /// A market file whose options are priced on the paths
    #[arg(long, value_name = "MARKET.yaml")]
    market: Option<PathBuf>,
    #[command(flatten)]
    page: PageFlags,
    #[command(flatten)]
    overrides: Overrides,
}

/// What `--json` prints.
#[derive(Serialize)]
struct Validated<'a> {
    #[serde(flatten)]
    validation: &'a Validation,
    measure: Measure,
    #[serde(flatten)]
    warnings: Warnings,
}

pub(super) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let mut warnings = Vec::new();
    let mut inputs = Vec::new();
    let (scenarios, curve) = args.read(&mut inputs, &mut warnings)?;
    let quotes = args
        .market
        .as_deref()
        .map(|path| read_quotes(path, &mut inputs, &mut warnings))
        .transpose()?;
    let reference = Reference {
        curve: &curve,
        model: scenarios.model.as_ref(),
        market: quotes.as_ref(),
    };
    let mut validation = timed("validation", || {
        esg::validate(&scenarios, reference, usize::MAX)
    })?;
    if scenarios.measure == Measure::RealWorld {
        validation.fail(ScenarioUsage::ValidatedSetIsRealWorld);
    }
    if curve.last_maturity()
        < (scenarios.horizon + scenarios.terms).min(esg::settings::MOST_YEARS) as f64
    {
        let place = Place {
            file: args.curve.as_ref().map(|path| path.display().to_string()),
            ..Place::default()
        };
        warnings.push(Problem::warning(
            place,
            ScenarioUsage::ValidationCurveExtended {
                years: curve.last_maturity(),
            },
        ));
    }
    terminal.report(&warnings);
    let warnings = Warnings::new(&warnings);
    let language = terminal.language();
    args.page
        .write(terminal, &args.file, "validation", &inputs, || {
            let name = args.file.display().to_string();
            let fans = fans(&scenarios.slice(0..scenarios.count().min(RUN_SAMPLE))?);
            Ok(validation_page(
                language,
                &name,
                &validation,
                &fans,
                &warnings.coded_warnings,
            ))
        })?;
    let summary = Validated {
        validation: &validation,
        measure: scenarios.measure,
        warnings,
    };
    terminal.present(&summary, || validation_text(&validation, language))?;
    Ok(if validation.passed {
        Status::Done
    } else {
        Status::CheckFailed
    })
}

fn is_yaml(path: &Path) -> bool {
    has_extension(path, &["yaml", "yml"])
}

fn read_quotes(
    path: &Path,
    inputs: &mut Vec<PathBuf>,
    warnings: &mut Vec<Problem>,
) -> Result<Quotes, Error> {
    let document = Document::load(path)?;
    let (market, found) = market::load_market(&document)?;
    inputs.extend(document.files().paths());
    warnings.extend(found);
    Ok(market.quotes)
}

impl Args {
    /// The set, with the model to test it against, and the curve. What is read is added to `inputs`.
    fn read(
        &self,
        inputs: &mut Vec<PathBuf>,
        warnings: &mut Vec<Problem>,
    ) -> Result<(Scenarios, Curve), Error> {
        let mut load = |path: Option<&PathBuf>| {
            path.map(|path| Settings::load(path, &self.overrides, warnings))
                .transpose()
        };
        let own = load(Some(&self.file).filter(|path| is_yaml(path)))?;
        let model = load(self.model.as_ref())?;
        if !self.overrides.set.is_empty() && own.is_none() && model.is_none() {
            return Err(Error::usage(ScenarioUsage::OverrideWithoutRunFile));
        }
        let files = Files::in_folder("");
        let curve = match (&self.curve, own.as_ref().or(model.as_ref())) {
            (Some(path), _) if is_yaml(path) => {
                let settings = Settings::load(path, &Overrides::default(), warnings)?;
                let curve = settings.curve(warnings)?;
                inputs.extend(settings.paths());
                curve
            }
            (Some(path), _) => self.read_curve(path, &files, warnings)?,
            (None, Some(settings)) => settings.curve(warnings)?,
            (None, None) => return Err(Error::usage(ScenarioUsage::NoCurveToValidateOn)),
        };
        let mut scenarios = match &own {
            Some(settings) => settings.scenarios_to_test(&curve, warnings)?,
            None => {
                let spec = ScenariosSpec::file(self.file.to_string_lossy());
                gather(
                    warnings,
                    |problem| problem,
                    |problems| market::read_scenarios(&spec, &files, &curve, None, problems),
                )?
            }
        };
        if let Some(settings) = &model {
            scenarios.model = Some(settings.model(warnings)?);
        }
        inputs.extend(own.iter().chain(&model).flat_map(Settings::paths));
        inputs.extend(files.paths());
        Ok((scenarios, curve))
    }

    fn read_curve(
        &self,
        path: &Path,
        files: &Files,
        warnings: &mut Vec<Problem>,
    ) -> Result<Curve, Error> {
        let spec = CurveSpec(Shorthand::Full(Box::new(CurveKeys {
            file: Some(path.to_string_lossy().into_owned()),
            country: self.country.clone(),
            volatility_adjustment: self
                .volatility_adjustment
                .then_some(VolatilityAdjustment::Published(true)),
            ..CurveKeys::default()
        })));
        let read = |problems: &mut _| market::load_curve(&spec, files, None, 0, problems);
        Ok(gather(warnings, |problem| problem, read)?
            .valuation()
            .clone())
    }
}
