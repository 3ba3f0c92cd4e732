//! The mix that earns most at each age, among those that pass its test.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::{
    market::Market,
    settings::{Settings, Test},
};
use crate::keys::tidy;

/// Every mix of whole steps.
struct Mixes {
    funds: usize,
    /// Their weights, one mix after another.
    weights: Vec<f64>,
    /// The number of steps that each holds outside the euro fund.
    steps: Vec<u32>,
}

impl Mixes {
    fn new(settings: &Settings) -> Self {
        let funds = settings.funds.len();
        let most = settings.steps_in(1.0);
        let multiples: Vec<f64> = (0..=most)
            .map(|steps| tidy(f64::from(steps) * settings.step))
            .collect();
        let (mut mixes, mut mix) = (
            Self {
                funds,
                weights: Vec::new(),
                steps: Vec::new(),
            },
            vec![0; funds],
        );
        loop {
            mixes
                .weights
                .extend(mix.iter().map(|steps| multiples[*steps as usize]));
            mixes.steps.push(mix.iter().sum());
            // Counts like an odometer whose digits may add up to `most` at most.
            let mut fund = funds - 1;
            while mix.iter().sum::<u32>() == most {
                if fund == 0 {
                    return mixes;
                }
                mix[fund] = 0;
                fund -= 1;
            }
            mix[fund] += 1;
        }
    }

    fn weights(&self, mix: usize) -> &[f64] {
        &self.weights[mix * self.funds..][..self.funds]
    }

    /// The mixes of at most `most` steps by falling mean, then by rising risky share. Means that differ by rounding tie.
    fn ranked(&self, market: &dyn Market, years: u32, most: u32) -> Vec<usize> {
        let mean = market.mean_value(years);
        let key = |mix: usize| {
            (
                Reverse((mean(self.weights(mix)) * 1e12).round() as i128),
                self.steps[mix],
                mix,
            )
        };
        let mut keys: Vec<_> = (0..self.steps.len())
            .filter(|mix| self.steps[*mix] <= most)
            .map(key)
            .collect();
        keys.par_sort_unstable();
        keys.into_iter().map(|(_, _, mix)| mix).collect()
    }
}

/// The best weights at each of [`Settings::ages`]. All in euros always passes, so there is always a best.
pub fn search(settings: &Settings, market: &dyn Market) -> Vec<Vec<f64>> {
    let mixes = Mixes::new(settings);
    let mut previous: Option<(Test, u32, usize)> = None;
    let best = |age: u32| {
        let test = settings.test(age);
        let mut most = settings.steps_in(settings.limit.at(settings.retirement_age - age));
        if let Some((_, _, mix)) = previous.filter(|_| settings.monotone) {
            most = most.min(mixes.steps[mix]);
        }
        let mix = match previous {
            // The best of a wider choice is still the best, as long as it is on offer.
            Some((same, wider, mix))
                if same == test && (mixes.steps[mix]..=wider).contains(&most) =>
            {
                mix
            }
            _ => {
                let ranked = mixes.ranked(market, test.years, most);
                let passes = |mix: &usize| market.holds(mixes.weights(*mix), test);
                ranked
                    .into_par_iter()
                    .by_exponential_blocks()
                    .find_first(passes)
                    .unwrap_or(0)
            }
        };
        previous = Some((test, most, mix));
        mixes.weights(mix).to_vec()
    };
    settings.ages().into_iter().map(best).collect()
}
