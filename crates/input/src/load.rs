//! A run file and all that it names, read and checked together.

use std::collections::BTreeSet;

use asset::AssetLine;
use basis::{Message, Place, Problem, Tables};
use chrono::Datelike;
use formats::sheet::unread_sheets;
use indexmap::IndexMap;
use liability::{
    Portfolio,
    settings::{Product, glide_paths},
};
use projection::Business;

use crate::{
    Files, Problems, RunFile,
    assets::{self, Context, Scope},
    defaults, interim, limits,
    market::{Curves, Scenarios, Span, has_spot_sheet},
    messages::TableMessage,
    mortality::{TableSummary, TablesInUse},
    points::{Funds, Points},
    supply::{AsWritten, Supply},
    table::{self, Named, Names},
    yaml::{Document, OVERRIDE, Parsed},
};

/// All that a run starts from.
#[derive(Clone, Debug)]
pub struct Inputs {
    /// The settings, with their defaults filled in.
    pub run_file: RunFile,
    /// The contracts, assets and funds.
    pub business: Business,
    /// What was understood of each mortality table that a product names.
    pub mortality: Vec<TableSummary>,
    /// The risk-free curves.
    pub curves: Curves,
    /// The scenarios, read or to be generated.
    pub scenarios: Scenarios,
    /// Every file that was read.
    pub files: Files,
    /// What the user should look at.
    pub warnings: Vec<Problem>,
    /// How the inputs were read, where another reading might be expected.
    pub notes: Vec<Message>,
}

/// Reads and checks every input of a run. If any has an error, gives all the problems, warnings included.
pub fn load(document: &Document) -> Result<Inputs, Vec<Problem>> {
    load_with(document, &AsWritten)
}

/// As [`load`], with the tables, the curve and the scenarios that a study supplies.
pub fn load_with(document: &Document, supply: &dyn Supply) -> Result<Inputs, Vec<Problem>> {
    let mut problems = Problems::default();
    let parsed = RunFile::read_leniently(document, &mut problems);
    let Some(run_file) = &parsed.value else {
        return Err(problems.into_vec());
    };
    let mut loader = Loader {
        document,
        supply,
        run_file,
        parsed: &parsed,
        problems,
    };
    let tables = loader.tables();
    let products = tables.named_by(&run_file.products);
    let mut business = loader.business(products, tables.tables);
    let market = loader.market(&business);
    loader.idle_overrides(&business.portfolio);
    let mut problems = loader.problems;
    if let Some((curves, _)) = market.as_ref().filter(|_| !problems.failed()) {
        supply.revalue(&mut business, curves);
    }
    let mut notes = tables.notes;
    if !problems.failed() {
        problems.extend(unread_sheets(document.files(), has_spot_sheet));
        let is_given = |key: &str| document.get(key).is_some_and(|value| !value.is_null());
        let opening = business.opening_balance_sheets();
        let defaults = defaults::warnings(&business, &opening, run_file.valuation_date, is_given);
        let found = business
            .check(&opening)
            .into_iter()
            .chain(defaults)
            .chain(interim::problems(run_file, &business, &opening));
        problems.extend(found.map(|problem| document.locate(problem)));
        if let Some((_, scenarios)) = &market {
            notes.extend(interim::notes(run_file, &business, &opening, scenarios));
            notes.extend(business.notes());
        }
    }
    if let Some((_, scenarios)) = market.as_ref().filter(|_| !problems.failed()) {
        let doubts = business.check_derivatives(scenarios.source.as_ref());
        let found = doubts.unwrap_or_else(|fault| vec![fault]);
        problems.extend(found.into_iter().map(|problem| document.locate(problem)));
    }
    match (parsed.value, market) {
        (Some(run_file), Some((curves, scenarios))) if !problems.failed() => {
            let files = document.files().clone();
            let warnings = problems.into_vec();
            Ok(Inputs {
                run_file,
                business,
                mortality: tables.summaries,
                curves,
                scenarios,
                files,
                warnings,
                notes,
            })
        }
        _ => Err(problems.into_vec()),
    }
}

/// Reads each input whose own settings are sound, even if others are not.
struct Loader<'a> {
    document: &'a Document,
    supply: &'a dyn Supply,
    run_file: &'a RunFile,
    parsed: &'a Parsed<RunFile>,
    problems: Problems,
}

