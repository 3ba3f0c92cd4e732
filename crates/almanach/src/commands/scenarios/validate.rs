//! `almanach scenarios validate`.

use std::path::{Path, PathBuf};

use basis::{Curve, Place, Problem, ScenarioSource, Shorthand};
use closing::{Error, timed};
use esg::{
    Measure, Reference, Validation,
    calibration::Quotes,
    validation::{RUN_SAMPLE, Verdict, fans},
};
use input::{
    Files,
    market::{self, CurveKeys, CurveSpec, Scenarios, ScenariosSpec, VolatilityAdjustment},
    yaml::Document,
};
use report::terminal::{percent, table};
use serde::Serialize;

use super::{
    PageFlags, has_extension,
    settings::{Settings, gather},
};
use crate::flags::Overrides;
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

#[derive(Serialize)]
struct Summary<'a> {
    #[serde(flatten)]
    validation: &'a Validation,
    measure: Measure,
    warnings: &'a [String],
}

pub(super) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let mut warnings = Vec::new();
    let (scenarios, curve) = args.read(&mut warnings)?;
    let quotes = args.market.as_deref().map(|path| read_quotes(path, &mut warnings)).transpose()?;
    let reference = Reference { curve: &curve, model: scenarios.model.as_ref(), market: quotes.as_ref() };
    let mut validation = timed("validation", || esg::validate(&scenarios, reference, usize::MAX))?;
    if scenarios.measure == Measure::RealWorld {
        validation.fail("the set is real-world, so it cannot serve for a valuation");
    }
    if curve.last_maturity() < (scenarios.horizon + scenarios.terms).min(esg::settings::MOST_YEARS) as f64 {
        let message =
            format!("the curve ends at {} years, and is extended with its last forward rate", curve.last_maturity());
        warnings.push(Problem::warning(
            args.curve.as_ref().map(|path| Place::file(path.display().to_string())).unwrap_or_default(),
            message,
        ));
    }
    terminal.report(&warnings);
    let warnings: Vec<String> = warnings.iter().map(Problem::to_string).collect();
    args.page.write(terminal, &args.file, "validation", || {
        let (name, fans) =
            (args.file.display().to_string(), fans(&scenarios.slice(0..scenarios.count().min(RUN_SAMPLE))?));
        Ok(report::scenarios::validation_page(args.page.lang, &name, &validation, &fans, &warnings))
    })?;
    let summary = Summary { validation: &validation, measure: scenarios.measure, warnings: &warnings };
    terminal.present(&summary, || text(&validation))?;
    Ok(if validation.passed { Status::Done } else { Status::CheckFailed })
}

fn is_yaml(path: &Path) -> bool {
    has_extension(path, &["yaml", "yml"])
}

fn read_quotes(path: &Path, warnings: &mut Vec<Problem>) -> Result<Quotes, Error> {
    let (market, found) = market::load_market(&Document::load(path)?)?;
    warnings.extend(found);
    Ok(market.quotes)
}

impl Args {
    /// The set, with the model to test it against, and the curve.
    fn read(&self, warnings: &mut Vec<Problem>) -> Result<(Scenarios, Curve), Error> {
        let mut load =
            |path: Option<&PathBuf>| path.map(|path| Settings::load(path, &self.overrides, warnings)).transpose();
        let (own, model) = (load(Some(&self.file).filter(|path| is_yaml(path)))?, load(self.model.as_ref())?);
        if !self.overrides.set.is_empty() && own.is_none() && model.is_none() {
            return Err(Error::usage("--set changes a run file, and none is given; add --model RUN.yaml"));
        }
        let curve = match (&self.curve, own.as_ref().or(model.as_ref())) {
            (Some(path), _) if is_yaml(path) => {
                Settings::load(path, &Overrides::default(), warnings)?.curve(warnings)?
            }
            (Some(path), _) => self.read_curve(path, warnings)?,
            (None, Some(settings)) => settings.curve(warnings)?,
            (None, None) => return Err(Error::usage("give the curve that the set should reprice, with --curve CURVE")),
        };
        let mut scenarios = match own {
            Some(settings) => settings.scenarios_to_test(&curve, warnings)?,
            None => {
                let (spec, files) = (ScenariosSpec::file(self.file.to_string_lossy()), Files::in_folder(""));
                gather(
                    warnings,
                    |problem| problem,
                    |problems| market::read_scenarios(&spec, &files, &curve, None, problems),
                )?
            }
        };
        if let Some(settings) = model {
            scenarios.model = Some(settings.model(warnings)?);
        }
        Ok((scenarios, curve))
    }

