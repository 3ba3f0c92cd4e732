//! The commands that close, store, audit and merge a run, on the real program.

#[path = "../common/mod.rs"]
mod common;

mod archives;
mod audit;
mod cases;
mod corrections;
mod examples;
mod faults;
mod format_1;
mod interim;
mod interim_bridge;
mod library;
mod limits;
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

/// `run.yaml`: two model points and three asset lines, over 10 years of 8 scenarios.
fn tiny() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("run.yaml", "\
valuation_date: 2024-12-31
horizon: 10
curve: {rates: {1: 0.025, 150: 0.025}}
model_points: points.csv
assets: assets.csv
scenarios:
  count: 8
  rates: {model: hull_white, mean_reversion: 0.025, volatility: 0.007}
  equity: {volatility: 0.2}
  property: {volatility: 0.12}
  inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}
products:
  per:
    glide_path: per_balanced
    retirement_age: 67
    profit_share: 0.9
    loadings: {reserve: 0.01}
    mortality: {table: TF00-02}
    lapse: {structural: 0.03}
    annuity: {table: TGF05, share: 0.5}
investment: {equity_share: 0.5}
");
    scratch.write(
        "points.csv",
        "\
id,product,age,policies,reserve,premium,annuity
a,per,45,100,1000000,500,
b,per,70,10,,,3000
",
    );
    scratch.write(
        "assets.csv",
        "\
id,class,market_value,nominal,coupon,maturity,rating,issuer
b1,bond,1200000,1200000,0.025,10,AA,X
e1,equity,400000,,,,,Y
c1,cash,200000,,,,A,Z
",
    );
    scratch
}

/// The tiny run, once closed into the folder `q4`.
fn tiny_closed() -> Scratch {
    let scratch = tiny();
    scratch.run("run run.yaml --out q4").ok();
    scratch
}

fn figure(summary: &serde_json::Value, key: &str) -> f64 {
    summary[key]
        .as_f64()
        .unwrap_or_else(|| panic!("no figure {key}"))
}
