//! What is left of the quote's put under a delta hedge, under a bought put, and under no hedge.

use basis::{
    lanes::{Lanes, elementary::Elementary},
    statistics::{self, Estimate, Ranked},
};
use serde::Serialize;

use super::settings::Hedge;
use crate::maths::{
    black::Put,
    paths::{Block, Model, Plan, Shape},
};

/// The ways to carry the put, as the summary names them.
pub const POLICIES: [&str; 3] = ["dynamic", "static", "none"];

#[derive(Debug, Serialize)]
pub struct HedgeFigures {
    pub dynamic: Risk,
    pub r#static: Risk,
    pub none: Risk,
    /// The present value of each policy's result, by path.
    #[serde(skip)]
    pub results: Vec<Vec<f64>>,
}

#[derive(Debug, Serialize)]
pub struct Risk {
    pub mean: Estimate,
    pub sd: Estimate,
    /// Minus the 0.5% quantile.
    pub var_995: Estimate,
}

/// Keeps the result of each of the [`POLICIES`].
struct Hedged<'a> {
    hedge: &'a Hedge,
    put: Put,
    /// For each step, −d₁ as `[slope, intercept]` in ln S.
    exercise: Vec<[f64; 2]>,
}

impl Model for Hedged<'_> {
    fn shape(&self) -> Shape {
        Shape {
            kept: POLICIES.len(),
            averaged: 0,
            scratch: 0,
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(&self, Block { source, kept, .. }: Block) {
        let hedge = self.hedge;
        let put = self.put;
        let step = 1.0 / f64::from(self.hedge.steps_per_year);
        let volatility = hedge.volatility.unwrap_or(put.volatility);
        let drift = (put.rate + hedge.equity_premium - 0.5 * volatility * volatility) * step;
        let noise = volatility * step.sqrt();
        let interest = libm::exp(put.rate * step);
        let premium = put.price();
        let mut log_price = L::of(libm::log(put.spot));
        let mut cash = L::of(premium);
        let mut short = L::zero();
        let mut normals = source.normals(1, noise);
        for [slope, intercept] in &self.exercise {
            let goal = (log_price * *slope + *intercept).normal_cdf();
            let sold = (goal - short) * log_price.exp();
            cash = (cash + (sold - sold.abs() * hedge.cost)) * interest;
            short = goal;
            log_price += normals.next::<L>() * noise + drift;
        }
        let tracking = hedge.tracking_error * put.years.sqrt();
        let fund = (log_price
            + (source.normals(2, tracking).next::<L>() * tracking - 0.5 * tracking * tracking))
            .exp();
        let index = log_price.exp();
        let discount = libm::exp(-put.rate * put.years);
        let claim = (L::of(put.strike) - fund).positive();
        kept[0] = ((cash - short * index - claim) * discount).pack();
        kept[1] = (((L::of(put.strike) - index).positive() - claim) * discount).pack();
        kept[2] = (L::of(premium) - claim * discount).pack();
    }
}

pub fn simulate(hedge: &Hedge, put: Put, plan: Plan) -> HedgeFigures {
    let steps = put.years as u32 * hedge.steps_per_year;
    let exercise = |left: u32| {
        let years = f64::from(left) / f64::from(hedge.steps_per_year);
        // With no volatility the delta is a step, which a tiny deviation gives.
        let deviation = (put.volatility * years.sqrt()).max(1e-12);
        [
            -1.0 / deviation,
            (libm::log(put.strike) - put.rate * years) / deviation - 0.5 * deviation,
        ]
    };
    let model = Hedged {
        hedge,
        put,
        exercise: (1..=steps).rev().map(exercise).collect(),
    };
    let results = Plan {
        paths: hedge.paths,
        ..plan
    }
    .simulate(&model)
    .kept;
    let [dynamic, r#static, none] = [0, 1, 2].map(|policy| {
        let values = &results[policy];
        let tail = Ranked::new(&results[policy]).quantile(0.005);
        Risk {
            mean: statistics::mean(values),
            sd: statistics::deviation(values),
            var_995: tail.through(0.0 - tail.value, 1.0),
        }
    });
    HedgeFigures {
        dynamic,
        r#static,
        none,
        results,
    }
}
