//! Own funds, tax, the risk margin and the volatility adjustment.

use crate::common::assert_close;
use crate::fixture::{close, insurer, same};

#[test]
fn items_outside_the_projection_move_own_funds_and_debt_only_changes_tier() {
    let folder = insurer();
    let plain = close(&folder, &[]);
    let excess = plain.get("assets")
        - plain.get("best_estimate")
        - plain.get("risk_margin")
        - plain.get("deferred_tax");
    plain
        .is("own_funds", excess)
        .is("balance_sheet.excess_of_assets", excess);
    let items = "{other_assets: 9, other_liabilities: 2, foreseeable_dividends: 3, subordinated_debt: {tier2: 60}}";
    let figures = close(&folder, &[&format!("solvency.balance_sheet={items}")]);
    let (tier1, scr) = (excess + 4.0 - 60.0, plain.get("scr.total"));
    assert!(0.5 * scr < 60.0);
    figures
        .is("scr.total", scr)
        .is("tiers.available.tier1", tier1)
        .is("own_funds", tier1 + 0.5 * scr);
    figures.is("mcr_ratio", tier1 / figures.get("mcr") + 0.2);
}

#[test]
fn flat_surplus_funds_are_70_percent_of_what_is_not_due_next_year() {
    let folder = insurer();
    let plain = close(&folder, &[]);
    let figures = close(
        &folder,
        &[
            "solvency.surplus_funds=flat",
            "solvency.funds.general.allotted_profit_reserve=8",
        ],
    );
    let surplus = 0.7 * (32.0 - 4.0 - 8.0);
    figures
        .is("surplus_funds", surplus)
        .is("minimum_capital.fdb", plain.get("fdb") - surplus);
    figures.is(
        "balance_sheet.liabilities.provisions.with_profits",
        plain.get("best_estimate") - surplus,
    );
    let net_of_margin = |run: &crate::fixture::Figures| {
        run.get("own_funds") + run.get("risk_margin") + run.get("deferred_tax")
    };
    same(
        net_of_margin(&figures),
        net_of_margin(&plain) + surplus,
        "own funds",
    );
    assert!(figures.mentions("unconfirmed", "flat_surplus_share"));
}

#[test]
fn simplified_surplus_funds_are_discounted_along_the_late_benefits() {
    let folder = insurer();
    folder.write(
        "points.csv",
        "id,product,age,policies,reserve\nsaver,plan,55,10,800\n",
    );
    let one_payment = [
        "products.plan.lapse.structural={0: 0}",
        "products.plan.mortality.factor=0",
        "horizon=9",
    ];
    close(
        &folder,
        &[&one_payment[..], &["solvency.surplus_funds=simplified"]].concat(),
    )
    .is("surplus_funds", {
        let curve = folder.table("out/curve.parquet");
        let ninth = curve
            .floats("maturity")
            .unwrap()
            .iter()
            .position(|maturity| *maturity == 9.0)
            .unwrap();
        28.0 * curve.floats("price").unwrap()[ninth]
    });
}

#[test]
fn proved_future_profit_lets_tax_absorb_the_whole_loss() {
    let (folder, costly) = (insurer(), "products.plan.expenses.administration=0.03");
    let unproved = close(&folder, &[costly]);
    unproved
        .is("deferred_tax", 0.0)
        .is("scr.adjustment_tax", 0.0);
    let proved = close(
        &folder,
        &[costly, "solvency.balance_sheet.future_taxable_profit=1000"],
    );
    let tax_asset = 0.25 * (unproved.get("book_own_funds") - unproved.get("own_funds"));
    assert!(tax_asset > 0.0);
    proved
        .is("deferred_tax", -tax_asset)
        .is("tiers.available.tier3", tax_asset);
    proved.is("scr.total", 0.75 * unproved.get("scr.total"));
}

#[test]
fn both_methods_of_the_risk_margin_start_from_one_scr_and_then_part() {
    let folder = insurer();
    let (whole, drivers) = (
        close(&folder, &[]),
        close(&folder, &["solvency.risk_margin=drivers"]),
    );
    drivers.is(
        "run_off.0.reference_scr",
        whole.get("run_off.0.reference_scr"),
    );
    assert!((drivers.get("risk_margin") / whole.get("risk_margin") - 1.0).abs() > 0.01);
}

#[test]
fn the_closing_without_the_volatility_adjustment_is_the_run_on_the_basic_curve() {
    let folder = insurer();
    let (basic, adjusted) = (
        close(&folder, &[]),
        close(&folder, &["curve.volatility_adjustment=0.002"]),
    );
    assert!(basic.at("volatility_adjustment").0.is_null());
    assert_close(
        adjusted.get("volatility_adjustment.rate"),
        0.002,
        1e-12,
        "rate",
    );
    let without = adjusted.at("volatility_adjustment.without");
    without
        .is("own_funds", basic.get("own_funds"))
        .is("scr", basic.get("scr.total"))
        .is("mcr", basic.get("mcr"));
    assert!(adjusted.get("best_estimate") < basic.get("best_estimate"));
}

#[test]
fn the_impacts_change_no_other_figure() {
    let (folder, adjusted) = (insurer(), "curve.volatility_adjustment=0.002");
    let (all, fewer) = (
        close(&folder, &[adjusted]),
        close(&folder, &[adjusted, "solvency.impacts=false"]),
    );
    assert!(
        ["own_funds", "scr", "risk_margin", "mcr"]
            .iter()
            .all(|key| all.at(key) == fewer.at(key))
    );
    assert!(
        fewer.at("volatility_adjustment.without").0.is_null()
            && fewer.at("future_premiums").0.is_null()
    );
}
