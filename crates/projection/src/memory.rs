//! The most memory that a valuation holds at once, worked out before it starts.

use basis::{
    lanes::{Pack, WIDTH},
    scenario::ZC,
    shock::Effect,
    sum::ExactSums,
    valuation::{LedgerRow, PointValue, PresentValues},
};
use liability::{Contracts, Footprint, GroupValue, ShockedGroup, Treatment};

use crate::{
    engine::{BATCH, Engine},
    layout::{CantonLayout, Layout},
    partial::CHUNK,
    plan::{Plan, Source},
    results::sums_by_fund,
};

/// The groups that are first compiled to measure their contracts.
const FIRST_SAMPLE: usize = 4_000;
/// The figures of a fund's bond ladder for each maturity.
const LADDER_FIGURES: usize = 6;

/// What a valuation is asked for, beside its business and its shocks.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    /// The number of scenarios that this process projects.
    pub scenarios: usize,
    /// The zero-coupon terms of each.
    pub terms: usize,
    /// How many more times the base is valued.
    pub scramblings: usize,
    /// The bytes that are left for it.
    pub room: usize,
}

/// What a sample tells of some contracts.
#[derive(Clone, Copy, Default)]
struct Measured {
    whole: Footprint,
    /// The most bytes that were compiled at once to tell it.
    sampled: usize,
}

/// The most bytes held at once.
///
/// A small sample overstates groups that share much. So while the peak exceeds the room, it is worked out again from
/// a larger sample, as long as that itself fits.
pub(crate) fn peak(engine: &Engine<'_>, plan: &Plan, load: Load) -> usize {
    let groups = engine.layout.groups.groups.len();
    let mut sample = FIRST_SAMPLE;
    loop {
        let contracts = footprint(&engine.layout, sample);
        let peak = peak_with(contracts.whole, engine, plan, load);
        // Twice the sample takes twice the memory, and compiling it three times that.
        let can_double = sample < groups && 6 * contracts.sampled <= load.room;
        if peak <= load.room || !can_double {
            return peak;
        }
        sample *= 2;
    }
}

/// The bytes held at the peak of the rounds, or when their results are joined if that is more.
fn peak_with(contracts: Footprint, engine: &Engine<'_>, plan: &Plan, load: Load) -> usize {
    const FIGURE: usize = size_of::<f64>();
    let layout = &*engine.layout;
    let business = layout.business;
    let funds = business.funds.len();
    let points = layout.calendar.horizon() + 1;

    let first_round = plan.jobs.len();
    let trials = |source: &Source| match source {
        Source::Jobs(_) => 0,
        Source::Selective { trials, .. } => trials.len(),
    };
    // Only some selections differ from a job of the first round.
    let second_round = plan.sources.iter().map(trials).sum::<usize>().div_ceil(2);
    let with_own_values = plan
        .jobs
        .iter()
        .filter(|job| job.own_values.is_some())
        .count();
    let (flows, products) = sums_by_fund(layout);
    let fund_sums = funds * (flows + products);
    let values = load.scenarios * funds * size_of::<PresentValues>();
    let sums = ExactSums::BYTES * (first_round * fund_sums + with_own_values * contracts.own_sums);
    let outcomes = sums + first_round * values;

    let batch = load.scenarios.min(BATCH);
    let set = batch * points * (ZC + load.terms) * FIGURE;
    let ledger = batch * points * size_of::<LedgerRow>();
    // The first batch is kept for the validation, and each is copied into a table to be stored.
    let paths = 3 * set + 2 * ledger;
    let batch_outcomes = match load.scenarios > BATCH {
        true => sums + first_round * values / load.scenarios * batch,
        false => 0,
    };
    let at_once = engine
        .jobs_at_once()
        .min(first_round.saturating_sub(1))
        .max(1);
    let threads = rayon::current_num_threads().min(at_once * batch.div_ceil(CHUNK));
    let terms = business.terms_needed();
    let blocks = CHUNK / WIDTH * points * (ZC + terms + funds) * size_of::<Pack>();
    let task = blocks
        + contracts.running
        + fund_sums * (size_of::<Pack>() + FIGURE + ExactSums::BYTES)
        + contracts.own_sums * (FIGURE + ExactSums::BYTES);
    let on_own_assets = plan
        .jobs
        .iter()
        .filter(|job| matches!(job.effect, Effect::MarketValues { .. }));
    let ladders = (1 + on_own_assets.count()) * funds * terms * LADDER_FIGURES * FIGURE;
    let projecting =
        paths + batch_outcomes + ladders + at_once * contracts.compiled + threads * task;

    let runs = plan.sources.len() + load.scramblings + 1;
    let joining = 2 * set
        + second_round * (values + fund_sums * ExactSums::BYTES)
        + runs * (values + fund_sums * FIGURE)
        + contracts.compiled
        + 3 * layout.groups.groups.len() * size_of::<GroupValue>()
        + business.portfolio.points.len() * size_of::<PointValue>();
    let counted = outcomes + projecting.max(joining);
    // Measured peaks are up to a quarter higher: small lists, files being written, and gaps between allocations.
    counted + counted / 3
}

