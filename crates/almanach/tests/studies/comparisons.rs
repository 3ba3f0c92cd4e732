//! Each step of a bridge ends at a closing that one could make by hand.

use serde_json::Value;

use crate::common::{Scratch, assert_close};
use crate::fixture::{GENERATOR, close, curve, fund, number, use_a_file};

const FIGURES: [(&str, &str); 3] = [
    ("/best_estimate", "/best_estimate"),
    ("/own_funds", "/own_funds"),
    ("/scr", "/scr/total"),
];

#[track_caller]
fn assert_is(level: &Value, run: &Value) {
    for (own, of_run) in FIGURES {
        assert_close(number(level, own), number(run, of_run), 1e-6, own);
    }
}

/// Bridges `old` to `new`, and requires five steps that add up.
fn bridge(scratch: &Scratch) -> Value {
    let comparison = scratch.run("compare old new --json").ok().json();
    let steps = comparison["steps"].as_array().unwrap();
    assert_eq!(steps.len(), 5, "{comparison:#}");
    for (figure, _) in FIGURES {
        let sum: f64 = steps.iter().map(|step| number(step, figure)).sum();
        assert_close(
            sum,
            number(&comparison["new"], figure) - number(&comparison["old"], figure),
            1e-6,
            figure,
        );
    }
    comparison
}

/// Makes one change for each step in turn, and requires each step to end at the run of the files as they then stand.
#[track_caller]
fn assert_steps(scratch: &Scratch, changes: [&dyn Fn(&Scratch); 5]) -> Value {
    let old = close(scratch, "old");
    let runs = changes.map(|change| {
        change(scratch);
        close(scratch, "new")
    });
    for file in ["run.yaml", "curve.csv", "points.csv", "assets.csv"] {
        std::fs::remove_file(scratch.path(file)).unwrap();
    }
    let comparison = bridge(scratch);
    assert_is(&comparison["old"], &old);
    runs.iter()
        .enumerate()
        .for_each(|(step, run)| assert_is(&comparison["steps"][step]["after"], run));
    comparison
}

fn lists(comparison: &Value, group: &str, input: &str) -> bool {
    comparison["differences"]
        .as_array()
        .unwrap()
        .iter()
        .any(|found| found["group"] == group && found["input"] == input)
}

#[test]
fn a_year_in_which_everything_changes_is_bridged_step_by_step() {
    let comparison = assert_steps(
        &fund(),
        [
            &|files| {
                files.edit("run.yaml", "2024-12-31", "2025-12-31").edit(
                    "run.yaml",
                    "reserve: 30000",
                    "reserve: 35000",
                );
                files.edit("points.csv", "45,100,400000", "46,98,420000");
            },
            &|files| {
                _ = files.edit("assets.csv", "0.025,5", "0.025,12").edit(
                    "assets.csv",
                    "200000",
                    "230000",
                )
            },
            &|files| {
                files
                    .write("curve.csv", curve(0.004))
                    .edit("run.yaml", "count: 32", "count: 48");
                files.edit("run.yaml", "horizon: 10", "horizon: 12");
            },
            &|files| {
                _ = files
                    .edit("run.yaml", "5: 0.04", "5: 0.06")
                    .edit("run.yaml", "5: 0.3", "5: 0.4")
            },
            &|files| _ = files.edit("run.yaml", "tax_rate: 0.25", "tax_rate: 0.3, regime: 2027"),
        ],
    );
    assert!(lists(
        &comparison,
        "date_and_portfolio",
        "model_points.young.reserve"
    ));
    assert!(lists(&comparison, "assets", "assets.state.maturity"));
    assert!(lists(
        &comparison,
        "curve_and_scenarios",
        "curve: 10-year rate"
    ));
    assert!(lists(
        &comparison,
        "assumptions",
        "products.per.lapse.structural.5"
    ));
    assert!(lists(&comparison, "rules", "solvency.regime"));
}

#[test]
fn a_product_comes_and_goes_with_its_policies_and_a_file_gives_way_to_the_generator() {
    let scratch = fund();
    use_a_file(&scratch);
    let product = "products:\n  savings: {glide_path: flat, mortality: {table: TH00-02}}\n";
    let comparison = assert_steps(
        &scratch,
        [
            &|files| {
                files.edit("run.yaml", "products:\n", product).edit(
                    "run.yaml",
                    "glide_paths:\n",
                    "glide_paths:\n  flat: {0: 0.1}\n",
                );
                files.edit("points.csv", "old,per", "new,savings");
            },
            &|_| {},
            &|files| {
                _ = files.edit(
                    "run.yaml",
                    "scenarios: {file: set.parquet}\n",
                    &format!("{GENERATOR}  seed: 7\n"),
                )
            },
            &|files| _ = files.edit("run.yaml", "share: 0.9", "share: 0.95"),
            &|_| {},
        ],
    );
    assert!(lists(&comparison, "date_and_portfolio", "products.savings"));
    let back = scratch.run("compare new old --json").ok().json();
    assert!(back["new"] == comparison["old"] && back["notes"] == serde_json::json!([]));
}

