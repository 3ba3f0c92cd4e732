//! A valuation under shocks, in two rounds: every shock on every policy, then the selective ones on those that it hurts.

use std::ops::Range;

use basis::{
    Problem, ScenarioSource,
    lanes::InstructionSet,
    shock::{BASE, Shock},
    valuation::{CashFlows, FundValuation, PointValue, ProductValue, ShockValuation, Valuation},
};
use liability::{GroupWorth, Groups, Treatment};
use rayon::prelude::*;

use crate::{
    Business,
    engine::{Engine, Observer},
    layout::{Layout, Treatments},
    partial::{Outcome, Partial, foreign},
    plan::{Detail, Job, Plan, Source},
};

/// How a projection is made. No option changes a figure beyond rounding.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The lanes to run on.
    pub instructions: InstructionSet,
    /// Whether policies that behave alike are projected as one.
    pub grouping: bool,
    /// Whether each model point is valued; if not, [`Valuation::points`] is empty.
    pub points: bool,
}

impl From<InstructionSet> for Options {
    fn from(instructions: InstructionSet) -> Self {
        Self { instructions, grouping: true, points: true }
    }
}

/// A checked business, to be projected under some shocks on a set of scenarios.
pub struct Projection<'a> {
    engine: Engine<'a>,
    names: Vec<String>,
    plan: Plan,
    points: bool,
}

/// The best estimate of a run, by which the worst of a life shock's runs is told.
pub type Estimator<'a> = &'a dyn Fn(&ShockValuation) -> f64;

/// The second round: the shocks that only some policies take.
pub struct Selection {
    jobs: Vec<Job>,
    /// By shock, the runs of which the worst counts: each one's round, from 0, and its job in it.
    results: Vec<Vec<(usize, usize)>>,
}

impl Selection {
    /// The number of projections in the second round.
    pub fn projections(&self) -> usize {
        self.jobs.len()
    }
}

impl<'a> Projection<'a> {
    /// Groups the policies, and works out which projections the shocks need.
    pub fn new(
        business: &'a Business,
        scenarios: &'a dyn ScenarioSource,
        shocks: &[Shock],
        options: impl Into<Options>,
    ) -> Result<Self, Problem> {
        let (Options { instructions, grouping, points }, portfolio) = (options.into(), &business.portfolio);
        let groups = if grouping { Groups::new(portfolio, business.horizon) } else { Groups::singly(portfolio) };
        let layout = Layout::new(business, groups);
        let plan = Plan::new(&layout, shocks, if points { Detail::All } else { Detail::None });
        let names = shocks.iter().map(|shock| shock.name.clone()).collect();
        Ok(Self { engine: Engine::new(layout.into(), scenarios, instructions)?, names, plan, points })
    }

    /// The number of groups that the model points form.
    pub fn groups(&self) -> usize {
        self.engine.layout.groups.groups.len()
    }

    /// The number of projections in the first round.
    pub fn projections(&self) -> usize {
        self.plan.jobs.len()
    }

    /// Both rounds, over all scenarios.
    pub fn run(&self, observer: Observer<'_>, estimator: Estimator<'_>) -> Result<Valuation, Problem> {
        let (all, progress) = (0..self.engine.source.count(), observer.progress);
        let first = self.first_round(all.clone(), observer)?;
        let selection = self.select(&first)?;
        let second = self.second_round(&selection, all, Observer { progress, batches: None })?;
        self.finish(&first, &selection, &second, estimator)
    }

    /// The base alone, with no model point valued, over a slice of other scenarios. Means are over that slice; an
    /// empty one gives funds with an empty base.
    pub fn base_on(&self, source: &dyn ScenarioSource, scenarios: Range<usize>) -> Result<Valuation, Problem> {
        let engine = Engine::new(self.engine.layout.clone(), source, self.engine.instructions)?;
        let base = Job { detail: Detail::None, ..self.plan.jobs[0].clone() };
        let outcome = engine.round(&[base], scenarios, Observer::default())?.outcomes.remove(0);
        Ok(self.valuation(&|fund| vec![self.shock(BASE, &outcome, fund)], Vec::new(), outcome.gap))
    }

    /// The base and every shock, over a slice that [`crate::shard`] gives.
    pub fn first_round(&self, scenarios: Range<usize>, observer: Observer<'_>) -> Result<Partial, Problem> {
        self.engine.round(&self.plan.jobs, scenarios, observer)
    }

