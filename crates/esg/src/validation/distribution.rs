//! What the paths look like: percentiles by year, and the share of negative and extreme rates.

use basis::{
    ScenarioSet, ScenarioSource,
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, ZC},
    statistics::Ranked,
};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// A one-year rate outside these is extreme.
pub const EXTREME_RATES: (f64, f64) = (-0.05, 0.2);
/// The percentiles of a fan.
pub const PERCENTILES: [f64; 5] = [0.05, 0.25, 0.5, 0.75, 0.95];

/// Shares of the one-year rates, over all scenarios and the years from 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RateShares {
    /// The share below 0.
    pub negative: f64,
    /// The share below −5% or above 20%.
    pub extreme: f64,
    /// The lowest rate.
    pub lowest: f64,
    /// The highest rate.
    pub highest: f64,
    /// The share below 0 at each time, from 0.
    pub negative_by_year: Vec<f64>,
    /// The extreme share at each time, from 0.
    pub extreme_by_year: Vec<f64>,
}

/// The percentiles of one quantity, by year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fan {
    /// `rate`, `inflation`, `equity`, `property` or `deflator`.
    pub quantity: String,
    /// The term of a rate.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub term: Option<usize>,
    /// The time of the first row.
    pub first_year: usize,
    /// The [`PERCENTILES`] at each time.
    pub percentiles: Vec<[f64; 5]>,
}

/// The fans of a set: a short and a long rate, yearly inflation, the two indices from 1, and the deflator.
pub fn fans(set: &ScenarioSet) -> Vec<Fan> {
    let fan = |quantity: &str, term, first_year, value: &(dyn Fn(usize, usize) -> f64 + Sync)| {
        let at = |time: usize| {
            let values: Vec<f64> = (0..set.count())
                .map(|scenario| value(scenario, time))
                .collect();
            let mut ranked = Ranked::new(&values);
            PERCENTILES.map(|share| ranked.nearest(share))
        };
        let percentiles = (first_year..=set.horizon())
            .into_par_iter()
            .map(at)
            .collect();
        Fan {
            quantity: quantity.to_owned(),
            term,
            first_year,
            percentiles,
        }
    };
    let rate = |k: usize| {
        fan("rate", Some(k), 0, &|s, t| {
            libm::pow(set.zero_coupon(s, t, k), -1.0 / set.grid().term(t, k)) - 1.0
        })
    };
    let index = |name, variable: usize| {
        fan(name, None, 0, &|s, t| {
            set.row(s, t)[variable] / set.row(s, 0)[variable]
        })
    };
    let inflation = fan("inflation", None, 1, &|s, t| {
        set.grid()
            .yearly_rate(t, set.row(s, t)[CPI] / set.row(s, t - 1)[CPI])
    });
    let long = (set.terms() > 1).then(|| rate(set.terms().min(10)));
    let others = [
        index("equity", EQUITY),
        index("property", PROPERTY),
        inflation,
        index("deflator", DEFLATOR),
    ];
    [rate(1)].into_iter().chain(long).chain(others).collect()
}

/// The running counts of the one-year rates.
pub(super) struct Tally {
    count: usize,
    /// Negative and extreme rates, by time.
    counts: Vec<[usize; 2]>,
    range: (f64, f64),
}

impl Tally {
    pub fn new(shape: &ScenarioSet) -> Self {
        Self {
            count: 0,
            counts: vec![[0; 2]; shape.horizon() + 1],
            range: (f64::MAX, f64::MIN),
        }
    }

    pub fn add(&mut self, set: &ScenarioSet) {
        self.count += set.count();
        for scenario in 0..set.count() {
            for (time, [negative, extreme]) in self.counts.iter_mut().enumerate() {
                let rate = set
                    .grid()
                    .yearly_rate(time + 1, 1.0 / set.row(scenario, time)[ZC]);
                *negative += usize::from(rate < 0.0);
                *extreme += usize::from(!(EXTREME_RATES.0..=EXTREME_RATES.1).contains(&rate));
                self.range = (self.range.0.min(rate), self.range.1.max(rate));
            }
        }
    }

    pub fn finish(self) -> RateShares {
        let [negative_by_year, extreme_by_year]: [Vec<f64>; 2] = [0, 1].map(|kind| {
            self.counts
                .iter()
                .map(|counts| counts[kind] as f64 / self.count as f64)
                .collect()
        });
        let overall =
            |shares: &[f64]| basis::ratio(shares[1..].iter().sum(), shares.len() as f64 - 1.0);
        RateShares {
            negative: overall(&negative_by_year),
            extreme: overall(&extreme_by_year),
            lowest: self.range.0,
            highest: self.range.1,
            negative_by_year,
            extreme_by_year,
        }
    }
}
