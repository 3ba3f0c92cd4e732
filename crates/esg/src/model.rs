//! The joint law of one year: every variable is a sum of a few Gaussian noises, so there is no discretisation error.
//!
//! The noises are each driver's Brownian increment ΔW and, for each mean-reverting factor, J = ∫ B(1 − u) dW(u):
//!
//! ```text
//! ∫ x dt = B(1)·x + σ·J        x' = e^(−a)·x + σ·(ΔW − a·J)
//! ```

use basis::{Curve, Place, Problem, Shorthand};

use crate::{
    gaussian::{loading_integral, loading_product_integral},
    messages::SettingsMessage,
    settings::{Driver, InflationModel, Settings},
    short_rate::{Factor, ShortRate},
    vasicek::Vasicek,
};

/// The models of a set, on their curve.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub settings: Settings,
    pub curve: Curve,
    pub short_rate: ShortRate,
    pub real_rate: Factor,
    /// The break-even rates of inflation swaps, under Jarrow-Yildirim.
    break_even: Option<Curve>,
    /// The noises of a year: the increments, then the integrals.
    pub noises: Vec<Noise>,
}

/// One of the noises of a year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Noise {
    pub driver: Driver,
    /// Which factor of the nominal rate; 0 for the other drivers.
    pub factor: usize,
    /// For an integral J, the mean reversion of its factor.
    pub integral: Option<f64>,
}

impl Model {
    /// The model of these checked settings.
    pub fn new(settings: &Settings, curve: &Curve) -> Result<Self, Problem> {
        let inflation = &settings.inflation;
        let break_even = match (inflation.model, &inflation.swaps) {
            (InflationModel::Fisher, _) => None,
            (_, Some(Shorthand::Full(swaps))) => Some(Curve::new(swaps.0.iter().copied())),
            _ => Some(None),
        };
        let unread = || {
            Problem::error(
                Place::key("scenarios.inflation.swaps"),
                SettingsMessage::InflationSwapsNotByMaturity,
            )
        };
        let break_even = break_even
            .map(|curve| curve.ok_or_else(unread))
            .transpose()?;
        let short_rate = ShortRate::new(&settings.rates);
        let real_rate = Factor {
            mean_reversion: inflation.mean_reversion,
            volatility: inflation.volatility,
        };

        let noise = |driver, factor, integral| Noise {
            driver,
            factor,
            integral,
        };
        let nominal = || short_rate.factors.iter().enumerate();
        let mut noises: Vec<Noise> = nominal()
            .map(|(i, _)| noise(Driver::Rates, i, None))
            .collect();
        noises.extend(
            [Driver::Equity, Driver::Property, Driver::Inflation]
                .map(|driver| noise(driver, 0, None)),
        );
        noises.extend(break_even.as_ref().map(|_| noise(Driver::Cpi, 0, None)));
        noises.extend(
            nominal().map(|(i, factor)| noise(Driver::Rates, i, Some(factor.mean_reversion))),
        );
        noises.push(noise(Driver::Inflation, 0, Some(real_rate.mean_reversion)));
        Ok(Self {
            settings: settings.clone(),
            curve: curve.clone(),
            short_rate,
            real_rate,
            break_even,
            noises,
        })
    }

    /// Where the increment of a driver's factor stands among the noises; the Fisher index has none.
    pub fn increment(&self, driver: Driver, factor: usize) -> Option<usize> {
        self.noises
            .iter()
            .position(|noise| (noise.driver, noise.factor) == (driver, factor))
    }

    /// Each mean-reverting factor, nominal then real, with the places of its increment and of its integral.
    pub fn factors(&self) -> impl Iterator<Item = (Factor, usize, usize)> {
        let nominal = self.short_rate.factors.len();
        let first_integral = self.noises.len() - nominal - 1;
        let factors = self
            .short_rate
            .factors
            .iter()
            .copied()
            .chain([self.real_rate])
            .enumerate();
        factors.map(move |(i, factor)| {
            (
                factor,
                if i < nominal { i } else { nominal + 2 },
                first_integral + i,
            )
        })
    }

    /// The covariance of two noises over a period of so many years, which is the unit of time: an
    /// increment is over √years, and an integral over years^(3/2). So a period of one day loses no digit.
    pub fn covariance(&self, i: usize, j: usize, years: f64) -> f64 {
        let one = self.noises[i];
        let other = self.noises[j];
        let correlation = if (one.driver, other.driver) == (Driver::Rates, Driver::Rates) {
            self.short_rate.correlation(one.factor, other.factor)
        } else {
            let alignment = |n: Noise| {
                if n.driver == Driver::Rates {
                    self.short_rate.alignment(n.factor)
                } else {
                    1.0
                }
            };
            self.settings.correlations.of(one.driver, other.driver)
                * alignment(one)
                * alignment(other)
        };
        correlation
            * match (one.integral, other.integral) {
                (None, None) => 1.0,
                (Some(a), None) | (None, Some(a)) => loading_integral(a * years, 1.0),
                (Some(a), Some(b)) => loading_product_integral(a * years, b * years, 1.0),
            }
    }

    /// The volatility of the price index's own noise.
    pub fn index_volatility(&self) -> f64 {
        self.settings.inflation.index_volatility.unwrap_or(0.0)
    }

    /// The variance of ln(D(t)·cpi(t)).
    pub fn log_real_variance(&self, t: f64) -> f64 {
        let (
            Factor {
                mean_reversion: a,
                volatility: real,
            },
            index,
        ) = (self.real_rate, self.index_volatility());
        let cross =
            self.settings.correlations.inflation_cpi * real * index * loading_integral(a, t);
        (real * real * loading_product_integral(a, a, t) + index * index * t - 2.0 * cross).max(0.0)
    }

    /// The log of the mean of D(t)·cpi(t): the price of an index-linked zero-coupon bond.
    pub fn log_real_price(&self, t: f64) -> f64 {
        if let Some(break_even) = &self.break_even {
            return self.curve.log_price(t) - break_even.log_price(t);
        }
        let inflation = &self.settings.inflation;
        let Factor {
            mean_reversion,
            volatility,
        } = self.real_rate;
        let real_rate = Vasicek {
            mean_reversion,
            long_term: inflation.long_term.unwrap_or(0.0),
            volatility,
        };
        real_rate.log_price(inflation.initial.unwrap_or(0.0), t)
    }
}
