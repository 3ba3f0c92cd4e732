//! The rules of 2015 and of 2027.

use crate::fixture::{Figures, close, insurer, same};

const COMPARED: [&str; 6] = [
    "best_estimate",
    "risk_margin",
    "own_funds",
    "scr",
    "shocks",
    "mcr",
];

#[test]
fn both_regimes_side_by_side_are_each_regime_alone() {
    let (folder, adjustment) = (insurer(), "solvency.symmetric_adjustment=0.12");
    let alone = ["2015", "2027"]
        .map(|regime| close(&folder, &[adjustment, &format!("solvency.regime={regime}")]));
    let both = close(&folder, &[adjustment, "solvency.regime=both"]);
    for (regime, alone) in ["2015", "2027"].into_iter().zip(&alone) {
        let again = Figures(
            folder
                .run(&format!("solvency out --regime {regime} --json"))
                .ok()
                .json(),
        );
        for key in COMPARED {
            assert_eq!(
                both.at(&format!("regimes.{regime}.{key}")),
                alone.at(key),
                "{regime} {key}"
            );
            assert_eq!(again.at(key), alone.at(key), "{regime} {key}");
        }
    }
    assert_eq!(both.at("scr"), alone[0].at("scr"));
    alone[0].is("scr.symmetric_adjustment", 0.10);
    alone[1].is("scr.symmetric_adjustment", 0.12);
    assert!(
        alone[0].mentions("warnings", "beyond its bound")
            && !alone[1].mentions("warnings", "beyond its bound")
    );
    assert!(
        alone[1].mentions("unconfirmed", "curve_2027.weights")
            && !alone[0].mentions("unconfirmed", "curve_2027")
    );
}

#[test]
fn the_bridge_leads_from_one_regime_to_the_other() {
    let both = close(
        &insurer(),
        &["solvency.regime=both", "solvency.curve_2027.revalue=true"],
    );
    for (figure, step) in [
        ("scr.total", "scr_change"),
        ("own_funds", "own_funds_change"),
    ] {
        let [from, to] =
            ["2015", "2027"].map(|regime| both.get(&format!("regimes.{regime}.{figure}")));
        same(both.sum("bridge", step), to - from, figure);
    }
    assert!(
        both.mentions("bridge.4.step", "risk_margin")
            && both.get("bridge.4.own_funds_change") > 0.0
    );
    both.is("bridge.1.own_funds_change", 0.0)
        .is("bridge.3.scr_change", 0.0);
    assert!(
        both.mentions("bridge.5.step", "extrapolation")
            && both.get("bridge.5.own_funds_change") != 0.0
    );
}

#[test]
fn revaluing_for_2027_is_running_on_its_curve() {
    let folder = insurer();
    // The two methods interpolate differently, so every liquid year is given.
    let rates: Vec<String> = (1..=20).map(|year| format!("{year}: 0.025")).collect();
    folder.edit("run.yaml", "1: 0.025, 20: 0.025", &rates.join(", "));
    let revalued = close(
        &folder,
        &["solvency.regime=both", "solvency.curve_2027.revalue=true"],
    )
    .at("regimes.2027");
    let direct = close(
        &folder,
        &["solvency.regime=2027", "curve.method=alternative"],
    );
    for key in [
        "best_estimate",
        "risk_margin",
        "own_funds",
        "scr.total",
        "scr.net.interest",
    ] {
        revalued.is(key, direct.get(key));
    }
    assert!(!direct.mentions("notes", "revalue"));
}

#[test]
fn the_regime_follows_the_valuation_date() {
    close(&insurer(), &["valuation_date=2027-03-31"]).is("regime", 2027.0);
    close(&insurer(), &["valuation_date=2026-12-31"]).is("regime", 2015.0);
}

#[test]
fn a_folder_without_the_shocks_says_which_it_lacks() {
    let folder = insurer();
    close(&folder, &[]);
    folder.run("solvency out --regime 2015").ok();
    folder
        .run("solvency out --regime 2027")
        .exits(2)
        .says("interest_down, interest_up")
        .says("solvency.regime=both");
    let base = folder
        .run("run run.yaml --out base --no-shocks --json")
        .ok()
        .json();
    assert!(base.get("scr").is_none() && base["best_estimate"].is_f64());
    folder
        .run("solvency base --regime 2015")
        .exits(2)
        .says("--no-shocks");
}

#[test]
fn weights_before_the_first_smoothing_point_are_refused() {
    let folder = insurer();
    folder.edit(
        "run.yaml",
        "solvency: {",
        "solvency: {regime: 2027, curve_2027: {weights: {15: 0.5, 30: 0.5}}, ",
    );
    folder
        .run("run run.yaml --out out")
        .exits(2)
        .says("curve_2027.weights")
        .says("first smoothing point");
    assert!(!folder.path("out").exists());
}
