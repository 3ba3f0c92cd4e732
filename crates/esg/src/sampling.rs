//! The independent standard normal draws of a scenario: one for each noise and year.

use std::{f64::consts::PI, sync::Arc};

use sobol_burley::{NUM_DIMENSIONS, parts};

use crate::{
    random::{Stream, mix, normal_quantile},
    settings::Sampling,
};

/// The points of one Sobol sequence. A larger set goes on with another scrambling.
const SOBOL_POINTS: usize = 1 << 16;
/// How much later than a Brownian motion's the components of a minor noise come in the Sobol sequence.
const MINOR_DELAY: usize = 8;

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
    /// `(noise, component)` for each dimension.
    order: Vec<(usize, usize)>,
    /// The yearly increments of each component: an orthogonal matrix, by component then year.
    shapes: Vec<f64>,
}

impl Sampler {
    /// A sampler of `noises` draws a year, of which the first `major` drive Brownian motions.
    pub fn new(sampling: Sampling, seed: u64, noises: usize, major: usize, years: usize) -> Self {
        let method = match sampling {
            Sampling::Random => Method::Random,
            Sampling::Antithetic => Method::Antithetic,
            Sampling::Sobol => Method::Sobol(Arc::new(Components::new(noises, major, years))),
        };
        Self { seed, noises, years, method }
    }

    /// An independent sampler of the same kind, one for each `k`.
    pub fn reseeded(&self, k: u64) -> Self {
        Self { seed: mix(self.seed, !k), ..self.clone() }
    }

    /// Fills `draws`, by noise then year.
    pub fn draw(&self, scenario: usize, draws: &mut [f64]) {
        match &self.method {
            Method::Random => self.pseudo_random(scenario, 1.0, draws),
            Method::Antithetic => self.pseudo_random(scenario / 2, [1.0, -1.0][scenario % 2], draws),
            Method::Sobol(components) => self.quasi_random(components, scenario, draws),
        }
    }

    /// Year by year, so that a longer horizon continues the same paths.
    fn pseudo_random(&self, path: usize, sign: f64, draws: &mut [f64]) {
        let mut stream = Stream::new(self.seed, path as u64);
        for year in 0..self.years {
            for noise in 0..self.noises {
                draws[noise * self.years + year] = sign * stream.normal();
            }
        }
    }

    fn quasi_random(&self, components: &Components, scenario: usize, draws: &mut [f64]) {
        let scrambling = mix(self.seed, (scenario / SOBOL_POINTS) as u64);
        let point = ((scenario % SOBOL_POINTS) as u32).reverse_bits();
        let sobol = (0..NUM_DIMENSIONS / 4).flat_map(|set| sobol_coordinates(point, set, scrambling));
        let mut stream = Stream::new(self.seed, scenario as u64);
        let uniforms = sobol.chain(std::iter::repeat_with(|| stream.uniform()));
        draws.fill(0.0);
        for (&(noise, component), uniform) in components.order.iter().zip(uniforms) {
            let (size, years) = (normal_quantile(uniform), self.years);
            let shape = &components.shapes[component * years..][..years];
            for (draw, step) in draws[noise * years..][..years].iter_mut().zip(shape) {
                *draw += size * step;
            }
        }
    }
}

/// Four Owen-scrambled coordinates, strictly between 0 and 1. The library's parts keep 32 bits, where its floats have 23.
fn sobol_coordinates(reversed_point: u32, dimension_set: u32, scrambling: u64) -> [f64; 4] {
    let [low, high] = [0, 1].map(|half| mix(scrambling, u64::from(2 * dimension_set + half)));
    let keys = [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32];
    let scrambled = parts::owen_scramble_int4_rev(parts::sobol_int4_rev(reversed_point, dimension_set), keys.into());
    <[u32; 4]>::from(scrambled.reverse_bits()).map(|bits| (f64::from(bits) + 0.5) / (1u64 << 32) as f64)
}

impl Components {
    /// The k-th principal component of a random walk is a sine, with a size in 1/(2k + 1); its increments are a cosine.
    fn new(noises: usize, major: usize, years: usize) -> Self {
        let span = (2 * years + 1) as f64;
        let odd = |n: usize| (2 * n + 1) as f64;
        let shape = |k: usize, year: usize| 2.0 / span.sqrt() * libm::cos(odd(k) * odd(year) * PI / (2.0 * span));
        let mut order: Vec<(usize, usize)> = (0..years).flat_map(|k| (0..noises).map(move |n| (n, k))).collect();
        order.sort_by_key(|&(noise, k)| (2 * k + 1) * if noise < major { 1 } else { MINOR_DELAY });
        Self { order, shapes: (0..years * years).map(|i| shape(i / years, i % years)).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_components_are_orthonormal_so_draws_stay_independent() {
        let shapes = Components::new(1, 1, 7).shapes;
        for (i, one) in shapes.chunks(7).enumerate() {
            for (j, other) in shapes.chunks(7).enumerate() {
                let product: f64 = one.iter().zip(other).map(|(a, b)| a * b).sum();
                assert!((product - f64::from(i == j)).abs() < 1e-14);
            }
        }
    }

    #[test]
    fn every_dimension_puts_one_of_256_points_in_each_256th() {
        for set in [0, 17, 63] {
            let cell = |point: u32| (sobol_coordinates(point.reverse_bits(), set, 5)[3] * 256.0) as u32;
            let mut cells: Vec<u32> = (0..256).map(cell).collect();
            cells.sort_unstable();
            assert_eq!(cells, (0..256).collect::<Vec<_>>());
        }
    }

    #[test]
    fn scenarios_past_the_last_sobol_point_are_new() {
        let sampler = Sampler::new(Sampling::Sobol, 1, 2, 2, 3);
        let (mut first, mut later) = ([0.0; 6], [0.0; 6]);
        sampler.draw(3, &mut first);
        sampler.draw(3 + SOBOL_POINTS, &mut later);
        assert!(first.iter().zip(later).all(|(a, b)| (a - b).abs() > 1e-6));
    }
}
