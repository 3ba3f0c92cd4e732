//! The run file: the sections that the other crates own, put together.

mod funds;
mod messages;
mod schema;

use asset::Investment;
use basis::{
    Checks, Problem, builtin,
    problem::suggest,
    time::{CalendarSettings, Grid},
};
use chrono::{Datelike, NaiveDate};
use formats::{
    Problems,
    yaml::{self, Document, Parsed},
};
use indexmap::IndexMap;
use liability::settings::{GlidePath, Product, ProfitSharing, glide_paths};
use projection::{Fund, FundSettings};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use self::funds::FundKeys;
use self::messages::RunFileMessage;
use crate::{
    TableSpec, assets, limits,
    market::{CurveSpec, ScenariosSpec},
    mortality::MortalitySpec,
    points,
};

/// The settings of one run. Paths are relative to the file; rates are decimals, or written with a % sign.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct RunFile {
    /// The date of the balance sheet.
    pub valuation_date: NaiveDate,
    /// Where that date lies in the accounting year, and when premiums and exits take place.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub calendar: Option<CalendarSettings>,
    /// The periods projected: up to the next year-end, and then whole years.
    pub horizon: usize,
    /// The risk-free curve.
    pub curve: CurveSpec,
    /// The contracts.
    pub model_points: TableSpec,
    /// The assets of the euro funds.
    pub assets: TableSpec,
    /// What the collective funds among the assets hold: a table by `parent`, or their Tripartite files.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub look_through: Option<TableSpec>,
    /// Own mortality tables, by name. TH00-02, TF00-02, TGH05, TGF05, TD88-90 and TV88-90 are built in.
    #[serde(default)]
    pub tables: IndexMap<String, MortalitySpec>,
    /// A file of scenarios, or the generator's keys.
    pub scenarios: ScenariosSpec,
    /// The terms of each product, by name.
    pub products: IndexMap<String, Product>,
    /// The share of equity and property by years to retirement, by name.
    #[serde(default)]
    pub glide_paths: IndexMap<String, GlidePath>,
    /// The opening reserves of a run with one fund.
    #[serde(default)]
    pub fund: FundSettings,
    /// Ring-fenced funds, by name. Model points and assets then have a `fund` column.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub funds: IndexMap<String, FundKeys>,
    /// How funds invest.
    pub investment: Investment,
    /// How funds share profits.
    #[serde(default)]
    pub profit_sharing: ProfitSharing,
    /// The rules of the solvency capital.
    #[serde(default)]
    pub solvency: solvency::Settings,
}

impl RunFile {
    /// The checked settings of a document and their warnings, or else every problem. No table is read.
    pub fn read(document: &Document) -> Result<(Self, Vec<Problem>), Vec<Problem>> {
        let mut problems = Problems::default();
        match Self::read_leniently(document, &mut problems).value {
            Some(run_file) if !problems.failed() => Ok((run_file, problems.into_vec())),
            _ => Err(problems.into_vec()),
        }
    }

    /// Records every problem of the settings, and gives what could be read of them.
    pub(crate) fn read_leniently(document: &Document, problems: &mut Problems) -> Parsed<Self> {
        let document = funds::inherit(document);
        let parsed: Parsed<Self> = document.parse_leniently();
        let mut checks = Checks::default();
        parsed
            .value
            .iter()
            .for_each(|run_file| run_file.check(&mut checks));
        let is_sound =
            |problem: &Problem| parsed.is_sound(problem.place.key.as_deref().unwrap_or_default());
        let checked = checks
            .into_problems()
            .into_iter()
            .filter(is_sound)
            .map(|problem| document.locate(problem));
        problems.extend(funds::without_echoes(
            parsed.problems.iter().cloned().chain(checked).collect(),
        ));
        parsed
    }

