//! Sets that other programs made.

use crate::common::assert_close;
use crate::{column, examples, number, with_data};

const SIMBEL: &str = r#"
extends: assumptions/per.yaml
valuation_date: 2016-12-31
horizon: 10
curve: data/eiopa/eur-2016-12-31.csv
scenarios:
  count: 30
  file:
    folder: data/simbel/input/parametres/esg/ESG
    deflator: Simulation_Deflateurs/Deflateur.csv
    equity: Simulation_Indices/ActionsGlobales.csv
    property: Simulation_Indices/Immobilier.csv
    cpi: Simulation_Indices/Inflation.csv
    zc: {file: "Simulation_CourbeDesTaux/Courbe_Taux_dans_{year}_an_HLG-HW_20170321_15h58m44s_QZCsto _.csv", as: rates}
"#;

#[test]
#[ignore = "needs ../shared/data"]
fn simbels_set_is_validated_and_closed_on_over_the_10_years_of_its_curves() {
    let folder = "simbel/input/parametres/esg/ESG";
    let scratch = with_data(&[folder, "eiopa/eur-2016-12-31.csv"]);
    scratch.write("simbel.yaml", SIMBEL).write(
        "set.yaml",
        SIMBEL.replace("extends: assumptions/per.yaml", ""),
    );
    let found = scratch
        .run("scenarios validate set.yaml --json")
        .ok()
        .json();
    assert_eq!(
        (number(&found["scenarios"]), number(&found["horizon"])),
        (30.0, 10.0)
    );
    let deflators = scratch.read(&format!(
        "data/{folder}/Simulation_Deflateurs/Deflateur.csv"
    ));
    let at_10 = deflators
        .lines()
        .skip(1)
        .take(30)
        .map(|line| line.split(';').nth(10).unwrap().replace(',', "."));
    let mean = at_10.map(|cell| cell.parse::<f64>().unwrap()).sum::<f64>() / 30.0;
    assert_close(
        number(&found["martingales"][0]["ratios"][9]["ratio"]),
        mean * 1.00571f64.powi(10),
        1e-12,
        "D(10)",
    );

    assert!(
        number(&scratch.run("run simbel.yaml --json --out q4").ok().json()["scr"]["total"]) > 0.0
    );
    scratch
        .run("run simbel.yaml --set horizon=11")
        .exits(2)
        .says("the scenarios end at year 10");
    let line = format!("scenarios validate data/{folder} --curve data/eiopa/eur-2016-12-31.csv");
    scratch
        .run(&line)
        .exits(2)
        .says("subfolders are not searched");
    std::fs::remove_dir_all(scratch.path("data")).unwrap();
    scratch.run("verify q4").ok();
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_set_of_the_r_package_is_refused_with_what_it_lacks() {
    let scratch = with_data(&["scenarios/r-esg"]);
    for line in [
        "scenarios validate data/scenarios/r-esg --curve assumptions/curve.csv",
        "run run.yaml --set scenarios.file=data/scenarios/r-esg",
    ] {
        scratch
            .run(line)
            .exits(2)
            .says("lacks a deflator")
            .says("price index")
            .says("zero-coupon prices");
    }
}

#[test]
fn prices_rates_and_returns_in_a_file_a_variable_give_the_set_back() {
    let scratch = examples();
    let keys = "--set horizon=3 --set scenarios.count=4 --set scenarios.terms=2";
    scratch
        .run(&format!(
            "scenarios generate scenarios/hull_white.yaml --out set.csv {keys}"
        ))
        .ok();
    let set = scratch.read("set.csv");
    let write = |variable: &str, first: usize, cell: &dyn Fn(&[f64], usize) -> f64| {
        let row = |path: &[f64]| {
            (first..=3)
                .map(|year| cell(path, year).to_string())
                .collect::<Vec<_>>()
                .join(",")
                + "\n"
        };
        scratch.write(
            &format!("{variable}.csv"),
            column(&set, variable)
                .chunks(4)
                .map(row)
                .collect::<String>(),
        );
    };
    write("deflator", 1, &|path, year| {
        path[year - 1] / path[year] - 1.0
    });
    write("equity", 0, &|path, year| 100.0 * path[year]);
    write("property", 1, &|path, year| {
        (path[year] / path[year - 1]).ln()
    });
    write("cpi", 1, &|path, year| path[year] / path[year - 1] - 1.0);
    write("zc_1", 0, &|path, year| -path[year].ln());
    write("zc_2", 0, &|path, year| -path[year].ln() / 2.0);
    scratch.write(
        "mapped.yaml",
        r#"extends: scenarios/hull_white.yaml
scenarios:
  file:
    deflator: {file: deflator.csv, as: returns}
    equity: equity.csv
    property: {file: property.csv, as: log_returns}
    cpi: {file: cpi.csv, as: returns}
    zc: {file: "zc_{term}.csv", as: continuous_rates}"#,
    );
    scratch
        .run(&format!(
            "scenarios generate mapped.yaml --out again.csv {keys}"
        ))
        .ok();
    for name in set.lines().next().unwrap().split(',') {
        let (first, again) = (column(&set, name), column(&scratch.read("again.csv"), name));
        assert_eq!(again.len(), 16);
        first
            .iter()
            .zip(again)
            .for_each(|(first, again)| assert_close(again, *first, 1e-13, name));
    }
}

#[test]
fn a_set_off_the_curve_is_refused_with_its_gap_unless_it_is_rebased() {
    let scratch = examples();
    scratch
        .write("low.csv", "maturity,rate\n1,0.02\n60,0.02\n")
        .write("high.csv", "maturity,rate\n1,0.025\n60,0.025\n");
    let generate = |keys: &str| {
        scratch.run(&format!(
            "scenarios generate scenarios/hull_white.yaml --set horizon=10 --set scenarios.count=5 {keys}"
        ))
    };
    generate("--set curve=low.csv --out on_low.csv").ok();
    generate("--set curve=high.csv --out on_high.csv").ok();
    let moving = "--set curve=high.csv --set scenarios.file=on_low.csv --out moved.csv";
    generate(moving)
        .exits(2)
        .says("by up to 50.0 bp")
        .says("rebase: true");
    generate(&format!("{moving} --set scenarios.rebase=true")).ok();
    for name in ["deflator", "equity", "property", "zc_1", "zc_20"] {
        let [moved, made] =
            ["moved.csv", "on_high.csv"].map(|file| column(&scratch.read(file), name));
        assert_eq!(moved.len(), 55);
        moved
            .iter()
            .zip(made)
            .for_each(|(moved, made)| assert_close(moved / made, 1.0, 1e-12, name));
    }
}
