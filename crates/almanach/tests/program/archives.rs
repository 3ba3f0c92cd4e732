//! No command writes in an archive or over an input, and none opens a link or a pipe in an archive.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::json;

use crate::{tiny, tiny_closed};

const STUDY: &str = "run: run.yaml\ngrid: {investment.equity_share: [0.3]}\n";

#[test]
fn no_command_writes_inside_a_run_folder_by_any_path() {
    let scratch = tiny_closed();
    scratch.write("study.yaml", STUDY).run("init examples").ok();
    scratch.run("run run.yaml --out good").ok();
    scratch.run("run run.yaml --shard 1/1 --out shard").ok();
    symlink("q4", scratch.path("link")).unwrap();
    symlink("q4/inputs", scratch.path("deep")).unwrap();
    let before = scratch.hashes(".");
    for folder in ["q4", "link", "deep/..", "new/../q4"] {
        for (command, name) in [
            ("scenarios generate run.yaml --out", "scenarios.parquet"),
            ("scenarios generate run.yaml --out", "inputs/points.csv"),
            ("scenarios validate run.yaml --out", "report.html"),
            ("explain good --scenario 1 --out", "qrt.xlsx"),
            ("schema --out", "summary.json"),
            ("run run.yaml --force --out", "sub/deeper"),
            ("study study.yaml --out", "sub"),
            ("merge shard --out", "sub"),
            (
                "design examples/assumptions/design/annuity_quote.yaml --out",
                "sub",
            ),
            ("compare good good --out", "sub"),
            ("compare good good --force --out", "inputs/page.html"),
            ("init", "inputs"),
        ] {
            scratch
                .run(&format!("{command} {folder}/{name}"))
                .exits(2)
                .says("lies in an archive");
        }
    }
    scratch
        .shell("cd q4 && \"$0\" run ../run.yaml")
        .exits(2)
        .says("lies in an archive");
    assert_eq!(scratch.hashes("."), before);
    assert!(!scratch.path("new").exists());
    scratch.run("verify q4").ok();
}

#[test]
fn every_kind_of_archive_is_kept_even_if_damaged_but_no_other_folder_is() {
    let scratch = tiny_closed();
    scratch.write("study.yaml", STUDY).run("init examples").ok();
    scratch.run("study study.yaml --out study --no-shocks").ok();
    scratch
        .run("design examples/assumptions/design/annuity_quote.yaml --out design")
        .ok();
    scratch.run("run run.yaml --shard 1/1 --out shard").ok();
    scratch.write("q4/manifest.json", "{");
    for folder in ["study", "design", "shard", "q4"] {
        scratch
            .run(&format!("schema --out {folder}/new.json"))
            .exits(2)
            .says("lies in an archive");
    }
    scratch.write("site/manifest.json", r#"{"name": "a web site"}"#);
    scratch.run("schema --out site/new.json").ok();
}

#[test]
fn no_command_writes_over_an_input() {
    let scratch = tiny();
    symlink("points.csv", scratch.path("link.csv")).unwrap();
    symlink("run.yaml", scratch.path("link.html")).unwrap();
    fs::hard_link(scratch.path("assets.csv"), scratch.path("twin.csv")).unwrap();
    let before = scratch.hashes(".");
    for command in [
        "scenarios generate run.yaml --out points.csv",
        "scenarios generate run.yaml --out link.csv --set scenarios.terms=10",
        "scenarios generate run.yaml --out twin.csv",
        "scenarios validate run.yaml --out link.html",
    ] {
        scratch.run(command).exits(2).says("is an input");
    }
    scratch
        .run("schema --out run.yaml")
        .exits(2)
        .says("is not a schema");
    assert_eq!(scratch.hashes("."), before);
    scratch.run("schema --out schema.json").ok();
    scratch.run("schema --out schema.json").ok();
}

#[test]
fn no_command_writes_in_the_folder_of_the_scenarios_that_it_reads() {
    let scratch = tiny();
    let path = |growth: f64| {
        let years = (0..=10).map(|year| growth.powi(year).to_string());
        format!(
            "scenario,0,1,2,3,4,5,6,7,8,9,10\n1,{}\n",
            years.collect::<Vec<_>>().join(",")
        )
    };
    scratch.write("set/deflator.csv", path(1.0 / 1.025));
    for name in ["equity", "property", "cpi"] {
        scratch.write(&format!("set/{name}.csv"), path(1.025));
    }
    for term in 1..=10 {
        let prices = format!(",{}", 1.025f64.powi(-term)).repeat(11);
        scratch.write(
            &format!("set/zc_{term}.csv"),
            format!("scenario,0,1,2,3,4,5,6,7,8,9,10\n1{prices}\n"),
        );
    }
    let before = scratch.hashes("set");
    for command in [
        "scenarios validate set --curve run.yaml --out set",
        "scenarios generate run.yaml --set scenarios=set --out set/all.csv",
        "run run.yaml --set scenarios=set --out set/run",
    ] {
        scratch.run(command).exits(2).says("which is an input");
    }
    assert_eq!(scratch.hashes("set"), before);
}

#[test]
fn a_link_in_an_archive_is_damage_and_nothing_behind_it_is_shown() {
    let scratch = tiny_closed();
    scratch.write("outside.json", r#"{"my_own_marker": 123456.789}"#);
    scratch
        .copy(&scratch.path("q4/inputs"), "elsewhere")
        .write("elsewhere/my_own_marker", "");
    for (name, target, damaged) in [
        ("summary.json", "outside.json", "summary.json"),
        ("inputs/points.csv", "points.csv", "inputs/points.csv"),
        ("inputs", "elsewhere", "inputs/assets.csv"),
        ("manifest.json", "q4/manifest.json", "manifest.json"),
    ] {
        scratch
            .shell(&format!(
                "rm -rf copy && cp -r q4 copy && rm -r copy/{name}"
            ))
            .ok();
        symlink(scratch.path(target), scratch.path("copy").join(name)).unwrap();
        let ran = scratch.run("verify copy --json").exits(1);
        assert_eq!(
            ran.json()["damage"][0],
            json!({"file": damaged, "damage": "not_plain"})
        );
        assert!(!ran.stdout.contains("marker"), "{}", ran.stdout);
        scratch.run("compare copy q4").exits(2).says("is a link");
    }
}

#[test]
fn a_pipe_in_an_archive_is_never_opened() {
    let scratch = tiny_closed();
    scratch
        .shell("rm q4/summary.json && mkfifo q4/summary.json")
        .ok();
    scratch
        .run("verify q4")
        .exits(1)
        .says("summary.json: is a link, a pipe");
    scratch
        .shell("rm q4/manifest.json && mkfifo q4/manifest.json")
        .ok();
    scratch
        .run("verify q4")
        .exits(1)
        .says("manifest.json: is a link, a pipe");
    for command in [
        "compare q4 q4",
        "explain q4 --scenario 1",
        "solvency q4",
        "merge q4",
    ] {
        scratch.run(command).exits(2).says("a pipe");
    }
    scratch.run("run run.yaml --out q4 --force").exits(2);
    scratch.run("schema --out q4/schema.json").exits(2);
}
