//! A valuation under shocks, in two rounds: every shock on every policy, then the selective ones on
//! the policies that they hurt.

use std::ops::Range;

use basis::{
    Problem, ScenarioSource,
    lanes::InstructionSet,
    shock::{BASE, Shock},
    valuation::{FundValuation, ShockValuation, Valuation},
};

use crate::{
    Business, Fund,
    engine::{Engine, Observer},
    layout::Layout,
    memory::{self, Load},
    partial::Partial,
    plan::{Job, Plan},
    results::{group_values, point_values, require_whole, shock_valuation},
    selection::{InRound, Selection},
};

/// How a projection is made. No option changes a figure.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The lanes to run on.
    pub instructions: InstructionSet,
    /// Whether each model point is valued; if not, [`Valuation::points`] is empty.
    pub points: bool,
}

impl From<InstructionSet> for Options {
    fn from(instructions: InstructionSet) -> Self {
        Self {
            instructions,
            points: true,
        }
    }
}

/// A checked business, to be projected under some shocks on a set of scenarios.
pub struct Projection<'a> {
    engine: Engine<'a>,
    /// The names of the shocks.
    names: Vec<String>,
    plan: Plan,
    points: bool,
}

/// The best estimate of a run, by which the worst of a life shock's runs is told.
pub type Estimator<'a> = &'a dyn Fn(&ShockValuation) -> f64;

impl<'a> Projection<'a> {
    /// Groups the policies, and works out which projections the shocks need.
    pub fn new(
        business: &'a Business,
        scenarios: &'a dyn ScenarioSource,
        shocks: &[Shock],
        options: impl Into<Options>,
    ) -> Result<Self, Problem> {
        let Options {
            instructions,
            points,
        } = options.into();
        let layout = Layout::new(business);
        let plan = Plan::new(&layout, shocks, points);
        let names = shocks.iter().map(|shock| shock.name.clone()).collect();
        Ok(Self {
            engine: Engine::new(layout.into(), scenarios, instructions)?,
            names,
            plan,
            points,
        })
    }

    /// The number of groups that the model points form.
    pub fn groups(&self) -> usize {
        self.engine.layout.groups.groups.len()
    }

    /// The number of projections in the first round.
    pub fn projections(&self) -> usize {
        self.plan.jobs.len()
    }

    /// About the most bytes that both rounds and their valuation hold at once, on the current thread pool.
    pub fn peak_memory(&self, load: Load) -> usize {
        memory::peak(&self.engine, &self.plan, load)
    }

    /// Both rounds, over all scenarios.
    pub fn run(
        &self,
        observer: Observer<'_>,
        estimator: Estimator<'_>,
    ) -> Result<Valuation, Problem> {
        let all = 0..self.engine.source.count();
        let progress = observer.progress;
        let first = self.first_round(all.clone(), observer)?;
        let selection = self.select(&first)?;
        let second = self.second_round(
            &selection,
            all,
            Observer {
                progress,
                batches: None,
            },
        )?;
        self.finish(&first, &selection, &second, estimator)
    }

    /// The base alone, with no model point valued, over a slice of other scenarios. Means are over
    /// that slice; an empty one gives funds with an empty base.
    pub fn base_on(
        &self,
        source: &dyn ScenarioSource,
        scenarios: Range<usize>,
    ) -> Result<Valuation, Problem> {
        let layout = &self.engine.layout;
        let engine = Engine::new(layout.clone(), source, self.engine.instructions)?;
        let round = engine.round(&[Job::unshocked(None)], scenarios, Observer::default())?;
        let outcome = &round.outcomes[0];
        let funds = self.funds(|fund| vec![shock_valuation(layout, BASE, outcome, fund)]);
        Ok(Valuation {
            funds,
            points: Vec::new(),
            identity_gap: outcome.gap,
        })
    }

    /// The base and every shock, over a slice that [`crate::shard`] gives.
    pub fn first_round(
        &self,
        scenarios: Range<usize>,
        observer: Observer<'_>,
    ) -> Result<Partial, Problem> {
        self.engine.round(&self.plan.jobs, scenarios, observer)
    }

    /// Picks, from the first round over all scenarios, the policies whose own best estimate each
    /// shock raises.
    pub fn select(&self, first: &Partial) -> Result<Selection, Problem> {
        self.require_whole(first, &self.plan.jobs)?;
        Selection::new(&self.engine.layout, &self.plan, first)
    }

    /// The selected shocks, over a slice that [`crate::shard`] gives.
    pub fn second_round(
        &self,
        selection: &Selection,
        scenarios: Range<usize>,
        observer: Observer<'_>,
    ) -> Result<Partial, Problem> {
        self.engine.round(
            &selection.jobs,
            scenarios,
            Observer {
                batches: None,
                ..observer
            },
        )
    }

    /// The valuation, from both rounds over all scenarios.
    pub fn finish(
        &self,
        first: &Partial,
        selection: &Selection,
        second: &Partial,
        estimator: Estimator<'_>,
    ) -> Result<Valuation, Problem> {
        self.require_whole(first, &self.plan.jobs)?;
        self.require_whole(second, &selection.jobs)?;
        let layout = &self.engine.layout;
        let outcome = |job: &InRound| match *job {
            InRound::First(position) => &first.outcomes[position],
            InRound::Second(position) => &second.outcomes[position],
        };
        let shocks = |fund: usize| {
            let worst = |(name, candidates): (&String, &Vec<InRound>)| {
                let runs = candidates
                    .iter()
                    .map(|job| shock_valuation(layout, name, outcome(job), fund));
                worst_run(runs.collect(), estimator)
            };
            self.names
                .iter()
                .zip(&selection.candidates)
                .filter_map(worst)
                .collect()
        };
        let points = match self.points {
            true => point_values(layout, &group_values(layout, &self.plan.jobs[0], first, 0)?),
            false => Vec::new(),
        };
        let gaps = first
            .outcomes
            .iter()
            .chain(&second.outcomes)
            .map(|outcome| outcome.gap);
        Ok(Valuation {
            funds: self.funds(shocks),
            points,
            identity_gap: gaps.fold(0.0, f64::max),
        })
    }

    /// Each fund, with the shocks that `shocks` gives for its position.
    fn funds(&self, shocks: impl Fn(usize) -> Vec<ShockValuation>) -> Vec<FundValuation> {
        let layout = &self.engine.layout;
        let valuation = |(position, fund): (usize, &Fund)| FundValuation {
            name: fund.name.clone(),
            opening: layout.opening(position),
            vintages: fund.vintages(),
            shocks: shocks(position),
        };
        layout
            .business
            .funds
            .iter()
            .enumerate()
            .map(valuation)
            .collect()
    }

    fn require_whole(&self, round: &Partial, jobs: &[Job]) -> Result<(), Problem> {
        require_whole(
            &self.engine.layout,
            round,
            jobs.len(),
            self.engine.source.count(),
        )
    }
}

/// The run with the highest best estimate. Of equal runs it is the last: that on the selected policies.
fn worst_run(mut runs: Vec<ShockValuation>, estimator: Estimator<'_>) -> Option<ShockValuation> {
    if runs.len() == 1 {
        return runs.pop();
    }
    let estimated = runs.into_iter().map(|run| (estimator(&run), run));
    estimated
        .max_by(|(a, _), (b, _)| a.total_cmp(b))
        .map(|(_, run)| run)
}
