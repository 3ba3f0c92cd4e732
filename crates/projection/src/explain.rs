//! One scenario, or one model point in it, year by year.

use basis::{
    Problem, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Kernel, Lanes, Pack},
    shock::Effect,
    valuation::{LedgerRow, PresentValues},
};
use liability::{Book, Entry, Group, Groups, History, Treatment};

use crate::{
    Business,
    engine::Engine,
    kernel::Retrace,
    layout::Layout,
    plan::{Detail, Plan},
    rows::{Movements, Workings, reserves_row},
    task::{Extras, in_lane},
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
    /// The parts of those rows.
    pub workings: Vec<Workings>,
    /// All funds together.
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
    let layout = Layout::new(business, Groups::new(&business.portfolio, business.horizon));
    let plan = Plan::new(&layout, &[], Detail::None);
    let engine = Engine::new(layout.into(), scenarios, InstructionSet::available()[0])?;
    let (path, jobs) = (scenarios.slice(scenario..scenario + 1)?, engine.with_assets(&plan.jobs)?);
    let (base, blocks) = (engine.compile(&jobs[0]), engine.blocks((&path, scenario), 0..1, &engine.ratios(jobs[0].0)));
    let blank = || Retrace { workings: vec![Workings::default(); business.horizon + 1], history: None };

    let (mut ledger, mut retrace) = (vec![LedgerRow::default(); business.horizon + 1], blank());
    let outcome = base.run(&blocks, Extras { ledger: Some(&mut ledger), retrace: Some(&mut retrace), only: None })?;
    let mut values = PresentValues::default();
    outcome.values.iter().for_each(|fund| values += *fund);

    let follow = |point: usize| {
        let (layout, mut own) = (&engine.layout, blank());
        let position = layout.groups.group_of[point] as usize;
        let canton = layout.cantons.iter().position(|canton| canton.groups.contains(&position));
        base.run(&blocks, Extras { ledger: None, retrace: Some(&mut own), only: canton })?;
        let group = Group::alone(&business.portfolio, point);
        let entry = Entry { position: 0, group: &group, amounts: group.total, treatment: Treatment::Spared };
        let book = Book::new(layout.setting(business.portfolio.points[point].fund as usize, &Effect::None), &[entry]);
        let followed = own.history.map(|history| InstructionSet::run_scalar(Follow { book: &book, history: &history }));
        Ok::<_, Problem>(followed.unwrap_or_default())
    };
    Ok(Explanation {
        competitor: blocks[0].competitors.iter().map(|rates| rates.iter().map(|rate| rate.0[0]).collect()).collect(),
        workings: retrace.workings.iter().map(|row| Workings::from_array(in_lane(row.fields(), 0))).collect(),
        point: point.map(follow).transpose()?,
        scenario: path,
        ledger,
        values,
    })
}

/// A book of one model point, stepped through the history of its canton.
struct Follow<'a> {
    book: &'a Book,
    history: &'a History<Pack>,
}

impl Kernel for Follow<'_> {
    type Output = PointExplanation;

    #[inline(always)]
    fn run<L: Lanes>(self) -> PointExplanation {
        let (book, history) = (self.book, self.history.convert(|pack| L::load(&pack)));
        let first = |lanes: L| lanes.pack().0[0];
        let mut state = book.open::<L>();
        let (mut ledger, mut workings) = (vec![reserves_row(&state.reserves())], vec![Workings::filled(L::zero())]);
        for (year, credit) in &history.years {
            let (opening, stakes) = book.start_year(&mut state, year);
            let need = book.claims(&mut state, year, L::zero()).need;
            let closing = book.close_year(&mut state, year, credit);
            let movements = Movements { year, opening: &opening, closing: &closing, stakes: &stakes };
            let credited = credit.amount(stakes.base, need);
            ledger.push(LedgerRow { need, credited, ..movements.ledger(reserves_row(&state.reserves())) });
            workings.push(movements.workings());
        }
        let (reserves, horizon) = (state.reserves(), history.years.len());
        let beyond = reserves.euro() * history.final_share / history.years[horizon - 1].0.closing_deflator;
        ledger[horizon].final_policyholders =
            reserves.savings + book.annuity_settlement(&state, horizon) + reserves.units + beyond;
        let mut best_estimate = 0.0;
        for series in book.settle(&state, &history) {
            ledger[horizon].guaranteed_benefits += series.guaranteed_reserves;
            best_estimate += first(series.best_estimate);
        }
        PointExplanation {
            ledger: ledger.iter().map(|row| LedgerRow::from_array(row.to_array().map(first))).collect(),
            workings: workings.iter().map(|row| Workings::from_array(row.to_array().map(first))).collect(),
            by_policies: first(history.per_policy) * book.policies(),
            best_estimate,
        }
    }
}
