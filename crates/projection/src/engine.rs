//! Jobs and chunks of scenarios over threads, a batch at a time.

use std::{
    ops::Range,
    sync::{
        Arc, Mutex, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
};

use asset::{AssetLine, CouponType, Fall, Forwards, OpeningAssets, Pricer};
use basis::{
    Place, Problem, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, WIDTH},
    market::Reading,
    shock::Effect,
    valuation::LedgerRow,
};
use rayon::prelude::*;

use crate::{
    economy::{Block, Scenarios},
    layout::Layout,
    messages::{FundMessage, ProjectionMessage},
    partial::{CHUNK, Outcome, Partial},
    plan::Job,
    task::{Compiled, Extras},
};

/// The scenarios in memory at once.
pub(crate) const BATCH: usize = 64 * CHUNK;
/// The most groups whose contracts, over several jobs, are in memory at once.
const GROUPS_AT_ONCE: usize = 100_000;

/// Some scenarios, with the base run's ledger for them.
pub struct Batch<'a> {
    /// The number, from 0, of the first scenario.
    pub first: usize,
    /// The scenarios, as their source gave them.
    pub scenarios: &'a ScenarioSet,
    /// By scenario, then year from 0 to the horizon; all funds together.
    pub ledger: &'a [LedgerRow],
}

/// What takes each batch.
pub type BatchSink<'a> = &'a mut (dyn FnMut(Batch<'_>) -> Result<(), Problem> + Send);

/// Who follows a round of projections. The default follows nothing.
#[derive(Default)]
pub struct Observer<'a> {
    /// Is told, from any thread, how many tasks of the round are done, and of how many.
    pub progress: Option<&'a (dyn Fn(usize, usize) + Sync)>,
    /// Takes each batch of the first round, in order, while the shocks run on it. Without it, no ledger is kept.
    pub batches: Option<BatchSink<'a>>,
}

/// The count of a round's tasks.
struct Progress<'a> {
    tell: Option<&'a (dyn Fn(usize, usize) + Sync)>,
    done: AtomicUsize,
    total: usize,
}

impl Progress<'_> {
    fn count_one(&self) {
        let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
        if let Some(tell) = self.tell {
            tell(done, self.total);
        }
    }
}

/// A business and its scenarios, ready for any job.
pub(crate) struct Engine<'a> {
    pub layout: Arc<Layout<'a>>,
    pub source: &'a dyn ScenarioSource,
    pub instructions: InstructionSet,
    /// The opening zero-coupon prices, by maturity from 0 to the longest term.
    prices: Vec<f64>,
    /// The forward index of consumer prices, over the same maturities.
    forward_cpi: Vec<f64>,
    pricer: Pricer,
    /// The batch last read, so that a set of one batch is read once.
    last_batch: Mutex<Option<(Range<usize>, Arc<ScenarioSet>)>>,
}

/// A job with each fund's opening assets, which several jobs may share.
pub(crate) struct JobWithAssets<'a> {
    job: &'a Job,
    assets: Arc<Vec<OpeningAssets>>,
}

/// A chunk of scenarios on one curve, which all the jobs on that curve read.
struct Chunk<'a> {
    /// Their positions in the batch.
    scenarios: Range<usize>,
    curve: usize,
    ledger: Option<&'a mut [LedgerRow]>,
}

