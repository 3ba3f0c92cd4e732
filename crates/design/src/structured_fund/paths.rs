//! Paths of the index, and of the funds that depend on the way it takes.

use basis::lanes::{Lanes, Pack};

use super::{
    settings::Settings,
    wrapper::{Cppi, Formula, Wrapper},
};
use crate::maths::{
    cppi::Holding,
    elementary::Elementary,
    paths::{Block, Model, Paths, Plan, Shape},
};

/// A CPPI that ends further than this below its guarantee has a gap.
const GAP: f64 = 1e-9;

/// Keeps the index at term. Then, fund by fund, a formula keeps its gain and averages its gain with no equity premium;
/// a CPPI keeps its payoff and averages whether it has a gap, the gap and its trades.
pub struct Funds<'a> {
    pub settings: &'a Settings,
    pub wrappers: &'a [Wrapper],
    /// Whether a CPPI also keeps its value and floor at the end of each year.
    pub traced: bool,
}

impl Funds<'_> {
    /// The index at term, and each fund's own figures.
    pub fn simulate(&self, plan: Plan) -> (Vec<f64>, Vec<Paths>) {
        let paths = plan.simulate(self);
        let (mut kept, mut means) = (paths.kept.into_iter(), paths.means.into_iter());
        let index = kept.next().unwrap_or_default();
        let own = |(keeps, averages)| Paths {
            kept: kept.by_ref().take(keeps).collect(),
            means: means.by_ref().take(averages).collect(),
        };
        (index, self.wrappers.iter().map(|wrapper| self.shape_of(wrapper)).map(own).collect())
    }

    /// What one fund keeps and averages.
    fn shape_of(&self, wrapper: &Wrapper) -> (usize, usize) {
        match wrapper {
            Wrapper::Static { .. } => (0, 0),
            Wrapper::Formula(_) => (1, 1),
            Wrapper::Cppi(_) => (1 + if self.traced { 2 * self.settings.term as usize } else { 0 }, 3),
        }
    }

    #[inline(always)]
    fn cppi<L: Lanes>(&self, cppi: &Cppi, growths: &[Pack], kept: &mut [Pack], averaged: &mut [Pack]) {
        let (mut fund, mut due) = (Holding::<L>::new(1.0), L::of(cppi.due));
        let steps = self.settings.steps_per_year as usize;
        for (year, (growths, floors)) in growths.chunks(steps).zip(cppi.floors.chunks(steps)).enumerate() {
            for (growth, floor) in growths.iter().zip(floors) {
                fund.rebalance(&cppi.rule, due * *floor);
                fund.grow(L::load(growth) * cppi.growth[0], L::of(cppi.growth[1]));
                due = due.max(fund.value * cppi.lock_in);
            }
            if self.traced {
                kept[1 + 2 * year] = fund.value.pack();
                kept[2 + 2 * year] = (due * cppi.floors[(year + 1) * steps]).pack();
            }
        }
        let gap = (due - fund.value).positive();
        kept[0] = fund.value.max(due).pack();
        averaged.copy_from_slice(&[(gap - GAP).indicator().pack(), gap.pack(), fund.trades.pack()]);
    }
}

/// The gain in the real world, and with no equity premium, from the index at the end of each step.
#[inline(always)]
fn gains<L: Lanes>(formula: &Formula, indices: &[Pack]) -> [Pack; 2] {
    let mut gains = [Pack::default(); 2];
    for (world, gain) in gains.iter_mut().enumerate() {
        let mut average = L::zero();
        for (step, factors) in &formula.dates {
            average += L::load(&indices[step - 1]) * factors[world];
        }
        *gain = (average - formula.strike).positive().min(L::of(formula.cap)).pack();
    }
    gains
}

impl Model for Funds<'_> {
    fn shape(&self) -> Shape {
        let shapes = self.wrappers.iter().map(|wrapper| self.shape_of(wrapper));
        let (kept, averaged) = shapes.fold((1, 0), |sum, fund| (sum.0 + fund.0, sum.1 + fund.1));
        Shape { kept, averaged, scratch: 2 * self.settings.steps() }
    }

    #[inline(always)]
    fn run<L: Lanes>(&self, Block { source, kept, mut averaged, scratch }: Block) {
        let (market, step) = (&self.settings.market, 1.0 / f64::from(self.settings.steps_per_year));
        let drift = (market.rate + market.equity_premium - 0.5 * market.volatility * market.volatility) * step;
        let noise = market.volatility * step.sqrt();
        let (growths, indices) = scratch.split_at_mut(self.settings.steps());
        source.risk(0).normals(growths);
        let mut index = L::of(1.0);
        for (slot, level) in growths.iter_mut().zip(indices.iter_mut()) {
            let growth = (L::load(slot) * noise + drift).exp();
            index *= growth;
            (*slot, *level) = (growth.pack(), index.pack());
        }
        kept[0] = index.pack();
        let mut kept = &mut kept[1..];
        for wrapper in self.wrappers {
            let (keeps, averages) = self.shape_of(wrapper);
            match wrapper {
                Wrapper::Static { .. } => {}
                Wrapper::Formula(formula) => [kept[0], averaged[0]] = gains::<L>(formula, indices),
                Wrapper::Cppi(cppi) => self.cppi::<L>(cppi, growths, &mut kept[..keeps], &mut averaged[..averages]),
            }
            (kept, averaged) = (&mut kept[keeps..], &mut averaged[averages..]);
        }
    }
}
