//! The growth of the risky asset and of cash, under a Vasicek rate and a lognormal volatility.

use basis::lanes::{Lanes, elementary::Elementary};
use esg::vasicek::{RateStep, Vasicek};

use super::settings::{Market, Settings};
use crate::maths::draws::{Draws, Source};

/// The coefficients of one step.
#[derive(Clone, Copy)]
pub struct Step {
    /// Δ and √Δ.
    length: f64,
    root: f64,
    /// What the risky asset and cash earn over the rate, net of fees.
    spreads: [f64; 2],
    rate: RateStep,
    /// The weights of the risky asset's draw and of the rate's own in the shock to the rate.
    noise: [f64; 2],
    /// The drift and the noise of ln σ.
    volatility: [f64; 2],
    /// r and σ at the start.
    opening: [f64; 2],
}

/// The market of one block of paths.
pub struct MarketPath<L> {
    step: Step,
    normals: [Draws; 3],
    rate: L,
    volatility: L,
}

impl Step {
    pub fn new(settings: &Settings, market: &Market) -> Self {
        let model = &market.rate_model;
        let length = 1.0 / f64::from(settings.steps_per_year);
        let root = length.sqrt();
        let rho = model.correlation;
        let nu = market.vol_of_vol;
        let long_term = model.long_term.unwrap_or(market.rate);
        let rate = Vasicek {
            mean_reversion: model.mean_reversion,
            long_term,
            volatility: model.volatility,
        }
        .euler_step(length);
        Self {
            length,
            root,
            spreads: [
                market.equity_premium - settings.cppi.risky_fee,
                -settings.cppi.cash_fee,
            ],
            rate,
            noise: [rho, (1.0 - rho * rho).sqrt()].map(|share| share * rate.deviation),
            volatility: [(market.vol_drift - 0.5 * nu * nu) * length, nu * root],
            opening: [market.rate, market.volatility],
        }
    }
}

impl<L: Lanes> MarketPath<L> {
    #[inline(always)]
    pub fn new(step: Step, source: Source) -> Self {
        let normals = [
            source.normals(0, 1.0),
            source.normals(1, step.noise[1]),
            source.normals(2, step.volatility[1]),
        ];
        Self {
            step,
            normals,
            rate: L::of(step.opening[0]),
            volatility: L::of(step.opening[1]),
        }
    }

    /// Takes a step, and returns the growth of the risky asset and of cash over it.
    #[inline(always)]
    pub fn advance(&mut self) -> [L; 2] {
        let step = &self.step;
        let rate = self.rate;
        let volatility = self.volatility;
        let first = self.normals[0].next::<L>();
        let drift = rate + step.spreads[0] - volatility * volatility * 0.5;
        let risky = (drift * step.length + volatility * step.root * first).exp();
        let shock = first * step.noise[0] + self.normals[1].next::<L>() * step.noise[1];
        self.rate = step.rate.next(rate, shock);
        if step.volatility != [0.0; 2] {
            self.volatility *=
                (self.normals[2].next::<L>() * step.volatility[1] + step.volatility[0]).exp();
        }
        [risky, ((rate + step.spreads[1]) * step.length).exp()]
    }
}
