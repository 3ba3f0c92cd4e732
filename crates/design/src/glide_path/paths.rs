//! Paths of funds whose drift changes at random dates, and of a euro fund that follows a Vasicek rate.

use basis::lanes::{Lanes, Pack, WIDTH, elementary::Elementary};
use esg::random::Cholesky;

use super::settings::{EuroModel, Fund, Settings};
use crate::maths::{
    draws::{Draws, Source},
    paths::{Block, Model, Shape},
};

const MONTHS: usize = 12;

/// Keeps, for each horizon, the euro fund's interest E − 1 and then each fund's excess S − E.
pub struct Funds<'a> {
    settings: &'a Settings,
    horizons: &'a [u32],
    /// The rows of the Cholesky factor of the correlations.
    factor: Vec<Vec<f64>>,
}

impl<'a> Funds<'a> {
    pub fn new(settings: &'a Settings, horizons: &'a [u32]) -> Option<Self> {
        let matrix = settings.correlation_matrix();
        Some(Self {
            settings,
            horizons,
            factor: Cholesky::new(matrix.len(), |i, j| matrix[i][j])?
                .rows()
                .to_vec(),
        })
    }

    fn width(&self) -> usize {
        self.settings.funds.len() + 1
    }

    /// Writes ln E at each horizon.
    #[inline(always)]
    fn euro<L: Lanes>(&self, model: EuroModel, source: Source, kept: &mut [Pack]) {
        let month = 1.0 / MONTHS as f64;
        let step = model.rate.exact_step(month);
        let mut rate = L::of(model.initial);
        let mut log_value = L::zero();
        let mut year = 0;
        let mut normals = source.normals(0, step.deviation);
        for (horizon, row) in self.horizons.iter().zip(kept.chunks_mut(self.width())) {
            for _ in year..*horizon {
                let mut growth = L::of(1.0);
                for _ in 0..MONTHS {
                    growth *= rate.positive() * model.share + 1.0;
                    rate = step.next(rate, normals.next::<L>() * step.deviation);
                }
                log_value += growth.ln() * month;
            }
            (row[0], year) = (log_value.pack(), *horizon);
        }
    }

    /// Writes ∫δ dt, the sum of a fund's shifts of drift, at each horizon. Lanes change at their own dates, so each
    /// round gives every lane its next change, until all are past the last horizon.
    #[inline(always)]
    fn regimes<L: Lanes>(
        &self,
        fund: &Fund,
        [mut waits, mut normals]: [Draws; 2],
        kept: &mut [Pack],
        latest: &mut [Pack],
    ) {
        let last = f64::from(self.horizons[self.horizons.len() - 1]);
        let mut date = L::zero();
        latest.fill(Pack::default());
        loop {
            date -= waits.next::<L>().ln() * (1.0 / fund.drift_changes);
            if date.pack().0.iter().filter(|date| **date >= last).count() == WIDTH {
                return;
            }
            let mut shift = normals.next::<L>() * fund.drift_noise;
            for (weight, earlier) in fund.drift_ar.iter().zip(latest.iter()) {
                shift += L::load(earlier) * *weight;
            }
            let change = shift - L::load(&latest[0]);
            for (horizon, sum) in self
                .horizons
                .iter()
                .zip(kept.iter_mut().step_by(self.width()))
            {
                *sum =
                    (L::load(sum) + change * (L::of((*horizon).into()) - date).positive()).pack();
            }
            latest.copy_within(..latest.len() - 1, 1);
            latest[0] = shift.pack();
        }
    }

    /// Adds each fund's drift and Brownian motion, and turns logarithms into what is kept.
    #[inline(always)]
    fn prices<L: Lanes>(&self, mut normals: Draws, kept: &mut [Pack], motions: &mut [Pack]) {
        motions.fill(Pack::default());
        let mut year = 0;
        for (horizon, row) in self.horizons.iter().zip(kept.chunks_mut(self.width())) {
            // Year by year, so that the paths do not depend on which horizons are read.
            for _ in year..*horizon {
                for motion in motions.iter_mut() {
                    *motion = (L::load(motion) + normals.next::<L>()).pack();
                }
            }
            let euro = L::load(&row[0]).exp();
            for ((fund, loadings), price) in self
                .settings
                .funds
                .iter()
                .zip(&self.factor)
                .zip(&mut row[1..])
            {
                let mut log = L::load(price)
                    + (fund.drift - 0.5 * fund.volatility * fund.volatility) * f64::from(*horizon);
                for (loading, motion) in loadings.iter().zip(motions.iter()) {
                    log += L::load(motion) * (loading * fund.volatility);
                }
                *price = (log.exp() - euro).pack();
            }
            (row[0], year) = ((euro - 1.0).pack(), *horizon);
        }
    }
}

impl Model for Funds<'_> {
    fn shape(&self) -> Shape {
        let lags = self
            .settings
            .funds
            .iter()
            .map(|fund| fund.drift_ar.len())
            .max()
            .unwrap_or(0);
        Shape {
            kept: self.horizons.len() * self.width(),
            averaged: 0,
            scratch: lags.max(self.factor.len()),
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &self,
        Block {
            source,
            kept,
            scratch,
            ..
        }: Block,
    ) {
        kept.fill(Pack::default());
        if let Some(model) = self.settings.euro.vasicek() {
            self.euro::<L>(model, source, kept);
        } else if let Some(rate) = self.settings.euro.rate {
            for (horizon, row) in self.horizons.iter().zip(kept.chunks_mut(self.width())) {
                row[0] = L::of(libm::log1p(rate) * f64::from(*horizon)).pack();
            }
        }
        for (rank, fund) in self.settings.funds.iter().enumerate() {
            if fund.has_regimes() {
                let latest = &mut scratch[..fund.drift_ar.len().max(1)];
                let draws = [
                    source.uniforms(2 + 2 * rank),
                    source.normals(3 + 2 * rank, fund.drift_noise),
                ];
                self.regimes::<L>(fund, draws, &mut kept[1 + rank..], latest);
            }
        }
        self.prices::<L>(
            source.normals(1, 1.0),
            kept,
            &mut scratch[..self.factor.len()],
        );
    }
}