    /// Picks, from the first round over all scenarios, the policies whose own best estimate each shock raises.
    pub fn select(&self, first: &Partial) -> Result<Selection, Problem> {
        self.require_whole(first, &self.plan.jobs)?;
        let mut jobs = Vec::new();
        let mut result = |source: &Source| match source {
            Source::Jobs(known) => known.iter().map(|job| (0, *job)).collect(),
            Source::Selective { unshocked, tried } => {
                let mut runs: Vec<_> = tried.iter().map(|(_, job)| (0, *job)).collect();
                // The selection among surrenders alone is run too, so that allowing a second way never costs less.
                for ways in 1..=tried.len() {
                    runs.push(match self.selected(first, *unshocked, &tried[..ways]) {
                        Ok(known) => (0, known),
                        Err(job) => (1, job.join(&mut jobs)),
                    });
                }
                runs
            }
        };
        let results = self.plan.sources.iter().map(&mut result).collect();
        Ok(Selection { jobs, results })
    }

    /// The job of the first round that the selection comes to, or else a new one.
    fn selected(&self, first: &Partial, unshocked: usize, tried: &[(Treatment, usize)]) -> Result<usize, Job> {
        let (layout, job) = (&self.engine.layout, &self.plan.jobs[tried[0].1]);
        let touched =
            |treatment| (0..self.groups()).map(|group| layout.is_touched(group, &job.effect, treatment)).collect();
        let candidates: Vec<(Treatment, Vec<bool>, _)> =
            tried.iter().map(|(way, job)| (*way, touched(*way), self.worth(first, *job))).collect();
        let before = self.worth(first, unshocked);
        let choose = |(point, group): (usize, &u32)| {
            let (group, shares) = (*group as usize, self.shares(point));
            let mut worst = (Treatment::Spared, best_estimate(&before[group], shares));
            for (treatment, _, after) in candidates.iter().filter(|(_, touched, _)| touched[group]) {
                let after = best_estimate(&after[group], shares);
                if after > worst.1 {
                    worst = (*treatment, after);
                }
            }
            worst.0
        };
        let each: Vec<Treatment> = layout.groups.group_of.par_iter().enumerate().map(choose).collect();
        if each.iter().all(|treatment| *treatment == Treatment::Spared) {
            return Ok(unshocked);
        }
        let all_take = |(way, touched, _): &(Treatment, Vec<bool>, _)| {
            let as_if_all = |group: &u32| if touched[*group as usize] { *way } else { Treatment::Spared };
            layout.groups.group_of.iter().map(as_if_all).eq(each.iter().copied())
        };
        match candidates.iter().position(all_take) {
            Some(candidate) => Ok(tried[candidate].1),
            None => Err(Job { treatments: Treatments::Each(each), detail: Detail::None, ..job.clone() }),
        }
    }

    /// The selected shocks, over a slice that [`crate::shard`] gives.
    pub fn second_round(
        &self,
        selection: &Selection,
        scenarios: Range<usize>,
        observer: Observer<'_>,
    ) -> Result<Partial, Problem> {
        self.engine.round(&selection.jobs, scenarios, Observer { batches: None, ..observer })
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
        let rounds = [&first.outcomes, &second.outcomes];
        let worst = |fund: usize, name: &str, runs: &[(usize, usize)]| {
            let runs = runs.iter().map(|(round, job)| self.shock(name, &rounds[*round][*job], fund));
            // Of equal runs, `max_by` keeps the last: that on the selected policies.
            runs.max_by(|a, b| estimator(a).total_cmp(&estimator(b)))
        };
        let shocks = |fund| {
            self.names.iter().zip(&selection.results).filter_map(|(name, runs)| worst(fund, name, runs)).collect()
        };
        let gap = rounds.into_iter().flatten().map(|outcome| outcome.gap).fold(0.0, f64::max);
        Ok(self.valuation(&shocks, if self.points { self.point_values(first) } else { Vec::new() }, gap))
    }

    fn valuation(
        &self,
        shocks: &dyn Fn(usize) -> Vec<ShockValuation>,
        points: Vec<PointValue>,
        identity_gap: f64,
    ) -> Valuation {
        let fund = |(index, fund): (usize, &crate::Fund)| FundValuation {
            name: fund.name.clone(),
            opening: self.engine.layout.opening(index),
            vintages: fund.vintages(),
            shocks: shocks(index),
        };
        let funds = self.engine.layout.business.funds.iter().enumerate().map(fund).collect();
        Valuation { funds, points, identity_gap }
    }

