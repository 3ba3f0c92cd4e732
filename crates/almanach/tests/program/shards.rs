//! `run --shard` and `merge`.

use crate::common::Scratch;
use crate::{closed, small};

/// Computes every shard, and gives their folders, last first.
fn spread(scratch: &Scratch, options: &str, name: &str, count: usize) -> String {
    let shard = |k| {
        scratch
            .run(&format!(
                "run {options} --shard {k}/{count} --out {name}{k}"
            ))
            .ok();
        format!("{name}{k}")
    };
    (1..=count).rev().map(shard).collect::<Vec<_>>().join(" ")
}

#[test]
fn merged_shards_are_the_bytes_of_one_machine_even_when_some_are_empty() {
    let scratch = closed();
    for count in [1, 2, 5] {
        let shards = spread(&scratch, "small.yaml", &format!("of{count}-"), count);
        scratch
            .run(&format!("merge {shards} --out joined --force"))
            .ok()
            .says("Solvency ratio");
        assert_eq!(
            scratch.hashes("joined"),
            scratch.hashes("q4"),
            "{count} shards"
        );
    }
}

#[test]
fn the_second_round_can_be_spread_too() {
    let scratch = small();
    let options = "assumptions/fund.yaml --set scenarios.count=70 --set horizon=20 --lang fr";
    scratch.run(&format!("run {options} --out alone")).ok();
    let first = spread(&scratch, options, "first", 2);
    let selected = scratch
        .run(&format!("merge {first} --select --out selection --json"))
        .ok()
        .json();
    assert!(selected["second_round"].as_u64().unwrap() > 0);
    let second = spread(
        &scratch,
        &format!("{options} --selection selection"),
        "second",
        3,
    );
    scratch
        .run(&format!("merge {second} {first} --out joined"))
        .ok();
    assert_eq!(scratch.hashes("joined"), scratch.hashes("alone"));

    scratch
        .run(&format!("merge {first} second1 second3 --out other"))
        .exits(2)
        .says("missing: 2/3");
    scratch
        .run(&format!("merge {second} --out other"))
        .exits(2)
        .says("first round");
    scratch
        .run("run small.yaml --shard 1/2 --selection selection")
        .exits(2)
        .says("foreign");
}

#[test]
fn missing_doubled_foreign_and_damaged_shards_are_refused() {
    let scratch = closed();
    spread(&scratch, "small.yaml", "s", 2);
    scratch
        .run("run small.yaml --shard 2/2 --out seed --set scenarios.seed=2")
        .ok();
    scratch.run("run small.yaml --shard 2/3 --out third").ok();
    scratch
        .edit("model_points/per.csv", "26000000", "26000001")
        .run("run small.yaml --shard 2/2 --out edited")
        .ok();
    scratch
        .copy(&scratch.path("s2"), "damaged")
        .write("damaged/partial.bin", "short");
    for (shards, reason) in [
        ("s1", "missing: 2/2"),
        ("s1 s2 s2", "given twice"),
        ("s1 seed", "seed: is foreign"),
        ("s1 edited", "edited: is foreign"),
        ("s1 third", "is shard 2/3"),
        ("s1 damaged", "partial.bin: has changed"),
        ("s1 q4", "no shard"),
    ] {
        scratch
            .run(&format!("merge {shards} --out joined"))
            .exits(2)
            .says(reason);
        assert!(!scratch.path("joined").exists());
    }
    scratch.run("solvency s1").exits(2).says("holds a shard");
    for shard in ["0/2", "3/2", "2", "1/0"] {
        scratch
            .run(&format!("run small.yaml --shard {shard}"))
            .exits(2)
            .says("K/N");
    }
}
