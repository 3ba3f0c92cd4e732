//! Closing one variant, or finding it among those that an interrupted attempt finished.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use basis::Problem;
use closing::{Context, Error, Scope, Stages, evaluate};
use indexmap::IndexSet;
use input::Inputs;
use serde_json::json;
use solvency::Resamples;

use crate::baseline::Baseline;
use crate::change::Variant;
use crate::closed::{Closing, is_main};
use crate::journal::Journal;
use crate::messages::{Lookup, SearchFault};
use crate::recipe::Recipe;

/// Closes the variants of a study, one after the other, each on all the threads.
pub(crate) struct Runner<'a> {
    pub baseline: &'a Baseline,
    pub context: &'a Context,
    recipe: &'a Recipe,
    journal: &'a Journal,
    /// A hash of all that a result depends on besides its own changes.
    fingerprint: String,
    base: OnceCell<Closing>,
    /// Each result met so far, by its hash, and whether an earlier attempt made it.
    met: RefCell<BTreeMap<String, bool>>,
}

impl<'a> Runner<'a> {
    pub fn new(
        baseline: &'a Baseline,
        recipe: &'a Recipe,
        fingerprint: String,
        journal: &'a Journal,
        context: &'a Context,
    ) -> Self {
        Self {
            baseline,
            context,
            recipe,
            journal,
            fingerprint,
            base: OnceCell::new(),
            met: RefCell::default(),
        }
    }

    /// How many closings came from an earlier attempt.
    pub fn resumed(&self) -> usize {
        self.met
            .borrow()
            .values()
            .filter(|earlier| **earlier)
            .count()
    }

    /// The base, closed once.
    pub fn base(&self) -> Result<&Closing, Error> {
        if let Some(base) = self.base.get() {
            return Ok(base);
        }
        let base = self.close_whole(&Variant::default())?;
        Ok(self.base.get_or_init(|| base))
    }

    /// A variant, with all that a run reports.
    pub fn close(&self, variant: &Variant) -> Result<Closing, Error> {
        if variant.changes.is_empty() {
            self.base().cloned()
        } else {
            self.close_whole(variant)
        }
    }

    fn close_whole(&self, variant: &Variant) -> Result<Closing, Error> {
        self.journaled(variant, "whole", || {
            self.baseline
                .shared
                .keep_scenarios(self.recipe.scope(&self.baseline.inputs).scramblings)?;
            let inputs = self.baseline.vary(variant)?;
            if !variant.changes.is_empty() && self.baseline.is_restated_by(variant, &inputs) {
                return self.base().cloned();
            }
            let (values, results) =
                evaluate(&inputs, self.recipe.scope(&inputs), &Context::SILENT)?;
            let resamples = solvency::resample(&values.facts, &values.valuation)?;
            let resamples =
                resamples.with_scramblings(&values.facts, &values.valuation, &values.side_runs);
            let warnings = results.warnings().to_vec();
            Ok(Closing {
                summary: json!(results),
                warnings,
                resamples,
                sampling: values.facts.sampling,
            })
        })
    }

    /// A trial of a search, without the projections and tests that these figures do not need.
    pub fn try_out(
        &self,
        variant: &Variant,
        mut inputs: Inputs,
        figures: &IndexSet<&str>,
    ) -> Result<Closing, Error> {
        if !figures.iter().all(|key| is_main(key)) {
            return self.close(variant);
        }
        inputs.run_file.solvency.impacts = false;
        self.journaled(variant, "trial", || {
            let scope = Scope {
                shocks: self.recipe.shocks,
                scramblings: 0,
            };
            let values = Stages::new(&inputs, scope, &Context::SILENT)?.run(None)?;
            let summary = json!(solvency::close(
                &values.facts,
                &values.valuation,
                &values.side_runs
            )?);
            Ok(Closing {
                summary,
                warnings: Vec::new(),
                resamples: Resamples::default(),
                sampling: values.facts.sampling,
            })
        })
    }

    /// Refuses figures that the base's summary lacks, each given with the key of the study file that names it.
    pub fn require<'n>(
        &self,
        figures: impl Iterator<Item = (String, &'n str)>,
    ) -> Result<(), Error> {
        let base = self.base()?;
        let needs_shocks = |name| !self.recipe.shocks && is_main(name);
        let refusal = |(at, name): (String, &'n str)| {
            let why = base.look_up(name).err()?;
            let why = if needs_shocks(name) {
                Lookup::FigureNeedsShocks.into()
            } else {
                why
            };
            let message = SearchFault::SearchFigureUnknown { name, why };
            Some(
                self.baseline
                    .study
                    .locate(Problem::error(basis::Place::key(at), message)),
            )
        };
        let problems: Vec<Problem> = figures.filter_map(refusal).collect();
        if problems.is_empty() {
            Ok(())
        } else {
            Err(problems.into())
        }
    }

    fn journaled(
        &self,
        variant: &Variant,
        depth: &str,
        close: impl FnOnce() -> Result<Closing, Error>,
    ) -> Result<Closing, Error> {
        let hash = store::hash(
            json!([self.fingerprint, depth, variant.changes])
                .to_string()
                .as_bytes(),
        );
        let known = self.journal.read(&hash);
        self.met
            .borrow_mut()
            .entry(hash.clone())
            .or_insert(known.is_some());
        if let Some(closed) = known {
            return Ok(closed);
        }
        let closed = close().map_err(|error| self.baseline.blame(variant, error))?;
        self.journal.write(&hash, &closed)?;
        Ok(closed)
    }
}