/// The footprint of all cantons together, of which one runs at a time. It is measured on about `sample` groups.
fn footprint(layout: &Layout<'_>, sample: usize) -> Measured {
    let cantons = &layout.cantons;
    let groups = layout.groups.groups.len();
    let mut by_size: Vec<&CantonLayout> = cantons.iter().collect();
    by_size.sort_by_key(|canton| std::cmp::Reverse(canton.groups.len()));
    // The largest of each run of cantons stands for the others, so that none that matters is missed.
    let stride = (groups / sample).clamp(1, cantons.len().div_ceil(64));
    let sample = sample / cantons.len().div_ceil(stride).min(16);
    let mut whole = Footprint::default();
    let mut sampled = 0;
    for alike in by_size.chunks(stride) {
        let measured = canton_footprint(layout, alike[0], sample);
        let members: usize = alike.iter().map(|canton| canton.groups.len().max(1)).sum();
        let scaled = |size: usize| size * members / alike[0].groups.len().max(1);
        whole.compiled += scaled(measured.whole.compiled);
        whole.own_sums += scaled(measured.whole.own_sums);
        whole.running = whole.running.max(measured.whole.running);
        sampled = sampled.max(measured.sampled);
    }
    Measured { whole, sampled }
}

/// One canton's footprint, from at most `sample` of its groups.
///
/// Groups share much, so each one left out counts for what one of the second half of the sample adds to the first.
fn canton_footprint(layout: &Layout<'_>, canton: &CantonLayout, sample: usize) -> Measured {
    let count = canton.groups.len();
    let measure = |taken: usize| {
        // A step that is prime to any count spreads the sample, whatever pattern the rows have.
        const STEP: usize = 1_000_000_007;
        let group = |rank: usize| {
            let position = canton.groups[rank * STEP % count];
            let group = &layout.groups.groups[position];
            ShockedGroup {
                position,
                group,
                amounts: group.total,
                treatment: Treatment::Shocked,
            }
        };
        let conditions = layout.conditions(canton.fund, &Effect::None);
        Contracts::new(conditions, (0..taken).map(group).collect()).footprint()
    };
    let full = measure(sample.min(count));
    let sampled = full.compiled;
    if count <= sample {
        return Measured {
            whole: full,
            sampled,
        };
    }
    let half = measure(sample / 2);
    let extended = |half: usize, full: usize| {
        full + full.saturating_sub(half) * (count - sample) / (sample / 2)
    };
    let whole = Footprint {
        compiled: extended(half.compiled, full.compiled),
        running: extended(half.running, full.running),
        own_sums: extended(half.own_sums, full.own_sums),
    };
    Measured { whole, sampled }
}
