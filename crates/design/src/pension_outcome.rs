//! The real pension that each strategy gives, and what a put changes.

mod annuity;
mod page;
mod rates;
mod savings;
mod settings;

use basis::{Checks, Problem, lanes::InstructionSet};
use columnar::{Column, Table};
use indexmap::IndexMap;
use message::Language;
use rayon::prelude::*;
use report::Page;
use serde::Serialize;

use self::savings::{Returns, Savings};
pub use self::settings::Settings;
use crate::messages::annuity::PensionMessage;
use crate::messages::common::SimulatedFigure;
use crate::{
    maths::{
        paths::Plan,
        sample::{self, Estimate, Ranked},
    },
    sources::Sources,
    summary,
    tool::{Headline, Tables, Tool},
};

#[derive(Serialize)]
pub struct Figures {
    annuity_factor: f64,
    paid: f64,
    hedge_cost: Option<Estimate>,
    /// Each asset's mean return, by year.
    returns: IndexMap<&'static str, Vec<Estimate>>,
    strategies: IndexMap<String, Pension>,
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    hedged: IndexMap<String, Pension>,
}

/// What one strategy gives, in today's money.
#[derive(Serialize)]
struct Pension {
    capital: Distribution,
    annuity: Distribution,
    below_paid: Estimate,
    /// The mean cumulative return, by year.
    performance: Vec<Estimate>,
    #[serde(skip)]
    capitals: Vec<f64>,
}

#[derive(Serialize)]
#[serde(transparent)]
struct Distribution(IndexMap<&'static str, Estimate>);

impl Distribution {
    fn of(values: &[f64]) -> Self {
        let mut ranked = Ranked::new(values);
        let [q50, q25, q75, q01, q99] = [0.5, 0.25, 0.75, 0.01, 0.99].map(|p| ranked.quantile(p));
        let [min, max] = ranked.extremes();
        let figures = [sample::mean(values), sample::deviation(values), min, max, q01, q25, q50, q75, q99];
        Self(["mean", "sd", "min", "max", "q01", "q25", "q50", "q75", "q99"].into_iter().zip(figures).collect())
    }
}

impl Pension {
    fn new(capitals: Vec<f64>, performance: &[Estimate], paid: f64, annuity_factor: f64) -> Self {
        let capital = Distribution::of(&capitals);
        Self {
            annuity: Distribution(
                capital.0.iter().map(|(name, amount)| (*name, amount.scaled(1.0 / annuity_factor))).collect(),
            ),
            capital,
            // A capital that equals what was paid, but for rounding, is not below it.
            below_paid: sample::share(&capitals, |capital| capital < paid * (1.0 - 1e-12)),
            performance: performance.to_vec(),
            capitals,
        }
    }
}

impl Figures {
    /// Each strategy's name, whether it is hedged, and its pension.
    fn pensions(&self) -> impl Iterator<Item = (&str, bool, &Pension)> {
        let sets = [(false, &self.strategies), (true, &self.hedged)].into_iter();
        sets.flat_map(|(hedged, set)| set.iter().map(move |(name, pension)| (name.as_str(), hedged, pension)))
    }

    fn warn(&self, checks: &mut Checks) {
        for (name, hedged, pension) in self.pensions() {
            let key = format!("strategies.{name}");
            let capital = if hedged { SimulatedFigure::TheHedgedCapital } else { SimulatedFigure::TheCapital };
            sample::check_tail(checks, &key, capital, &pension.capitals);
            if pension.capital.0["min"].value < 0.0 {
                checks.warning(&key, PensionMessage::PensionCapitalBelowZero { capital: capital.into() });
            }
        }
    }

    fn outcomes(&self, paths: usize) -> Table {
        let capitals = || self.pensions().flat_map(|(_, _, pension)| pension.capitals.iter().copied());
        Table::new([
            summary::path_column(paths, self.pensions().count()),
            Column::texts("strategy", self.pensions().flat_map(|(name, ..)| std::iter::repeat_n(name, paths))),
            Column::booleans("hedged", self.pensions().flat_map(|(_, hedged, _)| std::iter::repeat_n(hedged, paths))),
            Column::floats("capital", capitals()),
            Column::floats("annuity", capitals().map(|capital| capital / self.annuity_factor)),
        ])
    }

    fn years(&self, years: usize) -> Table {
        let returns = self.returns.iter().map(|(asset, means)| (asset.to_string(), means));
        let performances = self.pensions().map(|(name, hedged, pension)| {
            (format!("{}performance_{name}", if hedged { "hedged_" } else { "" }), &pension.performance)
        });
        let columns = returns.chain(performances).flat_map(|(name, means)| {
            let errors =
                Column::optional_floats(format!("{name}_standard_error"), means.iter().map(|mean| mean.standard_error));
            [Column::floats(name, means.iter().map(|mean| mean.value)), errors]
        });
        Table::new([Column::integers("year", 1..=years as i64)]).with(columns)
    }
}

impl Tool for Settings {
    /// The annuity factor.
    type Inputs = f64;
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Pension outcomes", "Rentes obtenues")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<f64> {
        annuity::factor(&self.annuity, sources)
    }

    fn compute(&self, annuity_factor: f64, instructions: InstructionSet, checks: &mut Checks) -> Option<Figures> {
        let (savings, paid) = (Savings::new(self), self.paid());
        let mut paths = Plan { paths: self.paths, seed: self.seed, instructions }.simulate(&savings);
        let (returns, performances, cost) = savings.split(&mut paths.means);
        let pension = |(capitals, performance)| Pension::new(capitals, performance, paid, annuity_factor);
        let pensions = paths.kept.into_par_iter().zip(performances.par_chunks(self.years as usize)).map(pension);
        let mut pensions = pensions.collect::<Vec<_>>().into_iter();
        let assets = Returns::NAMES.into_iter().enumerate().filter(|(_, name)| *name != "hedge_cost");
        let figures = Figures {
            annuity_factor,
            paid,
            hedge_cost: self.hedge.as_ref().map(|_| *cost),
            returns: assets.map(|(asset, name)| (name, returns.iter().map(|year| year[asset]).collect())).collect(),
            strategies: self.strategies.keys().cloned().zip(pensions.by_ref()).collect(),
            hedged: self.strategies.keys().cloned().zip(pensions).collect(),
        };
        figures.warn(checks);
        Some(figures)
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        Ok(vec![("outcomes", figures.outcomes(self.paths)), ("years", figures.years(self.years as usize))])
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
