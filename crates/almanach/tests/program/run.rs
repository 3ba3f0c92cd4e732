//! `run`, `solvency`, `check` and `schema`.

use std::fs;

use basis::lanes::InstructionSet;

use crate::common::{Ran, assert_close};
use crate::{closed, figure, small};

#[test]
fn a_run_writes_its_folder_and_prints_its_summary() {
    let scratch = small();
    let printed = scratch.run("run small.yaml --json").ok().json();
    assert_eq!(printed, scratch.json("outputs/small/summary.json"));
    let files = scratch.hashes("outputs/small");
    let tables = [
        "scenarios",
        "values",
        "curve",
        "ledger",
        "cashflows",
        "model_points",
    ]
    .map(|t| format!("{t}.parquet"));
    for name in
        tables
            .iter()
            .map(String::as_str)
            .chain(["report.html", "qrt.xlsx", "inputs/small.yaml"])
    {
        assert_eq!(
            scratch.json("outputs/small/manifest.json")["files"][name],
            files[name],
            "{name}"
        );
    }
}

#[test]
fn the_plain_mean_of_the_stored_values_is_the_best_estimate() {
    let scratch = small();
    let summary = scratch
        .run("run small.yaml --out q4 --json --set solvency.estimator=mean")
        .ok()
        .json();
    let values = scratch.table("q4/values.parquet");
    let base = values.texts("shock").unwrap().iter().zip(
        values
            .float_rows(&["benefits", "expenses", "premiums"])
            .unwrap(),
    );
    let total: f64 = base
        .filter(|(shock, _)| *shock == "base")
        .map(|(_, [b, e, p])| b + e - p)
        .sum();
    assert_close(
        total / 70.0,
        figure(&summary, "best_estimate"),
        1e-4,
        "best estimate",
    );
}

#[test]
fn without_shocks_there_is_the_same_base_and_no_capital() {
    let scratch = closed();
    let (whole, base) = (
        scratch.json("q4/summary.json"),
        scratch.run("run small.yaml --no-shocks --json").ok().json(),
    );
    for key in [
        "assets",
        "best_estimate",
        "fdb",
        "vif",
        "leakage",
        "first_year_result",
    ] {
        assert_eq!(figure(&base, key), figure(&whole, key), "{key}");
    }
    assert!(base.get("scr").is_none());
    assert_eq!(
        scratch.run("solvency outputs/small --json").ok().json(),
        base
    );
    scratch
        .run("solvency outputs/small --regime 2015")
        .exits(2)
        .says("shocks");
}

#[test]
fn solvency_gives_the_same_summary_from_the_stored_values_alone() {
    let scratch = small();
    for file in ["small.yaml", "assumptions/fund.yaml"] {
        let summary = scratch
            .run(&format!(
                "run {file} --out q4 --set scenarios.count=24 --json"
            ))
            .ok()
            .stdout;
        fs::remove_dir_all(scratch.path("q4/inputs")).unwrap();
        for name in [
            "scenarios.parquet",
            "ledger.parquet",
            "summary.json",
            "report.html",
            "qrt.xlsx",
        ] {
            fs::remove_file(scratch.path("q4").join(name)).unwrap();
        }
        assert_eq!(
            scratch.run("solvency q4 --json").ok().stdout,
            summary,
            "{file}"
        );
        fs::remove_dir_all(scratch.path("q4")).unwrap();
    }
}

#[test]
fn solvency_says_when_a_regime_needs_other_shocks() {
    closed()
        .run("solvency q4 --regime 2027")
        .exits(2)
        .says("2027");
}

#[test]
fn every_thread_count_and_instruction_set_gives_the_same_bytes() {
    let scratch = small();
    for count in [1, 7, 1001] {
        let hashes = |threads: usize, lanes: &str| {
            let line = format!(
                "run small.yaml --out out --force --threads {threads} --set scenarios.count={count}"
            );
            let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
            command
                .args(["--set", "horizon=6", "--scramblings", "1"])
                .env(InstructionSet::VARIABLE, lanes);
            Ran::from(command.output().unwrap()).ok();
            scratch.hashes("out")
        };
        let reference = hashes(1, "scalar");
        let sets = InstructionSet::available();
        for (threads, lanes) in [2, 7, 1].into_iter().zip(sets.iter().rev().cycle()) {
            assert_eq!(
                hashes(threads, lanes.name()),
                reference,
                "{count} scenarios, {threads} threads, {lanes:?}"
            );
        }
    }
}

