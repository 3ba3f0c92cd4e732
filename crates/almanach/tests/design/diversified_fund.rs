//! The fund against cases that can be worked by hand.

use crate::design;

const FUND: &str = "
kind: diversified_fund
guarantee_level: 0.8
term: 4
premium_years: 6
discount_rate: 0.02
steps_per_year: 2
paths: 3
market: {rate: 0.03, volatility: 0}
";

#[test]
fn when_every_asset_earns_the_rate_so_does_the_fund_and_a_lone_cohort() {
    let rate = 0.03f64.exp_m1();
    design(FUND, &["lapse=0.1", "term={2: 0.5, 5: 0.5}"]).is("fund_return.p10", rate);
    let sharing = "profit_sharing={to_guarantee: 0.3, to_units: 0.2}";
    design(FUND, &["premium_years=1", "lapse=0.1", sharing]).is("benefit_return.median", rate);
}

#[test]
fn shareholders_pay_what_the_guarantee_and_the_units_floor_lack() {
    for reserved in ["minimum_rate_reserved=false", "minimum_rate_reserved=true"] {
        let summary = design(
            FUND,
            &[
                "premium_years=1",
                "market.rate=0",
                "minimum_rate=0.06",
                "discount_rate=0.05",
                reserved,
            ],
        );
        let owed = 80.0 * 1.06f64.powi(4) + 0.05 * summary.number("entry.pd");
        summary.is("benefit.mean", owed);
        summary.is("calls.amount_mean", owed - 100.0);
        summary.is("calls.probability", 1.0);
    }
}

#[test]
fn with_no_premium_or_fee_the_fund_earns_the_rate_on_average() {
    let market = "market={rate: 0.03, volatility: 0.15, vol_of_vol: 0.3, vol_drift: 0.05}";
    let summary = design(
        FUND,
        &[
            market,
            "paths=4000",
            "cppi={multiplier: 3, max_exposure: 1}",
        ],
    );
    summary.estimates("fund_return.mean", 0.03f64.exp_m1());
}

#[test]
fn a_lever_s_row_is_the_fund_with_that_term_changed() {
    let risky = ["market.volatility=0.2", "paths=50"];
    let levers = "levers={term: [3, 7], multiplier: [1, 5], lapse: [0, 0.2], discount_rate: [0, 0.01], to_units: [0.5]}";
    let moved = design(FUND, &[&risky[..], &[levers]].concat());
    for (row, changes) in [
        ("term.rows.1", &["term=7", "premium_years=3"][..]),
        ("multiplier.rows.1", &["cppi.multiplier=5"]),
        ("lapse.rows.0", &[]),
        ("lapse.rows.1", &["lapse=0.2"]),
        ("discount_rate.rows.1", &["discount_rate=0.01"]),
        ("to_units.rows.0", &["profit_sharing.to_units=0.5"]),
    ] {
        assert_eq!(
            moved.at(&format!("levers.{row}.benefit")),
            design(FUND, &[&risky, changes].concat()).at("benefit"),
            "{row}"
        );
    }
    let ranked = moved.at("ranking").as_array().unwrap().iter();
    let swings: Vec<f64> = ranked
        .map(|lever| -moved.number(&format!("levers.{}.swing", lever.as_str().unwrap())))
        .collect();
    assert!(swings.len() == 5 && swings.is_sorted() && moved.at("levers.term.slope").is_null());
}

#[test]
fn units_worth_nothing_do_not_stop_new_entrants() {
    let summary = design(
        FUND,
        &[
            "unit_floor=0",
            "market.rate=-0.2",
            "guarantee_level=0.99",
            "discount_rate=0",
        ],
    );
    summary.is("benefit.p90", 99.0);
}

#[test]
fn a_profit_is_handed_out_whole() {
    let holders = "allocation.holders=[{pm: 20, pd: 60}, {pm: 80, pd: 20}]";
    let summary = design(
        FUND,
        &[
            holders,
            "allocation.rules.all={pm: 0.5, unit_value: 0.3, new_units: 0.2}",
            "market=null",
        ],
    );
    summary.is("allocation.all.0.pm", 21.0);
    summary.is("allocation.all.0.pd", 60.0 + 3.0 * 0.75 + 2.0 * 0.2);
    summary.is("allocation.all.1.growth", (10.0 - 3.65) / 100.0);
}
