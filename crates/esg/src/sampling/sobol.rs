//! An Owen-scrambled Sobol sequence, from the library's parts: they keep 32 bits, where its floats have 23.

use std::{array, sync::LazyLock};

use sobol_burley::{NUM_DIMENSIONS, parts};

use crate::random::mix;

/// The dimensions of the sequence.
pub const DIMENSIONS: usize = NUM_DIMENSIONS as usize;
/// The points of one sequence. A larger set goes on with another scrambling.
pub const POINTS: usize = 1 << BITS;
const BITS: usize = 16;

/// What each bit of a point's number adds to its coordinates.
static DIRECTIONS: LazyLock<[[u32; DIMENSIONS]; BITS]> = LazyLock::new(|| {
    array::from_fn(|bit| {
        array::from_fn(|dimension| parts::sobol_rev((1u32 << bit).reverse_bits(), dimension as u32))
    })
});

/// Gives the points in any order, and is quickest when they follow each other.
pub struct Sequence {
    seed: u64,
    /// The last point given, and its coordinates before scrambling.
    point: usize,
    digits: [u32; DIMENSIONS],
    keys: [u32; DIMENSIONS],
}

impl Sequence {
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            point: 0,
            digits: [0; DIMENSIONS],
            keys: keys(seed, 0),
        }
    }

    /// The coordinates of a point, strictly between 0 and 1.
    #[inline(always)]
    pub fn point(&mut self, point: usize) -> [f64; DIMENSIONS] {
        if point / POINTS != self.point / POINTS {
            self.keys = keys(self.seed, point / POINTS);
        }
        let changed = point ^ std::mem::replace(&mut self.point, point);
        for (bit, direction) in DIRECTIONS.iter().enumerate() {
            if changed >> bit & 1 == 1 {
                for (digits, direction) in self.digits.iter_mut().zip(direction) {
                    *digits ^= direction;
                }
            }
        }
        let mut coordinates = [0.0; DIMENSIONS];
        for (i, coordinate) in coordinates.iter_mut().enumerate() {
            let bits = parts::owen_scramble_rev(self.digits[i], self.keys[i]).reverse_bits();
            *coordinate = (f64::from(bits) + 0.5) / (1u64 << 32) as f64;
        }
        coordinates
    }
}

/// The scrambling of each dimension, in the sequence of this number.
fn keys(seed: u64, sequence: usize) -> [u32; DIMENSIONS] {
    let scrambling = mix(seed, sequence as u64);
    array::from_fn(|dimension| {
        (mix(scrambling, dimension as u64 / 2) >> (32 * (dimension % 2))) as u32
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_dimension_puts_one_of_256_points_in_each_256th() {
        let mut sequence = Sequence::new(5);
        for dimension in [0, 71, 255] {
            let mut cells: Vec<u32> = (0..256)
                .map(|point| (sequence.point(point)[dimension] * 256.0) as u32)
                .collect();
            cells.sort_unstable();
            assert_eq!(cells, (0..256).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_point_does_not_depend_on_those_before_it_and_is_new_past_the_last() {
        let mut sequence = Sequence::new(1);
        let points = [3, 3 + POINTS, 40_000, 3].map(|point| sequence.point(point));
        assert_eq!(
            (points[0], points[2]),
            (points[3], Sequence::new(1).point(40_000))
        );
        assert!(
            points[0]
                .iter()
                .zip(points[1])
                .all(|(first, later)| *first != later)
        );
    }
}
