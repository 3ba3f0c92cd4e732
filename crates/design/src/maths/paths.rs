//! Paths over threads.
//!
//! A block of paths runs as one, on lanes, and draws from streams that only the seed and its rank decide. Threads take
//! chunks of blocks whose size no thread count changes, and their sums are added in order.

use basis::{
    Checks,
    lanes::{InstructionSet, Kernel, Lanes, Pack, WIDTH},
    statistics::Estimate,
};
use input::memory::Room;
use rayon::prelude::*;

use super::draws::Source;
use crate::messages::common::DesignMessage;

/// The most paths that a simulation takes.
const MOST_PATHS: usize = 10_000_000;
/// The most figures that it keeps in memory, all paths together (2 GB).
const MOST_KEPT: usize = 250_000_000;
/// The copies of a figure that a tool works on at once, to sort or to combine them.
const WORKING_FIGURES: usize = 10;
/// The most steps that it takes, all paths together: some minutes of work.
const MOST_STEPS: usize = 50_000_000_000;

/// How many paths to draw, and how.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub paths: usize,
    pub seed: u64,
    pub instructions: InstructionSet,
}

/// Refuses a count of `paths` that is 0, or too large for what each path keeps and the steps that it takes.
/// The count that a refusal offers fits the memory allowed.
pub fn check_size(checks: &mut Checks, paths: usize, kept: usize, steps: usize) {
    let most = MOST_PATHS
        .min(MOST_KEPT / kept.max(1))
        .min(MOST_STEPS / steps.max(1));
    let path_bytes = path_bytes(kept);
    let room = Room::now();
    // A tenth is spared, since the room differs a little from one start to the next.
    let offered = room.map_or(most, |room| {
        most.min((room.bytes / 10 * 9 / path_bytes) as usize)
    });
    if paths == 0 || paths > most {
        checks.error(
            "paths",
            DesignMessage::PathCountOutOfRange {
                paths,
                most: offered,
            },
        );
    } else if let Some(shortfall) = room.and_then(|room| room.refusal(paths as u64 * path_bytes)) {
        checks.error(
            "paths",
            DesignMessage::PathsBeyondMemory {
                paths,
                shortfall,
                most: offered,
            },
        );
    }
}

/// The memory that a path takes at the peak, as measured: a tool derives an eighth more figures than it keeps, and
/// its threads work on up to a quarter more.
fn path_bytes(kept: usize) -> u64 {
    let on_threads = kept * rayon::current_num_threads().min(8) / 32;
    ((kept + kept / 8 + on_threads + WORKING_FIGURES) * size_of::<f64>()) as u64
}

/// What a model needs for each block, counted in figures a path.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    /// Figures that are kept for every path.
    pub kept: usize,
    /// Figures of which only the mean is wanted.
    pub averaged: usize,
    /// Room to work in.
    pub scratch: usize,
}

/// Where a model works on one block. It must write every figure of `kept` and `averaged`.
pub struct Block<'a> {
    pub source: Source,
    pub kept: &'a mut [Pack],
    pub averaged: &'a mut [Pack],
    pub scratch: &'a mut [Pack],
}

/// Splits the first `count` items off a slice.
pub fn take<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (first, rest) = std::mem::take(items).split_at_mut(count);
    *items = rest;
    first
}

/// Something to simulate.
pub trait Model: Sync {
    fn shape(&self) -> Shape;
    /// Runs one block of paths. Must be `#[inline(always)]`, as all code over [`Lanes`].
    fn run<L: Lanes>(&self, block: Block);
}

/// What a simulation gives.
pub struct Paths {
    /// For each kept figure, its value on every path.
    pub kept: Vec<Vec<f64>>,
    /// The mean of each averaged figure.
    pub means: Vec<Estimate>,
}

