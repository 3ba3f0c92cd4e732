//! Each form in which people save an input gives the clean result, or a message that names the cause.

mod assets;
mod books;
mod curves;
mod formulas;
mod interim;
mod layouts;
mod mortality;
mod nothing_guessed;
mod properties;
mod prophet;
mod published_tables;
mod scenario_sets;
mod settings;
mod shared_layout;
mod slips;
mod text;
mod unseen;

use std::collections::BTreeMap;

use almanach_input::Inputs;
use asset::AssetLine;
use basis::Problem;
use formats::{Files, yaml::Document};

use liability::ModelPoint;

const RUN: &str = "\
valuation_date: 2024-12-31
horizon: 5
curve: {rates: {1: 0.02, 150: 0.02}}
model_points: points.csv
assets: assets.csv
scenarios:
  count: 8
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
products:
  per:
    retirement_age: 67
    glide_path: steady
    loadings:
      reserve: 0.01
    mortality: {table: TF00-02}
    lapse:
      structural: {0: 0.02, 5: 0.04}
    annuity: {table: TGF05}
  euro:
    glide_path: steady
    mortality: {table: {male: TH00-02, female: TF00-02}}
glide_paths:
  steady: {0: 0.2}
investment: {equity_share: 0.5}
solvency: {symmetric_adjustment: 0, tax_rate: 0.25}
";

const POINTS: &str = "\
id,product,sex,age,seniority,policies,reserve,premium,served_rate
0100,per,F,45,3,1200,1234567.89,1500,0.0244
100,euro,M,60,12,35,765432.1,,
";

const ASSETS: &str = "\
id,class,market_value,book_value,nominal,coupon,maturity,rating,sector
oat,bond,1500000,1450000,1400000,0.025,10,AA,government
cac,equity,500000,400000,,,,,
bank,cash,200000,,,,,,
";

/// A small run whose files can be replaced one by one.
#[derive(Clone)]
struct Case(BTreeMap<String, Vec<u8>>);

impl Case {
    fn clean() -> Self {
        Self(BTreeMap::new())
            .with("run.yaml", RUN)
            .with("points.csv", POINTS)
            .with("assets.csv", ASSETS)
    }

    fn with(mut self, name: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.0.insert(name.into(), contents.into());
        self
    }

    #[track_caller]
    fn edit(self, name: &str, from: &str, to: &str) -> Self {
        let text = String::from_utf8(self.0[name].clone()).unwrap();
        assert!(text.contains(from), "{name} has no {from:?}");
        self.with(name, text.replacen(from, to, 1))
    }

    fn document(&self) -> Result<Document, Vec<Problem>> {
        Document::open(
            &Files::in_memory(
                self.0
                    .iter()
                    .map(|(name, bytes)| (name.as_str(), bytes.clone())),
            ),
            "run.yaml",
        )
    }

    /// Each of its problems must have a code, whether it loads or not.
    #[track_caller]
    fn try_load(&self) -> Result<Inputs, Vec<Problem>> {
        let loaded = self
            .document()
            .and_then(|document| almanach_input::load(&document));
        for problem in loaded
            .as_ref()
            .map_or_else(|problems| problems, |inputs| &inputs.warnings)
        {
            assert!(
                problem.message.is_coded(),
                "no code, and so no French: {problem}"
            );
        }
        loaded
    }

    #[track_caller]
    fn load(&self) -> Inputs {
        self.try_load()
            .unwrap_or_else(|problems| panic!("{}", listed(&problems)))
    }

    #[track_caller]
    fn points(&self) -> Vec<ModelPoint> {
        self.load().business.portfolio.points
    }

    #[track_caller]
    fn assets(&self) -> Vec<AssetLine> {
        self.load().business.assets
    }

    /// Its errors, one a line.
    #[track_caller]
    fn errors(&self) -> String {
        let Err(problems) = self.try_load() else {
            panic!("it was accepted")
        };
        listed(
            &problems
                .into_iter()
                .filter(Problem::is_error)
                .collect::<Vec<_>>(),
        )
    }

    #[track_caller]
    fn is_refused(&self, expected: &str) {
        assert_says(&self.errors(), expected);
    }

    #[track_caller]
    fn warns(&self, expected: &str) -> &Self {
        assert_says(&listed(&self.load().warnings), expected);
        self
    }

    /// Requires the settings, model points and assets of the clean case, to the bit.
    #[track_caller]
    fn is_clean(&self) {
        let (found, clean) = (self.load(), Self::clean().load());
        assert_eq!(
            found.business.portfolio.points,
            clean.business.portfolio.points
        );
        assert_eq!(found.business.assets, clean.business.assets);
        assert_eq!(found.run_file.products, clean.run_file.products);
        assert_eq!(found.run_file.valuation_date, clean.run_file.valuation_date);
        assert_eq!(found.business.funds, clean.business.funds);
    }
}

fn points(contents: impl Into<Vec<u8>>) -> Case {
    Case::clean().with("points.csv", contents)
}

fn edit(name: &str, from: &str, to: &str) -> Case {
    Case::clean().edit(name, from, to)
}

fn listed(problems: &[Problem]) -> String {
    problems
        .iter()
        .map(|problem| format!("{problem}\n"))
        .collect()
}

#[track_caller]
fn assert_says(said: &str, expected: &str) {
    assert!(said.contains(expected), "no {expected:?} in:\n{said}");
}

#[test]
fn the_clean_case_is_read_as_written_with_no_warning() {
    let inputs = Case::clean().load();
    assert_eq!(listed(&inputs.warnings), "");
    let [first, second] = &inputs.business.portfolio.points[..] else {
        panic!()
    };
    assert_eq!((first.id.as_str(), second.id.as_str()), ("0100", "100"));
    assert_eq!(
        (first.age, first.seniority, first.policies, first.reserve),
        (45.0, 3.0, 1200.0, 1234567.89)
    );
    assert_eq!(
        (
            first.served_rate.get(),
            second.served_rate.get(),
            second.premium,
            second.product
        ),
        (Some(0.0244), None, 0.0, 1)
    );
    let values: Vec<_> = inputs
        .business
        .assets
        .iter()
        .map(|line| (line.market_value, line.book_value, line.rating))
        .collect();
    assert_eq!(
        values,
        [(1.5e6, 1.45e6, Some(1)), (5e5, 4e5, None), (2e5, 2e5, None)]
    );
}
