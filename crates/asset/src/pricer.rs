//! The value of derivatives on a run's own scenarios, to which their market values are fitted.

use std::sync::{Mutex, PoisonError};

use basis::{
    ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Kernel, Lanes, WIDTH},
    market::{Paths, Reading},
    time::{Calendar, Period},
};

use crate::{
    AssetLine, Derivative, Forwards,
    hedge::Hedge,
    values::{Fall, Values},
};

/// An option that the scenarios value at less than its market value over this is not scaled: its
/// few payoffs would be blown up into noise. So it is on a path with no volatility.
const LARGEST_SCALE: f64 = 10.0;

/// Means over the scenarios, for one derivative on one curve.
#[derive(Clone, Copy, Default)]
struct Means {
    /// Its deflated payoffs.
    payoffs: f64,
    /// The deflated payments of 1 a year until its maturity.
    annuity: f64,
}

/// The zero-coupon prices of a curve by point, and the means of each derivative on it.
type OnCurve = (Vec<f64>, Vec<Means>);

/// Values a run's derivatives on some scenarios, once for each curve that they are moved to.
pub struct Pricer {
    derivatives: Vec<Derivative>,
    /// None are kept if there is no derivative.
    scenarios: Option<ScenarioSet>,
    /// Up to the last maturity, or to the horizon.
    periods: Vec<Period>,
    /// The scenarios' own opening prices, by point from 0 to the longest that is read.
    prices: Vec<f64>,
    known: Mutex<Vec<OnCurve>>,
}

impl Pricer {
    /// The pricer of the derivatives among these lines, on scenarios that reach the horizon.
    pub fn new(lines: &[AssetLine], scenarios: ScenarioSet, calendar: &Calendar) -> Self {
        let derivatives = Vec::from_iter(lines.iter().filter_map(|line| line.class.derivative()));
        let grid = calendar.grid();
        let terms = derivatives.iter().map(|one| one.terms_needed(grid)).max();
        let last = derivatives
            .iter()
            .map(|one| one.maturity.last_point(grid))
            .max();
        let periods = calendar.periods().iter().take(last.unwrap_or(0));
        let price = |term| scenarios.zero_coupon(0, 0, term);
        Self {
            derivatives,
            periods: periods.copied().collect(),
            prices: (0..=terms.unwrap_or(0)).map(price).collect(),
            scenarios: terms.map(|_| scenarios),
            known: Mutex::default(),
        }
    }

    /// The mean deflated payoffs of one of its derivatives, on the scenarios as they are.
    pub fn value(&self, derivative: &Derivative) -> f64 {
        self.means(derivative, &self.prices).payoffs
    }

    /// One of its derivatives, fitted to its values on the base prices, then shocked.
    ///
    /// An option's payoffs are scaled. A swap may be worth nothing, so its fixed leg moves instead.
    pub(crate) fn fit(
        &self,
        derivative: Derivative,
        values: Values,
        fall: Fall,
        forwards: Forwards<'_>,
    ) -> Hedge {
        let base = self.means(&derivative, forwards.prices);
        let shocked = self.means(&derivative, forwards.shocked);
        let ratio = values.market / base.payoffs;
        let is_scaled = derivative.is_option() && (0.0..=LARGEST_SCALE).contains(&ratio);
        let scale = if is_scaled { ratio } else { 1.0 };
        let level = (values.market - scale * base.payoffs) / base.annuity;
        let gain =
            scale * (shocked.payoffs - base.payoffs) + level * (shocked.annuity - base.annuity);
        let opening = Values {
            market: (values.market + gain) * fall.factor,
            book: values.book,
        };
        Hedge::new(
            derivative,
            scale * fall.factor,
            level * fall.factor,
            opening,
        )
    }

    fn means(&self, derivative: &Derivative, prices: &[f64]) -> Means {
        let prices = &prices[..self.prices.len()];
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let curve = known.iter().position(|(other, _)| other == prices);
        let curve = curve.unwrap_or_else(|| {
            let means = InstructionSet::run_scalar(Simulation {
                pricer: self,
                prices,
            });
            known.push((prices.to_vec(), means));
            known.len() - 1
        });
        let position = self
            .derivatives
            .iter()
            .position(|other| other == derivative);
        position.map_or_else(Means::default, |position| known[curve].1[position])
    }
}

/// The means of all of a pricer's derivatives, on its scenarios moved to these opening prices.
struct Simulation<'a> {
    pricer: &'a Pricer,
    prices: &'a [f64],
}

impl Kernel for Simulation<'_> {
    type Output = Vec<Means>;

    fn run<L: Lanes>(self) -> Vec<Means> {
        let pricer = self.pricer;
        let mut means = vec![Means::default(); pricer.derivatives.len()];
        let Some(set) = &pricer.scenarios else {
            return means;
        };
        let horizon = pricer.periods.len();
        let moved = self.prices.iter().zip(&pricer.prices);
        let mut ratios: Vec<f64> = moved.map(|(price, own)| price / own).collect();
        // No derivative reads a price that falls due later than the opening ones.
        ratios.resize(horizon + pricer.prices.len(), 1.0);
        let reading = Reading {
            opening_prices: &pricer.prices[1..],
            ratios: &ratios,
        };
        for first in (0..set.count()).step_by(WIDTH) {
            let paths = Paths::new(set, first, horizon, reading);
            let lanes = WIDTH.min(set.count() - first);
            for (means, derivative) in means.iter_mut().zip(&pricer.derivatives) {
                let mean = |scale, level| {
                    let hedge = Hedge::new(*derivative, scale, level, Values::default());
                    let values = deflated::<L>(&hedge, &pricer.periods, &paths).pack();
                    values.0[..lanes].iter().sum::<f64>() / set.count() as f64
                };
                means.payoffs += mean(1.0, 0.0);
                means.annuity += mean(0.0, 1.0);
            }
        }
        means
    }
}

/// What a hedge pays over these periods and is worth after them, deflated.
fn deflated<L: Lanes>(hedge: &Hedge, periods: &[Period], paths: &Paths) -> L {
    let mut sum = L::zero();
    for &period in periods {
        let closing = paths.at(period.closing());
        let mut worth = hedge.paid::<L>(period, paths.at(period.opening()));
        if period.closing() == periods.len() {
            worth += hedge.values::<L>(period, closing).market;
        }
        sum += worth * closing.deflator::<L>();
    }
    sum
}