    fn require_whole(&self, partial: &Partial, jobs: &[Job]) -> Result<(), Problem> {
        let (business, count) = (self.engine.layout.business, self.engine.source.count());
        let (funds, products) = (business.funds.len(), business.portfolio.products.len());
        let fits = |(outcome, job): (&Outcome, &Job)| {
            let sums = funds * 2 * ((business.horizon + 1) * CashFlows::NAMES.len() + products);
            let expected = [funds * (1 + products), funds * count, sums, self.groups() * job.detail.fields()];
            [outcome.opening.len(), outcome.values.len(), outcome.funds.len(), outcome.groups.len()] == expected
        };
        let whole = partial.scenarios == (0..count) && partial.outcomes.len() == jobs.len();
        if whole && partial.outcomes.iter().zip(jobs).all(fits) { Ok(()) } else { Err(foreign()) }
    }

    fn shock(&self, name: &str, outcome: &Outcome, fund: usize) -> ShockValuation {
        let business = self.engine.layout.business;
        let funds = business.funds.len();
        let (count, size) = (outcome.values.len() / funds, outcome.funds.len() / funds);
        if count == 0 {
            return ShockValuation { name: name.to_owned(), ..ShockValuation::default() };
        }
        let means: Vec<f64> = outcome.funds[fund * size..][..size].iter().map(|sum| sum.mean(count)).collect();
        let (flows, products) = means.split_at(size - 2 * business.portfolio.products.len());
        let flows = || flows.as_chunks().0.iter().copied().map(CashFlows::from_array);
        let opening = &outcome.opening[fund * outcome.opening.len() / funds..];
        let product = |([best_estimate, fdb], units): (&[f64; 2], &f64)| ProductValue {
            best_estimate: *best_estimate,
            fdb: *fdb,
            unit_assets: *units,
        };
        ShockValuation {
            name: name.to_owned(),
            assets: opening[0],
            scenarios: outcome.values.iter().skip(fund).step_by(funds).copied().collect(),
            flows: flows().step_by(2).collect(),
            deflated: flows().skip(1).step_by(2).collect(),
            products: products.as_chunks().0.iter().zip(&opening[1..]).map(product).collect(),
        }
    }

    /// Each group's mean worth under a job of the first round. Fields that the job does not keep are 0.
    fn worth(&self, first: &Partial, job: usize) -> Vec<GroupWorth> {
        let (sums, count) = (&first.outcomes[job].groups, self.engine.source.count());
        let mean = |sums: &[basis::sum::ExactSum]| {
            std::array::from_fn(|field| sums.get(field).map_or(0.0, |sum| sum.mean(count)))
        };
        sums.chunks(self.plan.jobs[job].detail.fields()).map(|sums| GroupWorth::from_array(mean(sums))).collect()
    }

    fn shares(&self, point: usize) -> [f64; 3] {
        let Layout { business, groups, .. } = &*self.engine.layout;
        groups.groups[groups.group_of[point] as usize].shares(&business.portfolio.amounts(point))
    }

    fn point_values(&self, first: &Partial) -> Vec<PointValue> {
        let (Layout { business, groups, .. }, worth) = (&*self.engine.layout, self.worth(first, 0));
        let value = |(point, group): (usize, &u32)| {
            let (worth, group, shares) = (&worth[*group as usize], &groups.groups[*group as usize], self.shares(point));
            let reserve = business.portfolio.amounts(point).holding * group.reserve_factor;
            let (death_benefit, surrender_value) = business.portfolio.exit_values(point);
            let deflated_base = shares[0] * worth.holding_base + shares[1] * worth.premium_base;
            let interest = shares[0] * worth.holding_interest + shares[1] * worth.premium_interest;
            PointValue {
                deflated_base,
                best_estimate: best_estimate(worth, shares),
                fdb: shares[0] * worth.holding_fdb + shares[1] * worth.premium_fdb + shares[2] * worth.policies_fdb,
                served_rate: basis::ratio(interest, deflated_base),
                saving_years: worth.saving_years,
                reserve,
                unit_reserve: reserve * group.unit_share,
                death_benefit,
                surrender_value,
            }
        };
        groups.group_of.par_iter().enumerate().map(value).collect()
    }
}

fn best_estimate(worth: &GroupWorth, [holding, premium, policies]: [f64; 3]) -> f64 {
    holding * worth.holding + premium * worth.premium + policies * worth.policies
}
