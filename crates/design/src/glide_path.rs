//! Which mix at each age earns most while keeping, with a given probability, most of the euro fund's interest.

mod closed_form;
mod market;
mod page;
mod paths;
mod search;
mod settings;
mod simulation;

use basis::{Checks, Problem, lanes::InstructionSet};
use columnar::{Column, Table};
use indexmap::IndexMap;
use message::Language;
use rayon::prelude::*;
use report::Page;
use serde::Serialize;

pub use self::settings::Settings;
use self::{
    closed_form::Lognormal,
    market::{Market, Standing, Test},
    settings::{Fund, Method},
    simulation::Simulated,
};
use crate::messages::common::YearRanges;
use crate::messages::glide_path::GridMessage;
use crate::{
    keys::tidy,
    maths::{Moments, sample::Estimate},
    sources::Sources,
    summary,
    tool::{Headline, Tables, Tool},
};

/// The probabilities at which the first age's mix is charted.
const CHARTED: [f64; 8] = [0.5, 0.75, 0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

#[derive(Serialize)]
pub struct Figures {
    rows: Vec<Row>,
    /// The number of rows that miss the probability or the limit.
    failures: usize,
    funds: IndexMap<String, FundFigures>,
    /// For the first age's mix: each horizon, with the loss at the [`CHARTED`] probabilities and then at the one set.
    #[serde(skip)]
    losses: Vec<(u32, Vec<Option<Estimate>>)>,
}

#[derive(Serialize)]
struct Row {
    age: u32,
    horizon: u32,
    tolerance: f64,
    limit: f64,
    euro: f64,
    weights: Vec<f64>,
    holds: bool,
    within_limit: bool,
    #[serde(flatten)]
    standing: Standing,
    loss: Option<Estimate>,
    control_loss: Option<Estimate>,
    min_horizon: Option<f64>,
}

#[derive(Serialize)]
struct FundFigures {
    #[serde(flatten)]
    moments: Moments,
    years_to_beat_euro: Option<f64>,
}

impl Row {
    fn new(settings: &Settings, market: &dyn Market, age: u32, weights: Vec<f64>) -> Self {
        let (test, years_left, risky) =
            (settings.test(age), settings.retirement_age - age, weights.iter().sum::<f64>());
        let Test { years, tolerance, probability } = test;
        let (standing, loss) =
            (market.standing(&weights, test), |years| market.losses(&weights, years, &[probability])[0]);
        Self {
            age,
            horizon: years,
            tolerance,
            limit: settings.limit.at(years_left),
            euro: tidy(1.0 - risky).max(0.0),
            holds: standing.probability.value >= probability,
            within_limit: settings.limit.allows(risky, years_left),
            standing,
            loss: loss(years),
            control_loss: loss(settings.control_years),
            min_horizon: market.min_horizon(&weights, test),
            weights,
        }
    }
}

impl Figures {
    fn new(settings: &Settings, market: &dyn Market) -> Self {
        let given: Vec<Vec<f64>> = settings.allocations.values().cloned().collect();
        let mixes = if given.is_empty() { search::search(settings, market) } else { given };
        let row = |(age, weights)| Row::new(settings, market, age, weights);
        let rows: Vec<Row> = settings.ages().into_par_iter().zip(mixes).map(row).collect();
        let fund = |fund: &Fund| {
            let years_to_beat_euro = market.years_to_beat_euro(fund, settings.probability);
            (fund.name.clone(), FundFigures { moments: Moments::new(fund.drift, fund.volatility), years_to_beat_euro })
        };
        let probabilities = [&CHARTED[..], &[settings.probability]].concat();
        let losses = |years| (years, market.losses(&rows[0].weights, years, &probabilities));
        Self {
            failures: rows.iter().filter(|row| !(row.holds && row.within_limit)).count(),
            funds: settings.funds.iter().map(fund).collect(),
            losses: market.horizons().into_par_iter().map(losses).collect(),
            rows,
        }
    }

    fn is_all_euros(&self) -> bool {
        self.rows.iter().all(|row| row.euro == 1.0)
    }

    fn warn(&self, searched: bool, checks: &mut Checks) {
        let ages = |test: fn(&Row) -> bool| YearRanges::of(self.rows.iter().filter(|row| test(row)).map(|row| row.age));
        if let Some(ages) = ages(|row| !row.holds) {
            checks.warning("allocations", GridMessage::GridMissesProbability { ages });
        }
        if let Some(ages) = ages(|row| !row.within_limit) {
            checks.warning("allocations", GridMessage::GridAboveLimit { ages });
        }
        if let Some(ages) = ages(|row| row.loss.is_none() || row.control_loss.is_none()) {
            checks.warning("euro", GridMessage::GridLossUndefined { ages });
        }
        if let Some(ages) = ages(|row| row.euro == 1.0).filter(|_| searched) {
            checks.warning("tolerance", GridMessage::GridLeftInEuros { ages });
        }
    }
}

impl Tool for Settings {
    type Inputs = ();
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Glide path", "Grille de désensibilisation")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, _: &mut Sources) -> Option<()> {
        Some(())
    }

    fn compute(&self, (): (), instructions: InstructionSet, checks: &mut Checks) -> Option<Figures> {
        let figures = match self.method {
            Method::ClosedForm => Figures::new(self, &Lognormal::new(self, self.euro.rate?)),
            Method::Simulation => {
                let market = Simulated::new(self, instructions)?;
                market.check_tails(checks);
                Figures::new(self, &market)
            }
        };
        figures.warn(self.allocations.is_empty(), checks);
        Some(figures)
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        let named = |column: Column| match column.name.strip_prefix("weights_").map(str::parse::<usize>) {
            Some(Ok(fund)) => Column { name: format!("weight_{}", self.funds[fund].name), ..column },
            _ => column,
        };
        let rows = Table::new(summary::table(&figures.rows)?.into_columns().into_iter().map(named));
        Ok(vec![("rows", rows), ("funds", summary::named_table(&figures.funds)?)])
    }

    fn export(&self, figures: &Figures) -> Option<(&'static str, String)> {
        let shares = figures.rows.iter().rev().map(|row| tidy(1.0 - row.euro));
        (self.allocations.is_empty() && !figures.is_all_euros()).then(|| self.limit.export(shares.collect()))
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
