//! A fund and its variants, all on the same paths.

use basis::{
    Checks,
    lanes::{Lanes, Pack, elementary::Elementary},
    statistics::{self, Estimate},
};
use rayon::prelude::*;
use serde::Serialize;

use super::{
    fund::{Fund, Rights, Year},
    market::{MarketPath, Step},
    portfolio::{Portfolio, premium_and_term},
    settings::{Market, Settings},
};
use crate::{
    maths::{
        compound,
        paths::{Block, Model, Plan, Shape, take},
        sample::{self, Deciles, Pooled},
    },
    messages::common::SimulatedFigure,
};

basis::record! {
    /// The fund in one year.
    pub struct State {
        /// V, after the year's flows.
        assets,
        /// The PM, after the year's flows.
        pm,
        /// V − PM.
        pd,
        /// u, at which the year's leavers are paid.
        unit_value,
        /// X/V, once rebalanced after the flows.
        exposure,
        /// What shareholders pay in during the year.
        calls,
    }
}

const STATE: usize = State::NAMES.len();

/// What a fund gives its savers and asks of its shareholders.
#[derive(Clone, Debug, Serialize)]
pub struct Outcomes {
    pub benefit: Deciles,
    pub benefit_return: Deciles,
    pub fund_return: Deciles,
    pub trades: Estimate,
    pub calls: Calls,
    /// Each path's influence on the median benefit return.
    #[serde(skip)]
    pub influences: Vec<f64>,
}

/// What shareholders are called on to pay in, over a whole path.
#[derive(Clone, Debug, Serialize)]
pub struct Calls {
    pub probability: Estimate,
    pub count_mean: Estimate,
    pub count_sd: Estimate,
    pub amount_mean: Estimate,
    pub amount_sd: Estimate,
}

/// The deciles of one year of the fund as set.
#[derive(Debug, Serialize)]
pub struct YearRow {
    pub year: u32,
    pub assets: Deciles,
    pub pm: Deciles,
    pub pd: Deciles,
    pub unit_value: Deciles,
    pub exposure: Deciles,
    /// Earned in the year that starts here; the last year has none.
    pub r#return: Option<Deciles>,
    pub calls: Deciles,
    pub call_probability: Estimate,
}

/// One variant of the fund. It keeps its benefits and their returns by year of maturity, its returns by year, and
/// then its trades, the number of its calls and their amount.
struct Variant<'a> {
    portfolio: &'a Portfolio,
    years: Vec<Year>,
    /// For each year of maturity, what those who are left paid, and for how long.
    maturities: Vec<(f64, f64)>,
}

/// Keeps the first variant's [`State`] by year, and then what each variant keeps.
struct Funds<'a> {
    settings: &'a Settings,
    step: Step,
    variants: Vec<Variant<'a>>,
}

impl<'a> Variant<'a> {
    fn new(portfolio: &'a Portfolio, last_year: u32) -> Self {
        let years: Vec<Year> = (1..=last_year)
            .map(|year| Year::new(portfolio, year))
            .collect();
        let maturity = |year: &Year| {
            let cohorts = year.maturing.iter().map(|rank| &portfolio.cohorts[*rank]);
            let (premium, term) = premium_and_term(cohorts, |cohort| {
                compound(-portfolio.terms.lapse, cohort.term - 1)
            });
            (premium, term.unwrap_or(1.0))
        };
        let maturities = years
            .iter()
            .filter(|year| !year.maturing.is_empty())
            .map(maturity)
            .collect();
        Self {
            portfolio,
            years,
            maturities,
        }
    }

    fn kept(&self) -> usize {
        2 * self.maturities.len() + self.years.len() - 1 + 3
    }

    /// Splits what it keeps into benefits, their returns, the fund's returns, and the three totals.
    fn split<'b, T>(&self, kept: &'b mut [T]) -> [&'b mut [T]; 4] {
        let (benefits, rest) = kept.split_at_mut(self.maturities.len());
        let (benefit_returns, rest) = rest.split_at_mut(self.maturities.len());
        let (fund_returns, totals) = rest.split_at_mut(self.years.len() - 1);
        [benefits, benefit_returns, fund_returns, totals]
    }

    /// The flows at the start of a year.
    #[inline(always)]
    fn open<L: Lanes>(&self, settings: &Settings, time: usize, run: &mut Run<L>) {
        let (year, [benefits, benefit_returns, fund_returns, _]) =
            (&self.years[time], self.split(run.kept));
        if time > 0 {
            let (fund_return, growths) =
                run.fund
                    .share_profit(settings, self.portfolio, year, run.rights);
            fund_returns[time - 1] = fund_return.pack();
            let benefit = run.fund.pay(self.portfolio, year, run.rights, growths);
            if !year.maturing.is_empty() {
                let (premium, term) = self.maturities[run.matured];
                let yearly = (benefit / L::of(premium)).annualised(term);
                (benefits[run.matured], benefit_returns[run.matured]) =
                    (benefit.pack(), yearly.pack());
                run.matured += 1;
            }
        }
        run.fund.admit(settings, self.portfolio, year, run.rights);
    }

    fn outcomes(&self, kept: &mut [Vec<f64>]) -> Outcomes {
        let [benefits, benefit_returns, fund_returns, totals] = self.split(kept).map(|part| &*part);
        let pooled = [benefits, benefit_returns, fund_returns]
            .into_par_iter()
            .map(|years| Pooled::new(years).deciles());
        let mut pooled: Vec<(Deciles, Vec<f64>)> = pooled.collect();
        let counts = &totals[1];
        let amounts = &totals[2];
        Outcomes {
            benefit: pooled[0].0,
            benefit_return: pooled[1].0,
            fund_return: pooled[2].0,
            trades: statistics::mean(&totals[0]),
            calls: Calls {
                probability: statistics::share(counts, |count| count > 0.0),
                count_mean: statistics::mean(counts),
                count_sd: statistics::deviation(counts),
                amount_mean: statistics::mean(amounts),
                amount_sd: statistics::deviation(amounts),
            },
            influences: pooled.swap_remove(1).1,
        }
    }
}

