//! The run that a study starts from, and the inputs of each of its variants.

use basis::Problem;
use closing::{Error, cells};
use input::Inputs;
use input::yaml::Document;

use crate::bonds;
use crate::change::{self, Variant};
use crate::columns::{Edit, Table};
use crate::supply::{BaseCache, VariantSupply};

/// The base, read and checked.
pub(crate) struct Baseline {
    /// The study file, in which the faults of a variant are located.
    pub study: Document,
    pub inputs: Inputs,
    pub shared: BaseCache,
    pub reprice_bonds: bool,
    run: Document,
}

impl Baseline {
    pub fn new(study: Document, run: Document, reprice_bonds: bool) -> Result<Self, Vec<Problem>> {
        let shared = BaseCache::default();
        let inputs = input::load_with(
            &run,
            &VariantSupply {
                shared: &shared,
                edits: &[],
                base_scenarios: None,
            },
        )?;
        Ok(Self {
            study,
            inputs,
            shared,
            reprice_bonds,
            run,
        })
    }

    /// The inputs of a variant, which pass every check that files changed by hand would.
    pub fn vary(&self, variant: &Variant) -> Result<Inputs, Vec<Problem>> {
        let mut run = self.run.clone();
        let keys = variant
            .changes
            .iter()
            .filter(|change| Edit::of(change).is_none());
        let mut problems = change::make(keys, &mut run).err().unwrap_or_default();
        let edits: Vec<Edit> = variant.changes.iter().filter_map(Edit::of).collect();
        problems.extend(
            edits
                .iter()
                .filter_map(|edit| edit.fault(&self.columns(edit.table))),
        );
        if !problems.is_empty() {
            return Err(problems);
        }
        let base_scenarios = Some(&self.inputs.run_file.scenarios);
        let mut inputs = input::load_with(
            &run,
            &VariantSupply {
                shared: &self.shared,
                edits: &edits,
                base_scenarios,
            },
        )?;
        if self.reprice_bonds && bonds::are_on_another_curve(&inputs, &self.inputs) {
            bonds::reprice(&mut inputs, &self.inputs);
        }
        problems.extend(edits.iter().filter_map(Edit::missed));
        if problems.is_empty() {
            Ok(inputs)
        } else {
            Err(problems)
        }
    }

    /// The inputs of a variant, or its errors, each placed in the study file.
    pub fn checked(&self, variant: &Variant) -> Result<Inputs, Error> {
        self.vary(variant)
            .map_err(|problems| self.blame(variant, problems.into()))
    }

    /// Places the errors of a variant in the study file, and those of the base in the run file.
    pub fn blame(&self, variant: &Variant, error: Error) -> Error {
        let place = |problem: Problem| match (variant.changes.is_empty(), &problem.place.key) {
            (true, Some(_)) => self.run.locate(problem),
            (true, None) => problem,
            (false, _) => self.study.locate(variant.blame(problem)),
        };
        error
            .problems
            .into_iter()
            .filter(Problem::is_error)
            .map(place)
            .collect::<Vec<_>>()
            .into()
    }

    /// Whether a variant with these inputs only restates the base.
    pub fn is_restated_by(&self, variant: &Variant, inputs: &Inputs) -> bool {
        let mut edits = variant
            .changes
            .iter()
            .filter(|change| Edit::of(change).is_some());
        edits.all(|change| change.is_neutral()) && inputs.run_file == self.inputs.run_file
    }

    fn columns(&self, table: Table) -> Vec<&'static str> {
        let business = &self.inputs.business;
        let row = match table {
            Table::Points => business
                .portfolio
                .points
                .first()
                .map(|point| cells::of_point(point, &business.portfolio, "")),
            Table::Assets => business.assets.first().map(|line| cells::of_line(line, "")),
            Table::Curve => None,
        };
        row.into_iter()
            .flatten()
            .map(|(column, _)| column)
            .collect()
    }
}