#[test]
fn a_fund_comes_with_its_assets() {
    let scratch = fund();
    scratch.edit(
        "run.yaml",
        "fund: {profit_reserve: 30000}",
        "funds:\n  main: {profit_reserve: 30000}",
    );
    let with_fund = |files: &Scratch, name: &str, row: &str| {
        let rows = files
            .read(name)
            .replace('\n', ",main\n")
            .replacen(",main", ",fund", 1);
        files.write(name, rows + row);
    };
    let comparison = assert_steps(
        &scratch,
        [
            &|files| {
                files.edit(
                    "run.yaml",
                    "funds:\n",
                    "funds:\n  side: {investment: {equity_share: 1}}\n",
                );
                with_fund(files, "points.csv", "extra,per,50,10,50000,,side\n");
                with_fund(files, "assets.csv", "till,cash,56000,,,,,,,side\n");
            },
            &|files| _ = files.edit("assets.csv", "200000", "180000"),
            &|_| {},
            &|files| _ = files.edit("run.yaml", "share: 0.9", "share: 0.95"),
            &|_| {},
        ],
    );
    assert!(comparison["notes"][0].as_str().unwrap().contains("side"));
    assert_eq!(
        scratch.run("compare new old --json").ok().json()["new"],
        comparison["old"]
    );
}

#[test]
fn a_regime_that_comes_with_the_date_is_a_change_of_rules() {
    let scratch = fund();
    close(&scratch, "old");
    close(scratch.edit("run.yaml", "2024-12-31", "2027-12-31"), "new");
    let comparison = bridge(&scratch);
    assert_is(
        &comparison["steps"][0]["after"],
        &close(
            scratch.edit("run.yaml", "solvency: {", "solvency: {regime: 2015, "),
            "hand",
        ),
    );
    assert!(
        lists(&comparison, "rules", "regime in force")
            && number(&comparison, "/steps/4/own_funds") != 0.0
    );
}

#[test]
fn a_product_whose_old_terms_cannot_hold_its_new_annuitants_changes_with_them() {
    let scratch = fund();
    close(&scratch, "old");
    scratch.edit(
        "run.yaml",
        "    profit_share",
        "    annuity: {table: TGF05}\n    profit_share",
    );
    let rows = scratch
        .read("points.csv")
        .replace('\n', ",\n")
        .replacen(",\n", ",annuity\n", 1);
    let new = close(
        scratch.write("points.csv", rows + "retired,per,70,1,,,1000\n"),
        "new",
    );
    let comparison = bridge(&scratch);
    assert_is(&comparison["steps"][0]["after"], &new);
    assert!(comparison["notes"][0].as_str().unwrap().contains("retired"));
}

#[test]
fn the_same_inputs_give_steps_of_zero_with_or_without_shocks() {
    let scratch = fund();
    let old = close(&scratch, "old");
    scratch.run("run run.yaml --no-shocks --out new").ok();
    let comparison = bridge(&scratch);
    assert_is(&comparison["new"], &old);
    assert!(
        comparison["steps"]
            .as_array()
            .unwrap()
            .iter()
            .all(|step| FIGURES.iter().all(|(at, _)| number(step, at) == 0.0))
    );
    assert!(
        comparison["notes"][0]
            .as_str()
            .unwrap()
            .contains("without shocks")
    );
    scratch
        .run("compare old old")
        .ok()
        .says("The inputs are the same.");
    assert_eq!(
        comparison["coded_notes"][0]["code"],
        "compared_run_had_no_shocks"
    );
    scratch
        .run("compare old old --lang fr")
        .ok()
        .says("Les données sont les mêmes.")
        .says("Date et portefeuille");
}

#[test]
fn the_page_keeps_an_id_as_text_and_a_changed_copy_is_refused() {
    let scratch = fund();
    close(&scratch, "old");
    close(scratch.edit("points.csv", "young", "<script>"), "new");
    scratch.run("compare old new --out change --lang fr").ok();
    let page = scratch.read("change/report.html");
    assert!(
        page.contains("&lt;script&gt;")
            && !page.contains("<script")
            && page.contains("Date et portefeuille")
    );
    scratch
        .run("compare old new --out new/report.html --force")
        .exits(2)
        .says("lies in an archive");
    scratch
        .edit("old/inputs/points.csv", "400000", "400001")
        .run("compare old new")
        .exits(2)
        .says("points.csv");
}
