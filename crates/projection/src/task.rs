//! One task: a job over a chunk of scenarios.

use asset::{Mandate, OpeningAssets};
use basis::{
    Place, Problem,
    lanes::{InstructionSet, Pack, WIDTH},
    sum::ExactSums,
    valuation::{LedgerRow, PresentValues},
};
use liability::{Contracts, Detail, OwnSums};

use crate::{
    canton::Canton,
    economy::Block,
    identities::IDENTITY_TOLERANCE,
    layout::Layout,
    messages::ProjectionMessage,
    partial::Outcome,
    run::{FlowSums, FundSums, Retrace, Run},
};

/// A job, ready to run.
pub(crate) struct Compiled<'a> {
    pub layout: &'a Layout<'a>,
    /// By fund.
    pub assets: &'a [OpeningAssets],
    /// By canton.
    pub contracts: Vec<Contracts>,
    pub own_values: Option<Detail>,
    pub instructions: InstructionSet,
}

/// Where a task writes what only some callers want.
#[derive(Default)]
pub(crate) struct Extras<'a> {
    /// By scenario, then by point.
    pub ledger: Option<&'a mut [LedgerRow]>,
    pub retrace: Option<&'a mut Retrace>,
}

/// A task's sums over its scenarios, in floating point.
struct Sums {
    funds: Vec<FundSums>,
    /// By canton, if own values are wanted.
    own: Vec<OwnSums>,
}

impl Compiled<'_> {
    /// Projects every canton in each of these blocks.
    pub fn run(&self, blocks: &[Block], mut extras: Extras<'_>) -> Result<Outcome, Problem> {
        let points = self.layout.calendar.horizon() + 1;
        let mut outcome = Outcome::default();
        let mut sums = self.empty_sums();
        for (position, block) in blocks.iter().enumerate() {
            let mut ledger = extras
                .ledger
                .as_ref()
                .map(|_| vec![LedgerRow::default(); points]);
            self.run_block(
                block,
                &mut sums,
                ledger.as_deref_mut(),
                extras.retrace.as_deref_mut(),
                &mut outcome,
            )?;
            if let (Some(rows), Some(ledger)) = (&mut extras.ledger, &ledger) {
                let rows = &mut rows[position * WIDTH * points..];
                for (point, packs) in ledger.iter().enumerate() {
                    for lane in 0..block.count {
                        rows[lane * points + point] = packs.map(|pack| pack.0[lane]);
                    }
                }
            }
        }
        (outcome.funds, outcome.own) = sums.exact().ok_or_else(|| overflow(blocks[0].first))?;
        Ok(outcome)
    }

    fn empty_sums(&self) -> Sums {
        let business = self.layout.business;
        let fund = |_| FundSums {
            flows: vec![FlowSums::default(); self.layout.calendar.horizon() + 1],
            products: vec![[Pack::default(); 2]; business.portfolio.products.len()],
        };
        let own = self
            .contracts
            .iter()
            .filter_map(|contracts| Some(contracts.empty_sums(self.own_values?)));
        Sums {
            funds: business.funds.iter().map(fund).collect(),
            own: own.collect(),
        }
    }

    /// Adds one block to the sums, and each of its scenarios to the outcome.
    fn run_block(
        &self,
        block: &Block,
        sums: &mut Sums,
        mut ledger: Option<&mut [LedgerRow<Pack>]>,
        mut retrace: Option<&mut Retrace>,
        outcome: &mut Outcome,
    ) -> Result<(), Problem> {
        let business = self.layout.business;
        let mut values = vec![PresentValues::<Pack>::default(); business.funds.len()];
        let mut assets = vec![0.0; business.funds.len()];
        for (position, canton) in self.layout.cantons.iter().enumerate() {
            let checked = self.instructions.run(Run {
                canton: self.canton(position),
                economy: block.economy(self.layout, canton.fund),
                weights: block.weights(),
                sums: &mut sums.funds[canton.fund],
                values: &mut values[canton.fund],
                own_sums: sums.own.get_mut(position),
                ledger: ledger.as_deref_mut(),
                retrace: retrace.as_deref_mut(),
            });
            assets[canton.fund] += checked.assets;
            outcome.gap = outcome.gap.max(largest_gap(checked.gap, block)?);
        }
        outcome.opening = self.opening(&assets);
        for lane in 0..block.count {
            for fund in &values {
                let values = fund.map(|pack| pack.0[lane]);
                if !values.fields().iter().all(|value| value.is_finite()) {
                    return Err(overflow(block.first + lane));
                }
                outcome.values.push(values);
            }
        }
        Ok(())
    }

    fn canton(&self, position: usize) -> Canton<'_> {
        let business = self.layout.business;
        let layout = &self.layout.cantons[position];
        let fund = &business.funds[layout.fund];
        let reserve_tax = if fund.investment.capitalisation_net_of_tax {
            business.tax_rate
        } else {
            0.0
        };
        let mandate = Mandate {
            opening: &self.assets[layout.fund],
            investment: &fund.investment,
            reserve_tax,
        };
        let mut to_date = layout.to_date;
        to_date += self.contracts[position].lapsed_to_date();
        Canton {
            to_date,
            fund,
            mandate,
            contracts: &self.contracts[position],
            share: layout.share,
        }
    }

    /// For each fund: the market value of its assets, then each product's units.
    fn opening(&self, assets: &[f64]) -> Vec<f64> {
        let width = 1 + self.layout.business.portfolio.products.len();
        let mut opening = vec![0.0; assets.len() * width];
        for (canton, contracts) in self.layout.cantons.iter().zip(&self.contracts) {
            let fund = &mut opening[canton.fund * width..][..width];
            fund[0] = assets[canton.fund];
            for (product, units) in contracts.opening_units() {
                fund[1 + product] += units;
            }
        }
        opening
    }
}

impl Sums {
    /// The funds' sums and the own sums, as an [`Outcome`] keeps them; `None` if any has overflowed.
    fn exact(mut self) -> Option<(ExactSums, ExactSums)> {
        let mut totals = Vec::new();
        for fund in &self.funds {
            let flows = fund
                .flows
                .iter()
                .flat_map(|point| [point.plain.fields(), point.deflated.fields()])
                .flatten();
            totals.extend(
                flows
                    .chain(fund.products.iter().flatten())
                    .map(|pack| pack.total()),
            );
        }
        let own: Vec<&[f64]> = self
            .own
            .iter_mut()
            .flat_map(OwnSums::lists)
            .map(|list| &*list)
            .collect();
        Some((ExactSums::of_each(&[&totals])?, ExactSums::of_each(&own)?))
    }
}

/// The largest gap in the identities over a block's scenarios, unless one is more than rounding.
fn largest_gap(gaps: Pack, block: &Block) -> Result<f64, Problem> {
    let gaps = &gaps.0[..block.count];
    match gaps.iter().position(|gap| *gap > IDENTITY_TOLERANCE) {
        None => Ok(gaps.iter().copied().fold(0.0, f64::max)),
        Some(lane) => {
            let fault = ProjectionMessage::AccountsDoNotBalance {
                scenario: block.first + lane + 1,
                gap: gaps[lane],
            };
            Err(Problem::error(Place::default(), fault))
        }
    }
}

fn overflow(scenario: usize) -> Problem {
    Problem::error(
        Place::default(),
        ProjectionMessage::AmountsOverflow {
            scenario: scenario + 1,
        },
    )
}
