//! Random numbers for a block of paths, from the scenario generator's streams, a batch at a time.
//!
//! The generator inverts the normal law, as Sobol points need. These paths are plainly random, and take their normals
//! in pairs, for less work.

use basis::lanes::{InstructionSet, Kernel, Lanes, Pack, WIDTH, elementary::Elementary};
use esg::random::Stream;

/// The streams set aside for each block, one a source of risk.
const STREAMS: u64 = 256;
/// The draws that each lane is given at once.
const BATCH: usize = 8;

/// The random numbers of one block.
#[derive(Clone, Copy)]
pub struct Source {
    pub seed: u64,
    pub block: u64,
    pub instructions: InstructionSet,
}

/// One source of risk. Each has a stream of its own, so that changing one leaves the paths of the others alone.
pub struct Draws {
    stream: Stream,
    law: Law,
    instructions: InstructionSet,
    batch: [Pack; BATCH],
    taken: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Law {
    Normal,
    Uniform,
    Zero,
}

impl Source {
    /// Standard normals; or zeros, at no cost, if the `volatility` that they will be given is 0.
    #[inline]
    pub fn normals(self, risk: usize, volatility: f64) -> Draws {
        self.draws(
            risk,
            if volatility == 0.0 {
                Law::Zero
            } else {
                Law::Normal
            },
        )
    }

    /// Uniform numbers, strictly between 0 and 1.
    #[inline]
    pub fn uniforms(self, risk: usize) -> Draws {
        self.draws(risk, Law::Uniform)
    }

