//! Normal draws in bulk, by the ziggurat method: equal layers cover the density, and a draw picks a layer and a point
//! across it. All but 0.5% of points lie under the layer above, and are accepted for one multiplication.

use std::sync::LazyLock;

use rand_pcg::rand_core::Rng;

use super::{Stream, normal_cdf, normal_pdf, normal_quantile};

const LAYERS: usize = 1024;
/// Where the tail starts: the one value for which the last layer ends at the top of the density.
const TAIL: f64 = 4.038849846109505;

/// Each layer's half-width, from the bottom, then 0; and the density there. The first layer is widened by its tail.
struct Layers {
    widths: [f64; LAYERS + 1],
    heights: [f64; LAYERS + 1],
}

static ZIGGURAT: LazyLock<Layers> = LazyLock::new(|| {
    let (area, top) = (TAIL * normal_pdf(TAIL) + normal_cdf(-TAIL), normal_pdf(0.0));
    let mut layers = Layers { widths: [0.0; LAYERS + 1], heights: [top; LAYERS + 1] };
    (layers.widths[0], layers.heights[0]) = (area / normal_pdf(TAIL), 0.0);
    for layer in 1..LAYERS {
        layers.heights[layer] = layers.heights[layer - 1] + area / layers.widths[layer - 1];
        layers.widths[layer] = (-2.0 * libm::log(layers.heights[layer] / top)).sqrt();
    }
    layers
});

impl Stream {
    /// Fills `draws` with standard normal draws. It is several times as fast as [`Self::normal`], and draws others.
    #[inline]
    pub fn fill(&mut self, draws: &mut [f64]) {
        let layers = &*ZIGGURAT;
        // The rare path takes the stream by value, so that the common one can keep it in registers.
        let mut stream = self.clone();
        for draw in draws {
            let (layer, x) = stream.point(layers);
            *draw = x;
            if x.abs() >= layers.widths[layer + 1] {
                (stream, *draw) = stream.at_the_edge(layers, layer, x);
            }
        }
        *self = stream;
    }

    /// A layer, from the low bits of one number, and a point across it, from its 53 high bits.
    #[inline(always)]
    fn point(&mut self, layers: &Layers) -> (usize, f64) {
        let bits = self.0.next_u64();
        let layer = bits as usize % LAYERS;
        (layer, (bits as i64 >> 11) as f64 * f64::EPSILON * layers.widths[layer])
    }

    /// Settles a point in the tail, or in the part of its layer that the density crosses.
    #[cold]
    #[inline(never)]
    fn at_the_edge(mut self, layers: &Layers, mut layer: usize, mut x: f64) -> (Self, f64) {
        while x.abs() >= layers.widths[layer + 1] {
            let (uniform, low, high) = (self.uniform(), layers.heights[layer], layers.heights[layer + 1]);
            if layer == 0 {
                return (self, normal_quantile(uniform * normal_cdf(-TAIL)).copysign(x));
            } else if low + uniform * (high - low) < normal_pdf(x) {
                break;
            }
            (layer, x) = self.point(layers);
        }
        (self, x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_layer_has_the_area_of_the_others() {
        let area = |layer: usize| ZIGGURAT.widths[layer] * (ZIGGURAT.heights[layer + 1] - ZIGGURAT.heights[layer]);
        assert!((area(LAYERS - 1) / area(0) - 1.0).abs() < 1e-9);
    }

    #[test]
    fn draws_follow_the_normal_law_into_both_tails() {
        let mut draws = vec![0.0; 4_000_000];
        Stream::new(1, 0).fill(&mut draws);
        for bound in [-4.3, -4.0, -3.0, -1.5, -0.1, 0.0, 0.05, 0.7, 2.0, 3.5, 4.1] {
            let (below, p) = (draws.iter().filter(|draw| **draw < bound).count() as f64, normal_cdf(bound));
            assert!((below - 4e6 * p).abs() < 4.0 * (4e6 * p * (1.0 - p)).sqrt(), "{bound}");
        }
    }
}
