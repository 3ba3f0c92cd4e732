//! `almanach check`: every problem of the inputs and what was understood of them, with nothing projected.

mod understood;

use std::path::PathBuf;

use basis::{Problem, ScenarioSource};
use closing::{Choices, Error, Job, Stages};
use input::Inputs;
use input::yaml::Document;
use message::{Language, Message, Unit};
use report::terminal::table;
use serde::Serialize;
use study::Study;

use self::understood::Understood;
use crate::diagnostics::Diagnostics;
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

/// What `--json` prints.
#[derive(Serialize)]
struct Checked<'a> {
    valid: bool,
    #[serde(flatten)]
    totals: Option<&'a Totals>,
    #[serde(flatten)]
    understood: Option<&'a Understood<'a>>,
    #[serde(flatten)]
    diagnostics: Diagnostics<'a>,
    notes: Vec<&'a str>,
    coded_notes: &'a [Message],
}

impl<'a> Checked<'a> {
    fn new(
        read: Option<(&'a Totals, &'a Understood<'a>)>,
        problems: &'a [Problem],
        notes: &'a [Message],
    ) -> Self {
        let (totals, understood) = read.unzip();
        Self {
            valid: read.is_some(),
            totals,
            understood,
            diagnostics: Diagnostics::new(problems),
            notes: notes.iter().map(Message::english).collect(),
            coded_notes: notes,
        }
    }
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let name = args.file.display().to_string();
    let inputs = load(args, terminal)
        .inspect_err(|error| terminal.present_failure(&Checked::new(None, &error.problems, &[])))?;
    let totals = Totals::of(&inputs);
    let understood = Understood::of(&inputs);
    let warnings = &inputs.warnings;
    terminal.report(warnings);
    terminal.present(
        &Checked::new(Some((&totals, &understood)), warnings, &inputs.notes),
        || {
            let language = terminal.language();
            let totals = totals.text(&name, warnings.len(), language);
            format!("{totals}\n\n{}", understood.text(language))
        },
    )?;
    inputs.notes.iter().for_each(|note| terminal.note(note));
    Ok(Status::Done)
}

/// Goes as far as a run does before it projects, so that what passes here starts there.
fn load(args: Args, terminal: &Terminal) -> Result<Inputs, Error> {
    let choices = Choices {
        set: args.overrides.set,
        ..Choices::default()
    };
    if closing::is_study_file(&Document::load(&args.file)?) {
        return Ok(Study::load(&args.file, &choices)?.into_base());
    }
    let job = Job::load(&args.file, &choices)?;
    Stages::new(&job.inputs, job.recipe.scope, &terminal.context)
        .and_then(|stages| Ok(stages.require_memory(stages.all().len(), 0)?))
        .map_err(|error| job.locate(error))?;
    Ok(job.inputs)
}

impl Totals {
    fn of(inputs: &Inputs) -> Self {
        let business = &inputs.business;
        let portfolio = &inputs.business.portfolio;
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

    fn text(&self, name: &str, warnings: usize, language: Language) -> String {
        let amount = |value: f64| language.plain(value, Unit::Amount);
        let rows = [
            (
                "Model points",
                "Model points",
                self.model_points.to_string(),
            ),
            ("  policies", "  contrats", amount(self.policies)),
            ("  reserves", "  provisions", amount(self.reserves)),
            (
                "Asset lines",
                "Lignes d’actif",
                self.asset_lines.to_string(),
            ),
            (
                "  market value",
                "  valeur de marché",
                amount(self.market_value),
            ),
            (
                "  book value",
                "  valeur comptable",
                amount(self.book_value),
            ),
            ("Scenarios", "Scénarios", self.scenarios.to_string()),
            ("  years", "  années", self.horizon.to_string()),
        ];
        let rows = rows
            .map(|(english, french, value)| vec![language.pick(english, french).to_owned(), value]);
        let verdict = match warnings {
            0 => language
                .pick("no problem found", "aucun problème trouvé")
                .to_owned(),
            1 => language
                .pick(
                    "it can be run, but see the warning",
                    "le calcul peut être lancé, mais lisez l’avertissement",
                )
                .to_owned(),
            _ => language.pick(
                format!("it can be run, but see the {warnings} warnings"),
                format!("le calcul peut être lancé, mais lisez les {warnings} avertissements"),
            ),
        };
        format!("{name}{}{verdict}\n\n{}", language.colon(), table(&rows))
    }
}
