//! A small insurer, and a short way to read its figures.

use serde_json::Value;

use crate::common::{Scratch, assert_close};

const RUN: &str = "\
valuation_date: 2024-12-31
horizon: 40
curve: {rates: {1: 0.025, 20: 0.025}, ufr: 0.033}
model_points: points.csv
assets: assets.csv
scenarios:
  count: 16
  sampling: antithetic
  rates: {model: hull_white, mean_reversion: 0.05, volatility: 0.005}
  equity: {volatility: 0.15}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
products:
  plan:
    retirement_age: 65
    profit_share: 0.85
    glide_path: level
    loadings: {premium: 0.02, reserve: 0.009}
    expenses: {acquisition: 0.01, administration: 0.003, annuity: 0.01}
    mortality: {table: TF00-02}
    lapse: {structural: {0: 0.04}}
  pension:
    glide_path: level
    loadings: {reserve: 0.006}
    expenses: {annuity: 0.01}
    mortality: {table: TF00-02}
    annuity: {table: TGF05}
glide_paths:
  level: {0: 0.2}
fund: {profit_reserve: 32, capitalisation_reserve: 10}
investment: {equity_share: 0.5, cash: 0.05, dividend_yield: 0.02, rent_yield: 0.03}
solvency: {tax_rate: 0.25, estimator: controlled, parameters: {mcr_floor: 1}}
";

pub const POINTS: &str = "\
id,product,age,policies,reserve,premium,annuity
young,plan,45,10,400,1,
old,plan,60,10,300,,
retired,pension,72,10,,,1
";

/// But for cash they are worth 1,000, and the three named bonds are those of the test of concentration.
pub const ASSETS: &str = "\
id,class,market_value,book_value,nominal,coupon,maturity,rating,sector,equity_type,issuer,currency
state,bond,740,730,730,0.027,9,AA,government,,France,
a,bond,50,50,50,0.03,5,A,corporate,,Alpha,
b,bond,40,40,40,0.035,7,BBB,corporate,,Beta,
c,bond,20,20,20,0.04,3,,corporate,,Gamma,
shares,equity,80,70,,,,,,1,,
offices,property,70,65,,,,,,,,
bank1,cash,60,60,,,,A,,,First,
bank2,cash,30,30,,,,A,,,Second,
bank3,cash,10,10,,,,BBB,,,Third,
";

/// A folder with `run.yaml`, `points.csv` and `assets.csv`.
pub fn insurer() -> Scratch {
    let folder = Scratch::new();
    folder
        .write("run.yaml", RUN)
        .write("points.csv", POINTS)
        .write("assets.csv", ASSETS);
    folder
}

/// The insurer, with the plan's savers holding a fifth of their savings in units.
pub fn insurer_with_units() -> Scratch {
    let folder = insurer();
    folder.edit(
        "run.yaml",
        "    profit_share: 0.85\n",
        "    profit_share: 0.85\n    support: unit_linked\n",
    );
    folder
}

/// The insurer, with the pensions in a ring-fenced fund whose bonds are too short for them.
pub fn insurer_with_two_funds() -> Scratch {
    let folder = insurer();
    let with_fund = |table: &str| {
        let fund = |line: &str| match line.split(',').next() {
            Some("id") => "fund",
            Some("retired" | "short") => "pensions",
            _ => "general",
        };
        table
            .lines()
            .map(|line| format!("{line},{}\n", fund(line)))
            .collect::<String>()
    };
    let assets = format!("{ASSETS}short,bond,230,230,230,0.025,2,AA,government,,France,\n");
    let funds = "funds: {general: {profit_reserve: 32, capitalisation_reserve: 10}, pensions: {profit_reserve: 16}}";
    folder
        .write("points.csv", with_fund(POINTS))
        .write("assets.csv", with_fund(&assets));
    folder.edit(
        "run.yaml",
        "fund: {profit_reserve: 32, capitalisation_reserve: 10}",
        funds,
    );
    folder
}

/// The insurer with more lines, given as `id,class,market_value,nominal,maturity,rating,issuer,kind,strike,duration,equity_type`.
pub fn insurer_holding(lines: &str) -> Scratch {
    let header =
        "id,class,market_value,nominal,maturity,rating,issuer,kind,strike,duration,equity_type";
    let folder = insurer();
    folder.write("more.csv", format!("{header}\n{lines}\n"));
    folder.edit(
        "run.yaml",
        "assets: assets.csv",
        "assets: [assets.csv, more.csv]",
    );
    folder
}

/// A line of each rarer class, and a swap of negative value.
pub const RARER: &str = "\
credit,collective,50,,,A,,,,4,
world,collective,30,,,,,,,,1
advances,loan,20,,,,,policy,,,
cap,derivative,4,500,8,A,Fourth,cap,0.03,,
swap,derivative,-2,100,5,A,Fourth,payer,0.03,,";

/// Runs the closing into `out`, with each `key=value` set.
#[track_caller]
pub fn close(folder: &Scratch, settings: &[&str]) -> Figures {
    let mut arguments = vec![
        "run",
        "run.yaml",
        "--out",
        "out",
        "--force",
        "--json",
        "--threads",
        "1",
    ];
    arguments.extend(settings.iter().flat_map(|setting| ["--set", setting]));
    Figures(folder.run_with(&arguments).ok().json())
}

/// A summary, or a part of one.
#[derive(Clone, Debug, PartialEq)]
pub struct Figures(pub Value);

impl Figures {
    /// What stands at a dotted path.
    #[track_caller]
    pub fn at(&self, path: &str) -> Figures {
        let found = self.0.pointer(&format!("/{}", path.replace('.', "/")));
        Figures(
            found
                .unwrap_or_else(|| panic!("no {path} in {}", self.0))
                .clone(),
        )
    }

    /// The number at a dotted path.
    #[track_caller]
    pub fn get(&self, path: &str) -> f64 {
        self.at(path)
            .0
            .as_f64()
            .unwrap_or_else(|| panic!("{path} is not a number"))
    }

    /// The sum of one key over the entries of a map or a list.
    #[track_caller]
    pub fn sum(&self, path: &str, key: &str) -> f64 {
        let entries: Vec<Value> = match self.at(path).0 {
            Value::Object(map) => map.into_values().collect(),
            list => list.as_array().unwrap().clone(),
        };
        entries
            .into_iter()
            .map(|entry| Figures(entry).get(key))
            .sum()
    }

    /// Requires the number at a dotted path to be this one, but for rounding.
    #[track_caller]
    pub fn is(&self, path: &str, expected: f64) -> &Self {
        same(self.get(path), expected, path);
        self
    }

    /// Whether the text of what stands at a path holds these words.
    pub fn mentions(&self, path: &str, words: &str) -> bool {
        self.at(path).0.to_string().contains(words)
    }
}

#[track_caller]
pub fn same(found: f64, expected: f64, what: &str) {
    assert_close(found, expected, 1e-8, what);
}

/// One mean flow of year 1, from the run in `out`.
pub fn year_1(folder: &Scratch, shock: &str, flow: &str) -> f64 {
    let flows = folder.table("out/cashflows.parquet");
    let (shocks, years) = (
        flows.texts("shock").unwrap(),
        flows.integers("year").unwrap(),
    );
    flows.floats(flow).unwrap()[(0..flows.rows())
        .find(|row| &shocks[*row] == shock && years[*row] == 1)
        .unwrap()]
}
