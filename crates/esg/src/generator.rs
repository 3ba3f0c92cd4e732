//! Scenarios from the models.
//!
//! ```text
//! ln D(t)        = ln P(t) − V(t)/2 − Σ ∫xᵢ
//! ln zc_k(t)     = ln P(t+k)/P(t) + (V(k) − V(t+k) + V(t))/2 − Σ Bᵢ(k)·xᵢ(t)
//! ln D(t)·S(t)   = Σ σ·ΔW − σ²/2                       for equity and property
//! ln D(t)·cpi(t) = its mean − ∫y + σ·W                 y: the random part of the real short rate
//! ```

use std::{array::from_fn, ops::Range, sync::Arc};

use basis::{
    Curve, Place, Problem, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Kernel, Lanes, Pack, WIDTH, elementary::Elementary},
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, ZC},
    time::{Grid, Window},
};
use libm::exp;
use rayon::prelude::*;

use crate::{
    gaussian::{loading, loading_integral},
    messages::SettingsMessage,
    model::Model,
    pricing::own_variance,
    random::Cholesky,
    sampling::{Draws, Sampler},
    settings::{Driver, Index, Settings},
};

/// How many other scramblings give a Sobol run its standard error within a factor of 2, 98 times in 100.
pub const EXTRA_SCRAMBLINGS: u64 = 8;
/// The term of the zero-coupon bond whose excess return is the risk premium of rates.
const PREMIUM_TERM: f64 = 10.0;
/// No variable may have a log variance above this: its values would leave the range of the arithmetic.
const HIGHEST_LOG_VARIANCE: f64 = 200.0;

/// Makes any slice of a set on demand. A scenario depends on its number alone.
#[derive(Clone, Debug)]
pub struct Generator {
    tables: Arc<Tables>,
    sampler: Sampler,
    instructions: InstructionSet,
}

/// What no scenario changes.
#[derive(Debug)]
struct Tables {
    model: Model,
    grid: Grid,
    horizon: usize,
    terms: usize,
    /// The first period, then any later one.
    steps: [Step; 2],
    /// Equity, property and the price index: the place of the noise, and its standard deviation by period.
    indices: [(usize, Vec<f64>); 3],
    /// A row for each time: the log of each variable where all noises are 0, the indices being deflated.
    centres: Vec<f64>,
    /// The centres of the bonds again, by time, a lane a term.
    bond_centres: Vec<Pack>,
    /// B(k) of the first and second nominal factor, a lane a term.
    bond_loadings: Vec<[Pack; 2]>,
}

/// The law of one period.
#[derive(Debug)]
struct Step {
    cholesky: Cholesky,
    /// The nominal factors, then the real one.
    factors: Vec<FactorStep>,
}

/// One period of a mean-reverting factor, with its length δ as the unit of time.
#[derive(Debug)]
struct FactorStep {
    /// a · δ.
    mean_reversion: f64,
    /// σ · √δ.
    volatility: f64,
    /// σ · δ^(3/2).
    integral_volatility: f64,
    decay: f64,
    loading: f64,
    increment: usize,
    integral: usize,
}

impl Step {
    fn new(model: &Model, years: f64) -> Result<Self, Problem> {
        let not_positive = || {
            Problem::error(
                Place::key("scenarios.correlations"),
                SettingsMessage::NoiseCovarianceNotPositive,
            )
        };
        let cholesky = Cholesky::new(model.noises.len(), |i, j| model.covariance(i, j, years));
        let factors = model
            .factors()
            .map(|(factor, increment, integral)| FactorStep {
                mean_reversion: factor.mean_reversion * years,
                volatility: factor.volatility * years.sqrt(),
                integral_volatility: factor.volatility * years.sqrt() * years,
                decay: exp(-factor.mean_reversion * years),
                loading: loading(factor.mean_reversion, years),
                increment,
                integral,
            });
        Ok(Self {
            cholesky: cholesky.ok_or_else(not_positive)?,
            factors: factors.collect(),
        })
    }
}

impl Generator {
    /// The generator of these checked settings, over `horizon` periods of a grid, and with `terms`
    /// zero-coupon prices a row.
    pub fn new(
        settings: &Settings,
        curve: &Curve,
        grid: Grid,
        horizon: usize,
        terms: usize,
    ) -> Result<Self, Problem> {
        let model = Model::new(settings, curve)?;
        refuse_explosive(&model, horizon, terms)?;
        let noises = model.noises.len();
        let major = model
            .noises
            .iter()
            .filter(|noise| noise.integral.is_none())
            .count();
        let sampler = Sampler::new(settings.sampling, settings.seed, noises, major, horizon);
        Ok(Self {
            tables: Arc::new(Tables::new(model, grid, horizon, terms.max(1))?),
            sampler,
            instructions: instructions()?,
        })
    }

    /// An independent set from the same models, one for each `k`. It shares the set-up, and so costs nothing to make.
    pub fn rescrambled(&self, k: u64) -> Self {
        Self {
            sampler: self.sampler.reseeded(k),
            ..self.clone()
        }
    }

