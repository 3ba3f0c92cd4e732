//! The figures of `kind: pension_outcome`, their tables, and the doubts that they raise.

use basis::{
    Checks,
    statistics::{self, Estimate, Ranked},
};
use columnar::{Column, Table};
use indexmap::IndexMap;
use serde::Serialize;

use crate::{
    maths::sample,
    messages::{annuity::PensionMessage, common::SimulatedFigure},
    summary,
};

#[derive(Serialize)]
pub struct Figures {
    pub annuity_factor: f64,
    pub paid: f64,
    pub hedge_cost: Option<Estimate>,
    /// Each asset's mean return, by year.
    pub returns: IndexMap<&'static str, Vec<Estimate>>,
    pub strategies: IndexMap<String, Pension>,
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub hedged: IndexMap<String, Pension>,
}

/// What one strategy gives, in today's money.
#[derive(Serialize)]
pub struct Pension {
    pub capital: Distribution,
    pub annuity: Distribution,
    pub below_paid: Estimate,
    /// The mean cumulative return, by year.
    pub performance: Vec<Estimate>,
    #[serde(skip)]
    pub capitals: Vec<f64>,
}

#[derive(Serialize)]
#[serde(transparent)]
pub struct Distribution(pub IndexMap<&'static str, Estimate>);

impl Distribution {
    pub fn of(values: &[f64]) -> Self {
        let mut ranked = Ranked::new(values);
        let [q50, q25, q75, q01, q99] = [0.5, 0.25, 0.75, 0.01, 0.99].map(|p| ranked.quantile(p));
        let [min, max] = ranked.extremes();
        let figures = [
            statistics::mean(values),
            statistics::deviation(values),
            min,
            max,
            q01,
            q25,
            q50,
            q75,
            q99,
        ];
        Self(
            [
                "mean", "sd", "min", "max", "q01", "q25", "q50", "q75", "q99",
            ]
            .into_iter()
            .zip(figures)
            .collect(),
        )
    }
}

impl Pension {
    pub fn new(
        capitals: Vec<f64>,
        performance: &[Estimate],
        paid: f64,
        annuity_factor: f64,
    ) -> Self {
        let capital = Distribution::of(&capitals);
        Self {
            annuity: Distribution(
                capital
                    .0
                    .iter()
                    .map(|(name, amount)| (*name, amount.scaled(1.0 / annuity_factor)))
                    .collect(),
            ),
            capital,
            // A capital that equals what was paid, but for rounding, is not below it.
            below_paid: statistics::share(&capitals, |capital| capital < paid * (1.0 - 1e-12)),
            performance: performance.to_vec(),
            capitals,
        }
    }
}

impl Figures {
    /// Each strategy's name, whether it is hedged, and its pension.
    pub fn pensions(&self) -> impl Iterator<Item = (&str, bool, &Pension)> {
        let sets = [(false, &self.strategies), (true, &self.hedged)].into_iter();
        sets.flat_map(|(hedged, set)| {
            set.iter()
                .map(move |(name, pension)| (name.as_str(), hedged, pension))
        })
    }

    pub fn warn(&self, checks: &mut Checks) {
        for (name, hedged, pension) in self.pensions() {
            let key = format!("strategies.{name}");
            let capital = if hedged {
                SimulatedFigure::TheHedgedCapital
            } else {
                SimulatedFigure::TheCapital
            };
            sample::check_tail(checks, &key, capital, &pension.capitals);
            if pension.capital.0["min"].value < 0.0 {
                checks.warning(
                    &key,
                    PensionMessage::PensionCapitalBelowZero {
                        capital: capital.into(),
                    },
                );
            }
        }
    }

    pub fn outcomes(&self, paths: usize) -> Table {
        let capitals = || {
            self.pensions()
                .flat_map(|(_, _, pension)| pension.capitals.iter().copied())
        };
        Table::new([
            summary::path_column(paths, self.pensions().count()),
            Column::texts(
                "strategy",
                self.pensions()
                    .flat_map(|(name, ..)| std::iter::repeat_n(name, paths)),
            ),
            Column::booleans(
                "hedged",
                self.pensions()
                    .flat_map(|(_, hedged, _)| std::iter::repeat_n(hedged, paths)),
            ),
            Column::floats("capital", capitals()),
            Column::floats(
                "annuity",
                capitals().map(|capital| capital / self.annuity_factor),
            ),
        ])
    }

    pub fn years(&self, years: usize) -> Table {
        let returns = self
            .returns
            .iter()
            .map(|(asset, means)| (asset.to_string(), means));
        let performances = self.pensions().map(|(name, hedged, pension)| {
            (
                format!("{}performance_{name}", if hedged { "hedged_" } else { "" }),
                &pension.performance,
            )
        });
        let columns = returns.chain(performances).flat_map(|(name, means)| {
            let errors = Column::optional_floats(
                format!("{name}_standard_error"),
                means.iter().map(|mean| mean.standard_error),
            );
            [
                Column::floats(name, means.iter().map(|mean| mean.value)),
                errors,
            ]
        });
        Table::new([Column::integers("year", 1..=years as i64)]).with(columns)
    }
}
