//! What the business earns, and where its capital goes.

use crate::common::assert_close;
use crate::fixture::{close, insurer, insurer_with_two_funds, insurer_with_units, same};

#[test]
fn the_parts_add_up_to_the_whole() {
    for folder in [insurer(), insurer_with_units(), insurer_with_two_funds()] {
        let figures = close(&folder, &[]);
        for parts in ["allocation.risks", "allocation.products"] {
            figures
                .is("scr.total", figures.sum(parts, "scr"))
                .is("scr.gross.basic", figures.sum(parts, "basic"));
        }
        for key in ["best_estimate", "fdb"] {
            figures
                .is(key, figures.sum("products", key))
                .is(key, figures.sum("lines_of_business", key));
        }
    }
}

#[test]
fn a_product_alone_in_its_fund_is_allocated_that_fund_s_notional_scr() {
    let figures = close(&insurer_with_two_funds(), &[]);
    figures.is(
        "allocation.products.pension.scr",
        figures.get("scr.notional.pensions"),
    );
}

#[test]
fn the_indicators_follow_their_definitions() {
    let figures = close(&insurer(), &[]);
    let scr = figures.get("scr.total");
    figures
        .is("vif_to_scr", figures.get("vif") / scr)
        .is("reserves", figures.sum("products", "reserves"));
    figures.is(
        "capital_need",
        (scr - figures.get("own_funds")) / figures.get("reserves"),
    );
    figures
        .is("run_off.0.scr", scr)
        .is("run_off.0.rorac", figures.get("rorac"));
    assert!(figures.get("run_off.30.scr") < 0.2 * scr);
    let [young, old] = ["young", "old"].map(|saver| figures.get(&format!("served_rates.{saver}")));
    let weight_of_young = (figures.get("products.plan.served_rate") - old) / (young - old);
    assert!(
        weight_of_young > 4.0 / 7.0 && weight_of_young < 1.0,
        "the young save longer than their reserves say"
    );
    figures.is("served_rate", figures.get("products.plan.served_rate"));
    assert!(!figures.mentions("served_rates", "retired"));
}

#[test]
fn future_premiums_are_worth_the_gap_to_a_run_without_them() {
    let folder = insurer();
    let (with, without) = (
        close(&folder, &[]),
        close(&folder, &["products.plan.premiums=none"]),
    );
    with.is(
        "future_premiums.worth",
        without.get("best_estimate") - with.get("best_estimate"),
    );
    with.is("future_premiums.vif_without", without.get("vif"));
    assert!(
        with.mentions("notes", "contract boundary")
            && !without.mentions("notes", "contract boundary")
    );
}

#[test]
fn options_have_a_time_value_only_when_markets_move() {
    let folder = insurer();
    let still = ["rates", "equity", "property", "inflation"]
        .map(|model| format!("scenarios.{model}.volatility=0"));
    close(&folder, &still.each_ref().map(String::as_str))
        .is("time_value.options_and_guarantees", 0.0);
    let guaranteed = close(
        &folder,
        &["scenarios.count=64", "products.plan.guaranteed_rate=0.015"],
    );
    assert!(
        guaranteed.get("time_value.options_and_guarantees")
            > 3.0 * guaranteed.get("standard_error")
    );
}

#[test]
fn a_zero_coupon_and_a_fixed_benefit_have_the_duration_of_their_term() {
    let folder = insurer();
    folder.write(
        "assets.csv",
        "id,class,market_value,nominal,maturity,sector\nstrip,bond,1000,1280,10,government\n",
    );
    folder.write(
        "points.csv",
        "id,product,age,policies,reserve\nsaver,fixed,60,1,500\n",
    );
    let product = "products.fixed={retirement_age: 65, glide_path: level, mortality: {table: TF00-02, factor: 0}}";
    let no_sharing = "profit_sharing={financial_share: 0, technical_share: 0, levers: []}";
    let figures = close(
        &folder,
        &[
            product,
            no_sharing,
            "fund.profit_reserve=0",
            "scenarios.rates.volatility=0",
        ],
    );
    assert_close(
        figures.get("durations.assets"),
        10.0 / 1.025,
        0.01,
        "assets",
    );
    assert_close(
        figures.get("durations.liabilities"),
        5.0 / 1.025,
        0.01,
        "liabilities",
    );
    same(
        figures.get("durations.bonds"),
        10.0 / 1.28f64.powf(0.1),
        "bonds",
    );
    same(figures.get("durations.outgo"), 5.0, "outgo");
}
