//! Mixes that are bought and held, all read on one set of paths.

use basis::{
    Checks,
    lanes::{InstructionSet, Kernel, Lanes},
    statistics::{self, Estimate, Ranked},
};

use super::{
    market::{Market, MeanValue, TestResult, dot},
    paths::Funds,
    settings::{Settings, Test},
};
use crate::{
    maths::{annualise, paths::Plan, sample},
    messages::common::SimulatedFigure,
};

/// A test counts its failures this many paths at a time, and stops once they are too many.
const BATCH: usize = 256;

pub struct Simulated {
    horizons: Vec<u32>,
    /// For each horizon, E − 1 and then each fund's S − E, by path.
    values: Vec<Vec<f64>>,
    instructions: InstructionSet,
}

impl Simulated {
    pub fn new(settings: &Settings, instructions: InstructionSet) -> Option<Self> {
        let horizons = settings.horizons_read();
        let plan = Plan {
            paths: settings.paths,
            seed: settings.seed,
            instructions,
        };
        let values = plan.simulate(&Funds::new(settings, &horizons)?).kept;
        Some(Self {
            horizons,
            values,
            instructions,
        })
    }

    /// Warns of each fund whose mean, at the longest horizon, the paths cannot tell.
    pub fn check_tails(&self, checks: &mut Checks) {
        let (interest, funds) = self.at(self.horizons[self.horizons.len() - 1]);
        for (rank, fund) in funds.iter().enumerate() {
            let gains: Vec<f64> = fund
                .iter()
                .zip(interest)
                .map(|(excess, interest)| excess + interest)
                .collect();
            sample::check_tail(
                checks,
                &format!("funds.{rank}"),
                SimulatedFigure::TheFundValue,
                &gains,
            );
        }
    }

    /// The euro fund's interest, and the funds' excesses over it.
    fn at(&self, years: u32) -> (&[f64], &[Vec<f64>]) {
        let width = self.values.len() / self.horizons.len();
        let row = &self.values[self.horizons.partition_point(|horizon| *horizon < years) * width..]
            [..width];
        (&row[0], &row[1..])
    }

    /// V − E on every path.
    fn excess(&self, weights: &[f64], years: u32) -> Vec<f64> {
        let (interest, funds) = self.at(years);
        let mut excess = vec![0.0; interest.len()];
        add_mix(&mut excess, weights, funds, 0);
        excess
    }

    /// The number of paths that fail a test, counted no further than `enough`.
    fn failures(&self, weights: &[f64], test: Test, enough: usize) -> usize {
        let (interest, funds) = self.at(test.years);
        self.instructions.run(Failures {
            interest,
            funds,
            weights,
            tolerance: test.tolerance,
            enough,
        })
    }
}

#[inline(always)]
fn add_mix(sums: &mut [f64], weights: &[f64], funds: &[Vec<f64>], first_path: usize) {
    for (weight, fund) in weights.iter().zip(funds) {
        if *weight > 0.0 {
            for (sum, excess) in sums.iter_mut().zip(&fund[first_path..]) {
                *sum += weight * excess;
            }
        }
    }
}

struct Failures<'a> {
    interest: &'a [f64],
    funds: &'a [Vec<f64>],
    weights: &'a [f64],
    tolerance: f64,
    enough: usize,
}

/// Plain loops, which the compiler spreads over the instruction set's registers.
impl Kernel for Failures<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self) -> usize {
        let mut failures = 0;
        for (batch, interest) in self.interest.chunks(BATCH).enumerate() {
            let mut excess = [0.0; BATCH];
            add_mix(&mut excess, self.weights, self.funds, batch * BATCH);
            for (excess, interest) in excess.iter().zip(interest) {
                failures += usize::from(*excess < -self.tolerance * interest);
            }
            if failures >= self.enough {
                break;
            }
        }
        failures
    }
}

impl Market for Simulated {
    fn mean_value(&self, years: u32) -> MeanValue<'_> {
        let (interest, funds) = self.at(years);
        let euro = 1.0 + statistics::average(interest, |x| x);
        let excesses: Vec<f64> = funds
            .iter()
            .map(|fund| statistics::average(fund, |x| x))
            .collect();
        Box::new(move |weights| euro + dot(weights, &excesses))
    }

    fn holds(&self, weights: &[f64], test: Test) -> bool {
        let paths = self.values[0].len();
        let too_many = ((1.0 - test.probability) * paths as f64) as usize + 2;
        (paths - self.failures(weights, test, too_many)) as f64 / paths as f64 >= test.probability
    }

    fn result(&self, weights: &[f64], test: Test) -> TestResult {
        let interest = self.at(test.years).0;
        let mut gains = self.excess(weights, test.years);
        let yearly = |gain: Estimate| {
            let rate = annualise(1.0 + gain.value, test.years);
            gain.through(
                rate,
                (1.0 + rate) / (1.0 + gain.value) / f64::from(test.years),
            )
        };
        let beats_euro = statistics::share(&gains, |excess| excess > 0.0);
        gains
            .iter_mut()
            .zip(interest)
            .for_each(|(excess, interest)| *excess += interest);
        TestResult {
            probability: Estimate::frequency(
                gains.len() - self.failures(weights, test, usize::MAX),
                gains.len(),
            ),
            beats_euro,
            expected_return: yearly(statistics::mean(&gains)),
            euro_return: yearly(statistics::mean(interest)),
        }
    }

    fn losses(&self, weights: &[f64], years: u32, probabilities: &[f64]) -> Vec<Option<Estimate>> {
        let mut losses = self.excess(weights, years);
        for (excess, interest) in losses.iter_mut().zip(self.at(years).0) {
            *excess = if *excess == 0.0 {
                0.0
            } else {
                -*excess / interest
            };
        }
        let mut ranked = Ranked::new(&losses);
        let finite = |loss: &Estimate| (loss.value + loss.error()).is_finite();
        probabilities
            .iter()
            .map(|p| Some(ranked.quantile(*p)).filter(finite))
            .collect()
    }

    fn horizons(&self) -> Vec<u32> {
        self.horizons.clone()
    }
}
