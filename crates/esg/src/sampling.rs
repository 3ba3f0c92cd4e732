//! The independent standard normal draws of a block of scenarios: one for each noise and year.

mod sobol;

use std::{f64::consts::PI, sync::Arc};

use basis::lanes::{Lanes, Pack, WIDTH};
use sobol::Sequence;

use crate::{
    random::{Stream, mix, normal_quantiles},
    settings::Sampling,
};

/// How much later than a Brownian motion's the components of a minor noise come in the Sobol sequence.
const MINOR_DELAY: usize = 8;
/// The years that are summed side by side, so that no addition waits for another.
const YEARS_AT_ONCE: usize = 5;

/// Makes the draws of any scenario from its number alone.
#[derive(Clone, Debug)]
pub(crate) struct Sampler {
    seed: u64,
    noises: usize,
    years: usize,
    method: Method,
}

#[derive(Clone, Debug)]
enum Method {
    Random,
    Antithetic,
    Sobol(Arc<Components>),
}

/// The principal components of Brownian paths, in the order in which Sobol dimensions drive them.
#[derive(Debug)]
struct Components {
    /// The place of each dimension's component, by noise then size.
    order: Vec<usize>,
    /// The yearly increments of each component, an orthogonal matrix: by group of years, then component.
    shapes: Vec<[f64; YEARS_AT_ONCE]>,
}

/// A sampler at work, with the room that it needs.
pub(crate) struct Draws<'a> {
    sampler: &'a Sampler,
    sequence: Sequence,
    values: Vec<Pack>,
    sizes: Vec<Pack>,
}

impl Sampler {
    /// A sampler of `noises` draws a year, of which the first `major` drive Brownian motions.
    pub fn new(sampling: Sampling, seed: u64, noises: usize, major: usize, years: usize) -> Self {
        let method = match sampling {
            Sampling::Random => Method::Random,
            Sampling::Antithetic => Method::Antithetic,
            Sampling::Sobol => Method::Sobol(Arc::new(Components::new(noises, major, years))),
        };
        Self {
            seed,
            noises,
            years,
            method,
        }
    }

    /// An independent sampler of the same kind, one for each `k`.
    pub fn reseeded(&self, k: u64) -> Self {
        Self {
            seed: mix(self.seed, !k),
            ..self.clone()
        }
    }

    /// Makes ready to draw.
    pub fn start(&self) -> Draws<'_> {
        let room = |length| vec![Pack::default(); length];
        let values = room(self.noises * self.years);
        let sizes = room(self.years);
        Draws {
            sampler: self,
            sequence: Sequence::new(self.seed),
            values,
            sizes,
        }
    }
}

impl Draws<'_> {
    /// The draws of the block that starts at scenario `first`, by noise then year.
    #[inline(always)]
    pub fn of_block<L: Lanes>(&mut self, first: usize) -> &[Pack] {
        let (method, mut signs) = (&self.sampler.method, Pack([1.0; WIDTH]));
        for (lane, scenario) in (first..first + WIDTH).enumerate() {
            match method {
                Method::Random => self.pseudo_random(lane, scenario),
                Method::Antithetic => {
                    self.pseudo_random(lane, scenario / 2);
                    signs.0[lane] = [1.0, -1.0][scenario % 2];
                }
                Method::Sobol(components) => self.quasi_random(lane, scenario, &components.order),
            }
        }
        for value in &mut self.values {
            *value = (normal_quantiles(L::load(value)) * L::load(&signs)).pack();
        }
        if let Method::Sobol(components) = method {
            for path in self.values.chunks_mut(self.sampler.years.max(1)) {
                self.sizes.copy_from_slice(path);
                components.increments::<L>(&self.sizes, path);
            }
        }
        &self.values
    }

    /// Uniform draws, year by year, so that a longer horizon continues the same paths.
    fn pseudo_random(&mut self, lane: usize, path: usize) {
        let Sampler {
            seed,
            noises,
            years,
            ..
        } = *self.sampler;
        let mut stream = Stream::new(seed, path as u64);
        for year in 0..years {
            for noise in 0..noises {
                self.values[noise * years + year].0[lane] = stream.uniform();
            }
        }
    }

    /// Uniform draws, which are pseudo-random past the last Sobol dimension.
    #[inline(always)]
    fn quasi_random(&mut self, lane: usize, scenario: usize, order: &[usize]) {
        for (place, coordinate) in order.iter().zip(&self.sequence.point(scenario)) {
            self.values[*place].0[lane] = *coordinate;
        }
        let mut stream = Stream::new(self.sampler.seed, scenario as u64);
        for place in order.iter().skip(sobol::DIMENSIONS) {
            self.values[*place].0[lane] = stream.uniform();
        }
    }
}

impl Components {
    /// The k-th principal component of a random walk is a sine, with a size in 1/(2k + 1); its increments are a cosine.
    fn new(noises: usize, major: usize, years: usize) -> Self {
        let span = (2 * years + 1) as f64;
        let odd = |n: usize| (2 * n + 1) as f64;
        let shape = |k: usize, year: usize| {
            2.0 / span.sqrt() * libm::cos(odd(k) * odd(year) * PI / (2.0 * span))
        };
        let mut order: Vec<(usize, usize)> = (0..years)
            .flat_map(|k| (0..noises).map(move |n| (n, k)))
            .collect();
        order.sort_by_key(|&(noise, k)| (2 * k + 1) * if noise < major { 1 } else { MINOR_DELAY });
        let of_group = |first: usize| {
            (0..years).map(move |k| std::array::from_fn(|year| shape(k, first + year)))
        };
        Self {
            order: order.iter().map(|(noise, k)| noise * years + k).collect(),
            shapes: (0..years)
                .step_by(YEARS_AT_ONCE)
                .flat_map(of_group)
                .collect(),
        }
    }

    /// The yearly increments of the path whose components have these sizes.
    #[inline(always)]
    fn increments<L: Lanes>(&self, sizes: &[Pack], path: &mut [Pack]) {
        for (years, shapes) in path
            .chunks_mut(YEARS_AT_ONCE)
            .zip(self.shapes.chunks(sizes.len()))
        {
            let mut sums = [L::zero(); YEARS_AT_ONCE];
            for (size, shape) in sizes.iter().zip(shapes) {
                for (sum, step) in sums.iter_mut().zip(shape) {
                    *sum += L::load(size) * *step;
                }
            }
            for (year, sum) in years.iter_mut().zip(sums) {
                *year = sum.pack();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_components_are_orthonormal_so_draws_stay_independent() {
        let shapes = Components::new(1, 1, 7).shapes;
        let step =
            |k: usize, year: usize| shapes[year / YEARS_AT_ONCE * 7 + k][year % YEARS_AT_ONCE];
        for (i, j) in (0..49).map(|pair| (pair / 7, pair % 7)) {
            let product: f64 = (0..7).map(|year| step(i, year) * step(j, year)).sum();
            assert!((product - f64::from(i == j)).abs() < 1e-14);
        }
    }
}
