//! `check` says what it understood of each input.

use serde_json::{Value, json};

use crate::common::{Scratch, assert_close};

const RUN: &str = "\
valuation_date: 2024-12-31
horizon: 2
curve: {rates: {1: 0.01, 2: 0.02, 60: 0.02}}
model_points: points.csv
assets: assets.csv
scenarios:
  count: 8
  terms: 10
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2}
  property: {volatility: 0.1}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
investment: {equity_share: 0.2}
tables: {own: own.csv}
products:
  per: {retirement_age: 65, glide_path: per_prudent, mortality: {table: own}}
";

const ASSETS: &str = "\
id,class,market_value,book_value,nominal,coupon,maturity,rating,sector
oat,bond,500000,490000,500000,0.02,10,AA,government
bund,bond,100000,110000,100000,0.02,5,AAA,government
firm,bond,200000,200000,200000,0.03,5,AA-,corporate
cac,equity,150000,100000,,,,,
bank,cash,50000,,,,,,
";

/// Its survivors fall in a straight line to none at 105, so that those of 65 live 20 more years on average.
fn company() -> Scratch {
    let survivors: String = (0..=105)
        .map(|age| format!("{age},{}\n", 105 - age))
        .collect();
    let scratch = Scratch::new();
    scratch
        .write("run.yaml", RUN)
        .write(
            "points.csv",
            "id,product,age,policies,reserve\na,per,45,10,900000\n",
        )
        .write("assets.csv", ASSETS)
        .write("own.csv", format!("age,lx\n{survivors}"));
    scratch
}

#[test]
fn json_has_the_forward_rates_the_set_the_tables_and_the_assets() {
    let found = company().run("check run.yaml --json").ok().json();
    let near = |found: &Value, expected: f64, what: &str| {
        assert_close(found.as_f64().unwrap(), expected, 1e-12, what);
    };
    near(
        &found["curve"]["lowest_forward_rate"],
        0.01,
        "the first year",
    );
    near(
        &found["curve"]["highest_forward_rate"],
        1.02 * 1.02 / 1.01 - 1.0,
        "the second year",
    );
    assert_eq!(
        found["scenario_set"],
        json!({"generated": true, "count": 8, "horizon": 2, "terms": 10})
    );
    let table = &found["mortality_tables"][0];
    assert_eq!(
        (&table["name"], &table["measure"]),
        (&json!("own"), &json!("lx"))
    );
    near(&table["life_expectancy_at_65"], 20.0, "the life expectancy");
    let values = |key: &str| -> Value {
        let holdings = found[key].as_array().unwrap().iter();
        holdings
            .map(|it| json!([it["name"], it["lines"], it["market_value"]]))
            .collect()
    };
    assert_eq!(
        values("assets_by_class"),
        json!([["bond", 3, 8e5], ["equity", 1, 1.5e5], ["cash", 1, 5e4]])
    );
    assert_eq!(
        values("assets_by_sector"),
        json!([["corporate", 1, 2e5], ["government", 2, 6e5]])
    );
    assert_eq!(
        values("assets_by_rating"),
        json!([["AAA", 1, 1e5], ["AA", 2, 7e5], ["unrated", 1, 5e4]])
    );
}

#[test]
fn the_text_says_the_same_in_english_and_in_french() {
    let scratch = company();
    for (language, lines) in [
        (
            "en",
            [
                "Curve: to 60 years; one-year forward rates from 1.00% to 3.01%",
                "Scenarios: 8 to generate, over 2 years",
                "life expectancy at 65: 20.0 years",
                "Equity 1 150,000 100,000",
            ],
        ),
        (
            "fr",
            [
                "taux à terme à un an de 1,00 % à 3,01 %",
                "Scénarios : 8 à générer, sur 2 ans",
                "20,0 ans",
                "États de l’EEE 2 600 000 600 000",
            ],
        ),
    ] {
        let printed = scratch
            .run(&format!("check run.yaml --lang {language}"))
            .ok()
            .stdout;
        let words = printed.split_whitespace().collect::<Vec<_>>().join(" ");
        for line in lines {
            assert!(words.contains(line), "no {line:?} in:\n{printed}");
        }
    }
}

#[test]
fn a_note_on_the_inputs_is_given_by_check_as_by_run() {
    let scratch = company();
    assert_eq!(
        scratch.run("check run.yaml --json").ok().json()["notes"],
        json!([])
    );
    let rows: String = (0..=105)
        .map(|age| format!("{age},{0},{0}\n", 105 - age))
        .collect();
    scratch.write("own.csv", format!("age,1979,1980\n{rows}"));
    let note = "tables.own: its years, 1979 to 1980, are taken for birth years";
    scratch
        .run("check run.yaml")
        .ok()
        .says(&format!("note: {note}"));
    scratch
        .run("check run.yaml --lang fr")
        .ok()
        .says("sont prises pour des années de naissance");
    let checked = scratch.run("check run.yaml --json").ok().json();
    assert!(checked["notes"][0].as_str().unwrap().starts_with(note));
    let closed = scratch.run("run run.yaml --out out --json").ok().json();
    assert_eq!(closed["coded_notes"][0], checked["coded_notes"][0]);
}