    #[inline]
    fn draws(self, risk: usize, law: Law) -> Draws {
        let stream = Stream::new(self.seed, self.block * STREAMS + risk as u64);
        Draws {
            stream,
            law,
            instructions: self.instructions,
            batch: Default::default(),
            taken: 0,
        }
    }
}

impl Draws {
    /// One draw for each lane.
    #[inline(always)]
    pub fn next<L: Lanes>(&mut self) -> L {
        let rank = self.taken % BATCH;
        if rank == 0 && self.law != Law::Zero {
            self.refill();
        }
        self.taken += 1;
        L::load(&self.batch[rank])
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self) {
        self.instructions.run(self);
    }
}

/// A uniform number for each lane, from 32 of its bits, the lowest being `shift`.
#[inline(always)]
fn uniform<L: Lanes>(bits: &[u64; WIDTH], shift: u32) -> L {
    // They open the fraction of a number from 1 to 2, and one more bit keeps it from either end.
    const FRAME: u64 = 1f64.to_bits() | 1 << 19;
    let mut pack = Pack::default();
    for (lane, bits) in pack.0.iter_mut().zip(bits) {
        *lane = f64::from_bits(FRAME | (bits >> shift & 0xffff_ffff) << 20);
    }
    L::load(&pack) - 1.0
}

/// The cosine and the sine of this share of a turn, from −½ to ½, within 2e-7, which no sample can tell. They are the
/// series of a quarter of the angle, doubled twice.
#[inline(always)]
fn turn<L: Lanes>(share: L) -> [L; 2] {
    let x = share * std::f64::consts::FRAC_PI_2;
    let square = x * x;
    let fourth = (x * x) * (x * x);
    let cos = square * -0.5
        + 1.0
        + fourth * (square * (-1.0 / 720.0) + 1.0 / 24.0 + fourth * (1.0 / 40_320.0));
    let sin = square * (-1.0 / 6.0)
        + 1.0
        + fourth * (square * (-1.0 / 5040.0) + 1.0 / 120.0 + fourth * (1.0 / 362_880.0));
    let sin = sin * x;
    let (cos, sin) = (cos * cos - sin * sin, (cos + cos) * sin);
    [cos * cos - sin * sin, (cos + cos) * sin]
}

/// Draws the next batch. Two uniforms give two normals (Box and Muller), which reach 6.7 deviations.
impl Kernel for &mut Draws {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (mut stream, mut bits) = (self.stream.clone(), [[0; WIDTH]; BATCH / 2]);
        for bits in bits.as_flattened_mut() {
            *bits = stream.bits();
        }
        self.stream = stream;
        let pairs = self.batch.as_chunks_mut().0;
        let normal = self.law == Law::Normal;
        // Two short loops overlap in the processor better than one long one.
        for (pair, bits) in pairs.iter_mut().zip(&bits) {
            let first = uniform::<L>(bits, 32);
            let second = uniform::<L>(bits, 0);
            *pair = [
                if normal { first.ln() } else { first }.pack(),
                second.pack(),
            ];
        }
        if normal {
            for pair in pairs {
                let (radius, [cos, sin]) = (
                    (L::load(&pair[0]) * -2.0).square_root(),
                    turn(L::load(&pair[1]) - 0.5),
                );
                *pair = [(radius * cos).pack(), (radius * sin).pack()];
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use esg::random::normal_cdf;

    use super::*;
    use crate::maths::regression::correlation;

    /// The first draws of a source, step after step.
    struct First(Draws, usize);

    impl Kernel for First {
        type Output = Vec<f64>;

        #[inline(always)]
        fn run<L: Lanes>(mut self) -> Vec<f64> {
            (0..self.1)
                .flat_map(|_| self.0.next::<L>().pack().0)
                .collect()
        }
    }

    fn first(law: Law, steps: usize, instructions: InstructionSet) -> Vec<f64> {
        InstructionSet::run_scalar(First(
            Source {
                seed: 1,
                block: 0,
                instructions,
            }
            .draws(0, law),
            steps,
        ))
    }

    struct Turn(f64);

    impl Kernel for Turn {
        type Output = [f64; 2];

        fn run<L: Lanes>(self) -> [f64; 2] {
            turn(L::of(self.0)).map(|lanes| lanes.pack().0[0])
        }
    }

    #[test]
    fn a_turn_follows_the_circle() {
        for share in (-500..=500).map(|k| f64::from(k) / 1000.0) {
            let ([cos, sin], angle) = (
                InstructionSet::run_scalar(Turn(share)),
                share * std::f64::consts::TAU,
            );
            assert!(
                libm::hypot(cos - libm::cos(angle), sin - libm::sin(angle)) < 2e-7,
                "{share}"
            );
        }
    }

    #[test]
    fn draws_follow_their_law_into_both_tails() {
        let set = InstructionSet::available().pop().unwrap();
        let [normals, uniforms] = [Law::Normal, Law::Uniform].map(|law| first(law, 250_000, set));
        for bound in [-4.3, -4.0, -3.0, -1.5, -0.1, 0.0, 0.05, 0.7, 2.0, 3.5, 4.1] {
            let p = normal_cdf(bound);
            for (draws, bound) in [(&normals, bound), (&uniforms, p)] {
                let below = draws.iter().filter(|draw| **draw < bound).count() as f64;
                assert!(
                    (below - 2e6 * p).abs() < 4.0 * (2e6 * p * (1.0 - p)).sqrt(),
                    "{bound}"
                );
            }
        }
    }

    #[test]
    fn neighbouring_lanes_and_steps_are_uncorrelated_and_so_are_their_squares() {
        let draws = first(Law::Normal, 20_000, InstructionSet::available()[0]);
        for values in [draws.iter().map(|z| z * z).collect(), draws] {
            for lag in [1, WIDTH, 2 * WIDTH, BATCH * WIDTH] {
                assert!(
                    correlation(&values[lag..], &values[..values.len() - lag])
                        .unwrap()
                        .abs()
                        < 0.01,
                    "{lag}"
                );
            }
        }
    }

    #[test]
    fn every_instruction_set_draws_the_same_bits() {
        let sets = InstructionSet::available();
        assert!(
            sets.iter()
                .all(|set| first(Law::Normal, 99, *set) == first(Law::Normal, 99, sets[0]))
        );
    }
}
