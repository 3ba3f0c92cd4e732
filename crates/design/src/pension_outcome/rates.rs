//! A two-factor rate, stepped exactly from year to year.
//!
//! dr = α₁(m − r)dt + σ₁dW₁ and dm = α₂(μ − m)dt + σ₂dW₂. Black-Karasinski steps ln(r + shift) and ln(m + shift)
//! instead, and prices bonds as Vasicek would with both σ times (μ + shift), which is an approximation.

use basis::lanes::Lanes;
use esg::gaussian::{loading, loading_product_integral};

use super::settings::{RateModel, TwoFactors};
use crate::maths::{
    draws::{Draws, Source},
    elementary::Elementary,
};

/// The yearly step of the two factors' distances x and y from their long-term level.
pub struct Process {
    model: TwoFactors,
    start: [f64; 2],
    /// What x′ keeps of x, what it takes of y, and what y′ keeps of y.
    decay: [f64; 3],
    /// The noise of x′ on its own normal and on that of y′, and the noise of y′.
    noise: [f64; 3],
}

/// The rates of a block of paths, at one time.
pub struct RatePath<'a, L> {
    process: &'a Process,
    normals: [Draws; 2],
    /// x and y.
    factors: [L; 2],
    /// r − μ and m − μ, which for Vasicek are the same.
    distances: [L; 2],
}

/// ln P(τ) = constant − short·(r − μ) − long·(m − μ).
#[derive(Clone, Copy)]
pub struct LogPrice {
    constant: f64,
    short: f64,
    long: f64,
}

impl Process {
    pub fn new(model: TwoFactors) -> Self {
        let ([a1, a2], [s1, s2], c) = (model.speeds, model.volatilities, coupling(&model));
        let [j11, j12, j22] = [2.0 * a1, a1 + a2, 2.0 * a2].map(|speed| loading(speed, 1.0));
        let variance = s1 * s1 * j11 + c * c * s2 * s2 * (j22 - 2.0 * j12 + j11);
        let shared = c * s2 * (j22 - j12) / j22.sqrt();
        let start = [model.short, model.long].map(|rate| match model.model {
            RateModel::Vasicek => rate - model.long_term,
            RateModel::BlackKarasinski => libm::log((rate + model.shift) / (model.long_term + model.shift)),
        });
        Self {
            model,
            start,
            decay: [libm::exp(-a1), c * (libm::exp(-a2) - libm::exp(-a1)), libm::exp(-a2)],
            noise: [(variance - shared * shared).max(0.0).sqrt(), shared, s2 * j22.sqrt()],
        }
    }

    pub fn log_price(&self, term: u32) -> LogPrice {
        let (model, term) = (&self.model, f64::from(term));
        let scale = if model.model == RateModel::Vasicek { 1.0 } else { model.long_term + model.shift };
        let ([a1, a2], [s1, s2], c) = (model.speeds, model.volatilities.map(|s| s * scale), coupling(model));
        let j = |speed| loading(speed, term);
        let k = |a, b| loading_product_integral(a, b, term);
        let variance = s1 * s1 * k(a1, a1) + c * c * s2 * s2 * (k(a1, a1) - 2.0 * k(a1, a2) + k(a2, a2));
        LogPrice { constant: 0.5 * variance - model.long_term * term, short: j(a1), long: c * (j(a2) - j(a1)) }
    }

    /// A path at time 0, which draws on the sources of risk `first_risk` and the next.
    #[inline(always)]
    pub fn path<L: Lanes>(&self, source: Source, first_risk: usize) -> RatePath<'_, L> {
        RatePath {
            process: self,
            normals: [source.normals(first_risk, self.noise[0]), source.normals(first_risk + 1, self.noise[2])],
            factors: [L::of(self.start[0]), L::of(self.start[1])],
            distances: [L::of(self.model.short - self.model.long_term), L::of(self.model.long - self.model.long_term)],
        }
    }
}

impl<L: Lanes> RatePath<'_, L> {
    #[inline(always)]
    pub fn next_year(&mut self) {
        let (Process { model, decay, noise, .. }, [x, y]) = (self.process, self.factors);
        let (own, shared) = (self.normals[0].next::<L>(), self.normals[1].next::<L>());
        self.factors =
            [x * decay[0] + y * decay[1] + own * noise[0] + shared * noise[1], y * decay[2] + shared * noise[2]];
        self.distances = self.factors;
        if model.model == RateModel::BlackKarasinski {
            for distance in &mut self.distances {
                *distance = (distance.exp() - 1.0) * (model.long_term + model.shift);
            }
        }
    }

    /// r.
    #[inline(always)]
    pub fn short(&self) -> L {
        self.distances[0] + self.process.model.long_term
    }

    #[inline(always)]
    pub fn log_price(&self, bond: LogPrice) -> L {
        L::of(bond.constant) - self.distances[0] * bond.short - self.distances[1] * bond.long
    }
}

fn coupling(model: &TwoFactors) -> f64 {
    model.speeds[0] / (model.speeds[0] - model.speeds[1])
}