    /// The settings, with the inflation swaps as rates.
    pub fn settings(&self) -> &Settings {
        &self.tables.model.settings
    }

    /// The last time.
    pub fn horizon(&self) -> usize {
        self.tables.horizon
    }

    /// The number of zero-coupon prices in a row.
    pub fn terms(&self) -> usize {
        self.tables.terms
    }

    /// The forward price index by time, from 1: exactly what [`ScenarioSet::forward_cpi`] estimates.
    pub fn forward_cpi(&self) -> Vec<f64> {
        let model = &self.tables.model;
        (0..=self.horizon())
            .map(|point| self.tables.grid.time(point))
            .map(|time| exp(model.log_real_price(time) - model.curve.log_price(time)))
            .collect()
    }
}

impl ScenarioSource for Generator {
    fn count(&self) -> usize {
        self.settings().count
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        let tables = &*self.tables;
        let mut values = vec![0.0; scenarios.len() * tables.centres.len()];
        values
            .par_chunks_mut(WIDTH * tables.centres.len())
            .enumerate()
            .with_min_len(4)
            .for_each_init(
                || self.sampler.start(),
                |draws, (block, rows)| {
                    self.instructions.run(Block {
                        tables,
                        draws,
                        first: scenarios.start + WIDTH * block,
                        rows,
                    });
                },
            );
        Ok(ScenarioSet::new(tables.horizon, tables.terms, values).on(tables.grid))
    }
}

/// The scenarios that are made side by side, from number `first`; `rows` may have room for fewer than the lanes.
struct Block<'a, 'b> {
    tables: &'a Tables,
    draws: &'a mut Draws<'b>,
    first: usize,
    rows: &'a mut [f64],
}

impl Kernel for Block<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        self.tables
            .walk::<L>(self.draws.of_block::<L>(self.first), self.rows);
    }
}

/// The instruction set to compute on. Each gives the same bits.
pub(crate) fn instructions() -> Result<InstructionSet, Problem> {
    InstructionSet::from_environment().map_err(|message| Problem::error(Place::default(), message))
}

fn refuse_explosive(model: &Model, horizon: usize, terms: usize) -> Result<(), Problem> {
    let settings = &model.settings;
    let total = |index: &Index| own_variance(&index.volatility, horizon as f64);
    let variances = [
        (
            "rates",
            model
                .short_rate
                .log_deflator_variance((horizon + terms) as f64),
        ),
        ("equity", total(&settings.equity)),
        ("property", total(&settings.property)),
        ("inflation", model.log_real_variance(horizon as f64)),
    ];
    match variances
        .iter()
        .find(|(_, variance)| *variance > HIGHEST_LOG_VARIANCE)
    {
        None => Ok(()),
        Some((key, variance)) => Err(Problem::error(
            Place::key(format!("scenarios.{key}.volatility")),
            SettingsMessage::ExplosiveScenarioModel {
                horizon,
                deviation: variance.sqrt(),
            },
        )),
    }
}

impl Tables {
    fn new(model: Model, grid: Grid, horizon: usize, terms: usize) -> Result<Self, Problem> {
        let steps = [Step::new(&model, grid.length(1))?, Step::new(&model, 1.0)?];
        let index = |driver, volatility: &dyn Fn(u32) -> f64| {
            let deviation = |point: usize| {
                let period = Window {
                    from: grid.time(point),
                    length: grid.length(point + 1),
                };
                (period.length * period.mean(|year| volatility(year) * volatility(year))).sqrt()
            };
            (
                model.increment(driver, 0).unwrap_or(0),
                (0..horizon).map(deviation).collect(),
            )
        };
        let indices = [
            index(Driver::Equity, &|year| {
                model.settings.equity.volatility.at(year)
            }),
            index(Driver::Property, &|year| {
                model.settings.property.volatility.at(year)
            }),
            index(Driver::Cpi, &|_| model.index_volatility()),
        ];
        let of = |i: usize, k: usize| {
            model
                .short_rate
                .factors
                .get(i)
                .map_or(0.0, |f| loading(f.mean_reversion, k as f64))
        };
        let centres = centres(&model, grid, horizon, terms);
        let firsts = || (0..terms).step_by(WIDTH);
        let bond_loadings = firsts()
            .map(|first| [0, 1].map(|i| Pack(from_fn(|lane| of(i, first + lane + 1)))))
            .collect();
        let bond_centres = (centres.chunks(ZC + terms))
            .flat_map(|row| {
                firsts()
                    .map(|first| Pack(from_fn(|lane| *row.get(ZC + first + lane).unwrap_or(&0.0))))
            })
            .collect();
        Ok(Self {
            model,
            grid,
            horizon,
            terms,
            steps,
            indices,
            centres,
            bond_centres,
            bond_loadings,
        })
    }

