//! One task: a job over a chunk of scenarios.

use asset::{Mandate, OpeningAssets};
use basis::{
    Place, Problem, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Pack, WIDTH},
    market::{Paths, Reading},
    sum::ExactSum,
    valuation::{CashFlows, LedgerRow, PresentValues},
};
use liability::{Book, GroupWorth, settings::Competitor};

use crate::messages::ProjectionMessage;
use crate::{
    kernel::{FundSums, Retrace, Run},
    layout::Layout,
    partial::Outcome,
    plan::Detail,
    year::{Canton, Economy},
};

/// The largest gap in an identity, as a share of the amounts at stake, that is still rounding.
pub const IDENTITY_TOLERANCE: f64 = 1e-9;

/// A block of scenarios on one curve.
pub(crate) struct Block {
    paths: Paths,
    /// By fund.
    pub competitors: Vec<Vec<Pack>>,
    /// The number, from 0 in the whole set, of its first scenario.
    first: usize,
    count: usize,
}

impl Block {
    /// The block that starts at `first` in a batch, which itself starts at `offset` in the whole set.
    pub fn new(
        layout: &Layout<'_>,
        (batch, offset): (&ScenarioSet, usize),
        first: usize,
        reading: Reading<'_>,
    ) -> Self {
        let business = layout.business;
        let paths = Paths::new(batch, first, business.horizon, reading);
        let rates = |fund: &crate::Fund| competitor_rates(&paths, &fund.profit_sharing.competitor, business.horizon);
        let competitors = business.funds.iter().map(rates).collect();
        Self { paths, competitors, first: offset + first, count: WIDTH.min(batch.count() - first) }
    }
}

/// c(t): the mean of a zero rate over the last times, plus a spread.
fn competitor_rates(paths: &Paths, competitor: &Competitor, horizon: usize) -> Vec<Pack> {
    let term = competitor.term as usize;
    let rate = |price: f64| libm::exp(-libm::log(price) / term as f64) - 1.0;
    let zero_rates: Vec<_> = (0..=horizon).map(|time| paths.at(time).zero_coupons()[term - 1].0.map(rate)).collect();
    let mean = |time: usize| {
        let recent = &zero_rates[(time + 1).saturating_sub(competitor.average_years as usize)..=time];
        Pack(std::array::from_fn(|lane| {
            recent.iter().map(|rates| rates[lane]).sum::<f64>() / recent.len() as f64 + competitor.spread
        }))
    };
    (0..=horizon).map(mean).collect()
}

/// A job, ready to run.
pub(crate) struct Compiled<'a> {
    pub layout: &'a Layout<'a>,
    /// By fund.
    pub assets: &'a [OpeningAssets],
    /// By canton.
    pub books: Vec<Book>,
    pub detail: Detail,
    pub instructions: InstructionSet,
}

/// Where a task writes what only some callers want.
#[derive(Default)]
pub(crate) struct Extras<'a> {
    /// By scenario, then year from 0.
    pub ledger: Option<&'a mut [LedgerRow]>,
    pub retrace: Option<&'a mut Retrace>,
    /// Projects just the canton at this position.
    pub only: Option<usize>,
}

