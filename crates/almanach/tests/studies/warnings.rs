//! A variant's warning is never hidden behind a milder one of the same kind.

use serde_json::Value;

use crate::fixture::{close, fund, number, study};

const CODE: &str = "reserves_at_horizon";
/// The worst is neither the first nor the last, and the last outlives every policy.
const HORIZONS: &str = "variants:
  shorter: {set: {horizon: 6}}
  shortest: {set: {horizon: 2}}
  as long: {set: {investment.cash: 0.02}}
  longer: {set: {horizon: 25}}";

/// The entry of a list of coded warnings that is about the reserves left at the horizon.
fn at_horizon(warnings: &Value) -> Option<&Value> {
    warnings
        .as_array()
        .unwrap()
        .iter()
        .find(|warning| warning["code"] == CODE)
}

/// The authority is the warning of a run whose horizon was changed by hand.
#[test]
fn a_variant_that_leaves_nine_tenths_at_the_horizon_is_named_beside_a_base_that_leaves_one_tenth() {
    let scratch = fund();
    scratch
        .edit("points.csv", "400000,600", "160000,")
        .edit("points.csv", "600000", "840000");
    scratch.edit("run.yaml", "horizon: 10", "horizon: 2");
    let by_hand = close(&scratch, "hand");
    let worst = at_horizon(&by_hand["coded_warnings"]).unwrap();
    scratch.edit("run.yaml", "horizon: 2", "horizon: 12");
    let summary = study(&scratch, HORIZONS);
    let mild = at_horizon(&summary["base"]["coded_warnings"]).unwrap();
    assert!(
        number(worst, "/magnitude") > 0.9 && number(mild, "/magnitude") < 0.11,
        "{worst} {mild}"
    );

    let group = at_horizon(&summary["worst_warnings"]).unwrap();
    assert_eq!(group["variant"], "shortest");
    assert_eq!(group["count"], 3);
    assert_eq!(group["magnitude"], worst["magnitude"]);
    assert_eq!(
        at_horizon(&summary["variant_warnings"]["shortest"]),
        Some(worst)
    );
    assert_eq!(at_horizon(&summary["variant_warnings"]["longer"]), None);

    let english = |warning: &Value| warning["message"].as_str().unwrap().to_owned();
    let headline = format!(
        "variant \"shortest\", the worst of 3 with this warning: {}",
        english(worst)
    );
    let listed = summary["warnings"].as_array().unwrap();
    assert!(
        listed.contains(&mild["message"]) && listed.contains(&headline.as_str().into()),
        "{listed:?}"
    );
    scratch
        .run("study study.yaml --out out --force")
        .ok()
        .says(&headline);

    // The page starts each warning with a capital.
    let page = scratch.read("out/report.html").to_lowercase();
    let middling = at_horizon(&summary["variant_warnings"]["shorter"]).unwrap();
    for warning in [mild, worst, middling] {
        let up_to_its_figure = english(warning).split_once('%').unwrap().0.to_owned();
        assert!(page.contains(&up_to_its_figure), "{up_to_its_figure}");
    }
    assert!(page.contains("the worst of 3 with this warning"));
}

#[test]
fn a_study_in_french_warns_in_french_and_its_summary_keeps_the_english() {
    let scratch = fund();
    scratch.write(
        "study.yaml",
        format!("run: run.yaml\n{HORIZONS}\n  idle: {{scale: {{horizon: 1}}}}"),
    );
    scratch
        .run("study study.yaml --out out --lang fr")
        .ok()
        .says("la pire des 4")
        .says("Chaque variante moins");
    let page = scratch.read("out/report.html");
    assert!(
        page.contains("la pire des 4")
            && page.contains("donne exactement les résultats de la référence")
    );
    assert!(!page.contains("left at the horizon"));
    assert!(
        scratch.json("out/summary.json")["warnings"]
            .to_string()
            .contains("the worst of 4")
    );
}