    /// Fills the rows of a block of scenarios from its draws.
    #[inline(always)]
    fn walk<L: Lanes>(&self, draws: &[Pack], rows: &mut [f64]) {
        let width = ZC + self.terms;
        let real = self.steps[0].factors.len() - 1;
        let (mut noises, mut row) = (
            vec![L::zero(); self.model.noises.len()],
            [Pack::default(); ZC],
        );
        // The factors x, their integrals, and the Brownian parts of the three indices.
        let [mut states, mut integrals, mut walks] = [[L::zero(); 3]; 3];
        for (time, centre) in self.centres.chunks(width).enumerate() {
            if let Some(year) = time.checked_sub(1) {
                for (n, noise) in noises.iter_mut().enumerate() {
                    *noise = L::load(&draws[n * self.horizon + year]);
                }
                let Step { cholesky, factors } = &self.steps[year.min(1)];
                cholesky.correlate(&mut noises);
                for (i, step) in factors.iter().enumerate() {
                    let increment = noises[step.increment];
                    let integral = noises[step.integral];
                    integrals[i] += states[i] * step.loading + integral * step.integral_volatility;
                    states[i] = states[i] * step.decay
                        + (increment - integral * step.mean_reversion) * step.volatility;
                }
                for (walk, (noise, volatilities)) in walks.iter_mut().zip(&self.indices) {
                    *walk += noises[*noise] * volatilities[year];
                }
            }
            let mut log_deflator = L::of(centre[DEFLATOR]);
            for integral in &integrals[..real] {
                log_deflator -= *integral;
            }
            row[DEFLATOR] = log_deflator.exp().pack();
            row[EQUITY] = (walks[0] + centre[EQUITY] - log_deflator).exp().pack();
            row[PROPERTY] = (walks[1] + centre[PROPERTY] - log_deflator).exp().pack();
            row[CPI] = (walks[2] + centre[CPI] - integrals[real] - log_deflator)
                .exp()
                .pack();
            let first = states[0].pack();
            let second = states[1].pack();
            for (lane, scenario) in (0..WIDTH).zip(rows.chunks_mut(self.centres.len())) {
                let (indices, bonds) = scenario[time * width..].split_at_mut(ZC);
                for (value, pack) in indices.iter_mut().zip(&row) {
                    *value = pack.0[lane];
                }
                self.price_bonds::<L>(time, [first.0[lane], second.0[lane]], bonds);
            }
        }
    }

    /// Writes one scenario's bonds at the start of `rest`, a lane a term. Spare lanes spill into the next row, which is
    /// still to be written.
    #[inline(always)]
    fn price_bonds<L: Lanes>(&self, time: usize, states: [f64; 2], rest: &mut [f64]) {
        let centres = &self.bond_centres[time * self.bond_loadings.len()..];
        for (([first, second], centre), room) in self
            .bond_loadings
            .iter()
            .zip(centres)
            .zip(rest.chunks_mut(WIDTH))
        {
            let prices =
                (L::load(centre) - L::load(first) * states[0] - L::load(second) * states[1])
                    .exp()
                    .pack()
                    .0;
            match room.first_chunk_mut() {
                Some(whole) => *whole = prices,
                None => room.copy_from_slice(&prices[..room.len()]),
            }
        }
    }
}

/// The log of each variable, by time, where all noises are 0.
fn centres(model: &Model, grid: Grid, horizon: usize, terms: usize) -> Vec<f64> {
    let settings = &model.settings;
    let premium = settings.risk_premium.unwrap_or_default();
    // A premium on bonds is a downward drift of the first factor.
    let speed = model.short_rate.factors[0].mean_reversion;
    let drift = -premium.rates / loading(speed, PREMIUM_TERM);
    let half_variance = |years: f64| 0.5 * model.short_rate.log_deflator_variance(years);
    let log_deflator: Vec<f64> = (0..=horizon + terms)
        .map(|point| grid.time(point))
        .map(|time| model.curve.log_price(time) - half_variance(time))
        .collect();
    // Only the bonds of point 0 span the first period.
    let [first_bonds, later_bonds] = [0, 1].map(|point| {
        (0..=terms)
            .map(|k| half_variance(grid.term(point, k)))
            .collect::<Vec<f64>>()
    });
    let mut centres = Vec::with_capacity((horizon + 1) * (ZC + terms));
    for time in 0..=horizon {
        let t = grid.time(time);
        let half_variance = if time == 0 {
            &first_bonds
        } else {
            &later_bonds
        };
        centres.extend([
            log_deflator[time] - drift * loading_integral(speed, t),
            premium.equity * t - 0.5 * own_variance(&settings.equity.volatility, t),
            premium.property * t - 0.5 * own_variance(&settings.property.volatility, t),
            model.log_real_price(t) - 0.5 * model.log_real_variance(t),
        ]);
        let shift = drift * loading(speed, t);
        centres.extend((1..=terms).map(|k| {
            log_deflator[time + k] - log_deflator[time] + half_variance[k]
                - loading(speed, k as f64) * shift
        }));
    }
    centres
}