impl<'a> Engine<'a> {
    pub fn new(
        layout: Arc<Layout<'a>>,
        source: &'a dyn ScenarioSource,
        instructions: InstructionSet,
    ) -> Result<Self, Problem> {
        keep_freed_memory();
        let business = layout.business;
        let terms = business.terms_needed();
        // The opening prices are in any one scenario. The forward index and the values of
        // derivatives are means over many, and only inflation-linked bonds read the first.
        let is_linked = |line: &AssetLine| {
            line.class
                .bond()
                .is_some_and(|bond| bond.coupon_type == CouponType::InflationLinked)
        };
        let wanted = if business.assets.iter().any(is_linked) || business.has_derivatives() {
            BATCH
        } else {
            1
        };
        let first = source.slice(0..source.count().min(wanted))?;
        if first.count() == 0 || first.horizon() < business.horizon {
            let fault = ProjectionMessage::ScenariosShorterThanHorizon {
                count: source.count(),
                years: first.horizon(),
                horizon: business.horizon,
            };
            return Err(Problem::error(Place::key("scenarios"), fault));
        }
        if first.grid() != business.grid() {
            let fault = ProjectionMessage::ScenariosOnAnotherGrid {
                given: first.grid().length(1),
                wanted: business.grid().length(1),
            };
            return Err(Problem::error(Place::key("scenarios"), fault));
        }
        let prices = (0..=terms)
            .map(|term| first.zero_coupon(0, 0, term))
            .collect();
        let mut forward_cpi = first.forward_cpi();
        forward_cpi.truncate(business.horizon + 1);
        // Past the horizon, prices go on growing at their mean rate.
        let growth = libm::pow(
            forward_cpi[business.horizon],
            1.0 / business.grid().time(business.horizon),
        );
        while forward_cpi.len() <= terms {
            forward_cpi.push(forward_cpi[forward_cpi.len() - 1] * growth);
        }
        Ok(Self {
            pricer: Pricer::new(&business.assets, first, &layout.calendar),
            layout,
            source,
            instructions,
            prices,
            forward_cpi,
            last_batch: Mutex::new(None),
        })
    }

    /// Runs jobs over some scenarios. A sink of batches gets the ledger of the first job.
    pub fn round(
        &self,
        jobs: &[Job],
        scenarios: Range<usize>,
        observer: Observer<'_>,
    ) -> Result<Partial, Problem> {
        let mut partial = Partial {
            scenarios: scenarios.clone(),
            outcomes: vec![Outcome::default(); jobs.len()],
        };
        if jobs.is_empty() {
            return Ok(partial);
        }
        let Observer {
            progress: tell,
            batches: mut sink,
        } = observer;
        let progress = Progress {
            tell,
            done: AtomicUsize::new(0),
            total: jobs.len() * scenarios.len().div_ceil(CHUNK),
        };
        let jobs = self.with_assets(jobs)?;
        for first in scenarios.clone().step_by(BATCH) {
            let set = self.batch(first..scenarios.end.min(first + BATCH))?;
            let batch = Scenarios { set: &set, first };
            let Some(sink) = &mut sink else {
                add(
                    &mut partial.outcomes,
                    self.in_waves(&jobs, batch, &progress)?,
                );
                continue;
            };
            let mut ledger =
                vec![LedgerRow::default(); set.count() * (self.layout.calendar.horizon() + 1)];
            add(
                &mut partial.outcomes,
                self.wave(&jobs[..1], batch, Some(&mut ledger), &progress)?,
            );
            let (taken, shocks) = rayon::join(
                || {
                    sink(Batch {
                        first,
                        scenarios: &set,
                        ledger: &ledger,
                    })
                },
                || self.in_waves(&jobs[1..], batch, &progress),
            );
            add(&mut partial.outcomes[1..], taken.and(shocks)?);
        }
        Ok(partial)
    }

