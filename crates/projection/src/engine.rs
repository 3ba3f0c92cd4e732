//! Jobs and chunks of scenarios over threads, a batch at a time.

use std::{
    ops::Range,
    sync::{
        Arc, Mutex,
        atomic::{AtomicUsize, Ordering},
    },
};

use asset::{CouponType, Fall, Forwards, OpeningAssets};
use basis::{
    Place, Problem, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, WIDTH},
    market::Reading,
    shock::Effect,
    valuation::LedgerRow,
};
use rayon::prelude::*;

use crate::messages::{FundMessage, ProjectionMessage};
use crate::{
    layout::Layout,
    partial::{CHUNK, Outcome, Partial, add_sums},
    plan::Job,
    task::{Block, Compiled, Extras},
};

/// The scenarios in memory at once.
const BATCH: usize = 64 * CHUNK;
/// The most groups whose books, over several jobs, are in memory at once.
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

struct Progress<'a> {
    tell: Option<&'a (dyn Fn(usize, usize) + Sync)>,
    done: AtomicUsize,
    total: usize,
}

pub(crate) struct Engine<'a> {
    pub layout: Arc<Layout<'a>>,
    pub source: &'a dyn ScenarioSource,
    pub instructions: InstructionSet,
    /// By maturity, from 0 to the longest term.
    prices: Vec<f64>,
    forward_cpi: Vec<f64>,
    /// The batch last read, so that a set of one batch is read once.
    last_batch: Mutex<Option<(Range<usize>, Arc<ScenarioSet>)>>,
}

/// A job with its assets, which several jobs may share.
pub(crate) type Funded<'a> = (&'a Job, Arc<Vec<OpeningAssets>>);

impl<'a> Engine<'a> {
    pub fn new(
        layout: Arc<Layout<'a>>,
        source: &'a dyn ScenarioSource,
        instructions: InstructionSet,
    ) -> Result<Self, Problem> {
        let (business, terms) = (layout.business, layout.business.terms_needed());
        let linked = |line: &asset::AssetLine| matches!(line.class, asset::AssetClass::Bond(bond) if bond.coupon_type == CouponType::InflationLinked);
        let wanted = if business.assets.iter().any(linked) { BATCH } else { 1 };
        let first = source.slice(0..source.count().min(wanted))?;
        if first.count() == 0 || first.horizon() < business.horizon {
            let fault = ProjectionMessage::ScenariosShorterThanHorizon {
                count: source.count(),
                years: first.horizon(),
                horizon: business.horizon,
            };
            return Err(Problem::error(Place::key("scenarios"), fault));
        }
        let prices = (0..=terms).map(|term| first.zero_coupon(0, 0, term)).collect();
        let mut forward_cpi = first.forward_cpi();
        forward_cpi.truncate(business.horizon + 1);
        let growth = libm::pow(forward_cpi[business.horizon], 1.0 / business.horizon as f64);
        while forward_cpi.len() <= terms {
            forward_cpi.push(forward_cpi[forward_cpi.len() - 1] * growth);
        }
        Ok(Self { layout, source, instructions, prices, forward_cpi, last_batch: Mutex::new(None) })
    }

    /// Runs jobs over some scenarios. A sink of batches gets the ledger of the first job.
    pub fn round(&self, jobs: &[Job], scenarios: Range<usize>, observer: Observer<'_>) -> Result<Partial, Problem> {
        let mut partial = Partial { scenarios: scenarios.clone(), outcomes: vec![Outcome::default(); jobs.len()] };
        if jobs.is_empty() {
            return Ok(partial);
        }
        let Observer { progress: tell, batches: mut sink } = observer;
        let progress =
            Progress { tell, done: AtomicUsize::new(0), total: jobs.len() * scenarios.len().div_ceil(CHUNK) };
        let jobs = self.with_assets(jobs)?;
        for first in scenarios.clone().step_by(BATCH) {
            let batch = self.batch(first..scenarios.end.min(first + BATCH))?;
            let run = |jobs, ledger| self.in_waves(jobs, (&batch, first), ledger, &progress);
            match &mut sink {
                None => add(&mut partial.outcomes, run(&jobs, None)?),
                Some(sink) => {
                    let mut ledger = vec![LedgerRow::default(); batch.count() * (self.layout.business.horizon + 1)];
                    add(
                        &mut partial.outcomes,
                        self.in_waves(&jobs[..1], (&batch, first), Some(&mut ledger), &progress)?,
                    );
                    let (taken, shocks) = rayon::join(
                        || sink(Batch { first, scenarios: &batch, ledger: &ledger }),
                        || run(&jobs[1..], None),
                    );
                    add(&mut partial.outcomes[1..], taken.and(shocks)?);
                }
            }
        }
        Ok(partial)
    }

    fn batch(&self, scenarios: Range<usize>) -> Result<Arc<ScenarioSet>, Problem> {
        let cache = || self.last_batch.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let known = cache().take().filter(|(range, _)| *range == scenarios);
        let batch = match known {
            Some((_, batch)) => batch,
            None => Arc::new(self.source.slice(scenarios.clone())?),
        };
        *cache() = Some((scenarios, Arc::clone(&batch)));
        Ok(batch)
    }