impl Loader<'_> {
    fn is_usable(&self, key: &str) -> bool {
        self.parsed.is_sound(key) && !self.problems.has_error_at(key)
    }

    fn business(&mut self, products: IndexMap<String, Product>, tables: Tables) -> Business {
        let run_file = self.run_file;
        let date = run_file.valuation_date;
        let funds = &Funds(Names::new(Named::Fund, run_file.funds.keys()));
        let mut portfolio = Portfolio {
            valuation_year: date.year(),
            grid: run_file.grid(),
            products,
            glide_paths: glide_paths(&run_file.glide_paths),
            tables,
            points: Vec::new(),
        };
        let dated = self.is_usable("valuation_date");
        if dated
            && self.is_usable("model_points")
            && self.parsed.has_its_keys("products")
            && !portfolio.products.is_empty()
        {
            let points = Points {
                date,
                portfolio: &portfolio,
                products: Names::new(Named::Product, portfolio.products.keys()),
                glide_paths: Names::new(Named::GlidePath, portfolio.glide_paths.keys()),
                funds,
                checkable: portfolio
                    .products
                    .keys()
                    .map(|name| self.parsed.is_sound(&format!("products.{name}")))
                    .collect(),
            };
            portfolio.points = table::read(
                &points,
                &run_file.model_points,
                self.document,
                self.supply,
                &mut self.problems,
            );
        }
        let mut assets = Vec::new();
        if dated && self.is_usable("assets") {
            let tables = assets::Tables {
                assets: &run_file.assets,
                look_through: run_file
                    .look_through
                    .as_ref()
                    .filter(|_| self.is_usable("look_through")),
            };
            let context = Context {
                date,
                currency: &run_file.solvency.currency,
                scope: run_file
                    .calendar
                    .as_ref()
                    .map_or(Scope::Named, |_| Scope::All),
            };
            assets = assets::read(
                tables,
                context,
                funds,
                self.document,
                self.supply,
                &mut self.problems,
            );
        }
        self.limit_currencies(&assets);
        let horizon = run_file.horizon;
        let tax_rate = run_file.solvency.tax_rate;
        Business {
            horizon,
            flows: run_file
                .calendar
                .as_ref()
                .map(|calendar| calendar.flows)
                .unwrap_or_default(),
            portfolio,
            assets,
            funds: run_file.all_funds(),
            tax_rate,
        }
    }

    /// Each foreign currency is a projection over all the lines, so time would grow with the square of the file.
    fn limit_currencies(&mut self, assets: &[AssetLine]) {
        let codes = assets.iter().filter_map(|line| line.currency.as_ref());
        let count = codes.collect::<BTreeSet<_>>().len();
        let limit = limits::CURRENCIES;
        if count > limit {
            let fault = TableMessage::TooManyCurrencies { count, limit };
            let problem = Problem::error(Place::key("assets"), fault);
            self.problems.push(self.document.locate(problem));
        }
    }

    /// The run file's own tables, then the others that its products name.
    fn tables(&mut self) -> TablesInUse {
        let own = self
            .run_file
            .tables
            .keys()
            .map(|name| (format!("tables.{name}"), name.as_str()));
        let named = self.run_file.products.iter().flat_map(|(product, terms)| {
            terms
                .table_names()
                .into_iter()
                .map(move |(key, name)| (format!("products.{product}.{key}"), name))
        });
        let year = self.run_file.valuation_date.year();
        let year = self.is_usable("valuation_date").then_some(year);
        let mut tables = TablesInUse::new(&self.run_file.products, year);
        let mut tried = BTreeSet::new();
        for (key, name) in own.chain(named).filter(|(_, name)| tried.insert(*name)) {
            let Some(spec) = self.run_file.table(name).filter(|_| self.is_usable(&key)) else {
                continue;
            };
            let mut problems = Problems::default();
            tables.read(name, &spec, self.document.files(), &mut problems);
            self.problems.extend(
                problems
                    .into_vec()
                    .into_iter()
                    .map(|problem| self.document.blame(problem, &key, spec.name()))
                    .map(|problem| self.document.locate(problem)),
            );
        }
        tables
    }

    /// An override of a misspelt table or glide path makes a new one, and changes nothing.
    fn idle_overrides(&mut self, portfolio: &Portfolio) {
        let products = || self.run_file.products.values();
        if self.run_file.glide_paths.is_empty() && self.run_file.tables.is_empty() {
            return;
        }
        let of_products: BTreeSet<_> = products().map(|product| &product.glide_path).collect();
        let of_points: BTreeSet<_> = portfolio
            .points
            .iter()
            .filter_map(|point| point.glide_path)
            .collect();
        let follows = |at: usize, name: &String| {
            of_products.contains(name) || of_points.contains(&(at as u32))
        };
        let read: BTreeSet<&str> = products()
            .flat_map(|product| product.table_names())
            .map(|(_, table)| table)
            .collect();
        let paths = self
            .run_file
            .glide_paths
            .keys()
            .enumerate()
            .filter(|(at, name)| !follows(*at, name));
        let tables = self
            .run_file
            .tables
            .keys()
            .filter(|name| !read.contains(name.as_str()))
            .map(|name| format!("tables.{name}"));
        let idle = paths
            .map(|(_, name)| format!("glide_paths.{name}"))
            .chain(tables);
        let warning = |key| {
            self.document.locate(Problem::warning(
                Place::key(key),
                TableMessage::IdleOverride,
            ))
        };
        self.problems.extend(
            idle.map(warning)
                .filter(|problem| problem.place.file.as_deref() == Some(OVERRIDE)),
        );
    }

    fn market(&mut self, business: &Business) -> Option<(Curves, Scenarios)> {
        let RunFile {
            curve,
            scenarios,
            valuation_date,
            ..
        } = self.run_file;
        let date = self.is_usable("valuation_date").then_some(*valuation_date);
        let horizon = if self.is_usable("horizon") {
            business.horizon
        } else {
            1
        };
        let terms = business.terms_needed().min(limits::YEARS as usize);
        let files = self.document.files();
        let mut found = Problems::default();
        let curves = self
            .is_usable("curve")
            .then(|| {
                self.supply
                    .curves(curve, files, date, horizon + terms, &mut found)
            })
            .flatten();
        let usable = curves.as_ref().filter(|_| self.is_usable("scenarios"));
        let scenarios = usable.and_then(|curves| {
            self.supply.scenarios(
                scenarios,
                files,
                curves,
                Span {
                    grid: business.grid(),
                    horizon,
                    terms,
                },
                &mut found,
            )
        });
        self.problems.extend(
            found
                .into_vec()
                .into_iter()
                .map(|problem| self.document.locate(problem)),
        );
        curves.zip(scenarios)
    }
}
