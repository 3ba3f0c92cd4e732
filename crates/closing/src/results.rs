//! What a run stores for `solvency`, and the figures that come of it.

use basis::valuation::Valuation;
use basis::{Problem, ScenarioSource};
use esg::validation::{RUN_SAMPLE, Reference, Validation};
use input::Inputs;
use message::Message;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use solvency::{Facts, Regimes, SideRuns, Summary};
use store::tables::{self, Labels, TableStream};
use store::{Archive, Folder};

use super::job::file_name;
use crate::context::timed;

const CERTAINTY_EQUIVALENT: &str = "certainty_equivalent";

/// All that the figures are computed from. It is read back from a folder to the bit.
pub struct Values {
    /// What `solvency` needs to know of the inputs.
    pub facts: Facts,
    /// The base and the shocks, as projected.
    pub valuation: Valuation,
    /// The base on other scenarios than the run's.
    pub side_runs: SideRuns,
}

impl Values {
    /// The figures, under the run's own regimes unless others are given.
    pub fn results(
        &self,
        remarks: InputRemarks,
        regimes: Option<Regimes>,
    ) -> Result<Results, Problem> {
        let mut summary = timed("solvency", || match regimes {
            None => solvency::close(&self.facts, &self.valuation, &self.side_runs),
            Some(regimes) => {
                solvency::close_under(regimes, &self.facts, &self.valuation, &self.side_runs)
            }
        })?;
        summary
            .remarks
            .warnings
            .splice(..0, remarks.coded_warnings.unwrap_or(remarks.warnings));
        summary.remarks.notes.splice(..0, remarks.notes);
        Ok(Results {
            summary,
            scenario_validation: remarks.scenario_validation,
        })
    }

    /// Adds its Parquet files to a folder.
    pub fn write(&self, folder: &Folder) -> Result<(), Problem> {
        let Self {
            facts,
            valuation,
            side_runs,
        } = self;
        let point = |row: usize| {
            let point = &facts.points[row];
            (
                point.id.as_str(),
                point.product as usize,
                point.fund as usize,
            )
        };
        tables::write_valuation(
            folder,
            valuation,
            &Labels {
                products: &facts.products,
                point: &point,
            },
        )?;
        let path = side_runs
            .certainty_equivalent
            .iter()
            .map(|path| (CERTAINTY_EQUIVALENT.to_owned(), path));
        tables::write_side_runs(
            folder,
            &named(&side_runs.scramblings)
                .chain(path)
                .collect::<Vec<_>>(),
        )?;
        for (name, mut pieces) in Facts::FILES.into_iter().zip(facts.to_tables()) {
            let mut file = TableStream::new(folder, name);
            pieces.try_for_each(|piece| file.push(&piece))?;
            file.finish()?;
        }
        Ok(())
    }

    /// From a folder's Parquet files, once their hashes are found right.
    pub fn read(archive: &Archive) -> Result<Self, Problem> {
        let [closing, curve, assets, contracts] = Facts::FILES.map(|name| archive.table(name));
        let facts = Facts::from_tables(&[closing?, curve?, assets?, contracts?])?;
        let mut runs = tables::read_side_runs(archive)?;
        let certainty_equivalent = runs
            .pop_if(|(name, _)| name == CERTAINTY_EQUIVALENT)
            .map(|(_, path)| path);
        let side_runs = SideRuns {
            scramblings: runs.into_iter().map(|(_, run)| run).collect(),
            certainty_equivalent,
        };
        Ok(Self {
            facts,
            valuation: tables::read_valuation(archive)?,
            side_runs,
        })
    }
}

/// Each scrambling, under the name that it is stored by.
pub(super) fn named(scramblings: &[Valuation]) -> impl Iterator<Item = (String, &Valuation)> {
    (1..)
        .zip(scramblings)
        .map(|(k, run)| (format!("scrambling_{k}"), run))
}

/// Tests the first scenarios of a run.
pub(super) fn validate(
    source: &dyn ScenarioSource,
    inputs: &Inputs,
) -> Result<Validation, Problem> {
    let reference = Reference {
        curve: inputs.curves.valuation(),
        model: inputs.scenarios.model.as_ref(),
        market: None,
    };
    timed("validate", || {
        esg::validation::validate(source, reference, RUN_SAMPLE)
    })
}

/// What was found of the inputs and the scenarios. The manifest keeps it, as the stored values cannot tell it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct InputRemarks {
    #[serde(serialize_with = "message::english::list")]
    warnings: Vec<Message>,
    /// The warnings with their codes and their French. A manifest of version 0.1.0 lacks them.
    coded_warnings: Option<Vec<Message>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    notes: Vec<Message>,
    scenario_validation: Value,
}

impl InputRemarks {
    /// A warning names its file without the folder, which depends on where the program was started.
    pub(super) fn new(inputs: &Inputs, validation: &Validation) -> Self {
        let portable = |mut problem: Problem| {
            problem.place.file = problem.place.file.as_deref().map(file_name);
            problem.located()
        };
        let Validation {
            passed,
            verdict,
            scenarios,
            tests,
            failures,
            inconclusive,
            ..
        } = validation;
        let warnings: Vec<Message> = inputs
            .warnings
            .iter()
            .cloned()
            .chain(validation.warning())
            .map(portable)
            .collect();
        Self {
            coded_warnings: Some(warnings.clone()),
            warnings,
            notes: inputs.notes.clone(),
            scenario_validation: json!({
                "passed": passed,
                "verdict": verdict,
                "scenarios": scenarios,
                "tests": tests,
                "failures": failures.iter().map(basis::Message::english).collect::<Vec<_>>(),
                "inconclusive": inconclusive.iter().map(basis::Message::english).collect::<Vec<_>>(),
            }),
        }
    }
}

/// `summary.json`.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    /// The figures.
    #[serde(flatten)]
    pub summary: Summary,
    scenario_validation: Value,
}

impl Results {
    /// The reasons to doubt a figure: first those found in the inputs and the scenarios.
    pub fn warnings(&self) -> &[Message] {
        &self.summary.remarks.warnings
    }
}
