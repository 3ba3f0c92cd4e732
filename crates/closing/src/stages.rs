//! The projections of a closing: the base, the shocks, and the side runs.

use std::ops::Range;

use basis::lanes::InstructionSet;
use basis::valuation::Valuation;
use basis::{Place, Problem, ScenarioSet, ScenarioSource};
use esg::validation::RUN_SAMPLE;
use input::Inputs;
use input::memory::Room;
use projection::{BatchSink, Load, Observer, Partial, Projection, Selection};
use rayon::prelude::*;
use solvency::{Facts, PointFact, Sampling, SideRuns};

use super::results::validate;
use super::scope::{Scope, sampling};
use super::source::Source;
use super::{InputRemarks, Results, Values};
use crate::Error;
use crate::context::{Context, timed};
use crate::messages::Request;

/// A whole closing in memory, with the figures that `run` would store.
pub fn evaluate(
    inputs: &Inputs,
    scope: Scope,
    context: &Context,
) -> Result<(Values, Results), Error> {
    let source = Source::new(&inputs.scenarios);
    let stages = Stages::reading(&source, inputs, scope, context)?;
    source.keep_first()?;
    let remarks = InputRemarks::new(inputs, &validate(&source, inputs)?);
    let values = stages.run(None)?;
    let results = values.results(remarks, None)?;
    Ok((values, results))
}

/// A run, ready to be projected over any slice of its scenarios.
pub struct Stages<'a> {
    inputs: &'a Inputs,
    scope: Scope,
    context: &'a Context,
    facts: Facts,
    projection: Projection<'a>,
}

impl<'a> Stages<'a> {
    /// Lists the shocks, and groups the policies.
    pub fn new(inputs: &'a Inputs, scope: Scope, context: &'a Context) -> Result<Self, Error> {
        Self::reading(&inputs.scenarios, inputs, scope, context)
    }

    /// As [`Self::new`], with the run's scenarios read through `source`.
    pub(super) fn reading(
        source: &'a dyn ScenarioSource,
        inputs: &'a Inputs,
        scope: Scope,
        context: &'a Context,
    ) -> Result<Self, Error> {
        let instructions = InstructionSet::from_environment().map_err(Error::usage)?;
        timed("prepare", || {
            let facts = facts(inputs, scope.shocks);
            let projection = Projection::new(
                &inputs.business,
                source,
                &solvency::shocks(&facts)?,
                instructions,
            )?;
            Ok(Self {
                inputs,
                scope,
                context,
                facts,
                projection,
            })
        })
    }

    /// All the scenarios.
    pub fn all(&self) -> Range<usize> {
        0..self.inputs.scenarios.count()
    }

    /// Refuses work on so many scenarios if the memory allowed cannot hold it, with `beside` more bytes.
    ///
    /// It is asked before any closing is made, since memory that was freed may still count as taken.
    pub fn require_memory(&self, scenarios: usize, beside: usize) -> Result<(), Problem> {
        let Some(room) = Room::now() else {
            return Ok(());
        };
        let load = Load {
            scenarios,
            terms: self.inputs.scenarios.terms,
            scramblings: self.scope.scramblings,
            room: (room.bytes as usize).saturating_sub(beside),
        };
        let needed = beside + timed("estimate_memory", || self.projection.peak_memory(load));
        tracing::debug!("memory: {} MB", needed >> 20);
        let Some(shortfall) = room.refusal(needed as u64) else {
            return Ok(());
        };
        let business = &self.inputs.business;
        let refusal = Request::RunBeyondMemory {
            shortfall,
            groups: self.projection.groups(),
            funds: business.funds.len(),
            scenarios,
            horizon: business.horizon,
            projections: self.projection.projections(),
        };
        Err(Problem::error(Place::default(), refusal))
    }

    /// Every stage, over all the scenarios.
    pub fn run(self, batches: Option<BatchSink<'_>>) -> Result<Values, Problem> {
        let first = self.first_round(self.all(), batches)?;
        let selection = self.select(&first)?;
        let second = self.second_round(&selection, self.all())?;
        let scramblings = self.scramblings(self.all())?;
        self.finish([first, second], &selection, scramblings)
    }

