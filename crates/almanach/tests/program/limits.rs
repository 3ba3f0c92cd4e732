//! What `check` accepts, `run` computes; and work that the memory allowed cannot hold is refused before it starts.

use crate::common::{Scratch, assert_close};
use crate::{figure, tiny};

/// Checks and closes the tiny run on 32 scenarios with these overrides, into `q4`.
fn close(scratch: &Scratch, overrides: &[&str]) -> serde_json::Value {
    let set: String = overrides
        .iter()
        .map(|key| format!(" --set {key}"))
        .collect();
    scratch
        .run(&format!("check run.yaml --set scenarios.count=32{set}"))
        .ok();
    scratch
        .run(&format!(
            "run run.yaml --set scenarios.count=32{set} --out q4 --force --json"
        ))
        .ok()
        .json()
}

#[test]
fn a_rate_of_25_percent_over_150_years_is_computed() {
    let scratch = tiny();
    scratch.edit("run.yaml", "{1: 0.025, 150: 0.025}", "{1: 0.25, 150: 0.25}");
    let summary = close(&scratch, &["horizon=150"]);
    let shared_out = ["best_estimate", "vif", "leakage"].map(|key| figure(&summary, key));
    assert!(shared_out.iter().all(|figure| figure.is_finite()));
    assert_means_follow_from_the_ledger(&scratch, "result");
}

#[test]
fn wild_inflation_is_computed_and_its_accounts_balance() {
    let scratch = tiny();
    for seed in 1..=3 {
        close(
            &scratch,
            &[
                "horizon=60",
                &format!("scenarios.seed={seed}"),
                "scenarios.inflation.mean_reversion=0",
                "scenarios.inflation.volatility=0.05",
                "products.per.annuity.target=inflation",
                "products.per.expenses.per_policy=50",
            ],
        );
        assert!(
            scratch
                .table("q4/funds.parquet")
                .floats("identity_gap")
                .unwrap()[0]
                < 1e-12
        );
        assert_means_follow_from_the_ledger(&scratch, "other_expenses");
    }
}

/// The base's mean flows are summed in fixed point, and the ledger is not.
fn assert_means_follow_from_the_ledger(scratch: &Scratch, column: &str) {
    let ledger = scratch.table("q4/ledger.parquet");
    let means = scratch.table("q4/cashflows.parquet");
    let flows = ledger.floats(column).unwrap();
    let years = flows.len() / 32;
    for year in 0..years {
        let of_year = || flows.iter().skip(year).step_by(years);
        let size = of_year().map(|flow| flow.abs()).sum::<f64>().max(1.0);
        let mean = of_year().sum::<f64>() / 32.0;
        assert_close(
            means.floats(column).unwrap()[year],
            mean,
            1e-12 * size,
            column,
        );
    }
}

/// Runs the program on one thread, in so many megabytes of address space.
#[cfg(target_os = "linux")]
fn within(scratch: &Scratch, megabytes: usize, line: &str) -> crate::common::Ran {
    scratch.shell(&format!(
        "ulimit -v {} && exec \"$0\" {line} --threads 1",
        megabytes << 10
    ))
}

/// The tiny run over 150 years, in so many funds of 40 cantons.
#[cfg(target_os = "linux")]
fn in_cantons(funds: usize) -> Scratch {
    let scratch = tiny();
    let mut run = scratch
        .read("run.yaml")
        .replace("horizon: 10", "horizon: 150")
        + "funds:\n";
    let mut points = "id,product,age,policies,reserve,premium,fund\n".to_owned();
    let mut assets = "id,class,market_value,fund\n".to_owned();
    for fund in 0..funds {
        run += &format!("  f{fund}: {{cantons: by_age}}\n");
        assets += &format!("c{fund},cash,9000,f{fund}\n");
        points.extend((25..65).map(|age| format!("p{fund}-{age},per,{age},1,200,5,f{fund}\n")));
    }
    scratch
        .write("run.yaml", run)
        .write("points.csv", points)
        .write("assets.csv", assets);
    scratch
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_beyond_the_memory_allowed_is_refused_by_every_command() {
    let scratch = in_cantons(200);
    scratch.write(
        "study.yaml",
        "run: run.yaml\ngrid: {investment.equity_share: [0.3]}\n",
    );
    let before = scratch.hashes(".");
    for line in [
        "check run.yaml",
        "run run.yaml",
        "run run.yaml --shard 1/1",
        "study study.yaml",
    ] {
        within(&scratch, 1024, line)
            .exits(2)
            .says("of memory, and the limit on this process");
    }
    assert_eq!(scratch.hashes("."), before);
    within(&in_cantons(2), 1024, "run run.yaml --scramblings 0").ok();
}

#[cfg(target_os = "linux")]
#[test]
fn many_groups_that_share_their_rates_are_not_refused_for_their_number() {
    let scratch = tiny();
    let mut points =
        "id,product,age,policies,reserve,premium,seniority,guaranteed_rate\n".to_owned();
    for row in 0..60_000 {
        let (age, rate) = (20 + row % 47, f64::from(row / 47) * 2e-5);
        points += &format!("p{row},per,{age},1,25,5,0,{rate}\n");
    }
    scratch.write("points.csv", points);
    within(&scratch, 640, "check run.yaml --set horizon=50").ok();
}

#[cfg(target_os = "linux")]
#[test]
fn a_shard_needs_only_the_memory_of_its_own_scenarios() {
    let scratch = tiny();
    let line = "run run.yaml --set scenarios.count=1000000";
    within(&scratch, 1024, line)
        .exits(2)
        .says("scenarios: 1000000");
    within(&scratch, 1024, &format!("{line} --shard 1/30000")).ok();
}

#[cfg(target_os = "linux")]
#[test]
fn the_count_of_paths_that_a_refusal_offers_fits() {
    let scratch = Scratch::new();
    scratch.run("init .").ok();
    let design = |paths: &str| {
        within(
            &scratch,
            400,
            &format!("design assumptions/design/pension_outcome.yaml --set paths={paths}"),
        )
    };
    let refusal = design("4000000").exits(2).says("of memory").stderr;
    let offered = refusal.split("from 1 to ").nth(1).unwrap();
    design(offered.split(',').next().unwrap()).ok();
}
