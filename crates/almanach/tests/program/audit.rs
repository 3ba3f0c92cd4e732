//! `verify`.

use std::fs;

use serde_json::{Value, json};
use store::{Archive, Manifest};

use crate::common::Scratch;
use crate::{closed, tiny_closed};

/// Changes the manifest of `q4` as its own writer would have, with every hash right.
fn rewrite(scratch: &Scratch, change: impl FnOnce(&mut Manifest)) {
    let mut manifest = Archive::open(&scratch.path("q4")).unwrap().manifest;
    manifest.files = scratch.hashes("q4");
    manifest.files.remove("manifest.json");
    change(&mut manifest);
    scratch.write("q4/manifest.json", manifest.seal());
}

fn shift(scratch: &Scratch, key: &str, by: f64) {
    let mut summary = scratch.json("q4/summary.json");
    summary[key] = json!(summary[key].as_f64().unwrap() + by);
    scratch.write("q4/summary.json", summary.to_string());
}

#[test]
fn a_folder_moved_elsewhere_verifies_to_the_bit() {
    let (origin, elsewhere) = (closed(), Scratch::new());
    origin
        .run("run small.yaml --out q4 --force --lang fr --set products.per.loadings.reserve=1.5%")
        .ok();
    elsewhere.copy(&origin.path("q4"), "renamed");
    drop(origin);
    let before = elsewhere.hashes(".");
    elsewhere
        .run("verify renamed --threads 3")
        .ok()
        .says("to the bit");
    assert_eq!(elsewhere.hashes("."), before);
}

#[test]
fn one_changed_byte_in_any_file_is_named() {
    let scratch = closed();
    scratch
        .run("run small.yaml --out q4 --force --set scenarios.count=2 --set horizon=2")
        .ok();
    for name in scratch.hashes("q4").into_keys() {
        let (path, original) = (
            format!("q4/{name}"),
            fs::read(scratch.path("q4").join(&name)).unwrap(),
        );
        let mut bytes = original.clone();
        bytes[original.len() / 2] ^= 1;
        let found = scratch
            .write(&path, bytes)
            .run("verify q4 --json")
            .exits(1)
            .json();
        assert_eq!(
            found["damage"][0],
            json!({"file": name, "damage": "changed"})
        );
        scratch.write(&path, original);
    }
}

#[test]
fn missing_and_extra_files_are_named() {
    let scratch = closed();
    scratch
        .write("q4/.DS_Store", "")
        .write("q4/~$qrt.xlsx", "")
        .write("q4/._summary.json", "")
        .write("q4/inputs/._per.yaml", "")
        .run("verify q4")
        .ok();
    fs::remove_file(scratch.path("q4/ledger.parquet")).unwrap();
    scratch.write("q4/inputs/notes.txt", "added");
    scratch
        .run("verify q4")
        .exits(1)
        .says("ledger.parquet: is listed")
        .says("inputs/notes.txt: is not listed");
    scratch
        .run("verify assumptions")
        .exits(2)
        .says("holds no manifest.json");
}

#[test]
fn a_forged_figure_is_found_although_the_hashes_agree() {
    let scratch = closed();
    shift(&scratch, "own_funds", 1.0);
    rewrite(&scratch, |_| ());
    scratch
        .run("verify q4")
        .exits(1)
        .says("summary.json: own_funds");
}

#[test]
fn a_newer_format_is_refused() {
    let scratch = closed();
    rewrite(&scratch, |manifest| manifest.format_version += 1);
    for command in ["verify", "solvency"] {
        scratch.run(&format!("{command} q4")).exits(2).says("newer");
    }
}

