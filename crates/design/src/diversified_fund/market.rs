//! The growth of the risky asset and of cash, under a Vasicek rate and a lognormal volatility.

use basis::lanes::Lanes;

use super::settings::{Market, Settings};
use crate::maths::{
    draws::{Draws, Source},
    elementary::Elementary,
};

/// The coefficients of one step.
#[derive(Clone, Copy)]
pub struct Step {
    /// Δ and √Δ.
    length: f64,
    root: f64,
    /// What the risky asset and cash earn over the rate, net of fees.
    spreads: [f64; 2],
    /// r′ = decay·r + pull + noise·(Z₁, Z₂).
    decay: f64,
    pull: f64,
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
        let (model, length) = (&market.rate_model, 1.0 / f64::from(settings.steps_per_year));
        let (root, rho, nu) = (length.sqrt(), model.correlation, market.vol_of_vol);
        Self {
            length,
            root,
            spreads: [market.equity_premium - settings.cppi.risky_fee, -settings.cppi.cash_fee],
            decay: 1.0 - model.mean_reversion * length,
            pull: model.mean_reversion * length * model.long_term.unwrap_or(market.rate),
            noise: [rho, (1.0 - rho * rho).sqrt()].map(|share| share * model.volatility * root),
            volatility: [(market.vol_drift - 0.5 * nu * nu) * length, nu * root],
            opening: [market.rate, market.volatility],
        }
    }
}

impl<L: Lanes> MarketPath<L> {
    #[inline(always)]
    pub fn new(step: Step, source: Source) -> Self {
        let normals = [source.normals(0, 1.0), source.normals(1, step.noise[1]), source.normals(2, step.volatility[1])];
        Self { step, normals, rate: L::of(step.opening[0]), volatility: L::of(step.opening[1]) }
    }

    /// Takes a step, and returns the growth of the risky asset and of cash over it.
    #[inline(always)]
    pub fn advance(&mut self) -> [L; 2] {
        let (step, rate, volatility, first) = (&self.step, self.rate, self.volatility, self.normals[0].next::<L>());
        let drift = rate + step.spreads[0] - volatility * volatility * 0.5;
        let risky = (drift * step.length + volatility * step.root * first).exp();
        self.rate =
            rate * step.decay + (first * step.noise[0] + self.normals[1].next::<L>() * step.noise[1] + step.pull);
        if step.volatility != [0.0; 2] {
            self.volatility *= (self.normals[2].next::<L>() * step.volatility[1] + step.volatility[0]).exp();
        }
        [risky, ((rate + step.spreads[1]) * step.length).exp()]
    }
}
