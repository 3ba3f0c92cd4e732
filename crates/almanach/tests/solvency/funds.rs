//! Ring-fenced funds (Articles 81 and 217).

use crate::fixture::{close, insurer, insurer_with_two_funds, same};

#[test]
fn a_fund_alone_is_a_run_of_that_fund() {
    let together = close(&insurer_with_two_funds(), &[]);
    let folder = insurer();
    folder.edit("points.csv", "retired,pension,72,10,,,1\n", "");
    let alone = close(&folder, &[]);
    for key in [
        "assets",
        "best_estimate",
        "vif",
        "risk_margin",
        "own_funds",
        "scr.total",
    ] {
        together.is(&format!("funds.general.{key}"), alone.get(key));
    }
    for key in ["assets", "best_estimate", "vif", "risk_margin"] {
        together.is(key, together.sum("funds", key));
    }
}

#[test]
fn notional_scrs_add_up_under_the_shock_that_is_worst_for_the_whole() {
    let figures = close(&insurer_with_two_funds(), &[]);
    figures.is(
        "scr.total",
        figures.get("scr.notional.general") + figures.get("scr.notional.pensions"),
    );
    assert_ne!(
        figures.at("funds.general.scr.interest_shock"),
        figures.at("funds.pensions.scr.interest_shock")
    );
    let loss = |shock: &str| {
        let after = figures.at(&format!("shocks.{shock}"));
        after.get("best_estimate") - after.get("assets")
    };
    let worst = if loss("interest_up") > loss("interest_down") {
        "interest_up"
    } else {
        "interest_down"
    };
    figures.is(
        "scr.gross.interest",
        figures.sum("funds", &format!("shocks.{worst}.gross")),
    );
}

#[test]
fn funds_that_diversify_need_less() {
    let folder = insurer_with_two_funds();
    let (fenced, pooled) = (
        close(&folder, &[]),
        close(&folder, &["solvency.diversify_funds=true"]),
    );
    assert!(
        pooled.get("scr.total") < fenced.get("scr.total") && !pooled.mentions("scr", "notional")
    );
    pooled.is("best_estimate", fenced.get("best_estimate"));
}

#[test]
fn restricted_own_funds_count_only_up_to_the_notional_scr() {
    let folder = insurer_with_two_funds();
    let free = close(&folder, &[]);
    let restricted = close(
        &folder,
        &["solvency.funds.pensions.restricted_own_funds=40"],
    );
    let excess = 40.0 - free.get("scr.notional.pensions");
    assert!(excess > 0.0);
    same(
        restricted.get("own_funds"),
        free.get("own_funds") - excess,
        "own funds",
    );
}

#[test]
fn an_unknown_fund_is_refused() {
    let arguments = [
        "check",
        "run.yaml",
        "--set",
        "solvency.funds.pension.restricted_own_funds=1",
    ];
    insurer_with_two_funds()
        .run_with(&arguments)
        .exits(2)
        .says("did you mean \"pensions\"?");
}
