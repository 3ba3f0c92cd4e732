//! The paths of a two-factor rate, stepped exactly from year to year.
//!
//! Black-Karasinski steps ln(r + shift) and ln(m + shift) as Vasicek steps r and m. It prices bonds as Vasicek would
//! with both σ times (μ + shift), which is an approximation.

use basis::lanes::{Lanes, elementary::Elementary};
use esg::vasicek::{TwoFactorBond, TwoFactorStep, TwoFactorVasicek};

use super::settings::{RateModel, TwoFactors};
use crate::maths::draws::{Draws, Source};

/// A rate's model, with what no path changes.
pub struct Process {
    model: TwoFactors,
    /// The factors at time 0.
    start: [f64; 2],
    step: TwoFactorStep,
}

/// The rates of a block of paths, at one time.
pub struct RatePath<'a, L> {
    process: &'a Process,
    normals: [Draws; 2],
    /// The Gaussian factors x and y.
    factors: [L; 2],
    /// r − μ and m − μ, which for Vasicek are the factors themselves.
    distances: [L; 2],
}

/// The Vasicek rate of these settings, with both volatilities times `scale`.
fn gaussian(model: &TwoFactors, scale: f64) -> TwoFactorVasicek {
    let volatilities = model.volatilities.map(|volatility| volatility * scale);
    TwoFactorVasicek {
        speeds: model.speeds,
        volatilities,
        long_term: model.long_term,
    }
}

impl Process {
    pub fn new(model: TwoFactors) -> Self {
        let start = [model.short, model.long].map(|rate| match model.model {
            RateModel::Vasicek => rate - model.long_term,
            RateModel::BlackKarasinski => {
                libm::log((rate + model.shift) / (model.long_term + model.shift))
            }
        });
        Self {
            model,
            start,
            step: gaussian(&model, 1.0).yearly_step(),
        }
    }

    /// The zero-coupon bond of `term` years.
    pub fn bond(&self, term: u32) -> TwoFactorBond {
        let model = &self.model;
        let scale = if model.model == RateModel::Vasicek {
            1.0
        } else {
            model.long_term + model.shift
        };
        gaussian(model, scale).bond(term.into())
    }

    /// A path at time 0, which draws on the sources of risk `first_risk` and the next.
    #[inline(always)]
    pub fn path<L: Lanes>(&self, source: Source, first_risk: usize) -> RatePath<'_, L> {
        let own = source.normals(first_risk, self.step.short_deviation);
        let shared = source.normals(first_risk + 1, self.step.long_deviation);
        RatePath {
            process: self,
            normals: [own, shared],
            factors: [L::of(self.start[0]), L::of(self.start[1])],
            distances: [
                L::of(self.model.short - self.model.long_term),
                L::of(self.model.long - self.model.long_term),
            ],
        }
    }
}

impl<L: Lanes> RatePath<'_, L> {
    #[inline(always)]
    pub fn next_year(&mut self) {
        let Process { model, step, .. } = self.process;
        self.factors = step.next(
            self.factors,
            [self.normals[0].next(), self.normals[1].next()],
        );
        self.distances = self.factors;
        if model.model == RateModel::BlackKarasinski {
            for distance in &mut self.distances {
                *distance = (distance.exp() - 1.0) * (model.long_term + model.shift);
            }
        }
    }

    /// The short rate r.
    #[inline(always)]
    pub fn short(&self) -> L {
        self.distances[0] + self.process.model.long_term
    }

    #[inline(always)]
    pub fn log_price(&self, bond: TwoFactorBond) -> L {
        bond.log_price(self.distances)
    }
}
