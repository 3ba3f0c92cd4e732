//! The shipped examples, and `init`.

use std::fs;

use crate::common::{Scratch, assert_close, repository, shared};
use crate::{figure, small};

#[test]
fn init_writes_the_repository_s_examples_and_says_what_to_type() {
    let (scratch, original) = (Scratch::new(), Scratch::new());
    scratch
        .run("init start")
        .ok()
        .says("almanach run start/run.yaml");
    for folder in ["assumptions", "insurer", "model_points", "scenarios"] {
        original.copy(&repository().join(folder), folder);
        assert_eq!(
            scratch.hashes(&format!("start/{folder}")),
            original.hashes(folder)
        );
    }
    scratch
        .run("run start/run.yaml --set scenarios.count=16")
        .ok()
        .says("Solvency ratio");
    assert!(scratch.path("outputs/run/report.html").is_file());
}

#[test]
fn init_overwrites_nothing_and_then_writes_nothing() {
    let scratch = Scratch::new();
    scratch.write("start/model_points/per.csv", "mine");
    scratch
        .run("init start")
        .exits(2)
        .says("per.csv: already exists");
    assert_eq!(
        (
            scratch.hashes("start").len(),
            scratch.read("start/model_points/per.csv").as_str()
        ),
        (1, "mine")
    );
}

#[test]
fn every_example_closes_solvent_and_with_no_warning() {
    let scratch = small();
    for name in ["per", "fund", "per_compartments", "run_off", "euro_savings"] {
        let summary = scratch
            .run(&format!(
                "run assumptions/{name}.yaml --json --scramblings 0"
            ))
            .ok()
            .json();
        assert_eq!(summary["warnings"], serde_json::json!([]), "{name}");
        assert!(figure(&summary, "solvency_ratio") > 1.0, "{name}");
    }
}

#[test]
fn the_insurer_closes_in_december_and_in_june_on_the_same_book_own_funds() {
    let scratch = small();
    let [december, june] = ["2025-12-31", "2026-06-30"].map(|date| {
        let summary = scratch
            .run(&format!(
                "run insurer/{date}.yaml --json --scramblings 0 --set scenarios.count=64"
            ))
            .ok()
            .json();
        assert_eq!(summary["warnings"], serde_json::json!([]), "{date}");
        let ratio = figure(&summary, "solvency_ratio");
        assert!((1.5..2.5).contains(&ratio), "{date}: {ratio}");
        summary
    });
    // The half-year's result, 1% of the assets, is yet to be shared, so none of it is in own funds. The workbooks'
    // cash follows it exactly, but for the annuitants' deaths, which are only near their table's.
    assert_close(
        figure(&june, "book_own_funds"),
        figure(&december, "book_own_funds"),
        2e-4 * figure(&december, "assets"),
        "book own funds",
    );
}

#[test]
fn the_dissertation_s_market_closes_with_its_three_indicators() {
    let scratch = small();
    let close = |options: &str| {
        scratch
            .run(&format!(
                "run assumptions/paper.yaml --out out --force --json --scramblings 0 {options}"
            ))
            .ok()
            .json()
    };
    let summary = close("--set scenarios.count=64");
    let net_assets = figure(&summary, "assets") - figure(&summary, "best_estimate");
    let basic_scr = figure(&summary["scr"]["net"], "basic");
    assert_close(
        figure(&summary, "net_assets_to_basic_scr"),
        net_assets / basic_scr,
        1e-12,
        "ratio",
    );

    // With no volatility, every scenario is the certainty-equivalent path.
    let still = ["rates", "equity", "property", "inflation"]
        .map(|risk| format!("--set scenarios.{risk}.volatility=0"));
    let still = close(&format!("--set scenarios.count=2 {}", still.join(" ")));
    let result = figure(&summary["time_value"], "first_year_result");
    assert_close(
        result,
        figure(&still, "first_year_result"),
        1e-6 * result,
        "first-year result",
    );
}

#[test]
fn the_rate_served_to_annuitants_is_their_interest_over_their_deflated_base() {
    let scratch = small();
    scratch.write(
        "retired.csv",
        "id,product,age,policies,annuity\nher,per,70,1000,4000\n",
    );
    scratch.write(
        "retired.yaml",
        "extends: small.yaml\nmodel_points: retired.csv\ncurve: {rates: {1: 0.03, 60: 0.03}}\n",
    );
    let options = "--no-shocks --set scenarios.count=4 --set scenarios.rates.volatility=0";
    let summary = scratch
        .run(&format!("run retired.yaml --out out --json {options}"))
        .ok()
        .json();
    let ledger = scratch.table("out/ledger.parquet");
    let (mut interest, mut base) = (0.0, 0.0);
    for (row, [guaranteed, credited, reserve]) in ledger
        .float_rows(&["guaranteed_interest", "credited", "base"])
        .unwrap()
        .into_iter()
        .enumerate()
    {
        let deflator = 1.03f64.powf(-ledger.column("year").unwrap().number(row).unwrap());
        interest += deflator * (guaranteed + credited);
        base += deflator * reserve;
    }
    assert!(interest > 0.01 * base);
    assert_close(
        figure(&summary, "annuitants_served_rate"),
        interest / base,
        1e-12,
        "rate served",
    );
}

#[test]
fn the_twelve_exits_give_the_figures_of_their_mean_share() {
    let scratch = small();
    let [one, twelve] = ["per", "per_exits"].map(|name| {
        scratch
            .run(&format!(
                "run assumptions/{name}.yaml --json --set scenarios.count=24"
            ))
            .ok()
            .json()
    });
    for key in ["best_estimate", "fdb", "own_funds"] {
        assert_close(
            figure(&twelve, key),
            figure(&one, key),
            1e-10 * figure(&one, "assets"),
            key,
        );
    }
}

#[test]
#[ignore = "needs ../shared/data/eiopa"]
fn the_example_closes_on_every_eiopa_curve_negative_rates_included() {
    let folder = shared("data/eiopa");
    let scratch = small();
    let names = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let dates: Vec<_> = names
        .filter_map(|name| Some(name.strip_prefix("eur-")?.strip_suffix(".csv")?.to_owned()))
        .collect();
    assert!(dates.iter().any(|date| date == "2019-12-31"));
    for date in dates {
        scratch.copy(&folder.join(format!("eur-{date}.csv")), "eiopa.csv");
        let settings =
            format!("--set curve=eiopa.csv --set valuation_date={date} --set scenarios.count=64");
        let summary = scratch
            .run(&format!(
                "run run.yaml --force --json --scramblings 0 {settings}"
            ))
            .ok()
            .json();
        let share = figure(&summary, "best_estimate") / figure(&summary, "assets");
        assert!(
            (0.7..1.5).contains(&share) && summary["scr"]["total"].as_f64().unwrap() > 0.0,
            "{date}: {share}"
        );
    }
}

#[test]
fn tgf05_converts_at_3_6024_percent_at_65_for_someone_born_in_1955() {
    let scratch = small();
    scratch.write(
        "one.csv",
        "id,product,age,policies,annuity\nher,per,65,1,1000000\n",
    );
    let settings = "--set model_points=one.csv --set valuation_date=2020-12-31 --set products.per.loadings.annuity=0";
    let totals = scratch
        .run(&format!("check small.yaml --json {settings}"))
        .ok()
        .json();
    assert_close(
        1e6 / figure(&totals, "reserves"),
        0.036024,
        5e-7,
        "conversion rate",
    );
}
