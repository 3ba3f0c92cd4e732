//! `almanach check`: every problem of the inputs, with nothing projected.

use std::path::PathBuf;

use basis::{Problem, ScenarioSource};
use closing::{Choices, Error, Job, Stages};
use input::Inputs;
use input::yaml::Document;
use report::terminal::{amount, table};
use serde::Serialize;
use study::Study;

use crate::flags::Overrides;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The run file, or a study file
    #[arg(value_name = "RUN.yaml")]
    file: PathBuf,
    #[command(flatten)]
    overrides: Overrides,
}

/// What was read, to tick against the policy and asset systems.
#[derive(Serialize)]
struct Totals {
    model_points: usize,
    policies: f64,
    reserves: f64,
    asset_lines: usize,
    market_value: f64,
    book_value: f64,
    scenarios: usize,
    horizon: usize,
}

#[derive(Serialize)]
struct Findings<'a> {
    valid: bool,
    #[serde(flatten)]
    totals: Option<&'a Totals>,
    errors: Vec<String>,
    warnings: Vec<String>,
    problems: &'a [Problem],
}

impl<'a> Findings<'a> {
    fn new(totals: Option<&'a Totals>, problems: &'a [Problem]) -> Self {
        let lines = |errors| problems.iter().filter(|p| p.is_error() == errors).map(Problem::to_string).collect();
        Self { valid: totals.is_some(), totals, errors: lines(true), warnings: lines(false), problems }
    }
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let name = args.file.display().to_string();
    let inputs = load(args, terminal).inspect_err(|error| {
        if terminal.json {
            // The errors are reported next, and matter more than a failure to print.
            let _ = terminal.present(&Findings::new(None, &error.problems), String::new);
        }
    })?;
    let (totals, warnings) = (Totals::of(&inputs), &inputs.warnings);
    terminal.report(warnings);
    terminal.present(&Findings::new(Some(&totals), warnings), || totals.text(&name, warnings.len()))?;
    Ok(Status::Done)
}

/// Goes as far as a run does before it projects, so that what passes here starts there.
fn load(args: Args, terminal: &Terminal) -> Result<Inputs, Error> {
    let choices = Choices { set: args.overrides.set, ..Choices::default() };
    if closing::is_study_file(&Document::load(&args.file)?) {
        return Ok(Study::load(&args.file, &choices)?.into_base());
    }
    let job = Job::load(&args.file, &choices)?;
    Stages::new(&job.inputs, job.recipe.scope, &terminal.context).map_err(|error| job.locate(error))?;
    Ok(job.inputs)
}

impl Totals {
    fn of(inputs: &Inputs) -> Self {
        let (business, portfolio) = (&inputs.business, &inputs.business.portfolio);
        Self {
            model_points: portfolio.points.len(),
            policies: portfolio.points.iter().map(|point| point.policies).sum(),
            reserves: portfolio.opening_reserves().iter().sum(),
            asset_lines: business.assets.len(),
            market_value: business.assets.iter().map(|line| line.market_value).sum(),
            book_value: business.assets.iter().map(|line| line.book_value).sum(),
            scenarios: inputs.scenarios.count(),
            horizon: business.horizon,
        }
    }

    fn text(&self, name: &str, warnings: usize) -> String {
        let rows = [
            ("Model points", self.model_points.to_string()),
            ("  policies", amount(self.policies)),
            ("  reserves", amount(self.reserves)),
            ("Asset lines", self.asset_lines.to_string()),
            ("  market value", amount(self.market_value)),
            ("  book value", amount(self.book_value)),
            ("Scenarios", self.scenarios.to_string()),
            ("  years", self.horizon.to_string()),
        ];
        let verdict = match warnings {
            0 => "no problem found".to_owned(),
            1 => "it can be run, but see the warning".to_owned(),
            _ => format!("it can be run, but see the {warnings} warnings"),
        };
        format!("{name}: {verdict}\n\n{}", table(&rows.map(|(label, value)| vec![label.to_owned(), value])))
    }
}
