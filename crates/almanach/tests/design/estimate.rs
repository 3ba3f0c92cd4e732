//! Estimates from histories whose answer is known.

use crate::common::Scratch;
use crate::{Summary, examples, run_in};

/// Quarterly figures. `young` starts two years late with the returns 0.001 + 0.3·a + 0.5·b, `blend` holds a quarter of
/// `a` and the rest in `b`, and `rate` closes a fifth of its gap to 3% each quarter.
fn history() -> Scratch {
    let (mut text, mut prices) = ("date,a,b,young,blend,rate\n".to_owned(), [1.0f64; 4]);
    for quarter in 0..=40 {
        let late = |price: f64| {
            if quarter < 8 {
                String::new()
            } else {
                price.to_string()
            }
        };
        let (date, rate) = (
            format!("{}-{:02}", 2000 + quarter / 4, 3 * (quarter % 4) + 1),
            0.03 + 0.02 * 0.8f64.powi(quarter),
        );
        text += &format!(
            "{date},{},{},{},{},{rate}\n",
            prices[0],
            prices[1],
            late(prices[2]),
            late(prices[3])
        );
        let (a, b) = (
            if quarter % 2 == 0 { 0.06f64 } else { -0.04 },
            0.03 * f64::from(quarter).sin(),
        );
        let growths = [
            a.exp(),
            b.exp(),
            (0.001 + 0.3 * a + 0.5 * b).exp(),
            0.25 * a.exp() + 0.75 * b.exp(),
        ];
        prices = std::array::from_fn(|column| prices[column] * growths[column]);
    }
    let scratch = Scratch::new();
    scratch.write("history.csv", text).write(
        "estimate.yaml",
        "{kind: estimate, series: history.csv, periods_per_year: 4, prices: [a, b, young, blend], rates: [rate],
          extend: {young: {indices: [a, b]}, blend: {mix: {a: 0.25, b: 0.75}}}}",
    );
    scratch
}

#[test]
fn exact_relations_are_recovered() {
    let summary = Summary(run_in(&history(), "estimate.yaml", &[]).ok().json());
    for (path, expected) in [
        ("prices.a.volatility", 0.1),
        ("prices.a.drift", 0.045),
        ("prices.a.excess_kurtosis", -2.0),
        ("prices.a.normality_p", (-40.0f64 / 12.0).exp()),
        ("prices.young.count", 40.0),
        ("extensions.young.added", 8.0),
        ("extensions.young.intercept", 0.001),
        ("extensions.young.slopes.0", 0.3),
        ("extensions.young.slopes.1", 0.5),
        ("extensions.blend.r2", 1.0),
        ("rates.rate.long_term", 0.03),
        ("rates.rate.mean_reversion", -4.0 * 0.8f64.ln()),
    ] {
        summary.is(path, expected);
    }
}

#[test]
fn given_breaks_open_segments_and_few_segments_are_warned_of() {
    let ran = run_in(
        &history(),
        "estimate.yaml",
        &["breaks.b=[2006-01, 2002-07]", "ar_order=1"],
    )
    .ok();
    let summary = Summary(ran.says("rest on 3 segments").json());
    assert_eq!(summary.at("prices.b.segments.1.start"), "2002-07");
    assert_eq!(
        [0, 1, 2].map(|rank| summary.number(&format!("prices.b.segments.{rank}.count"))),
        [10.0, 14.0, 16.0]
    );
    summary.is("prices.b.regimes.drift_changes", 0.2);
    assert_eq!(summary.number("correlations.1.1"), 1.0);
    run_in(&history(), "estimate.yaml", &["breaks.b=[2006-01]"])
        .ok()
        .says("b has 2 segments, too few");
    let [a, b, c] = [0, 1, 2].map(|k| {
        summary.number(&format!("prices.b.segments.{k}.drift"))
            - summary.number("prices.b.regimes.drift")
    });
    summary.is(
        "prices.b.regimes.drift_ar.0",
        (a * b + b * c) / (a * a + b * b),
    );
}

#[test]
fn a_gap_a_bad_price_and_a_date_out_of_order_are_named_by_line() {
    let scratch = examples();
    scratch.write(
        "history.csv",
        "date,shares\n2020-01,100\n2020-03,\n2020-02,-5\n2020-04,101\n",
    );
    let ran = run_in(
        &scratch,
        "estimate.yaml",
        &["prices=[shares]", "rates=[]", "extend=null"],
    )
    .exits(2);
    ran.says("history.csv:3: column `shares`: is empty")
        .says("-5 is not a price")
        .says("history.csv:4: column `date`");
}