    fn check(&self, checks: &mut Checks) {
        if !(1900..=2200).contains(&self.valuation_date.year()) {
            checks.error(
                "valuation_date",
                RunFileMessage::ValuationDateOutOfRange {
                    date: self.valuation_date,
                },
            );
        }
        if !(1..=limits::YEARS as usize).contains(&self.horizon) {
            checks.error(
                "horizon",
                RunFileMessage::RunHorizonOutOfRange {
                    horizon: self.horizon,
                    limit: limits::YEARS as usize,
                },
            );
        }
        if let Some(calendar) = &self.calendar {
            checks.within("calendar", |checks| calendar.check(checks));
        }
        checks.within("curve", |checks| self.curve.check(checks));
        checks.within("scenarios", |checks| self.scenarios.check(checks));
        self.model_points
            .check(checks, "model_points", points::FIELDS);
        self.assets.check(checks, "assets", assets::FIELDS);
        if let Some(holdings) = &self.look_through {
            holdings.check(checks, "look_through", assets::FIELDS);
        }
        self.check_products(checks);
        checks.within("glide_paths", |checks| {
            self.glide_paths
                .iter()
                .for_each(|(name, path)| path.check(checks, name))
        });
        self.check_funds(checks);
    }

    fn check_products(&self, checks: &mut Checks) {
        if self.products.is_empty() {
            checks.error("products", RunFileMessage::RunWithoutProduct);
        }
        let paths = glide_paths(&self.glide_paths);
        let paths: Vec<&str> = paths.keys().map(String::as_str).collect();
        for (name, product) in &self.products {
            checks.within(format!("products.{name}"), |checks| {
                product.check(checks, &paths);
                for (key, table) in product
                    .table_names()
                    .into_iter()
                    .filter(|(_, table)| self.table(table).is_none())
                {
                    let hint = suggest(
                        table,
                        self.tables.keys().map(String::as_str).chain(builtin::NAMES),
                    );
                    checks.error(
                        &key,
                        RunFileMessage::ProductTableUnknown { name: table, hint },
                    );
                }
            });
        }
    }

    /// Where the points of the projection lie.
    pub fn grid(&self) -> Grid {
        self.calendar
            .as_ref()
            .map_or(Grid::YEARS, |calendar| calendar.grid(self.valuation_date))
    }

    /// Where the table that a product names is found: under `tables`, built in, or in the file of that name.
    pub(crate) fn table(&self, name: &str) -> Option<MortalitySpec> {
        let direct = || {
            (builtin::has(name) || yaml::has_file_extension(name))
                .then(|| MortalitySpec::named(name))
        };
        self.tables
            .get(name)
            .filter(|spec| spec.name() != "none")
            .cloned()
            .or_else(direct)
    }

    /// The funds to project: those of `funds`, or else the one that the top-level keys describe.
    pub fn all_funds(&self) -> Vec<Fund> {
        let fund =
            |name: &str, settings, investment: &Investment, profit_sharing: &ProfitSharing| Fund {
                name: name.to_owned(),
                settings,
                investment: investment.clone(),
                profit_sharing: profit_sharing.clone(),
            };
        if self.funds.is_empty() {
            return vec![fund(
                Fund::ONLY,
                self.fund.clone(),
                &self.investment,
                &self.profit_sharing,
            )];
        }
        let named = |(name, keys): (&String, &FundKeys)| {
            let FundKeys {
                cantons,
                profit_reserve,
                capitalisation_reserve,
                liquidity_reserve,
                year_to_date,
                ..
            } = keys.clone();
            let settings = FundSettings {
                cantons,
                profit_reserve,
                capitalisation_reserve,
                liquidity_reserve,
                year_to_date,
            };
            fund(name, settings, &keys.investment, &keys.profit_sharing)
        };
        self.funds.iter().map(named).collect()
    }

    fn check_funds(&self, checks: &mut Checks) {
        checks.within("investment", |checks| self.investment.check(checks));
        checks.within("profit_sharing", |checks| self.profit_sharing.check(checks));
        let funds = self.all_funds();
        if self.funds.is_empty() {
            checks.within("fund", |checks| {
                self.fund.check(checks, &self.profit_sharing)
            });
        } else if self.fund != FundSettings::default() {
            checks.error("fund", RunFileMessage::FundBesideFunds);
        }
        for fund in funds.iter().filter(|_| !self.funds.is_empty()) {
            checks.within(format!("funds.{}", fund.name), |checks| {
                fund.settings.check(checks, &fund.profit_sharing);
                checks.within("investment", |checks| fund.investment.check(checks));
                checks.within("profit_sharing", |checks| fund.profit_sharing.check(checks));
            });
        }
        let names: Vec<&str> = funds.iter().map(|fund| fund.name.as_str()).collect();
        checks.within("solvency", |checks| {
            self.solvency.check(checks);
            self.solvency.check_funds(checks, &names);
        });
    }
}