/// One variant on one block.
struct Run<'a, L> {
    fund: Fund<L>,
    rights: &'a mut [Rights],
    kept: &'a mut [Pack],
    /// The years of maturity so far.
    matured: usize,
}

/// The state after a year's flows, but for the year's calls.
#[inline(always)]
fn state<L: Lanes>(fund: &Fund<L>, portfolio: &Portfolio, closed: bool) -> State<Pack> {
    let mut assets = fund.assets;
    if closed {
        assets.value = L::zero();
    }
    assets.rebalance(&portfolio.terms.rule, fund.pm);
    State {
        assets: assets.value.pack(),
        pm: fund.pm.pack(),
        pd: (assets.value - fund.pm).pack(),
        unit_value: fund.unit_value.pack(),
        exposure: assets.risky.over(assets.value).pack(),
        calls: Pack::default(),
    }
}

impl Model for Funds<'_> {
    fn shape(&self) -> Shape {
        let kept = STATE * self.variants[0].years.len()
            + self.variants.iter().map(Variant::kept).sum::<usize>();
        let cohorts: usize = self
            .variants
            .iter()
            .map(|variant| variant.portfolio.cohorts.len())
            .sum();
        Shape {
            kept,
            averaged: 0,
            scratch: 2 * cohorts,
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &self,
        Block {
            source,
            mut kept,
            scratch,
            ..
        }: Block,
    ) {
        let settings = self.settings;
        let years = self.variants[0].years.len();
        let states = take(&mut kept, STATE * years);
        let mut rights = scratch.as_chunks_mut().0;
        let mut runs = Vec::with_capacity(self.variants.len());
        for variant in &self.variants {
            let rights = take(&mut rights, variant.portfolio.cohorts.len());
            let kept = take(&mut kept, variant.kept());
            runs.push(Run {
                fund: Fund::<L>::empty(),
                rights,
                kept,
                matured: 0,
            });
        }
        let mut market = MarketPath::<L>::new(self.step, source);
        for (time, slot) in states.as_chunks_mut().0.iter_mut().enumerate() {
            let earlier_calls = runs[0].fund.calls;
            let closed = time + 1 == years;
            for (variant, run) in self.variants.iter().zip(&mut runs) {
                variant.open(settings, time, run);
            }
            let opening = state(&runs[0].fund, self.variants[0].portfolio, closed);
            for _ in 0..if closed { 0 } else { settings.steps_per_year } {
                let growths = market.advance();
                for (variant, run) in self.variants.iter().zip(&mut runs) {
                    run.fund.invest(settings, variant.portfolio, growths);
                }
            }
            *slot = State {
                calls: (runs[0].fund.calls - earlier_calls).pack(),
                ..opening
            }
            .to_array();
        }
        for (variant, Run { fund, kept, .. }) in self.variants.iter().zip(runs) {
            variant.split(kept)[3].copy_from_slice(&[
                fund.assets.trades.pack(),
                fund.call_count.pack(),
                fund.calls.pack(),
            ]);
        }
    }
}

/// The outcomes of each portfolio, and the years of the first.
pub fn simulate(
    settings: &Settings,
    market: &Market,
    portfolios: &[Portfolio],
    plan: Plan,
    checks: &mut Checks,
) -> (Vec<Outcomes>, Vec<YearRow>) {
    let variants = portfolios
        .iter()
        .map(|portfolio| Variant::new(portfolio, settings.last_year()))
        .collect();
    let model = Funds {
        settings,
        step: Step::new(settings, market),
        variants,
    };
    let mut kept = plan.simulate(&model).kept.into_iter();
    let states: Vec<Vec<f64>> = kept
        .by_ref()
        .take(STATE * settings.last_year() as usize)
        .collect();
    let mut kept: Vec<Vec<_>> = model
        .variants
        .iter()
        .map(|variant| kept.by_ref().take(variant.kept()).collect())
        .collect();
    let [benefits, _, returns, _] = model.variants[0].split(&mut kept[0]);
    sample::check_tail(
        checks,
        "market",
        SimulatedFigure::TheBenefit,
        &sample::by_path(benefits, |benefit| benefit),
    );
    let year_row = |(time, state): (usize, &[Vec<f64>; STATE])| {
        let state = State::from_array(state.each_ref());
        YearRow {
            year: time as u32 + 1,
            assets: Deciles::of(state.assets),
            pm: Deciles::of(state.pm),
            pd: Deciles::of(state.pd),
            unit_value: Deciles::of(state.unit_value),
            exposure: Deciles::of(state.exposure),
            r#return: returns.get(time).map(|returns| Deciles::of(returns)),
            calls: Deciles::of(state.calls),
            call_probability: statistics::share(state.calls, |calls| calls > 0.0),
        }
    };
    let years = states
        .as_chunks()
        .0
        .par_iter()
        .enumerate()
        .map(year_row)
        .collect();
    (
        model
            .variants
            .par_iter()
            .zip(&mut kept)
            .map(|(variant, kept)| variant.outcomes(kept))
            .collect(),
        years,
    )
}
