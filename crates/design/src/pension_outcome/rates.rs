//! A two-factor rate, stepped exactly from year to year.
//!
//! dr = α₁(m − r)dt + σ₁dW₁ and dm = α₂(μ − m)dt + σ₂dW₂. Black-Karasinski steps ln(r + shift) and ln(m + shift)
//! instead, and prices bonds as Vasicek would with both σ times (μ + shift), which is an approximation.

use basis::lanes::{Lanes, Pack};
use esg::gaussian::{loading, loading_product_integral};

use super::settings::{RateModel, TwoFactors};
use crate::maths::{elementary::Elementary, paths::Draws};

/// The yearly step of the two factors' distances x and y from their long-term level.
pub struct Process {
    model: TwoFactors,
    start: [f64; 2],
    /// What x′ keeps of x, what it takes of y, and what y′ keeps of y.
    decay: [f64; 3],
    /// The noise of x′ on its own normal and on that of y′, and the noise of y′.
    noise: [f64; 3],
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

    /// Fills the first half of `path` with r − μ at times 0, 1, 2, ..., and the second with m − μ.
    #[inline(always)]
    pub fn simulate<L: Lanes>(&self, mut draws: [Draws; 2], path: &mut [Pack]) {
        let (shorts, longs) = path.split_at_mut(path.len() / 2);
        for ((factor, draws), noise) in [&mut *shorts, &mut *longs].into_iter().zip(&mut draws).zip([0, 2]) {
            if self.noise[noise] > 0.0 { draws.normals(&mut factor[1..]) } else { factor.fill(Pack::default()) }
        }
        let (mut x, mut y) = (L::of(self.start[0]), L::of(self.start[1]));
        shorts[0] = L::of(self.model.short - self.model.long_term).pack();
        longs[0] = L::of(self.model.long - self.model.long_term).pack();
        for (short, long) in shorts.iter_mut().zip(longs).skip(1) {
            let (own, shared) = (L::load(short), L::load(long));
            x = x * self.decay[0] + (y * self.decay[1] + own * self.noise[0] + shared * self.noise[1]);
            y = y * self.decay[2] + shared * self.noise[2];
            (*short, *long) = (self.distance(x).pack(), self.distance(y).pack());
        }
    }

    /// A rate's distance from the long-term level, from its factor's.
    #[inline(always)]
    fn distance<L: Lanes>(&self, factor: L) -> L {
        match self.model.model {
            RateModel::Vasicek => factor,
            RateModel::BlackKarasinski => (factor.exp() - 1.0) * (self.model.long_term + self.model.shift),
        }
    }

    /// r at a time of a simulated path.
    #[inline(always)]
    pub fn short<L: Lanes>(&self, path: &[Pack], time: usize) -> L {
        L::load(&path[time]) + self.model.long_term
    }
}

impl LogPrice {
    /// At a time of a simulated path.
    #[inline(always)]
    pub fn at<L: Lanes>(self, path: &[Pack], time: usize) -> L {
        L::of(self.constant) - L::load(&path[time]) * self.short - L::load(&path[path.len() / 2 + time]) * self.long
    }
}

fn coupling(model: &TwoFactors) -> f64 {
    model.speeds[0] / (model.speeds[0] - model.speeds[1])
}
