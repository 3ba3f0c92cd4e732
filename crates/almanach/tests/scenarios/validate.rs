//! `scenarios validate`, and the validation of every run.

use crate::common::Scratch;
use crate::examples;

/// The examples, with the set of `short.yaml` in `set.csv`, and in `drifting.csv` with 1% a year more on equity.
fn sets() -> Scratch {
    let scratch = examples();
    scratch.write(
        "short.yaml",
        "extends: assumptions/per.yaml\nhorizon: 20\nscenarios: {sampling: random, terms: 2}",
    );
    scratch
        .run("scenarios generate short.yaml --out set.csv")
        .ok();
    let drifting = |line: &str| {
        let mut cells: Vec<String> = line.split(',').map(String::from).collect();
        if let (Ok(year), Ok(equity)) = (cells[1].parse(), cells[3].parse::<f64>()) {
            cells[3] = (equity * 1.01f64.powi(year)).to_string();
        }
        cells.join(",") + "\n"
    };
    scratch.write(
        "drifting.csv",
        scratch
            .read("set.csv")
            .lines()
            .map(drifting)
            .collect::<String>(),
    );
    scratch
}

#[test]
fn a_correct_set_exits_0_and_one_that_drifts_or_is_off_its_curve_exits_1() {
    let scratch = sets();
    let alone = scratch
        .run("scenarios validate set.csv --curve assumptions/curve.csv --json")
        .ok()
        .json();
    let with_model = scratch
        .run("scenarios validate set.csv --model short.yaml --json")
        .ok()
        .json();
    assert_eq!(
        (&alone["verdict"], &with_model["verdict"]),
        (&"pass".into(), &"pass".into())
    );
    for family in ["correlations", "options"] {
        assert!(
            alone[family].as_array().unwrap().is_empty()
                && !with_model[family].as_array().unwrap().is_empty()
        );
    }
    scratch
        .run("scenarios validate drifting.csv --curve assumptions/curve.csv")
        .exits(1)
        .says("equity drifts by +");
    assert!(
        scratch
            .read("outputs/drifting-validation.html")
            .contains("fail their validation")
    );
    scratch.write("other.csv", "maturity,rate\n1,0.03\n60,0.03\n");
    scratch
        .run("scenarios validate set.csv --curve other.csv")
        .exits(1)
        .says("the deflator averages");
    scratch
        .run("scenarios validate set.csv")
        .exits(2)
        .says("--curve");
}

#[test]
fn a_run_on_a_set_that_fails_completes_with_a_warning() {
    let summary = sets()
        .run("run short.yaml --no-shocks --json --set scenarios.file=drifting.csv")
        .ok()
        .json();
    assert_eq!(summary["scenario_validation"]["passed"], false);
    assert!(
        summary["warnings"]
            .to_string()
            .contains("fail their validation")
    );
}

#[test]
fn a_test_with_no_power_says_so_and_exits_0() {
    let keys = "--set scenarios.rates.volatility=0.02 --set scenarios.sampling=random";
    let said = examples()
        .run(&format!(
            "scenarios validate scenarios/hull_white.yaml --no-page {keys}"
        ))
        .ok();
    said.says("can tell nothing about the deflator at 50 years");
}

#[test]
fn both_pages_stand_alone_and_draw_fans_bands_and_the_market_in_both_languages() {
    let scratch = examples();
    for (language, words) in [
        ("en", ["Median", "Allowed", "Market"]),
        ("fr", ["Médiane", "Admis", "Marché"]),
    ] {
        for line in [
            "validate scenarios/g2.yaml --market scenarios/market.yaml",
            "calibrate scenarios/market.yaml",
        ] {
            scratch
                .run(&format!(
                    "scenarios {line} --lang {language} --out page.html"
                ))
                .ok();
            let page = scratch.read("page.html");
            assert!(
                words.iter().all(|word| page.contains(word)) && page.matches("<svg").count() > 10,
                "{line}"
            );
            assert!(
                ["src=", "<link", "NaN"]
                    .iter()
                    .all(|text| !page.contains(text)),
                "{line}"
            );
        }
    }
}

#[test]
fn a_file_that_is_not_what_its_name_says_or_has_a_row_twice_is_refused() {
    let scratch = examples();
    let rows =
        "scenario,year,deflator,equity,property,cpi,zc_1\n1,0,1,1,1,1,0.98\n1,1,0.98,1,1,1,0.98\n";
    scratch
        .write("scenarios.parquet", "not a set\n")
        .write("twice.csv", format!("{rows}1,1,0.97,1,1,1,0.98\n"));
    let validate = |file: &str| {
        scratch
            .run(&format!(
                "scenarios validate {file} --curve assumptions/curve.csv"
            ))
            .exits(2)
    };
    validate("scenarios.parquet")
        .says("scenarios.parquet")
        .says("text");
    validate("twice.csv").says("twice.csv:4");
}
