//! `optimise` and `solve`, against grids and runs made by hand.

use crate::common::assert_close;
use crate::fixture::{close, curve, fund, number, study, use_a_file};

#[test]
fn the_shift_that_is_solved_for_meets_its_target_when_made_by_hand() {
    let scratch = fund();
    let target = number(
        &close(scratch.write("curve.csv", curve(-0.0123)), "hand"),
        "/solvency_ratio",
    );
    scratch.write("curve.csv", curve(0.0));
    let summary = study(
        &scratch,
        &format!(
            "solve: {{vary: {{shift: {{curve.rate: [-2%, 0]}}}}, figure: solvency_ratio, target: {target}}}"
        ),
    );
    assert_close(number(&summary, "/solve/value"), -0.0123, 1e-8, "the shift");
    assert_close(
        number(&summary, "/variants/solution/solvency_ratio"),
        target,
        1e-7,
        "the ratio",
    );
}

#[test]
fn a_target_out_of_reach_has_no_solution() {
    let scratch = fund();
    scratch.write(
        "study.yaml",
        "run: run.yaml\nsolve: {vary: {set: {investment.cash: [0, 0.1]}}, figure: vif, target: 1e9}",
    );
    scratch
        .run("study study.yaml --no-shocks --out out")
        .exits(1)
        .says("No solution");
    let summary = scratch.json("out/summary.json");
    assert!(
        summary["solve"]["status"] == "no_root"
            && summary["solve"]["value"].is_null()
            && summary["variants"]["solution"].is_null()
    );
}

#[test]
fn the_optimum_beats_every_feasible_point_of_a_grid_on_any_number_of_threads() {
    let scratch = fund();
    let summary = study(
        &scratch,
        "grid: {products.per.loadings.reserve: [0.4%, 0.8%, 1.2%, 1.6%, 2%], investment.equity_share: [0, 0.5, 1]}
optimise:
  maximise: served_rate
  vary: {products.per.loadings.reserve: [0.4%, 2%], investment.equity_share: [0, 1]}
  constraints: {vif: {min: 0}}",
    );
    let (points, best) = (
        summary["variants"].as_object().unwrap(),
        &summary["variants"]["optimum"],
    );
    let feasible: Vec<_> = points
        .values()
        .filter(|point| number(point, "/vif") >= 0.0)
        .collect();
    assert!(
        (2..points.len()).contains(&feasible.len()),
        "the constraint must bind"
    );
    assert!(
        number(best, "/vif") >= 0.0
            && feasible
                .iter()
                .all(|point| number(point, "/served_rate") <= number(best, "/served_rate"))
    );
    assert_eq!(
        summary["optimise"]["best"]["figures"]["served_rate"],
        best["served_rate"]
    );
    scratch.run("study study.yaml --out alone --threads 1").ok();
    assert_eq!(scratch.hashes("alone"), scratch.hashes("out"));

    let values = summary["optimise"]["best"]["values"].as_object().unwrap();
    let set: String = values
        .iter()
        .map(|(key, value)| format!(" --set {key}={value}"))
        .collect();
    let fresh = scratch
        .run(&format!("run run.yaml --json --set scenarios.seed=2{set}"))
        .ok()
        .json();
    assert_eq!(
        summary["optimise"]["confirmation"]["figures"]["vif"]["value"],
        fresh["vif"]
    );
}

#[test]
fn the_legal_grid_stops_a_balanced_path_at_half_five_years_out() {
    let sections = "optimise: {maximise: best_estimate, vary: {set: {glide_paths.balanced.5: [0.2, 1]}}, trials: 12, legal_grid: balanced}";
    let scratch = fund();
    scratch.edit(
        "run.yaml",
        "    profit_share",
        "    guaranteed_rate: 0.02\n    profit_share",
    );
    let summary = study(&scratch, sections);
    assert_eq!(
        summary["optimise"]["best"]["values"]["glide_paths.balanced.5"],
        0.5
    );
    let scaled = study(
        &scratch,
        &sections.replace(
            "set: {glide_paths.balanced.5: [0.2, 1]}",
            "scale: {glide_paths.balanced: [1, 3]}",
        ),
    );
    assert!(number(&scaled, "/optimise/best/values/glide_paths.balanced") <= 0.5 / 0.3);
    assert!(
        scaled["optimise"]["trials"]
            .as_array()
            .unwrap()
            .iter()
            .any(|trial| trial["refused"].is_string())
    );
}

#[test]
fn nothing_feasible_is_said_so() {
    let scratch = fund();
    let search = "optimise: {maximise: vif, vary: {set: {investment.cash: [0, 0.1]}}, trials: 10, constraints: {solvency_ratio: {min: 99}}}";
    scratch.write("study.yaml", format!("run: run.yaml\n{search}"));
    scratch
        .run("study study.yaml --out out")
        .exits(1)
        .says("Nothing is feasible")
        .says("Solvency ratio: from ");
    assert!(scratch.json("out/summary.json")["optimise"]["best"].is_null());
    scratch
        .run("study study.yaml --no-shocks")
        .exits(2)
        .says("leave out --no-shocks");
    scratch
        .edit("study.yaml", "maximise: vif", "maximise: rorak")
        .run("study study.yaml")
        .exits(2)
        .says("did you mean \"rorac\"?");
}

#[test]
fn a_whole_key_takes_whole_values_and_a_file_is_not_passed_off_as_fresh() {
    let scratch = fund();
    use_a_file(&scratch);
    let summary = study(
        &scratch,
        "grid: {investment.bond_term: [1, 2, 3, 4, 5]}\noptimise: {maximise: vif, vary: {set: {investment.bond_term: [1, 5]}}}",
    );
    let highest = summary["variants"]
        .as_object()
        .unwrap()
        .values()
        .map(|point| number(point, "/vif"))
        .fold(f64::MIN, f64::max);
    assert_eq!(number(&summary, "/optimise/best/figures/vif"), highest);
    assert_eq!(summary["optimise"]["trials"].as_array().unwrap().len(), 5);
    assert!(
        summary["optimise"]["confirmation"].is_null()
            && summary["warnings"].to_string().contains("confirm_on")
    );

    scratch.run("scenarios generate generated/inputs/run.yaml --set scenarios.seed=2 --out other.parquet").ok();
    for (file, is_fresh) in [
        ("generated/scenarios.parquet", false),
        ("other.parquet", true),
    ] {
        let search = format!(
            "optimise: {{maximise: vif, vary: {{investment.bond_term: [1, 2]}}, confirm_on: {file}}}"
        );
        assert_eq!(
            study(&scratch, &search)["optimise"]["confirmation"].is_object(),
            is_fresh,
            "{file}"
        );
    }
}