    fn batch(&self, scenarios: Range<usize>) -> Result<Arc<ScenarioSet>, Problem> {
        let cache = || {
            self.last_batch
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let known = cache().take().filter(|(range, _)| *range == scenarios);
        let batch = match known {
            Some((_, batch)) => batch,
            None => Arc::new(self.source.slice(scenarios.clone())?),
        };
        *cache() = Some((scenarios, Arc::clone(&batch)));
        Ok(batch)
    }

    /// Sums the opening assets once for each curve and each set of market values.
    pub fn with_assets<'j>(&self, jobs: &'j [Job]) -> Result<Vec<JobWithAssets<'j>>, Problem> {
        let key = |job: &'j Job| {
            (
                job.rebase.as_ref(),
                Some(&job.effect).filter(|effect| {
                    matches!(effect, Effect::Curve(_) | Effect::MarketValues { .. })
                }),
            )
        };
        let mut distinct = Vec::new();
        let places: Vec<usize> = jobs
            .iter()
            .map(|job| position_or_push(&mut distinct, key(job)))
            .collect();
        let summed: Vec<_> = distinct
            .par_iter()
            .map(|(rebase, effect)| self.assets(*rebase, *effect).map(Arc::new))
            .collect();
        jobs.iter()
            .zip(places)
            .map(|(job, place)| {
                Ok(JobWithAssets {
                    job,
                    assets: summed[place].clone()?,
                })
            })
            .collect()
    }

    /// Each fund's opening assets, on a rebased curve and after a shock on the markets.
    fn assets(
        &self,
        rebase: Option<&Vec<f64>>,
        effect: Option<&Effect>,
    ) -> Result<Vec<OpeningAssets>, Problem> {
        let business = self.layout.business;
        let rebased = |(maturity, price): (usize, &f64)| {
            price * rebase.map_or(1.0, |ratios| ratios[maturity])
        };
        let prices: Vec<f64> = self.prices.iter().enumerate().map(rebased).collect();
        let shocked: Vec<f64> = match effect {
            Some(Effect::Curve(ratios)) => prices.iter().zip(ratios).map(|(p, f)| p * f).collect(),
            _ => prices.clone(),
        };
        let fall = |line: usize| match effect {
            Some(Effect::MarketValues {
                lines, by_spread, ..
            }) => Fall {
                factor: lines[line],
                by_spread: *by_spread,
            },
            _ => Fall::NONE,
        };
        let fund = |fund: usize| {
            let lines = self.layout.lines[fund].iter();
            let lines = lines.map(|index| (&business.assets[*index], fall(*index)));
            OpeningAssets::new(
                lines,
                Forwards {
                    grid: business.grid(),
                    prices: &prices,
                    shocked: &shocked,
                    cpi: &self.forward_cpi,
                },
                &self.pricer,
            )
            .map_err(|line| {
                Problem::error(
                    Place::key("assets"),
                    FundMessage::BondWorthNothing { id: &line.id },
                )
            })
        };
        (0..business.funds.len()).map(fund).collect()
    }

    pub fn compile<'j>(
        &'j self,
        JobWithAssets { job, assets }: &'j JobWithAssets<'j>,
    ) -> Compiled<'j> {
        Compiled {
            layout: &self.layout,
            assets,
            contracts: self.layout.contracts(&job.effect, &job.treatments),
            own_values: job.own_values,
            instructions: self.instructions,
        }
    }

    /// The blocks of the scenarios at these positions in a batch, on the curve that `ratios` give.
    pub fn blocks(
        &self,
        batch: Scenarios<'_>,
        positions: Range<usize>,
        ratios: &[f64],
    ) -> Vec<Block> {
        let reading = Reading {
            opening_prices: &self.prices[1..],
            ratios,
        };
        positions
            .step_by(WIDTH)
            .map(|position| Block::new(self.layout.business, batch, position, reading))
            .collect()
    }

    /// A job's price ratios, up to the longest bond bought at the horizon.
    pub fn price_ratios(&self, job: &Job) -> Vec<f64> {
        job.price_ratios(self.layout.calendar.horizon() + self.prices.len() - 1)
    }

    /// How many jobs have their contracts in memory at once.
    pub fn jobs_at_once(&self) -> usize {
        (GROUPS_AT_ONCE / self.layout.groups.groups.len().max(1)).max(1)
    }

    /// Runs jobs over a batch, as many at once as memory allows.
    fn in_waves(
        &self,
        jobs: &[JobWithAssets<'_>],
        batch: Scenarios<'_>,
        progress: &Progress<'_>,
    ) -> Result<Vec<Outcome>, Problem> {
        let mut outcomes = Vec::new();
        for wave in jobs.chunks(self.jobs_at_once()) {
            outcomes.extend(self.wave(wave, batch, None, progress)?);
        }
        Ok(outcomes)
    }

    /// Runs jobs over a batch, all at once. A ledger is only asked of a single job.
    fn wave(
        &self,
        jobs: &[JobWithAssets<'_>],
        batch: Scenarios<'_>,
        ledger: Option<&mut [LedgerRow]>,
        progress: &Progress<'_>,
    ) -> Result<Vec<Outcome>, Problem> {
        let compiled: Vec<Compiled<'_>> = jobs.par_iter().map(|job| self.compile(job)).collect();
        let mut curves = Vec::new();
        let curve_of: Vec<usize> = jobs
            .iter()
            .map(|job| position_or_push(&mut curves, self.price_ratios(job.job)))
            .collect();
        let count = batch.set.count();
        let mut ledgers = ledger
            .into_iter()
            .flat_map(|rows| rows.chunks_mut(CHUNK * (self.layout.calendar.horizon() + 1)));
        let mut chunks = Vec::new();
        for first in (0..count).step_by(CHUNK) {
            for curve in 0..curves.len() {
                chunks.push(Chunk {
                    scenarios: first..count.min(first + CHUNK),
                    curve,
                    ledger: ledgers.next(),
                });
            }
        }

        // Sums are exact, so they are added as tasks end. What is kept by scenario is put in order
        // afterwards.
        let sums: Vec<Mutex<Outcome>> = jobs.iter().map(|_| Mutex::default()).collect();
        let run_chunk = |mut chunk: Chunk<'_>| {
            let blocks = self.blocks(batch, chunk.scenarios, &curves[chunk.curve]);
            let on_curve = (0..jobs.len()).filter(|job| curve_of[*job] == chunk.curve);
            let tasks: Vec<_> = on_curve.map(|job| (job, chunk.ledger.take())).collect();
            let run_task = |(job, ledger): (usize, Option<&mut [LedgerRow]>)| {
                let mut outcome = compiled[job].run(
                    &blocks,
                    Extras {
                        ledger,
                        retrace: None,
                    },
                )?;
                let mut sums = sums[job].lock().unwrap_or_else(PoisonError::into_inner);
                sums.funds += std::mem::take(&mut outcome.funds);
                sums.own += std::mem::take(&mut outcome.own);
                progress.count_one();
                Ok((job, outcome))
            };
            tasks
                .into_par_iter()
                .map(run_task)
                .collect::<Vec<Result<_, Problem>>>()
        };
        let results: Vec<_> = chunks
            .into_par_iter()
            .with_max_len(1)
            .map(run_chunk)
            .collect();
        let unlocked =
            |sums: Mutex<Outcome>| sums.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut outcomes: Vec<Outcome> = sums.into_iter().map(unlocked).collect();
        for result in results.into_iter().flatten() {
            let (job, outcome) = result?;
            outcomes[job].extend(outcome);
        }
        Ok(outcomes)
    }
}

/// Each block of scenarios takes memory and frees it. glibc gives that back to the system every time,
/// at up to a fifth of the run, until it has seen a larger block freed (mallopt(3), "dynamic mmap
/// threshold"). This one is never touched, so it costs nothing, here or with another allocator.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
}

/// Has each job's outcome take in that of the scenarios that follow.
fn add(outcomes: &mut [Outcome], later: Vec<Outcome>) {
    outcomes
        .iter_mut()
        .zip(later)
        .for_each(|(outcome, later)| outcome.extend(later));
}

/// The position of an item, which is added unless it is there already.
fn position_or_push<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known
        .iter()
        .position(|same| *same == item)
        .unwrap_or_else(|| {
            known.push(item);
            known.len() - 1
        })
}