#[test]
fn the_bytes_do_not_depend_on_where_the_run_is_started() {
    let (here, there) = (small(), small());
    let warned = ["--set", "scenarios.rebase=true", "--out", "q4"];
    here.run_with(&[&["run", "small.yaml"][..], &warned].concat())
        .ok()
        .says("warning");
    here.edit("small.yaml", "count: 70", "count: 70, rebase: true")
        .run("run small.yaml --out near")
        .ok()
        .says("warning");
    there
        .run_with(&[
            "run",
            here.path("small.yaml").to_str().unwrap(),
            "--out",
            "far",
        ])
        .ok();
    assert_eq!(here.hashes("near"), there.hashes("far"));
    assert_eq!(
        here.hashes("near")["values.parquet"],
        here.hashes("q4")["values.parquet"]
    );
}

#[test]
fn a_run_on_its_own_stored_scenarios_gives_the_same_values() {
    let scratch = closed();
    scratch
        .run("run small.yaml --out again --set scenarios.file=q4/scenarios.parquet")
        .ok();
    let (first, again) = (scratch.hashes("q4"), scratch.hashes("again"));
    for name in ["scenarios.parquet", "values.parquet", "ledger.parquet"] {
        assert_eq!(first[name], again[name], "{name}");
    }
}

#[test]
fn bad_input_exits_2_names_its_place_and_leaves_no_folder() {
    let scratch = closed();
    scratch.write(
        "negative.csv",
        "id,product,age,policies,reserve\na,per,40,1,5\nb,per,40,1,-5\n",
    );
    scratch.write(
        "aged.csv",
        "id,product,age,policies,reserve\na,per,140,1,5\n",
    );
    for (settings, place) in [
        ("curve: nowhere.csv", "nowhere.csv"),
        ("horizn: 30", "bad.yaml:2: horizn"),
        (
            "model_points: negative.csv",
            "negative.csv:3: column `reserve`",
        ),
        ("model_points: aged.csv", "aged.csv:2: column `age`"),
        (
            "scenarios: {correlations: {rates_equity: 0.9, rates_property: 0.9, equity_property: -0.9}}",
            "correlations",
        ),
        (
            "horizon: 21\nscenarios: {file: q4/scenarios.parquet}",
            "scenarios.parquet",
        ),
    ] {
        scratch.write("bad.yaml", format!("extends: small.yaml\n{settings}\n"));
        for command in ["run", "check"] {
            assert_eq!(
                scratch
                    .run(&format!("{command} bad.yaml"))
                    .exits(2)
                    .says(place)
                    .stdout,
                ""
            );
        }
        assert!(!scratch.path("outputs").exists(), "{settings}");
    }
}

#[test]
fn check_lists_every_problem_at_once() {
    let scratch = small();
    scratch.edit("model_points/per.csv", "26000000", "-1").edit(
        "assumptions/assets/per.csv",
        "property",
        "castle",
    );
    let found = scratch
        .run("check small.yaml --json --set investment.cash=3")
        .exits(2);
    let errors = found.json()["errors"].to_string();
    assert!(
        ["`reserve`", "castle", "investment.cash"]
            .iter()
            .all(|word| errors.contains(word)),
        "{errors}"
    );
}

#[test]
fn the_schema_names_the_required_keys() {
    let required = small().run("schema").ok().json()["properties"].clone();
    assert!(
        ["valuation_date", "products", "extends"]
            .iter()
            .all(|key| required.get(key).is_some()),
        "{required}"
    );
}

#[test]
fn timings_go_to_standard_error_alone() {
    let ran = small()
        .run("run small.yaml --timings --quiet --json")
        .ok()
        .says("timing: first_round ")
        .says("cells: ");
    assert!(ran.json().is_object());
}
