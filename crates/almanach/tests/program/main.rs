//! The commands that close, store, audit and merge a run, on the real program.

#[path = "../common/mod.rs"]
mod common;

mod audit;
mod cases;
mod corrections;
mod examples;
mod faults;
mod format_1;
mod library;
mod peers;
mod products;
mod run;
mod shards;

use common::Scratch;

/// The examples, and `small.yaml`: the PER on few scenarios, which fill neither a vector nor a chunk.
fn small() -> Scratch {
    let scratch = Scratch::new();
    scratch.run("init .").ok();
    scratch.write(
        "small.yaml",
        "extends: assumptions/per.yaml\nhorizon: 20\nscenarios: {count: 70}\n",
    );
    scratch
}

/// The small run, once closed into the folder `q4`.
fn closed() -> Scratch {
    let scratch = small();
    scratch.run("run small.yaml --out q4").ok();
    scratch
}

fn figure(summary: &serde_json::Value, key: &str) -> f64 {
    summary[key]
        .as_f64()
        .unwrap_or_else(|| panic!("no figure {key}"))
}
