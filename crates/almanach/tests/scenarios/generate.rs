//! `scenarios generate`.

use crate::common::{Ran, assert_close};
use crate::{column, examples, number};

#[test]
fn every_command_in_the_comments_of_the_examples_works() {
    let (scratch, mut ran) = (examples(), 0);
    for name in scratch
        .list("scenarios")
        .iter()
        .filter(|name| name.ends_with(".yaml"))
    {
        for line in scratch
            .read(&format!("scenarios/{name}"))
            .lines()
            .filter_map(|line| line.strip_prefix("#   almanach "))
        {
            let said = scratch.run(line).ok();
            assert!(!said.stderr.contains("warning"), "{line}: {}", said.stderr);
            ran += 1;
        }
    }
    assert_eq!(ran, 6);
}

#[test]
fn a_set_has_the_same_bytes_on_every_thread_count_and_instruction_set() {
    let scratch = examples();
    for (count, sampling) in [
        (1, "sobol"),
        (7, "antithetic"),
        (101, "random"),
        (1001, "sobol"),
    ] {
        let sets = basis::lanes::InstructionSet::available()
            .into_iter()
            .zip([1, 2, 7].into_iter().cycle());
        let made = sets.map(|(set, threads)| {
            let keys = format!(
                "--set horizon=12 --set scenarios.count={count} --set scenarios.sampling={sampling}"
            );
            let line = format!(
                "scenarios generate scenarios/g2.yaml --out set.parquet --threads {threads} {keys}"
            );
            let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
            Ran::from(command.env("ALMANACH_SIMD", set.name()).output().unwrap()).ok();
            store::hash(&std::fs::read(scratch.path("set.parquet")).unwrap())
        });
        let hashes: Vec<String> = made.collect();
        assert!(
            hashes.iter().all(|hash| *hash == hashes[0]),
            "{count} {sampling}"
        );
    }
}

#[test]
fn a_closing_on_a_written_set_is_the_closing_on_the_generator() {
    let scratch = examples();
    scratch.write(
        "made.yaml",
        "extends: assumptions/per.yaml\nhorizon: 12\nscenarios: {count: 21}",
    );
    let value = |keys: &str| {
        scratch
            .run(&format!("run made.yaml --no-shocks --json --force {keys}"))
            .ok()
            .json()
    };
    for file in ["set.csv", "set.parquet"] {
        scratch
            .run(&format!("scenarios generate made.yaml --out {file}"))
            .ok();
        assert_eq!(
            value(&format!("--set scenarios.file={file}"))["best_estimate"],
            value("")["best_estimate"]
        );
    }
}

#[test]
fn a_valuation_refuses_a_real_world_set_from_the_generator_or_a_file() {
    let scratch = examples();
    let keys = "{count: 9, measure: real_world, risk_premium: {equity: 0.04}}";
    scratch.write(
        "forecast.yaml",
        format!("extends: assumptions/per.yaml\nhorizon: 5\nscenarios: {keys}"),
    );
    scratch.run("run forecast.yaml").exits(2).says("real-world");
    for file in ["set.csv", "set.parquet"] {
        scratch
            .run(&format!("scenarios generate forecast.yaml --out {file}"))
            .ok();
        let line = format!(
            "run assumptions/per.yaml --set horizon=5 --set scenarios.count=9 --set scenarios.file={file}"
        );
        scratch.run(&line).exits(2).says("real-world");
        scratch
            .run(&format!(
                "scenarios validate {file} --curve assumptions/curve.csv --no-page"
            ))
            .exits(1)
            .says("real-world");
    }
}

#[test]
fn a_short_curve_is_extended_by_its_forward_with_a_warning() {
    let scratch = examples();
    scratch.write("short.csv", "maturity,rate\n1,0.05\n10,0.05\n");
    let keys = "--set curve=short.csv --set horizon=30 --set scenarios.count=1 --set scenarios.rates.volatility=0";
    scratch
        .run(&format!(
            "scenarios generate scenarios/hull_white.yaml --out set.csv {keys}"
        ))
        .ok()
        .says("is extended");
    assert_close(
        column(&scratch.read("set.csv"), "deflator")[30],
        0.231377,
        5e-7,
        "D(30)",
    );
}

#[test]
fn with_no_volatility_a_closing_leaks_nothing_on_humped_negative_or_zero_curves() {
    let scratch = examples();
    let certain = ["rates", "equity", "property", "inflation"]
        .map(|model| format!("--set scenarios.{model}.volatility=0"));
    for rates in [
        "1,0.03\n2,0.01\n10,0.025\n50,0.033",
        "1,-0.005\n150,-0.005",
        "1,0\n150,0",
    ] {
        scratch.write("own.csv", format!("maturity,rate\n{rates}\n"));
        let line = format!(
            "run run.yaml --no-shocks --json --force --set curve=own.csv --set scenarios.count=2 {}",
            certain.join(" ")
        );
        let summary = scratch.run(&line).ok().json();
        assert_close(
            number(&summary["leakage"]) / number(&summary["assets"]),
            0.0,
            1e-12,
            rates,
        );
    }
}

#[test]
fn bad_settings_are_refused_by_their_key_and_write_nothing() {
    let scratch = examples();
    for (keys, said) in [
        ("rates.volatility=-0.007", "scenarios.rates.volatility"),
        ("equity.volatility=21", "scenarios.equity.volatility"),
        ("rates.model=g2", "a list of two numbers"),
        ("inflation.model=jarrow_yildirim", "needs `swaps`"),
        (
            "correlations.rates_property=-0.95",
            "not positive semi-definite",
        ),
        ("measure=real_world", "risk_premium"),
        ("count=0", "scenarios.count"),
    ] {
        scratch
            .run(&format!(
                "scenarios generate scenarios/hull_white.yaml --out set.csv --set scenarios.{keys}"
            ))
            .exits(2)
            .says(said);
        assert!(!scratch.path("set.csv").exists());
    }
}
