//! One scenario, or one model point in it, year by year.

use basis::{
    Problem, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Kernel, Lanes},
    shock::Effect,
    valuation::{LedgerRow, PresentValues},
};
use liability::{Contracts, FundReturn, Group, ShockedGroup, Treatment};

use crate::{
    Business,
    economy::{Block, Economy, Scenarios},
    engine::Engine,
    layout::Layout,
    plan::Job,
    rows::{ContractAccounts, Workings, reserves_row},
    run::{Decisions, Retrace},
    task::Extras,
};

/// The base run in one scenario. Its lists go by year, from 0 to the horizon.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The scenario alone, as its source gave it.
    pub scenario: ScenarioSet,
    /// c(t), by fund.
    pub competitor: Vec<Vec<f64>>,
    /// All funds together: the rows of the stored ledger, to the bit.
    pub ledger: Vec<LedgerRow>,
    /// The parts of the rows of the ledger.
    pub workings: Vec<Workings>,
    /// The present values of all funds together.
    pub values: PresentValues,
    /// The model point asked for.
    pub point: Option<PointExplanation>,
}

/// One model point in one scenario. Only its own flows and reserves are filled in; `final_policyholders` is its
/// reserves with their part of the fund's final payment.
#[derive(Clone, Debug, Default)]
pub struct PointExplanation {
    /// By year, from 0.
    pub ledger: Vec<LedgerRow>,
    /// By year, from 0.
    pub workings: Vec<Workings>,
    /// Its part, already deflated, of what the fund pays by opening policies when no reserve is left.
    pub by_policies: f64,
    /// Its best estimate in this scenario.
    pub best_estimate: f64,
}

/// Projects one scenario (from 0) of a checked business, and follows one model point (by position) in it.
pub fn explain(
    business: &Business,
    scenarios: &dyn ScenarioSource,
    scenario: usize,
    point: Option<usize>,
) -> Result<Explanation, Problem> {
    let engine = Engine::new(
        Layout::new(business).into(),
        scenarios,
        InstructionSet::available()[0],
    )?;
    let path = scenarios.slice(scenario..scenario + 1)?;
    let base = [Job::unshocked(None)];
    let blocks = engine.blocks(
        Scenarios {
            set: &path,
            first: scenario,
        },
        0..1,
        &engine.price_ratios(&base[0]),
    );
    let mut ledger = vec![LedgerRow::default(); business.horizon + 1];
    let mut retrace = Retrace {
        workings: vec![Workings::default(); business.horizon + 1],
        decisions: Vec::new(),
    };
    let extras = Extras {
        ledger: Some(&mut ledger),
        retrace: Some(&mut retrace),
    };
    let outcome = engine
        .compile(&engine.with_assets(&base)?[0])
        .run(&blocks, extras)?;

    let mut values = PresentValues::default();
    outcome.values.iter().for_each(|fund| values += *fund);
    let block = &blocks[0];
    Ok(Explanation {
        competitor: block
            .competitor_rates
            .iter()
            .map(|rates| rates.iter().map(|rate| rate.0[0]).collect())
            .collect(),
        workings: retrace
            .workings
            .iter()
            .map(|row| row.map(|pack| pack.0[0]))
            .collect(),
        point: point.and_then(|point| follow(&engine.layout, block, &retrace.decisions, point)),
        scenario: path,
        ledger,
        values,
    })
}

/// Follows a model point alone, given what each canton decided in a block.
fn follow(
    layout: &Layout<'_>,
    block: &Block,
    decisions: &[Decisions],
    point: usize,
) -> Option<PointExplanation> {
    let position = layout.groups.group_of[point] as usize;
    let (canton, decisions) = layout
        .cantons
        .iter()
        .zip(decisions)
        .find(|(canton, _)| canton.groups.contains(&position))?;
    let group = Group::alone(&layout.business.portfolio, point);
    let alone = ShockedGroup {
        position: 0,
        group: &group,
        amounts: group.total,
        treatment: Treatment::Spared,
    };
    let contracts = Contracts::new(layout.conditions(canton.fund, &Effect::None), vec![alone]);
    let economy = block.economy(layout, canton.fund);
    Some(InstructionSet::run_scalar(Follow {
        contracts: &contracts,
        economy,
        decisions,
    }))
}

/// The contracts of one model point, stepped through the decisions of its canton.
struct Follow<'a> {
    contracts: &'a Contracts,
    economy: Economy<'a>,
    decisions: &'a Decisions,
}

impl Kernel for Follow<'_> {
    type Output = PointExplanation;

    #[inline(always)]
    fn run<L: Lanes>(self) -> PointExplanation {
        let Self {
            contracts,
            economy,
            decisions,
        } = self;
        let mut state = contracts.open::<L>();
        let mut work = contracts.workspace(None, L::of(1.0));
        let mut ledger = vec![reserves_row(&state.reserves())];
        let mut workings = vec![Workings::filled(L::zero())];
        for (&period, credit) in contracts
            .calendar()
            .periods()
            .iter()
            .zip(&decisions.credits)
        {
            let markets = economy.markets(period);
            economy.grow_units(contracts, &mut work, period);
            let credit = credit.map(|pack| L::load(&pack));
            let start = contracts.start_period(&mut state, &mut work, &markets);
            // Its need depends on its aim alone, and not on the fund's return.
            let need = contracts
                .excess_interest(&state, &work, &markets, FundReturn::filled(L::zero()))
                .need;
            let end = contracts.close_period(&mut state, &mut work, &markets, &credit);
            let accounts = ContractAccounts {
                start: &start,
                end: &end,
            };
            let credited = credit.amount(start.base.amount, need);
            ledger.push(LedgerRow {
                need,
                credited,
                ..accounts.ledger(reserves_row(&state.reserves()))
            });
            workings.push(accounts.workings());
        }

        let payment = decisions.payment.map(|pack| L::load(&pack));
        let remaining = contracts.remaining(&state, &mut work);
        let last = &mut ledger[contracts.calendar().horizon()];
        last.final_policyholders = payment.value(&remaining).benefits / payment.deflator;
        last.guaranteed_benefits += remaining.guaranteed;
        let first = |lanes: L| lanes.pack().0[0];
        let products = contracts.settle(&state, work, &payment);
        PointExplanation {
            ledger: ledger.iter().map(|row| row.map(first)).collect(),
            workings: workings.iter().map(|row| row.map(first)).collect(),
            by_policies: first(payment.per_policy) * contracts.policies(),
            best_estimate: products
                .iter()
                .map(|value| first(value.best_estimate()))
                .sum(),
        }
    }
}
