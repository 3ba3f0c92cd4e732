//! Funds, loans and derivatives in a whole closing.

use crate::fixture::{Figures, RARER, close, insurer, insurer_holding, same};

#[test]
fn each_class_has_its_place_in_the_balance_sheet_and_in_a_stored_run() {
    let folder = insurer_holding(RARER);
    let figures = close(&folder, &[]);
    figures
        .is("assets", 1202.0)
        .is("balance_sheet.assets.collective", 80.0)
        .is("balance_sheet.assets.listed_equity", 80.0)
        .is("balance_sheet.assets.policy_loans", 20.0)
        .is("balance_sheet.assets.derivatives", 4.0)
        .is("balance_sheet.liabilities.derivatives", 2.0);
    assert_eq!(
        folder.run("solvency out --json").ok().json()["scr"],
        figures.at("scr").0
    );
    folder
        .run("explain out --scenario 3")
        .ok()
        .says("Every check passes");
}

#[test]
fn funds_are_looked_through_and_policy_loans_bear_only_default() {
    let plain = close(&insurer(), &[]);
    let rarer = close(&insurer_holding(RARER), &[]);
    let added_loss = |shock: &str| {
        let path = format!("shocks.{shock}.assets");
        (rarer.get("assets") - rarer.get(&path)) - (plain.get("assets") - plain.get(&path))
    };
    same(added_loss("equity_type1"), 30.0 * 0.39, "equity");
    same(added_loss("spread"), 50.0 * 4.0 * 0.014, "spread");

    let banks = plain.get("scr.gross.default");
    let with_loans = close(&insurer_holding("advances,loan,20,,,,,policy,,,"), &[]);
    with_loans.is(
        "scr.gross.default",
        (banks * banks + 1.5 * banks * 3.0 + 9.0).sqrt(),
    );
    with_loans.is(
        "scr.gross.concentration",
        plain.get("scr.gross.concentration"),
    );
}

#[test]
fn a_cap_lowers_the_charge_for_rising_rates_and_its_seller_may_default() {
    let in_cash = close(&insurer_holding("premium,cash,4,,,A,Fourth,,,,"), &[]);
    let capped = close(
        &insurer_holding("cap,derivative,4,500,8,A,Fourth,cap,0.03,,"),
        &[],
    );
    let rise = "shocks.interest_up";
    assert!(capped.at(rise).get("assets") > in_cash.at(rise).get("assets") + 10.0);
    let net_assets = |figures: &Figures| figures.get("assets") - figures.get("best_estimate");
    let loss = |figures: &Figures| net_assets(figures) - net_assets(&figures.at(rise));
    assert!(loss(&capped) < loss(&in_cash));
    assert!(capped.get("scr.gross.default") > in_cash.get("scr.gross.default"));
}