impl Compiled<'_> {
    pub fn run(&self, blocks: &[Block], mut extras: Extras<'_>) -> Result<Outcome, Problem> {
        let business = self.layout.business;
        let (funds, products, times) = (business.funds.len(), business.portfolio.products.len(), business.horizon + 1);
        let empty = || FundSums {
            flows: vec![[CashFlows::default(); 2]; times],
            products: vec![[Pack::default(); 2]; products],
        };
        let mut sums: Vec<FundSums> = (0..funds).map(|_| empty()).collect();
        let mut groups =
            vec![GroupWorth::default(); if self.detail == Detail::None { 0 } else { self.layout.groups.groups.len() }];
        let vintages: Vec<_> = business.funds.iter().map(crate::Fund::vintages).collect();
        let (mut outcome, mut assets) = (Outcome::default(), vec![0.0; funds]);

        for (position, block) in blocks.iter().enumerate() {
            let mut values = vec![PresentValues::<Pack>::default(); funds];
            let mut ledger = extras.ledger.as_ref().map(|_| vec![LedgerRow::<Pack>::default(); times]);
            assets.fill(0.0);
            for (index, canton) in self.layout.cantons.iter().enumerate() {
                if extras.only.is_some_and(|only| only != index) {
                    continue;
                }
                let checked = self.instructions.run(Run {
                    canton: self.canton(index, &vintages[canton.fund]),
                    economy: Economy { paths: &block.paths, competitor: &block.competitors[canton.fund] },
                    weights: Pack(std::array::from_fn(|lane| if lane < block.count { 1.0 } else { 0.0 })),
                    sums: &mut sums[canton.fund],
                    values: &mut values[canton.fund],
                    ledger: ledger.as_deref_mut(),
                    groups: &mut groups,
                    detail: self.detail,
                    retrace: extras.retrace.as_deref_mut(),
                });
                assets[canton.fund] += checked.assets;
                outcome.gap = outcome.gap.max(largest_gap(checked.gap, block)?);
            }
            for lane in 0..block.count {
                for fund in &values {
                    let own = in_lane(fund.fields(), lane);
                    if !own.iter().all(|value| value.is_finite()) {
                        return Err(overflow(block.first + lane));
                    }
                    outcome.values.push(PresentValues::from_array(own));
                }
                if let (Some(rows), Some(ledger)) = (&mut extras.ledger, &ledger) {
                    for (row, packs) in rows[(position * WIDTH + lane) * times..].iter_mut().zip(ledger) {
                        *row = LedgerRow::from_array(in_lane(packs.fields(), lane));
                    }
                }
            }
        }

        let exact = |total: f64| ExactSum::of(total).ok_or_else(|| overflow(blocks[0].first));
        for fund in &sums {
            let flows = fund.flows.iter().flatten().flat_map(CashFlows::fields);
            for pack in flows.chain(fund.products.iter().flatten()) {
                outcome.funds.push(exact(pack.total())?);
            }
        }
        for total in groups.iter().flat_map(|worth| worth.to_array().into_iter().take(self.detail.fields())) {
            outcome.groups.push(exact(total)?);
        }
        outcome.opening = self.opening(&assets);
        Ok(outcome)
    }

    fn canton<'b>(&'b self, index: usize, vintages: &'b [f64]) -> Canton<'b> {
        let (business, layout) = (self.layout.business, &self.layout.cantons[index]);
        let fund = &business.funds[layout.fund];
        let reserve_tax = if fund.investment.capitalisation_net_of_tax { business.tax_rate } else { 0.0 };
        let mandate = Mandate { opening: &self.assets[layout.fund], investment: &fund.investment, reserve_tax };
        Canton { fund, vintages, mandate, book: &self.books[index], share: layout.share }
    }

    /// By fund: its market value, then each product's units.
    fn opening(&self, assets: &[f64]) -> Vec<f64> {
        let width = 1 + self.layout.business.portfolio.products.len();
        let mut opening = vec![0.0; assets.len() * width];
        for (canton, book) in self.layout.cantons.iter().zip(&self.books) {
            opening[canton.fund * width] = assets[canton.fund];
            for (product, reserves) in book.opening_reserves() {
                opening[canton.fund * width + 1 + product] += reserves.units;
            }
        }
        opening
    }
}

pub(crate) fn in_lane<const N: usize>(packs: &[Pack; N], lane: usize) -> [f64; N] {
    std::array::from_fn(|field| packs[field].0[lane])
}

fn largest_gap(gaps: Pack, block: &Block) -> Result<f64, Problem> {
    let gaps = &gaps.0[..block.count];
    match gaps.iter().position(|gap| *gap > IDENTITY_TOLERANCE) {
        None => Ok(gaps.iter().copied().fold(0.0, f64::max)),
        Some(lane) => {
            let fault = ProjectionMessage::AccountsDoNotBalance { scenario: block.first + lane + 1, gap: gaps[lane] };
            Err(Problem::error(Place::default(), fault))
        }
    }
}

fn overflow(scenario: usize) -> Problem {
    Problem::error(Place::default(), ProjectionMessage::AmountsOverflow { scenario: scenario + 1 })
}