impl Plan {
    pub fn simulate(&self, model: &impl Model) -> Paths {
        let shape = model.shape();
        // Each chunk sets up and adds up its own sums, so many averages want longer chunks.
        let size =
            (self.paths / (256 * WIDTH)).max(if shape.averaged > 20 { 32 } else { 8 }) * WIDTH;
        let mut kept: Vec<Vec<f64>> = (0..shape.kept).map(|_| vec![0.0; self.paths]).collect();
        let chunk = |first| Chunk {
            model,
            plan: *self,
            paths: first..self.paths.min(first + size),
            kept: vec![],
        };
        let mut chunks: Vec<_> = (0..self.paths).step_by(size).map(chunk).collect();
        for figure in &mut kept {
            chunks
                .iter_mut()
                .zip(figure.chunks_mut(size))
                .for_each(|(chunk, part)| chunk.kept.push(part));
        }
        let sums: Vec<Vec<[f64; 2]>> = chunks
            .into_par_iter()
            .map(|chunk| self.instructions.run(chunk))
            .collect();
        let mean = |figure: usize| {
            let [sum, squares] =
                [0, 1].map(|power| sums.iter().map(|chunk| chunk[figure][power]).sum());
            Estimate::from_sums(sum, squares, self.paths)
        };
        Paths {
            means: (0..shape.averaged).map(mean).collect(),
            kept,
        }
    }
}

struct Chunk<'a, M> {
    model: &'a M,
    plan: Plan,
    paths: std::ops::Range<usize>,
    kept: Vec<&'a mut [f64]>,
}

impl<M: Model> Kernel for Chunk<'_, M> {
    /// The sum of each averaged figure, and of its square.
    type Output = Vec<[f64; 2]>;

    #[inline(always)]
    fn run<L: Lanes>(mut self) -> Self::Output {
        let shape = self.model.shape();
        let [mut kept, mut averaged, mut scratch] =
            [shape.kept, shape.averaged, shape.scratch].map(|count| vec![Pack::default(); count]);
        let mut sums = vec![[Pack::default(); 2]; shape.averaged];
        for first in self.paths.clone().step_by(WIDTH) {
            let source = Source {
                seed: self.plan.seed,
                block: (first / WIDTH) as u64,
                instructions: self.plan.instructions,
            };
            self.model.run::<L>(Block {
                source,
                kept: &mut kept,
                averaged: &mut averaged,
                scratch: &mut scratch,
            });
            let live = WIDTH.min(self.paths.end - first);
            for (figure, pack) in self.kept.iter_mut().zip(&kept) {
                match figure[first - self.paths.start..].first_chunk_mut() {
                    Some(whole) => *whole = pack.0,
                    None => figure[first - self.paths.start..].copy_from_slice(&pack.0[..live]),
                }
            }
            let live = L::load(&Pack(std::array::from_fn(|lane| f64::from(lane < live))));
            for ([sum, squares], pack) in sums.iter_mut().zip(&averaged) {
                let value = live.if_positive(L::load(pack), L::zero());
                *sum = (L::load(sum) + value).pack();
                *squares = (L::load(squares) + value * value).pack();
            }
        }
        sums.into_iter().map(|sums| sums.map(Pack::total)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use basis::statistics::mean;

    struct OneNormal;

    impl Model for OneNormal {
        fn shape(&self) -> Shape {
            Shape {
                kept: 1,
                averaged: 1,
                scratch: 0,
            }
        }

        #[inline(always)]
        fn run<L: Lanes>(&self, block: Block) {
            block.kept[0] = block.source.normals(0, 1.0).next::<L>().pack();
            block.averaged[0] = block.kept[0];
        }
    }

    #[test]
    fn more_paths_extend_fewer_and_idle_lanes_count_for_nothing() {
        let run = |paths| {
            Plan {
                paths,
                seed: 3,
                instructions: InstructionSet::available()[0],
            }
            .simulate(&OneNormal)
        };
        let few = run(77);
        let many = run(40_003);
        assert_eq!(few.kept[0], many.kept[0][..77]);
        for paths in [few, many] {
            let direct = mean(&paths.kept[0]);
            assert!((paths.means[0].value - direct.value).abs() < 1e-14);
            assert!((paths.means[0].error() - direct.error()).abs() < 1e-14);
        }
    }
}
