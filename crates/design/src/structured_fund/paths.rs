//! Paths of the index, and of the funds that depend on the way it takes.

use basis::lanes::{Lanes, Pack, elementary::Elementary};

use super::{
    settings::Settings,
    structure::{Cppi, Formula, Structure},
};
use crate::maths::{
    cppi::Holding,
    paths::{Block, Model, Paths, Plan, Shape, take},
};

/// A CPPI that ends further than this below its guarantee has a gap.
const GAP: f64 = 1e-9;

/// Keeps the index at term. Then, fund by fund, a formula keeps its gain and averages its gain with no equity premium;
/// a CPPI keeps its payoff and averages whether it has a gap, the gap and its trades.
pub struct Funds<'a> {
    pub settings: &'a Settings,
    pub structures: &'a [Structure],
    /// Whether a CPPI also keeps its value and floor at the end of each year.
    pub traced: bool,
}

impl Funds<'_> {
    /// The index at term, and each fund's own figures.
    pub fn simulate(&self, plan: Plan) -> (Vec<f64>, Vec<Paths>) {
        let paths = plan.simulate(self);
        let mut kept = paths.kept.into_iter();
        let mut means = paths.means.into_iter();
        let index = kept.next().unwrap_or_default();
        let own = |(keeps, averages)| Paths {
            kept: kept.by_ref().take(keeps).collect(),
            means: means.by_ref().take(averages).collect(),
        };
        (
            index,
            self.structures
                .iter()
                .map(|structure| self.shape_of(structure))
                .map(own)
                .collect(),
        )
    }

    /// What one fund keeps and averages.
    fn shape_of(&self, structure: &Structure) -> (usize, usize) {
        match structure {
            Structure::Static { .. } => (0, 0),
            Structure::Formula(_) => (1, 1),
            Structure::Cppi(_) => (
                1 + if self.traced {
                    2 * self.settings.term as usize
                } else {
                    0
                },
                3,
            ),
        }
    }
}

/// A CPPI on a block of paths.
struct Managed<'a, L> {
    cppi: &'a Cppi,
    fund: Holding<L>,
    due: L,
    kept: &'a mut [Pack],
    averaged: &'a mut [Pack],
}

impl<L: Lanes> Managed<'_, L> {
    #[inline(always)]
    fn step(&mut self, step: usize, growth: L) {
        self.fund
            .rebalance(&self.cppi.rule, self.due * self.cppi.floors[step]);
        self.fund
            .grow(growth * self.cppi.growth[0], L::of(self.cppi.growth[1]));
        self.due = self.due.max(self.fund.value * self.cppi.lock_in);
    }

    /// Keeps its value and floor at the end of a year, if it is traced.
    #[inline(always)]
    fn trace(&mut self, year: usize, steps: usize) {
        if let Some([value, floor]) = self.kept.get_mut(2 * year - 1..=2 * year) {
            (*value, *floor) = (
                self.fund.value.pack(),
                (self.due * self.cppi.floors[steps]).pack(),
            );
        }
    }

    #[inline(always)]
    fn close(self) {
        let gap = (self.due - self.fund.value).positive();
        self.kept[0] = self.fund.value.max(self.due).pack();
        self.averaged.copy_from_slice(&[
            (gap - GAP).indicator().pack(),
            gap.pack(),
            self.fund.trades.pack(),
        ]);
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
        *gain = (average - formula.strike)
            .positive()
            .min(L::of(formula.cap))
            .pack();
    }
    gains
}

impl Model for Funds<'_> {
    fn shape(&self) -> Shape {
        let shapes = self
            .structures
            .iter()
            .map(|structure| self.shape_of(structure));
        let (kept, averaged) = shapes.fold((1, 0), |sum, fund| (sum.0 + fund.0, sum.1 + fund.1));
        Shape {
            kept,
            averaged,
            scratch: self.settings.steps(),
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &self,
        Block {
            source,
            mut kept,
            mut averaged,
            scratch: indices,
        }: Block,
    ) {
        let at_term = take(&mut kept, 1);
        let mut cppis = Vec::new();
        let mut formulas = Vec::new();
        for structure in self.structures {
            let (keeps, averages) = self.shape_of(structure);
            let kept = take(&mut kept, keeps);
            let averaged = take(&mut averaged, averages);
            match structure {
                Structure::Static { .. } => {}
                Structure::Formula(formula) => formulas.push((formula, kept, averaged)),
                Structure::Cppi(cppi) => cppis.push(Managed {
                    cppi,
                    fund: Holding::new(1.0),
                    due: L::of(cppi.due),
                    kept,
                    averaged,
                }),
            }
        }
        let market = &self.settings.market;
        let per_year = self.settings.steps_per_year as usize;
        let drift = (market.rate + market.equity_premium
            - 0.5 * market.volatility * market.volatility)
            / per_year as f64;
        let noise = market.volatility / (per_year as f64).sqrt();
        let mut normals = source.normals(0, noise);
        let mut index = L::of(1.0);
        for (year, levels) in (1..).zip(indices.chunks_mut(per_year)) {
            for (step, level) in ((year - 1) * per_year..).zip(levels) {
                let growth = (normals.next::<L>() * noise + drift).exp();
                index *= growth;
                *level = index.pack();
                for cppi in &mut cppis {
                    cppi.step(step, growth);
                }
            }
            for cppi in &mut cppis {
                cppi.trace(year, year * per_year);
            }
        }
        at_term[0] = index.pack();
        for (formula, kept, averaged) in formulas {
            [kept[0], averaged[0]] = gains::<L>(formula, indices);
        }
        for cppi in cppis {
            cppi.close();
        }
    }
}