    fn read_curve(&self, path: &Path, warnings: &mut Vec<Problem>) -> Result<Curve, Error> {
        let spec = CurveSpec(Shorthand::Full(Box::new(CurveKeys {
            file: Some(path.to_string_lossy().into_owned()),
            country: self.country.clone(),
            volatility_adjustment: self.volatility_adjustment.then_some(VolatilityAdjustment::Published(true)),
            ..CurveKeys::default()
        })));
        let read = |problems: &mut _| market::load_curve(&spec, &Files::in_folder(""), None, 0, problems);
        Ok(gather(warnings, |problem| problem, read)?.valuation().clone())
    }
}

fn word(verdict: Verdict) -> String {
    ["passed", "tells nothing", "FAILED"][verdict as usize].to_owned()
}

fn text(validation: &Validation) -> String {
    let signed = |gap: f64, decimals: usize| format!("{:+.decimals$}%", 100.0 * gap);
    let allowed = |band: f64, decimals| {
        if band < 1.0 { format!("±{}", percent(band, decimals)) } else { "over ±100%".to_owned() }
    };
    let mut rows = vec![["Test", "Year", "Gap", "Allowed", "Result"].map(String::from).to_vec()];
    let mut push = |name: String, year: String, gap: String, band: String, verdict| {
        rows.push(vec![name, year, gap, band, word(verdict)]);
    };
    for (martingale, at) in validation.martingales.iter().filter_map(|m| Some((m, m.worst()?))) {
        push(
            format!("Martingale: {}", martingale.variable),
            at.year.to_string(),
            signed(at.ratio - 1.0, 2),
            allowed(at.band, 2),
            at.verdict,
        );
    }
    for test in &validation.returns {
        push(
            format!("Yearly drift: {}", test.asset),
            "all".into(),
            signed(test.drift, 3),
            allowed(test.band, 3),
            test.verdict,
        );
    }
    for test in &validation.correlations {
        let (gap, band) = (format!("{:+.3}", test.observed - test.expected), format!("±{:.3}", test.band));
        push(format!("Correlation: {}", test.pair), String::new(), gap, band, test.verdict);
    }
    for (test, gap, verdict) in validation.worst_options() {
        push(format!("Price: {}", test.name()), String::new(), signed(gap, 3), allowed(test.band, 3), verdict);
    }
    let Validation { scenarios, horizon, tests, rates, .. } = validation;
    let verdict =
        ["The set passes.", "No test fails, but some can tell nothing:", "The set fails:"][validation.verdict as usize];
    let findings = validation.failures.iter().chain(&validation.inconclusive).map(|finding| format!("\n  - {finding}"));
    format!(
        "{scenarios} scenarios, {horizon} years, {tests} tests; the worst of each kind:\n\n{}\n\nOne-year rates: {} negative, {} extreme.{}\n{verdict}{}",
        table(&rows),
        percent(rates.negative, 1),
        percent(rates.extreme, 1),
        against_the_market(validation),
        findings.collect::<String>()
    )
}

fn against_the_market(validation: &Validation) -> String {
    let gaps: Vec<f64> = validation.options.iter().filter_map(|test| Some((test.paths - test.market?).abs())).collect();
    let mean = percent(basis::ratio(gaps.iter().sum(), gaps.len() as f64), 3);
    if gaps.is_empty() {
        String::new()
    } else {
        format!("\nMarket: {} quotes, priced within {mean} of notional on average.", gaps.len())
    }
}
