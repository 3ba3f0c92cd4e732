//! A block of scenarios, as the funds read it.

use basis::{
    ScenarioSet, ScenarioSource,
    classes::Classes,
    lanes::{Lanes, Pack, WIDTH},
    market::{Market, Paths, Reading},
    time::{Grid, Period},
};
use liability::{Contracts, Markets, Workspace, settings::Competitor};

use crate::{Business, Fund, layout::Layout, units::UnitHoldings};

/// Scenarios that follow one another in the whole set.
#[derive(Clone, Copy)]
pub(crate) struct Scenarios<'a> {
    pub set: &'a ScenarioSet,
    /// The number, from 0 in the whole set, of the first of them.
    pub first: usize,
}

/// Up to [`WIDTH`] scenarios, on one curve.
pub(crate) struct Block {
    paths: Paths,
    /// By fund, c(t) at each point.
    pub competitor_rates: Vec<Vec<Pack>>,
    /// The number, from 0 in the whole set, of its first scenario.
    pub first: usize,
    pub count: usize,
}

impl Block {
    /// The block that starts at this position among some scenarios.
    pub fn new(
        business: &Business,
        scenarios: Scenarios<'_>,
        position: usize,
        reading: Reading<'_>,
    ) -> Self {
        let paths = Paths::new(scenarios.set, position, business.horizon, reading);
        let rates = |fund: &Fund| {
            competitor_rates(
                &paths,
                &fund.profit_sharing.competitor,
                business.grid(),
                business.horizon,
            )
        };
        Self {
            competitor_rates: business.funds.iter().map(rates).collect(),
            paths,
            first: scenarios.first + position,
            count: WIDTH.min(scenarios.set.count() - position),
        }
    }

    /// 1 for each scenario, and 0 for a lane past the last.
    pub fn weights(&self) -> Pack {
        Pack(std::array::from_fn(|lane| {
            if lane < self.count { 1.0 } else { 0.0 }
        }))
    }

    /// The block as the fund at this position reads it.
    pub fn economy<'a>(&'a self, layout: &'a Layout<'_>, fund: usize) -> Economy<'a> {
        let business = layout.business;
        Economy {
            paths: &self.paths,
            unit_mixes: &layout.unit_mixes,
            competitor_rates: &self.competitor_rates[fund],
            equity_share: business.funds[fund].investment.equity_share,
            prices_to_date: 1.0 + business.year_to_date(fund).inflation.unwrap_or(0.0),
        }
    }
}

/// c(t) at each point: the zero rate of `term`, averaged over the last year-ends, plus a spread.
fn competitor_rates(
    paths: &Paths,
    competitor: &Competitor,
    grid: Grid,
    horizon: usize,
) -> Vec<Pack> {
    let term = competitor.term as usize;
    let at = |point: usize| {
        let years = grid.term(point, term);
        let zero_rate = |price: f64| libm::exp(-libm::log(price) / years) - 1.0;
        paths.at(point).zero_coupons()[term - 1].0.map(zero_rate)
    };
    let zero_rates: Vec<_> = (0..=horizon).map(at).collect();
    let mean = |point: usize| {
        let recent =
            &zero_rates[(point + 1).saturating_sub(competitor.average_years as usize)..=point];
        let in_lane =
            |lane: usize| recent.iter().map(|rates| rates[lane]).sum::<f64>() / recent.len() as f64;
        Pack(std::array::from_fn(|lane| {
            in_lane(lane) + competitor.spread
        }))
    };
    (0..=horizon).map(mean).collect()
}

/// A block of scenarios, as one fund reads it.
#[derive(Clone, Copy)]
pub(crate) struct Economy<'a> {
    paths: &'a Paths,
    competitor_rates: &'a [Pack],
    /// By product, the units that have a mix of their own.
    unit_mixes: &'a [Option<UnitHoldings>],
    /// The share of equity in the other units. The rest is property.
    equity_share: f64,
    /// The growth of consumer prices from the last year-end to the valuation date.
    prices_to_date: f64,
}

impl<'a> Economy<'a> {
    /// The prices at a point, and their growth over the period that ends there.
    #[inline(always)]
    pub fn at(&self, point: usize) -> Market<'a> {
        self.paths.at(point)
    }

    /// Tells the savers whose units have a mix of their own what those earn over a period.
    #[inline(always)]
    pub fn grow_units<L: Lanes>(
        &self,
        contracts: &Contracts,
        work: &mut Workspace<'_, L>,
        period: Period,
    ) {
        if self.unit_mixes.is_empty() {
            return;
        }
        for mut savers in contracts.savers(work, period) {
            if let Some(mix) = &self.unit_mixes[savers.product] {
                savers.set_unit_growth(mix.growth(
                    period,
                    self.at(period.opening()),
                    self.at(period.closing()),
                ));
            }
        }
    }

    /// The deflated gains over a period on what the contracts' `units` hold.
    #[inline(always)]
    pub fn unit_gains<L: Lanes>(
        &self,
        contracts: &Contracts,
        work: &mut Workspace<'_, L>,
        period: Period,
        mut units: L,
    ) -> Classes<L> {
        let opening = self.at(period.opening());
        let closing = self.at(period.closing());
        let mut gains = Classes::filled(L::zero());
        if !self.unit_mixes.is_empty() {
            units = L::zero();
            for savers in contracts.savers(work, period) {
                match &self.unit_mixes[savers.product] {
                    Some(mix) => {
                        gains += mix
                            .gains::<L>(period, opening, closing)
                            .times(savers.units())
                    }
                    None => units += savers.units(),
                }
            }
        }
        let equity =
            closing.equity_growth::<L>() * closing.deflator::<L>() - opening.deflator::<L>();
        let property =
            closing.property_growth::<L>() * closing.deflator::<L>() - opening.deflator::<L>();
        gains.equity += units * self.equity_share * equity;
        gains.property += units * (1.0 - self.equity_share) * property;
        gains
    }

    /// What the fund's contracts see of a period.
    #[inline(always)]
    pub fn markets<L: Lanes>(&self, period: Period) -> Markets<L> {
        let closing = self.at(period.closing());
        let equity = closing.equity_growth::<L>() * self.equity_share;
        let property = closing.property_growth::<L>() * (1.0 - self.equity_share);
        let earlier = if period.is_first() {
            self.prices_to_date
        } else {
            1.0
        };
        Markets {
            period,
            opening_deflator: self.at(period.opening()).deflator(),
            closing_deflator: closing.deflator(),
            last_competitor: L::load(&self.competitor_rates[period.opening()]),
            competitor: L::load(&self.competitor_rates[period.closing()]),
            prices: closing.prices(),
            price_growth: closing.price_growth::<L>() * earlier,
            unit_growth: equity + property,
        }
    }
}