    /// Sums the opening assets once for each curve and each set of market values.
    pub fn with_assets<'j>(&self, jobs: &'j [Job]) -> Result<Vec<Funded<'j>>, Problem> {
        let key = |job: &'j Job| {
            (job.rebase.as_ref(), Some(&job.effect).filter(|effect| matches!(effect, Effect::MarketValues { .. })))
        };
        let mut distinct = Vec::new();
        let places: Vec<usize> = jobs.iter().map(|job| position_or_push(&mut distinct, key(job))).collect();
        let summed: Vec<_> =
            distinct.par_iter().map(|(rebase, effect)| self.assets(*rebase, *effect).map(Arc::new)).collect();
        jobs.iter().zip(places).map(|(job, place)| Ok((job, summed[place].clone()?))).collect()
    }

    fn assets(&self, rebase: Option<&Vec<f64>>, effect: Option<&Effect>) -> Result<Vec<OpeningAssets>, Problem> {
        let business = self.layout.business;
        let prices: Vec<f64> =
            self.prices.iter().enumerate().map(|(m, price)| price * rebase.map_or(1.0, |f| f[m])).collect();
        let fall = |line: usize| match effect {
            Some(Effect::MarketValues { lines, by_spread, .. }) => Fall { factor: lines[line], by_spread: *by_spread },
            _ => Fall::NONE,
        };
        let fund = |fund: usize| {
            let lines = business.assets.iter().enumerate().filter(|(_, line)| line.fund as usize == fund);
            let lines = lines.map(|(index, line)| (line, fall(index)));
            OpeningAssets::new(lines, Forwards { prices: &prices, cpi: &self.forward_cpi })
                .map_err(|line| Problem::error(Place::key("assets"), FundMessage::BondWorthNothing { id: &line.id }))
        };
        (0..business.funds.len()).map(fund).collect()
    }

    pub fn compile<'j>(&'j self, (job, assets): &'j Funded<'j>) -> Compiled<'j> {
        let books = self.layout.books(&job.effect, &job.treatments);
        Compiled { layout: &self.layout, assets, books, detail: job.detail, instructions: self.instructions }
    }

    /// The blocks of these scenarios of a batch, on the curve that these ratios give.
    pub fn blocks(&self, batch: (&ScenarioSet, usize), scenarios: Range<usize>, ratios: &[f64]) -> Vec<Block> {
        let reading = Reading { opening_prices: &self.prices[1..], ratios };
        scenarios.step_by(WIDTH).map(|first| Block::new(&self.layout, batch, first, reading)).collect()
    }

    pub fn ratios(&self, job: &Job) -> Vec<f64> {
        job.ratios(self.layout.business.horizon + self.prices.len() - 1)
    }

    /// Runs as many jobs at once as memory allows. A ledger is only asked of a single job.
    fn in_waves(
        &self,
        jobs: &[Funded<'_>],
        batch: (&ScenarioSet, usize),
        mut ledger: Option<&mut [LedgerRow]>,
        progress: &Progress<'_>,
    ) -> Result<Vec<Outcome>, Problem> {
        let mut outcomes = Vec::new();
        for wave in jobs.chunks((GROUPS_AT_ONCE / self.layout.groups.groups.len().max(1)).max(1)) {
            outcomes.extend(self.wave(wave, batch, ledger.take(), progress)?);
        }
        Ok(outcomes)
    }

    fn wave(
        &self,
        jobs: &[Funded<'_>],
        batch: (&ScenarioSet, usize),
        ledger: Option<&mut [LedgerRow]>,
        progress: &Progress<'_>,
    ) -> Result<Vec<Outcome>, Problem> {
        let compiled: Vec<Compiled<'_>> = jobs.par_iter().map(|job| self.compile(job)).collect();
        let mut curves = Vec::new();
        let curve_of: Vec<usize> =
            jobs.iter().map(|(job, _)| position_or_push(&mut curves, self.ratios(job))).collect();
        let count = batch.0.count();
        let mut pages = ledger.into_iter().flat_map(|rows| rows.chunks_mut(CHUNK * (self.layout.business.horizon + 1)));
        let chunks = (0..count).step_by(CHUNK).map(|first| first..count.min(first + CHUNK));
        let tasks = chunks.flat_map(|chunk| (0..curves.len()).map(move |curve| (chunk.clone(), curve)));
        let tasks: Vec<_> = tasks.map(|(chunk, curve)| (chunk, curve, pages.next())).collect();

        // Sums are exact, so they are added as tasks end; what is kept by scenario is put in order afterwards.
        let sums: Vec<Mutex<Outcome>> = jobs.iter().map(|_| Mutex::default()).collect();
        let run = |(chunk, curve, mut page): (Range<usize>, usize, Option<&mut [LedgerRow]>)| {
            let blocks = self.blocks(batch, chunk, &curves[curve]);
            let on_curve: Vec<_> =
                (0..jobs.len()).filter(|job| curve_of[*job] == curve).map(|job| (job, page.take())).collect();
            let task = |(job, ledger): (usize, Option<&mut [LedgerRow]>)| {
                let mut outcome = compiled[job].run(&blocks, Extras { ledger, ..Extras::default() })?;
                let mut sums = sums[job].lock().unwrap_or_else(std::sync::PoisonError::into_inner);
                add_sums(&mut sums.funds, std::mem::take(&mut outcome.funds));
                add_sums(&mut sums.groups, std::mem::take(&mut outcome.groups));
                let done = progress.done.fetch_add(1, Ordering::Relaxed) + 1;
                progress.tell.inspect(|tell| tell(done, progress.total));
                Ok((job, outcome))
            };
            on_curve.into_par_iter().map(task).collect::<Vec<Result<_, Problem>>>()
        };
        let results: Vec<_> = tasks.into_par_iter().with_max_len(1).map(run).collect();
        let mut outcomes: Vec<Outcome> = sums.into_iter().map(|sums| sums.into_inner().unwrap_or_default()).collect();
        for result in results.into_iter().flatten() {
            let (job, outcome) = result?;
            outcomes[job].extend(outcome);
        }
        Ok(outcomes)
    }
}

fn add(outcomes: &mut [Outcome], later: Vec<Outcome>) {
    outcomes.iter_mut().zip(later).for_each(|(outcome, later)| outcome.extend(later));
}

fn position_or_push<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|same| *same == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}