    /// The base, whose ledger goes to `batches`, and each shock on every policy.
    pub fn first_round(
        &self,
        scenarios: Range<usize>,
        batches: Option<BatchSink<'_>>,
    ) -> Result<Partial, Problem> {
        self.count_cells("first_round", self.projection.projections(), &scenarios);
        let label = self.context.language.pick("Projecting", "Projection");
        self.watched("first_round", label, |progress| {
            let batches = batches.map(|sink| sink as BatchSink<'_>);
            self.projection.first_round(
                scenarios,
                Observer {
                    progress: Some(progress),
                    batches,
                },
            )
        })
    }

    /// The policies that each life shock falls on.
    pub fn select(&self, first: &Partial) -> Result<Selection, Problem> {
        timed("select", || self.projection.select(first))
    }

    /// The life shocks again, on those policies alone.
    pub fn second_round(
        &self,
        selection: &Selection,
        scenarios: Range<usize>,
    ) -> Result<Partial, Problem> {
        self.count_cells("second_round", selection.projections(), &scenarios);
        let label = self.context.language.pick(
            "Projecting the selected policies",
            "Projection des contrats retenus",
        );
        self.watched("second_round", label, |progress| {
            self.projection.second_round(
                selection,
                scenarios,
                Observer {
                    progress: Some(progress),
                    batches: None,
                },
            )
        })
    }

    /// The base on other scramblings of a Sobol set; none for any other set.
    pub fn scramblings(&self, scenarios: Range<usize>) -> Result<Vec<Valuation>, Problem> {
        let sobol = self.facts.sampling == Sampling::Sobol;
        let Some(generator) = self.inputs.scenarios.generator.as_ref().filter(|_| sobol) else {
            return Ok(Vec::new());
        };
        self.count_cells("scramblings", self.scope.scramblings, &scenarios);
        let label = self.context.language.pick(
            "Measuring the sampling error",
            "Mesure de l’erreur d’échantillonnage",
        );
        let bar = self.context.progress(label, self.scope.scramblings as u64);
        let one = |k: u64| {
            // A study keeps the usual ones in memory for all its variants.
            let kept = self.inputs.scenarios.scramblings.get(k as usize);
            let drawn = generator.rescrambled(k);
            let source = kept.map_or(&drawn as &dyn ScenarioSource, |kept| &**kept);
            self.projection
                .base_on(&Source::new(source), scenarios.clone())
                .inspect(|_| bar.inc(1))
        };
        timed("scramblings", || {
            (1..=self.scope.scramblings as u64).map(one).collect()
        })
    }

    /// Joins both rounds and the scramblings, each over all the scenarios.
    pub fn finish(
        self,
        [first, second]: [Partial; 2],
        selection: &Selection,
        scramblings: Vec<Valuation>,
    ) -> Result<Values, Problem> {
        let certainty_equivalent = Some(timed("certainty_equivalent", || {
            self.certainty_equivalent()
        })?);
        let estimator = |run: &_| solvency::best_estimate(&self.facts, run);
        let valuation = timed("finish", || {
            self.projection
                .finish(&first, selection, &second, &estimator)
        })?;
        Ok(Values {
            facts: self.facts,
            valuation,
            side_runs: SideRuns {
                scramblings,
                certainty_equivalent,
            },
        })
    }

    /// The base on the one path where every asset earns the forward rates.
    fn certainty_equivalent(&self) -> Result<Valuation, Problem> {
        let cpi = match self.inputs.scenarios.generator.as_ref() {
            Some(generator) => generator.forward_cpi(),
            None => self
                .inputs
                .scenarios
                .slice(0..self.all().end.min(RUN_SAMPLE))?
                .forward_cpi(),
        };
        let path = ScenarioSet::certainty_equivalent(
            &self.facts.curve,
            self.facts.grid,
            &cpi,
            self.inputs.business.terms_needed(),
        );
        self.projection.base_on(&path, 0..1)
    }

    fn watched<T>(
        &self,
        stage: &str,
        label: &str,
        work: impl FnOnce(&(dyn Fn(usize, usize) + Sync)) -> T,
    ) -> T {
        let bar = self.context.progress(label, 1);
        let advance = |_, total| {
            bar.set_length(total as u64);
            bar.inc(1);
        };
        timed(stage, || work(&advance))
    }

    /// A cell is one group of policies, in one year of one scenario of one projection.
    fn count_cells(&self, stage: &str, projections: usize, scenarios: &Range<usize>) {
        let cells =
            self.projection.groups() * projections * scenarios.len() * self.inputs.business.horizon;
        tracing::debug!("cells: {stage} {cells}");
    }
}

/// What `solvency` needs to know of the inputs.
fn facts(inputs: &Inputs, with_shocks: bool) -> Facts {
    let portfolio = &inputs.business.portfolio;
    let fact = |point: &liability::ModelPoint| PointFact {
        id: point.id.clone(),
        product: point.product,
        fund: point.fund,
    };
    Facts {
        unit_mixes: portfolio.unit_mixes(),
        model: Facts::MODEL,
        settings: inputs.run_file.solvency.clone(),
        valuation_date: inputs.run_file.valuation_date,
        grid: portfolio.grid,
        flows: inputs.business.flows,
        with_shocks,
        sampling: sampling(inputs),
        curve: inputs.curves.valuation().clone(),
        basic_curve: inputs
            .curves
            .adjusted
            .as_ref()
            .map(|_| inputs.curves.basic.clone()),
        extrapolation: inputs.curves.extrapolation.clone(),
        products: portfolio.products.keys().cloned().collect(),
        future_premiums: (0..portfolio.points.len())
            .any(|point| portfolio.amounts(point).premium > 0.0),
        assets: inputs.business.assets.clone(),
        points: portfolio.points.par_iter().map(fact).collect(),
    }
}
