//! The tariff, the contract and the hedge against closed forms and each other.

use crate::annuity_quote::alive;
use crate::common::assert_close;
use crate::{Summary, design, put, run};

const CONTRACT: &str = "
kind: variable_annuity
term: 6
rate: 0.03
euro: {share: 0.4, fee: 0.005, rate: 0.02, volatility: 0.01, correlation: 0.3}
unit_fee: 0.01
loading: 0.2
exit_allowance: 0.05
paths: 20000
quote: {volatility: 0.15}
";

#[test]
fn the_fee_quoted_for_a_volatility_pays_for_that_volatility() {
    let quote = design(CONTRACT, &["paths=1"]);
    let tariff = design(
        CONTRACT,
        &[
            "paths=1",
            &format!("fees=[{}]", quote.number("quote.fee")),
            "funds={a: 0.149, b: 0.151}",
        ],
    );
    tariff.is("rows.0.volatility.net", 0.15);
    assert_eq!(tariff.at("rows.0.eligible"), &serde_json::json!(["a"]));
    let strike = quote.number("quote.strike") * (-0.18f64).exp();
    assert_close(
        quote.number("quote.put"),
        put(strike, 60.0, quote.number("quote.volatility") * 6f64.sqrt()),
        1e-7,
        "put",
    );
}

#[test]
fn the_simulated_promise_costs_a_put_on_the_units_of_those_who_stay() {
    let summary = design(CONTRACT, &["exits={age: 60, structural: 0}"]);
    let strike = (100.0 - 40.0 * (1.02f64 * 0.995).powi(6)) * (-0.18f64).exp();
    let cost = alive("TH00-02", 0, 60, 6) * put(strike, 60.0 * 0.99f64.powi(6), 0.15 * 6f64.sqrt());
    assert_close(
        summary.number("contract.closed_form_cost"),
        cost,
        1e-7,
        "closed form",
    );
    summary.estimates("contract.cost", cost);
}

#[test]
fn a_ratchet_costs_more_unless_its_cap_is_the_guarantee() {
    let cost = |changes: &[&str]| {
        design(CONTRACT, &[changes, &["paths=2000"]].concat()).number("contract.cost")
    };
    let [at_one, capped, free] =
        ["1", "1.2", "none"].map(|cap| cost(&["quote.ratchet=true", &format!("quote.cap={cap}")]));
    assert!(
        cost(&[]) == at_one && at_one < capped && capped < free,
        "{at_one} {capped} {free}"
    );
}

#[test]
fn exits_that_ignore_the_index_resell_the_put_at_its_price() {
    let summary = design(
        CONTRACT,
        &[
            "quote=null",
            "fees=[0.01]",
            "exits={table: none, structural: 0.1}",
        ],
    );
    let (stay, discount) = (|t: i32| 0.9f64.powi(t), |t: i32| 1.03f64.powi(-t));
    let fees =
        (1..=6).map(|t| stay(t) * discount(t)).sum::<f64>() / (1..=6).map(discount).sum::<f64>();
    summary.is("rows.0.exits.rate", 1.0 - stay(6));
    summary.estimates("rows.0.exits.result", fees - stay(6));
}

#[test]
fn a_free_delta_hedge_is_fair_and_its_error_halves_with_four_times_the_steps() {
    let hedge = |steps: u32| {
        design(
            CONTRACT,
            &[
                "paths=1",
                &format!("hedge={{steps_per_year: {steps}, paths: 4000}}"),
            ],
        )
    };
    let (coarse, fine) = (hedge(3), hedge(12));
    assert_close(
        coarse.number("hedge.dynamic.sd") / fine.number("hedge.dynamic.sd"),
        2.0,
        0.2,
        "ratio",
    );
    fine.estimates("hedge.dynamic.mean", 0.0);
    assert!(fine.number("hedge.none.mean").abs() < 4.0 * fine.error("hedge.none.mean"));
    assert_eq!(fine.number("hedge.static.sd"), 0.0);
}

#[test]
fn a_guarantee_that_cannot_be_funded_gives_nulls_and_says_so() {
    let ran = run(
        CONTRACT,
        &[
            "guarantee.level=1.6",
            "fees=[0.01]",
            "hedge={}",
            "exits={}",
            "paths=8",
        ],
    )
    .ok();
    let summary = Summary(
        ran.says("quote: the guarantee cannot be funded")
            .says("fees.0: at 1.00%, the guarantee cannot")
            .json(),
    );
    for path in [
        "quote.fee",
        "quote.put",
        "quote.delta",
        "hedge",
        "rows.0.volatility.base",
        "rows.0.volatility.net",
        "rows.0.exits",
    ] {
        assert!(summary.at(path).is_null(), "{path}");
    }
}
