//! The fee against its own equation, and the search against its definition.

use crate::annuity_quote::alive;
use crate::common::{Scratch, assert_close};
use crate::{Summary, design, put, run, run_in};

const TERMS: &str =
    "{kind: guarantee_fee, horizon: 12, guarantee: 0.98, curve: 0.02, risky: {volatility: 0.2}}";

#[test]
fn the_fee_collects_the_price_of_the_put_on_what_it_leaves() {
    let summary = design(
        TERMS,
        &[
            "glide_path=0.5",
            "exits={lapse: 0.03, table: TGH05, retirement_age: 65, year: 2020}",
        ],
    );
    let (fee, growth) = (summary.number("rows.9.fee"), 1.02f64.powi(10));
    let stays = |t: i32| 0.97f64.powi(t) * alive("TGH05", 1965, 55, t as u32);
    let collected: f64 = (0..10).map(|t| fee * stays(t) * (1.0 - fee).powi(t)).sum();
    let floor = put(0.98, growth * (1.0 - fee).powi(10), 0.1 * 10f64.sqrt());
    assert_close(collected, stays(10) * floor / growth, 1e-9, "fees");
}

#[test]
fn each_share_found_is_at_the_limit_or_makes_the_cap_bind() {
    for measure in ["fee", "first_order", "put_per_year"] {
        let summary = design(
            TERMS,
            &[
                "fee_cap=0.006",
                "limit=balanced",
                "monotone=false",
                &format!("measure={measure}"),
            ],
        );
        let bound = (0..12).filter(|row| {
            let [share, limit, cost] =
                ["share", "limit", measure].map(|key| summary.number(&format!("rows.{row}.{key}")));
            assert!(
                share <= limit && cost <= 0.006 + 1e-12 && (share == limit || cost > 0.006 - 1e-9),
                "{measure} {row}"
            );
            share < limit
        });
        assert!(bound.count() > 0, "{measure}");
    }
}

#[test]
fn a_monotone_path_never_adds_risk_as_retirement_nears() {
    let summary = design(TERMS, &["fee_cap=0.004"]);
    let shares: Vec<f64> = (0..12)
        .map(|row| summary.number(&format!("rows.{row}.share")))
        .collect();
    assert!(
        shares.is_sorted() && shares[0] < shares[11] && summary.number("max_fee") <= 0.004 + 1e-12,
        "{shares:?}"
    );
}

#[test]
fn a_guarantee_that_no_fee_covers_gives_no_fee_and_no_glide_path() {
    let scratch = Scratch::new();
    let ran = run_in(
        scratch.write("fee.yaml", TERMS),
        "fee.yaml",
        &["guarantee=1.05", "fee_cap=0.01"],
    )
    .ok();
    let summary = Summary(
        ran.says("no fee covers the guarantee with 1 to 2 years")
            .says("no glide path was found")
            .json(),
    );
    assert!(summary.at("rows.1.fee").is_null() && summary.at("rows.1.first_order").is_null());
    assert!(summary.at("rows.1.within_cap") == false && summary.at("unpriced") == 2);
    assert!(!scratch.path("out/glide_paths.yaml").exists());
}

#[test]
fn a_drift_and_a_fee_past_the_cap_are_warned_of() {
    let ran = run(
        TERMS,
        &["fee_cap=0.006", "measure=put_per_year", "risky.drift=0.01"],
    )
    .ok();
    ran.says("risky.drift: with a drift of its own")
        .says("passes the cap");
}
