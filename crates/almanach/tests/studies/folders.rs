//! The folder of a study: resuming, shards, and users' text.

use std::process::Stdio;
use std::time::Duration;

use crate::common::Scratch;
use crate::fixture::{fund, study};

const MIXED: &str = "variants:
  premiums: {scale: {model_points.premium: 1.3}}
  rates: {shift: {curve.rate: 0.005}}
grid: {investment.cash: [0.01, 0.02]}
solve: {vary: {set: {products.per.loadings.reserve: [0, 0.03]}}, figure: vif, target: 0}";

/// Kills a study of 30 variants once it has finished three closings.
fn interrupted() -> Scratch {
    let scratch = fund();
    let values: Vec<String> = (1..=30).map(|k| format!("{k}%")).collect();
    scratch.write(
        "study.yaml",
        format!(
            "run: run.yaml\ngrid: {{investment.cash: [{}]}}",
            values.join(", ")
        ),
    );
    let mut command =
        scratch.command(&["study", "study.yaml", "--out", "results/out", "--threads=1"]);
    let mut child = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while scratch
        .list("results/.out.resume")
        .iter()
        .filter(|name| !name.starts_with('.'))
        .count()
        < 3
    {
        assert!(
            child.try_wait().unwrap().is_none(),
            "the study ended before it could be interrupted"
        );
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(!scratch.path("results/out").exists());
    scratch
}

#[test]
fn an_interrupted_study_resumes_to_the_same_bytes_past_a_damaged_result() {
    let scratch = interrupted();
    let kept = scratch.list("results/.out.resume").pop().unwrap();
    scratch.edit(
        &format!("results/.out.resume/{kept}"),
        "\"best_estimate\":",
        "\"best_estimate\":1",
    );
    scratch
        .run("study study.yaml --out results/out")
        .ok()
        .says("Resumed: ");
    scratch.run("study study.yaml --out whole").ok();
    assert_eq!(scratch.hashes("results/out"), scratch.hashes("whole"));
    assert_eq!(scratch.list("results"), ["out"]);
    let groups = scratch.json("results/out/summary.json")["worst_warnings"].take();
    let at_horizon = groups
        .as_array()
        .unwrap()
        .iter()
        .find(|group| group["code"] == "reserves_at_horizon");
    assert_eq!(at_horizon.unwrap()["count"], 30);
}

#[test]
fn nothing_is_reused_once_an_input_has_changed() {
    let scratch = interrupted();
    scratch.edit("points.csv", "400000", "400001");
    assert!(
        !scratch
            .run("study study.yaml --out results/out")
            .ok()
            .stderr
            .contains("Resumed")
    );
    assert_eq!(
        scratch.json("results/out/summary.json")["base"]["reserves"],
        1_000_001.0
    );
}

#[test]
fn nothing_is_reused_once_bonds_are_repriced() {
    let scratch = interrupted();
    scratch.edit("study.yaml", "grid", "reprice_bonds: true\ngrid");
    assert!(
        !scratch
            .run("study study.yaml --out results/out")
            .ok()
            .stderr
            .contains("Resumed")
    );
}

#[test]
fn a_study_moved_elsewhere_verifies_and_a_forged_figure_is_found() {
    let (origin, elsewhere) = (fund(), Scratch::new());
    origin.write("studies/s.yaml", format!("run: ../run.yaml\n{MIXED}"));
    origin
        .run("study studies/s.yaml --out out --lang fr --set horizon=8 --set solve.target=1")
        .ok();
    elsewhere.copy(&origin.path("out"), "out");
    drop(origin);
    elsewhere.run("verify out").ok().says("to the bit");

    let mut summary = elsewhere.json("out/summary.json");
    summary["variants"]["rates"]["vif"] = 1.into();
    let mut manifest = store::Archive::open(&elsewhere.path("out"))
        .unwrap()
        .manifest;
    manifest.files.insert(
        "summary.json".to_owned(),
        store::hash(summary.to_string().as_bytes()),
    );
    elsewhere
        .write("out/summary.json", summary.to_string())
        .write("out/manifest.json", manifest.seal());
    elsewhere
        .run("verify out")
        .exits(1)
        .says("summary.json: variants.rates.vif");
    elsewhere
        .run("verify out --lang fr")
        .exits(1)
        .says("Résultats qui diffèrent")
        .says("NON vérifié");
}

#[test]
fn shards_merge_to_the_bytes_of_one_machine() {
    let scratch = fund();
    study(&scratch, MIXED);
    for count in [1, 4, 7] {
        let folders: Vec<String> = (1..=count).rev().map(|k| format!("s{count}-{k}")).collect();
        for k in 1..=count {
            scratch
                .run(&format!(
                    "study study.yaml --shard {k}/{count} --out s{count}-{k} --threads {k}"
                ))
                .ok();
        }
        scratch
            .run(&format!("merge {} --out merged --force", folders.join(" ")))
            .ok();
        assert_eq!(
            scratch.hashes("merged"),
            scratch.hashes("out"),
            "{count} shards"
        );
    }
}

#[test]
fn missing_doubled_and_foreign_shards_are_refused() {
    let scratch = fund();
    scratch.write(
        "study.yaml",
        "run: run.yaml\ngrid: {investment.cash: [0.01, 0.02]}",
    );
    scratch.run("study study.yaml --shard 1/2 --out one").ok();
    scratch.run("study study.yaml --shard 2/2 --out two").ok();
    scratch.run("run run.yaml --shard 2/2 --out of-a-run").ok();
    scratch
        .edit("study.yaml", "0.02", "0.03")
        .run("study study.yaml --shard 2/2 --out other")
        .ok();
    for (folders, fault) in [
        ("one", "missing"),
        ("one two two", "twice"),
        ("one other", "foreign"),
        ("one of-a-run", "foreign"),
    ] {
        scratch
            .run(&format!("merge {folders} --out merged"))
            .exits(2)
            .says(fault);
    }
    assert!(!scratch.path("merged").exists());
}

#[test]
fn a_name_stays_text_everywhere() {
    let (scratch, names) = (fund(), ["<script>alert(1)</script>", "=1+1", "../../up/x"]);
    let variants = names
        .map(|name| format!("  \"{name}\": {{set: {{investment.cash: 0.1}}}}\n"))
        .concat();
    study(&scratch, &format!("variants:\n{variants}"));
    let page = scratch.read("out/report.html");
    assert!(!page.contains("<script") && page.contains("&lt;script&gt;alert(1)"));
    assert_eq!(
        scratch.list("out"),
        [
            "inputs",
            "manifest.json",
            "report.html",
            "study.xlsx",
            "summary.json",
            "variants.parquet"
        ]
    );
    assert!(
        scratch
            .table("out/variants.parquet")
            .texts("variant")
            .unwrap()
            .iter()
            .skip(1)
            .eq(names)
    );
    let book = input::Sheet::open_bare(
        &input::Files::in_folder(scratch.path("out")),
        "study.xlsx#Figures",
    )
    .unwrap();
    assert!((0..book.len()).any(|row| book.cell(row, 0) == input::Cell::Text("=1+1")));
}
