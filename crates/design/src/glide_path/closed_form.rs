//! A mix whose funds are taken together as one lognormal price, beside a euro fund at a fixed rate.

use basis::statistics::Estimate;
use esg::random::{normal_cdf, normal_quantile};

use super::{
    market::{Market, MeanValue, TestResult, dot},
    settings::{Fund, Settings, Test},
};
use crate::maths::{annualise, compound};

pub struct Lognormal {
    euro_rate: f64,
    drifts: Vec<f64>,
    covariances: Vec<Vec<f64>>,
}

/// The part k of a mix that is outside the euro fund, and the law of its price S.
struct Risky {
    share: f64,
    drift: f64,
    volatility: f64,
}

impl Lognormal {
    pub fn new(settings: &Settings, euro_rate: f64) -> Self {
        let funds = &settings.funds;
        let row = |(fund, correlations): (&Fund, Vec<f64>)| {
            funds
                .iter()
                .zip(correlations)
                .map(|(other, rho)| rho * fund.volatility * other.volatility)
                .collect()
        };
        let covariances = funds
            .iter()
            .zip(settings.correlation_matrix())
            .map(row)
            .collect();
        Self {
            euro_rate,
            drifts: funds.iter().map(|fund| fund.drift).collect(),
            covariances,
        }
    }

    fn drift(&self, weights: &[f64]) -> (f64, f64) {
        let share = weights.iter().sum();
        (share, basis::ratio(dot(weights, &self.drifts), share))
    }

    fn risky(&self, weights: &[f64]) -> Risky {
        let (share, drift) = self.drift(weights);
        let variance: f64 = weights
            .iter()
            .zip(&self.covariances)
            .map(|(weight, row)| weight * dot(weights, row))
            .sum();
        Risky {
            share,
            drift,
            volatility: basis::ratio(variance.max(0.0).sqrt(), share),
        }
    }

    fn probability(&self, risky: &Risky, test: Test) -> f64 {
        let euro = compound(self.euro_rate, test.years);
        if risky.share == 0.0 {
            1.0
        } else {
            risky.above(
                euro - test.tolerance * (euro - 1.0) / risky.share,
                test.years,
            )
        }
    }

    /// The loss when S stands `z` deviations below its median.
    fn loss(&self, risky: &Risky, years: f64, z: f64) -> f64 {
        let euro = compound(self.euro_rate, years);
        let price = risky.log_median(years) - z * risky.volatility * years.sqrt();
        risky.share * (euro - libm::exp(price)) / (euro - 1.0)
    }
}

impl Risky {
    fn log_median(&self, years: f64) -> f64 {
        (self.drift - 0.5 * self.volatility * self.volatility) * years
    }

    /// P(S > level).
    fn above(&self, level: f64, years: u32) -> f64 {
        let log_median = self.log_median(years.into());
        let deviation = self.volatility * f64::from(years).sqrt();
        if level > 0.0 && deviation > 0.0 {
            normal_cdf((log_median - libm::log(level)) / deviation)
        } else {
            f64::from(libm::exp(log_median) > level)
        }
    }
}

impl Market for Lognormal {
    fn mean_value(&self, years: u32) -> MeanValue<'_> {
        let euro = compound(self.euro_rate, years);
        Box::new(move |weights| {
            let (share, drift) = self.drift(weights);
            euro + share * (libm::exp(drift * f64::from(years)) - euro)
        })
    }

    fn holds(&self, weights: &[f64], test: Test) -> bool {
        self.probability(&self.risky(weights), test) >= test.probability
    }

    fn result(&self, weights: &[f64], test: Test) -> TestResult {
        let risky = self.risky(weights);
        let beats_euro = risky.above(compound(self.euro_rate, test.years), test.years);
        TestResult {
            probability: Estimate::exact(self.probability(&risky, test)),
            beats_euro: Estimate::exact(if risky.share > 0.0 { beats_euro } else { 0.0 }),
            expected_return: Estimate::exact(annualise(
                self.mean_value(test.years)(weights),
                test.years,
            )),
            euro_return: Estimate::exact(self.euro_rate),
        }
    }

    fn losses(&self, weights: &[f64], years: u32, probabilities: &[f64]) -> Vec<Option<Estimate>> {
        let risky = self.risky(weights);
        let loss = |p: &f64| {
            Some(Estimate::exact(self.loss(
                &risky,
                years.into(),
                normal_quantile(*p),
            )))
        };
        probabilities.iter().map(loss).collect()
    }

    fn min_horizon(&self, weights: &[f64], test: Test) -> Option<f64> {
        let risky = self.risky(weights);
        let z = normal_quantile(test.probability);
        if risky.share == 0.0 {
            return Some(0.0);
        }
        (1..=200)
            .map(|halves| 0.5 * f64::from(halves))
            .find(|years| self.loss(&risky, *years, z) <= test.tolerance)
    }

    fn years_to_beat_euro(&self, fund: &Fund, probability: f64) -> Option<f64> {
        let edge =
            fund.drift - 0.5 * fund.volatility * fund.volatility - libm::log1p(self.euro_rate);
        let root = fund.volatility * normal_quantile(probability) / edge;
        (edge > 0.0).then_some(root * root)
    }

    fn horizons(&self) -> Vec<u32> {
        (1..=30).collect()
    }
}
