//! Profit sharing, the life shocks, the horizon and the rate served.

use super::{assert_figure, at, close, example};
use crate::common::{Scratch, assert_close};

/// A column of the ledger, by year from 0, in the first scenario.
fn ledger(scratch: &Scratch, column: &str, year: usize) -> f64 {
    scratch.table("out/ledger.parquet").floats(column).unwrap()[year]
}

/// Cash earns −2%, then 5%, on 1,000,000. Year 2 owes 85% of 50,000, less the debit and a tenth of the loading.
#[test]
fn a_loading_that_was_not_collected_does_not_lessen_the_debit() {
    let scratch = example("model");
    for (loading, credited) in [(0.01, 24_500.0), (0.015, 24_000.0)] {
        close(
            &scratch,
            &format!("1-uncollected-loading.yaml --set products.p.loadings.reserve={loading}"),
        );
        assert_close(
            ledger(&scratch, "loading_collected", 1),
            0.0,
            1e-6,
            "loading of year 1",
        );
        assert_close(ledger(&scratch, "debit", 1), -17_000.0, 1e-6, "debit");
        assert_close(
            ledger(&scratch, "credited", 2),
            credited,
            1e-6,
            "credit of year 2",
        );
    }
}

#[test]
fn no_gain_is_realised_to_pay_a_margin() {
    let scratch = example("model");
    for loading in [0.01, 0.015] {
        let options = format!(
            "2-gains-realised-for-the-loading.yaml --set products.p.loadings.reserve={loading}"
        );
        assert_figure(&close(&scratch, &options), "served_rate", 0.0, 1e-12);
        assert_close(ledger(&scratch, "financial_income", 1), 0.0, 1e-6, "income");
    }
}

#[test]
fn the_rate_served_is_weighted_by_the_deflated_base() {
    let scratch = example("model");
    let summary = close(&scratch, "3-rate-served-average.yaml");
    let present = |column| {
        (1..=40)
            .map(|t| ledger(&scratch, column, t) / 1.02f64.powi(t as i32))
            .sum::<f64>()
    };
    let expected = present("credited") / present("base");
    assert!(
        (0.02..0.03).contains(&expected),
        "{expected} from a fund that earns 2%"
    );
    for key in ["served_rate", "products.p.served_rate"] {
        assert_figure(&summary, key, expected, 1e-12);
    }
    assert_close(
        scratch
            .table("out/model_points.parquet")
            .floats("served_rate")
            .unwrap()[0],
        expected,
        1e-12,
        "point",
    );
}

#[test]
fn no_annuitant_escapes_the_longevity_shock() {
    let scratch = example("model");
    let selected = close(&scratch, "5-longevity-skips-annuitants.yaml");
    let all = close(
        &scratch,
        "5-longevity-skips-annuitants.yaml --set solvency.selection=phase",
    );
    assert_figure(&selected, "scr.net.longevity", 23_869.0, 1.0);
    for key in ["scr.net.longevity", "scr.gross.longevity"] {
        assert_figure(&selected, key, at(&all, key), 1e-6);
    }
}

#[test]
fn the_ratio_does_not_jump_when_a_policy_leaves_the_selection() {
    let scratch = example("model");
    scratch.run("init .").ok();
    let ratio = |spread: f64| {
        let options =
            format!("--set scenarios.count=128 --set profit_sharing.competitor.spread={spread}");
        at(
            &close(&scratch, &format!("assumptions/run_off.yaml {options}")),
            "solvency_ratio",
        )
    };
    assert_close(ratio(0.0022175), ratio(0.0022195), 1e-3, "ratio");
}

/// With no profit sharing, and a technical rate equal to the curve's, the tail is the exact value of what is left.
#[test]
fn the_longevity_and_revision_charges_do_not_depend_on_the_horizon() {
    let scratch = example("model");
    let charges = |horizon: usize| {
        let options = format!(
            "--set horizon={horizon} --set products.p.annuity.technical_rate=0.02 --set products.p.annuity.revision_risk=true \
             --set profit_sharing.financial_share=0 --set profit_sharing.technical_share=0 --set profit_sharing.levers=[]"
        );
        let summary = close(
            &scratch,
            &format!("5-longevity-skips-annuitants.yaml {options}"),
        );
        ["best_estimate", "scr.net.longevity", "scr.net.revision"].map(|key| at(&summary, key))
    };
    for (short, whole) in charges(5).into_iter().zip(charges(70)) {
        assert!(whole > 1e4);
        assert_close(short, whole, 1e-4, "at a horizon of 5 years");
    }
}

/// An annuity paid monthly for one certain year, at a rate of 0, is paid 11/24 at the start and 13/24 at the end.
#[test]
fn the_duration_of_the_outgo_counts_each_payment_at_its_own_time() {
    let scratch = example("model");
    scratch.write(
        "one.csv",
        "id,product,age,policies,annuity\nher,p,70,1,1000\n",
    );
    let options = "--set model_points=one.csv --set curve=curve-flat0.csv --set horizon=3 --no-shocks \
                   --set profit_sharing.financial_share=0 --set profit_sharing.technical_share=0";
    scratch.write(
        "monthly.yaml",
        "extends: 5-longevity-skips-annuitants.yaml\nproducts: {p: {annuity: {frequency: 12, certain_years: 1, steps: {0: 1, 1: 0}}}}\n",
    );
    assert_figure(
        &close(&scratch, &format!("monthly.yaml {options}")),
        "durations.outgo",
        13.0 / 24.0,
        1e-12,
    );
}
