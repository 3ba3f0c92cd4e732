//! The yearly charge that pays for a floor at retirement, and the riskiest glide path under a cap on it.

use basis::{
    Curve,
    mortality::LifeTable,
    roots::{bisect, root},
};
use esg::random::normal_cdf;
use serde::Serialize;

use super::settings::{Measure, Settings};
use crate::maths::{black, compound, quotient};

/// How closely a share is found.
const SHARE_PRECISION: f64 = 1e-10;

/// The figures of one term.
#[derive(Debug, Serialize)]
pub struct Row {
    pub years: u32,
    pub share: f64,
    pub limit: f64,
    pub within_limit: bool,
    pub within_cap: Option<bool>,
    pub forward: f64,
    pub deviation: f64,
    pub put: f64,
    pub put_per_year: f64,
    pub fee: Option<f64>,
    pub first_order: Option<f64>,
    pub mean_share: f64,
    pub break_even: Option<f64>,
    pub break_even_with_margin: Option<f64>,
    pub net_outperformance: Option<f64>,
}

/// All that no glide path changes.
pub struct Pricer<'a> {
    settings: &'a Settings,
    /// ln D(t), from t = 0.
    log_prices: Vec<f64>,
    /// For each term T, the share p(t) still in force at t = 0 to T.
    in_force: Vec<Vec<f64>>,
}

/// The guarantee of one term under one glide path.
struct Floor<'a> {
    guarantee: f64,
    years: u32,
    discount: f64,
    forward: f64,
    deviation: f64,
    in_force: &'a [f64],
}

impl<'a> Pricer<'a> {
    /// `lives` holds the table of those who retire in 1, 2, ... years, or nothing if no one dies.
    pub fn new(settings: &'a Settings, curve: &Curve, lives: &[LifeTable]) -> Self {
        let in_force = |term: u32| {
            let deaths = lives
                .get(term as usize - 1)
                .zip(settings.exits.retirement_age);
            let alive = |years| {
                deaths.map_or(1.0, |(table, retirement)| {
                    table.survival(retirement - term, years)
                })
            };
            (0..=term)
                .map(|years| compound(-settings.exits.lapse, years) * alive(years))
                .collect()
        };
        Self {
            settings,
            log_prices: (0..=settings.horizon)
                .map(|t| curve.log_price(t.into()))
                .collect(),
            in_force: (1..=settings.horizon).map(in_force).collect(),
        }
    }

    /// `shares` are w(1) to w(T): the first year holds the last of them.
    fn floor(&self, shares: &[f64]) -> Floor<'_> {
        let Settings {
            risky,
            safe,
            correlation,
            guarantee,
            ..
        } = self.settings;
        let mut growth = 0.0;
        let mut variance = 0.0;
        for (share, prices) in shares.iter().rev().zip(self.log_prices.windows(2)) {
            let rate = prices[0] - prices[1];
            let a = share * risky.volatility;
            let b = (1.0 - share) * safe.volatility;
            growth +=
                share * risky.drift.unwrap_or(rate) + (1.0 - share) * safe.drift.unwrap_or(rate);
            variance += a * a + b * b + 2.0 * correlation * a * b;
        }
        Floor {
            guarantee: *guarantee,
            years: shares.len() as u32,
            discount: libm::exp(self.log_prices[shares.len()]),
            forward: libm::exp(growth),
            deviation: f64::max(variance, 0.0).sqrt(),
            in_force: &self.in_force[shares.len() - 1],
        }
    }

    /// The shares w(1), w(2), ... up to the horizon: each the highest that keeps the measure under `cap`.
    pub fn find_shares(&self, cap: f64) -> Vec<f64> {
        let Settings {
            horizon,
            monotone,
            measure,
            ..
        } = *self.settings;
        let mut shares = vec![0.0; horizon as usize];
        for term in 1..=shares.len() {
            let limit = self.settings.limit.at(term as u32);
            let longest = if monotone { shares.len() } else { term };
            let previous = if monotone && term > 1 {
                shares[term - 2]
            } else {
                0.0
            };
            let mut fits = |share: f64| {
                shares[term - 1..].fill(share);
                (term..=longest).all(|years| self.floor(&shares[..years]).is_within(measure, cap))
            };
            let lowest = if previous < limit { previous } else { 0.0 };
            shares[term - 1] = if fits(limit) {
                limit
            } else {
                bisect(lowest, limit, SHARE_PRECISION, fits)
            };
        }
        shares
    }

    /// The figures of the term that holds these shares, w(1) to w(T).
    pub fn row(&self, shares: &[f64]) -> Row {
        let settings = self.settings;
        let floor = self.floor(shares);
        let years = floor.years;
        let share = shares[shares.len() - 1];
        let mean_share = shares.iter().sum::<f64>() / f64::from(years);
        let cost = floor.cost(settings.measure);
        Row {
            years,
            share,
            limit: settings.limit.at(years),
            within_limit: settings.limit.allows(share, years),
            within_cap: settings
                .fee_cap
                .map(|cap| cost.is_some_and(|cost| cost <= cap + 1e-12)),
            forward: floor.forward,
            deviation: floor.deviation,
            put: floor.put(),
            put_per_year: floor.put() / f64::from(years),
            fee: floor.fee(),
            first_order: floor.first_order(),
            mean_share,
            break_even: cost.and_then(|cost| quotient(cost, mean_share)),
            break_even_with_margin: cost
                .and_then(|cost| quotient(cost + settings.margin, mean_share)),
            net_outperformance: cost.map(|cost| mean_share * settings.outperformance - cost),
        }
    }
}

impl Floor<'_> {
    fn put(&self) -> f64 {
        self.discount * black::put(self.guarantee, self.forward, self.deviation)
    }

    /// Whether the premium could buy the guarantee outright. If not, no charge on it ever will.
    fn can_be_funded(&self) -> bool {
        self.guarantee * self.discount < 1.0
    }

    /// What a yearly charge collects, less the put on what it leaves. It changes sign once, at the fee.
    fn surplus(&self, charge: f64) -> f64 {
        let at_term = self.in_force[self.years as usize];
        let before = &self.in_force[..self.years as usize];
        let collected = charge
            * before
                .iter()
                .rev()
                .fold(0.0, |later, staying| staying + (1.0 - charge) * later);
        let forward = self.forward * compound(-charge, self.years);
        collected - at_term * self.discount * black::put(self.guarantee, forward, self.deviation)
    }

    fn fee(&self) -> Option<f64> {
        self.can_be_funded()
            .then(|| root(0.0, 1.0, |charge| self.surplus(charge)))
    }

    fn first_order(&self) -> Option<f64> {
        let exercise = normal_cdf(black::exercise_bound(
            self.guarantee,
            self.forward,
            self.deviation,
        ));
        let cost = self.put() / (1.0 - self.guarantee * self.discount * exercise);
        self.can_be_funded()
            .then(|| -libm::expm1(-libm::log1p(cost) / f64::from(self.years)))
    }

    fn cost(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Fee => self.fee(),
            Measure::FirstOrder => self.first_order(),
            Measure::PutPerYear => Some(self.put() / f64::from(self.years)),
        }
    }

    /// The fee is under the cap when a charge of the cap leaves a surplus, so the search solves for no fee.
    fn is_within(&self, measure: Measure, cap: f64) -> bool {
        match measure {
            Measure::Fee => self.can_be_funded() && self.surplus(cap) >= 0.0,
            _ => self.cost(measure).is_some_and(|cost| cost <= cap),
        }
    }
}