#[test]
fn another_version_is_rerun_and_its_differences_listed_by_size() {
    let scratch = closed();
    let mut summary = scratch.json("q4/summary.json");
    summary.as_object_mut().unwrap().remove("mcr").unwrap();
    scratch
        .write("q4/summary.json", summary.to_string())
        .write("q4/report.html", "an older layout");
    rewrite(&scratch, |manifest| {
        manifest.program_version = "99.0.1".to_owned()
    });
    scratch
        .run("verify q4")
        .ok()
        .says("version 99.0.1")
        .says("nothing shows that these follow from the inputs: report.html");

    [("fdb", 5.0), ("vif", -700.0), ("leakage", 30.0)]
        .into_iter()
        .for_each(|(key, by)| shift(&scratch, key, by));
    let mut columns = scratch.table("q4/model_points.parquet").into_columns();
    let columnar::Values::Float(best_estimates) = &mut columns[3].values else {
        panic!("a column of floats")
    };
    best_estimates[1] += 100.0;
    scratch.write(
        "q4/model_points.parquet",
        columnar::write(&columnar::Table::new(columns), Vec::new()).unwrap(),
    );
    rewrite(&scratch, |_| ());
    let found = scratch.run("verify q4 --json").exits(1).json();
    let figures: Vec<&Value> = found["differences"]
        .as_array()
        .unwrap()
        .iter()
        .map(|found| &found["figure"])
        .collect();
    assert_eq!(
        figures,
        [
            "vif",
            "best_estimate (id middle, product per, fund general)",
            "leakage",
            "fdb"
        ]
    );
}

#[test]
fn a_version_that_cannot_have_written_the_files_excuses_nothing() {
    let scratch = tiny_closed();
    rewrite(&scratch, |manifest| {
        manifest.program_version = "0.0.9".to_owned()
    });
    scratch
        .run("verify q4")
        .ok()
        .says("version 0.0.9, which cannot have written these files");

    let mut summary = scratch.json("q4/summary.json");
    summary
        .as_object_mut()
        .unwrap()
        .remove("coded_warnings")
        .unwrap();
    scratch.write("q4/summary.json", summary.to_string());
    scratch.write("q4/report.html", "<h1>Solvency ratio 999%</h1>");
    rewrite(&scratch, |manifest| {
        _ = manifest.details.remove("coded_warnings")
    });
    let found = scratch.run("verify q4 --json").exits(1).json();
    assert_eq!(found["version_contradicted"], true);
    assert_eq!(found["corrections"], json!([]));
    scratch
        .run("verify q4")
        .says("report.html: comes out otherwise");
}

#[test]
fn under_another_version_the_pages_are_named_as_not_compared_and_the_warnings_are_compared() {
    let scratch = tiny_closed();
    scratch
        .write("q4/report.html", "another layout")
        .write("q4/qrt.xlsx", "another layout");
    rewrite(&scratch, |manifest| {
        manifest.program_version = "99.0.0".to_owned()
    });
    let found = scratch.run("verify q4 --json").ok().json();
    assert_eq!(found["not_compared"], json!(["qrt.xlsx", "report.html"]));

    let mut summary = scratch.json("q4/summary.json");
    let lost = summary["warnings"].as_array_mut().unwrap().remove(0);
    scratch.write("q4/summary.json", summary.to_string());
    rewrite(&scratch, |_| ());
    let found = scratch.run("verify q4 --json").exits(1).json();
    assert_eq!(
        found["text_differences"],
        json!([{"key": "warnings", "stored": null, "recomputed": lost}])
    );
    scratch
        .run("verify q4")
        .says("summary.json: warnings: comes out when re-run")
        .says("NOT verified");
}

#[test]
fn a_kind_that_the_files_contradict_is_not_verified() {
    let scratch = tiny_closed();
    scratch.write("q4/summary.json", r#"{"solvency_ratio": 9.99}"#);
    for kind in ["design", "comparison", "shard", "study", "anything"] {
        rewrite(&scratch, |manifest| manifest.kind = kind.to_owned());
        scratch
            .run("verify q4")
            .exits(1)
            .says("no such folder holds values.parquet");
    }
}

#[test]
fn the_options_of_a_manifest_are_held_to_the_limits_of_the_command_line() {
    let scratch = tiny_closed();
    rewrite(&scratch, |manifest| {
        manifest.details["scramblings"] = json!(1_000_000_000)
    });
    scratch.run("verify q4").exits(1).says("more than 64");
    scratch
        .run("explain q4 --scenario 1")
        .exits(2)
        .says("more than 64");
}
