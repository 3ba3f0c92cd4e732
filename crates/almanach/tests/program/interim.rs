//! Every command on a closing inside the accounting year.

use crate::common::{Scratch, assert_close, shared};
use crate::{figure, small};

/// `june.yaml`: an example at 30 June, under both regimes.
fn in_june(example: &str) -> Scratch {
    let scratch = small();
    scratch.write("june.yaml", format!("\
extends: assumptions/{example}.yaml
valuation_date: 2025-06-30
calendar: {{year_end: 12-31, flows: even}}
horizon: 15
scenarios: {{count: 70}}
fund: {{year_to_date: {{financial_income: 900000, technical_result: -50000, inflation: 0.01, unit_result: 20000}}}}
solvency: {{regime: both}}
"));
    scratch
}

#[test]
fn a_june_closing_verifies_closes_again_and_is_explained() {
    for example in ["euro_savings", "per_exits", "per_compartments"] {
        let scratch = in_june(example);
        let closed = scratch.run("run june.yaml --out june --json").ok().json();
        assert_eq!(closed["scenario_validation"]["passed"], true, "{example}");
        assert!(closed["regimes"]["2027"]["scr"]["total"].as_f64().unwrap() > 0.0);
        scratch.run("verify june").ok();
        let again = scratch.run("solvency june --json").ok().json();
        assert_eq!(again["solvency_ratio"], closed["solvency_ratio"]);
        let id = scratch
            .table("june/model_points.parquet")
            .texts("id")
            .unwrap()[0]
            .to_owned();
        scratch
            .run_with(&[
                "explain",
                "june",
                "--scenario",
                "3",
                "--point",
                &id,
                "--out",
                "x.xlsx",
            ])
            .ok()
            .says("Every check passes");
    }
}

#[test]
fn shards_of_a_june_closing_merge_to_the_bytes_of_one_machine() {
    let scratch = in_june("per_compartments");
    scratch.run("run june.yaml --out alone").ok();
    scratch.run("run june.yaml --shard 1/2 --out first").ok();
    scratch.run("run june.yaml --shard 2/2 --out second").ok();
    scratch.run("merge first second --out joined").ok();
    assert_eq!(scratch.hashes("joined"), scratch.hashes("alone"));
}

#[test]
fn a_stored_set_keeps_its_times_and_gives_the_generators_figures() {
    let scratch = in_june("euro_savings");
    let best_estimate = |options: &str| {
        let line = format!("run june.yaml --out out --force --no-shocks --json {options}");
        figure(&scratch.run(line.trim_end()).ok().json(), "best_estimate")
    };
    let generated = best_estimate("");
    for file in ["set.parquet", "set.csv"] {
        scratch
            .run(&format!("scenarios generate june.yaml --out {file}"))
            .ok();
        scratch
            .run(&format!(
                "scenarios validate june.yaml --set scenarios.file={file}"
            ))
            .ok();
        assert_eq!(
            best_estimate(&format!("--set scenarios.file={file}")),
            generated
        );
    }
    assert_close(
        scratch.table("set.parquet").floats("time").unwrap()[2],
        1.0 + 184.0 / 365.0,
        1e-15,
        "time",
    );
}

#[test]
fn the_thirtieth_of_december_closes() {
    let scratch = in_june("per_compartments");
    let closed = scratch
        .run("run june.yaml --set valuation_date=2024-12-30 --out out --json")
        .ok()
        .json();
    assert_eq!(closed["scenario_validation"]["passed"], true);
    assert!(figure(&closed, "leakage").abs() < 0.02 * figure(&closed, "assets"));
}

#[test]
#[ignore = "needs ../shared/company"]
fn the_company_closes_both_dates_and_its_bond_units_bear_the_interest_and_spread_shocks() {
    let scratch = Scratch::new();
    for date in ["2025-12-31", "2026-06-30"] {
        let file = shared(&format!("company/{date}.yaml"));
        let close = |more: &[&str]| {
            let words = [
                "run",
                file.to_str().unwrap(),
                "--out",
                "out",
                "--force",
                "--json",
                "--set",
                "scenarios.count=64",
            ];
            scratch.run_with(&[&words[..], more].concat()).ok().json()
        };
        let closed = close(&[]);
        let in_cash = close(&[
            "--set",
            "products.MULTI.unit_linked.mix.bonds=0",
            "--set",
            "products.MULTI.unit_linked.mix.cash=0.4",
        ]);
        for shock in ["interest_up", "spread"] {
            let assets = |summary: &serde_json::Value| figure(&summary["shocks"][shock], "assets");
            assert!(assets(&closed) < assets(&in_cash) - 1e6, "{date} {shock}");
        }
    }
}
