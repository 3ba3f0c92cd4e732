//! The three stages that the tools share: read, compute, present.

use basis::{Checks, Place, Problem, lanes::InstructionSet};
use columnar::Table;
use input::yaml::Document;
use message::{Language, Message};
use report::{Cell, KeyFigure, Page};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{sources::Sources, summary, tool::Tool};

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Kind {
    GuaranteeFee,
    GlidePath,
    Estimate,
    PensionOutcome,
    VariableAnnuity,
    StructuredFund,
    DiversifiedFund,
    AnnuityQuote,
}

#[derive(Deserialize, JsonSchema)]
struct Head {
    kind: Kind,
}

/// The settings of a tool, checked, with all the files that they name.
pub struct Design {
    /// The settings as typed, with their paths relative to the file that was opened.
    pub settings: serde_json::Value,
    work: Work,
}

type Work = Box<dyn FnOnce(InstructionSet) -> Result<Results, Vec<Problem>>>;

/// The figures of a tool.
pub struct Results(Box<dyn FnOnce(Language) -> Result<Outcome, Problem>>);

/// All that a tool gives.
pub struct Outcome {
    /// `summary.json`.
    pub summary: serde_json::Value,
    /// Each table, under its name.
    pub tables: Vec<(&'static str, Table)>,
    /// `report.html`, and any settings for another command, each under its file's name.
    pub texts: Vec<(&'static str, String)>,
    /// The answer in a sentence.
    pub answer: String,
    /// The main figures, as labels and values.
    pub figures: Vec<Vec<String>>,
    /// What the user should know about them.
    pub warnings: Vec<Problem>,
}

impl Design {
    /// Reads the tool that `kind` names, or gives every problem found.
    pub fn read(document: &Document) -> Result<Self, Vec<Problem>> {
        let kind = document.parse::<Head>()?.kind;
        let read = match kind {
            Kind::GuaranteeFee => read::<crate::guarantee_fee::Settings>,
            Kind::GlidePath => read::<crate::glide_path::Settings>,
            Kind::Estimate => read::<crate::estimate::Settings>,
            Kind::PensionOutcome => read::<crate::pension_outcome::Settings>,
            Kind::VariableAnnuity => read::<crate::variable_annuity::Settings>,
            Kind::StructuredFund => read::<crate::structured_fund::Settings>,
            Kind::DiversifiedFund => read::<crate::diversified_fund::Settings>,
            Kind::AnnuityQuote => read::<crate::annuity_quote::Settings>,
        };
        read(Job {
            kind,
            document: document.clone(),
            problems: Vec::new(),
        })
    }

    /// Does the work, on the current thread pool. Neither it nor the instruction set changes any bit.
    pub fn compute(self, instructions: InstructionSet) -> Result<Results, Vec<Problem>> {
        (self.work)(instructions)
    }
}

impl Results {
    /// Makes the summary, the tables and the page; an error if a figure has overflowed. `language` changes the page and
    /// the headline, and nothing else.
    pub fn present(self, language: Language) -> Result<Outcome, Problem> {
        self.0(language)
    }
}

/// A settings file, and the problems met so far.
struct Job {
    kind: Kind,
    document: Document,
    problems: Vec<Problem>,
}

impl Job {
    /// Keeps the problems of a stage, and goes on with its value unless one is an error.
    fn pass<T>(&mut self, value: Option<T>, problems: Vec<Problem>) -> Result<T, Vec<Problem>> {
        self.problems.extend(
            problems
                .into_iter()
                .map(|problem| self.document.locate(problem)),
        );
        value
            .filter(|_| !self.problems.iter().any(Problem::is_error))
            .ok_or_else(|| self.problems.clone())
    }
}

fn read<T: Tool>(mut job: Job) -> Result<Design, Vec<Problem>> {
    let settings = job.document.as_typed::<T>();
    job.document.remove("kind");
    let tool = job.document.parse::<T>()?;
    let mut checks = Checks::default();
    tool.check(&mut checks);
    job.pass(Some(()), checks.into_problems())?;
    let mut sources = Sources::new(job.document.files().clone());
    let inputs = job.pass(tool.read(&mut sources), sources.problems.into_vec())?;
    let work: Work = Box::new(move |instructions| {
        let mut checks = Checks::default();
        let figures = job.pass(
            tool.compute(inputs, instructions, &mut checks),
            checks.into_problems(),
        )?;
        Ok(Results(Box::new(move |language| {
            present(job, &tool, &figures, language)
        })))
    });
    Ok(Design { settings, work })
}

fn present<T: Tool>(
    job: Job,
    tool: &T,
    figures: &T::Figures,
    language: Language,
) -> Result<Outcome, Problem> {
    #[derive(Serialize)]
    struct SummaryFile<'a, F> {
        kind: Kind,
        #[serde(flatten)]
        figures: &'a F,
        warnings: Vec<&'a str>,
        coded_warnings: &'a [Message],
    }
    // Without file and line, so that the outputs do not depend on where the settings lie.
    let unplaced = |problem: &Problem| {
        let place = Place {
            key: problem.place.key.clone(),
            ..Place::default()
        };
        Problem::warning(place, problem.message.clone()).located()
    };
    let warnings: Vec<Message> = job.problems.iter().map(unplaced).collect();
    let stored = SummaryFile {
        kind: job.kind,
        figures,
        warnings: warnings.iter().map(Message::english).collect(),
        coded_warnings: &warnings,
    };
    let locate = |problem| job.document.locate(problem);
    let summary = summary::json(&stored).map_err(locate)?;
    let tables = tool.tables(figures).map_err(locate)?;

    let headline = tool.headline(figures, language);
    let sentences: Vec<&str> = headline
        .answer
        .iter()
        .map(|sentence| sentence.text(language))
        .collect();
    let answer = sentences.join(" ");
    let export = tool.export(figures);
    let mut page = Page::new(language, T::title(language));
    page.lead(&answer);
    page.figures(
        headline
            .figures
            .iter()
            .map(|(label, value)| KeyFigure::new(label, value.clone())),
    );
    page.warnings(warnings.iter().map(|warning| warning.text(language)));
    tool.write_page(figures, &mut page);
    if let Some((name, text)) = &export {
        let origin = language.pick(
            format!("This is {name}, beside this page."),
            format!("Voici {name}, qui accompagne cette page."),
        );
        page.section(language.pick("To use it", "Pour l’utiliser"))
            .text(origin)
            .code(text);
    }
    let shown = |(label, value): (String, Cell)| vec![label, value.shown(language)];
    Ok(Outcome {
        summary,
        tables: tables
            .into_iter()
            .filter(|(_, table)| table.rows() > 0)
            .collect(),
        texts: [("report.html", page.html())]
            .into_iter()
            .chain(export)
            .collect(),
        answer,
        figures: headline.figures.into_iter().map(shown).collect(),
        warnings: job.problems,
    })
}
