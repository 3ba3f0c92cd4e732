//! `scenarios calibrate`.

use serde_json::Value;

use crate::common::{Ran, Scratch, assert_close};
use crate::{examples, number, with_data};

/// Calibrates Hull-White to this table of swaptions.
fn swaptions(scratch: &Scratch, table: &str) -> Ran {
    scratch.write("quotes.csv", table).write(
        "market.yaml",
        "curve: assumptions/curve.csv\nrates: {swaptions: quotes.csv}",
    );
    scratch.run("scenarios calibrate market.yaml --no-page --json")
}

fn fit(summary: &Value) -> &[Value] {
    summary["fit"].as_array().unwrap()
}

#[test]
fn the_printed_block_makes_a_set_that_passes() {
    let scratch = examples();
    let block = scratch
        .run("scenarios calibrate scenarios/market.yaml --no-page")
        .ok()
        .stdout;
    scratch.write(
        "pasted.yaml",
        format!("horizon: 30\ncurve: assumptions/curve.csv\n{block}"),
    );
    scratch
        .run("scenarios validate pasted.yaml --no-page")
        .ok()
        .says("The set passes");
}

#[test]
fn a_quote_gives_the_same_fit_as_a_price_or_as_either_volatility() {
    let scratch = examples();
    let first = swaptions(
        &scratch,
        "expiry,tenor,black_vol,shift\n1,5,0.16,0.02\n5,10,0.15,0.02\n10Y,20Y,0.12,0.02\n",
    )
    .ok()
    .json();
    for (header, key) in [("price", "market_price"), ("normal_vol", "market_vol")] {
        let rows: String = fit(&first)
            .iter()
            .map(|row| format!("{},{},{}\n", row["expiry"], row["tenor"], row[key]))
            .collect();
        let again = swaptions(&scratch, &format!("expiry,tenor,{header}\n{rows}"))
            .ok()
            .json();
        for key in ["mean_reversion", "volatility"] {
            let [one, other] =
                [&first, &again].map(|summary| number(&summary["scenarios"]["rates"][key]));
            assert_close(other / one, 1.0, 1e-5, key);
        }
    }
}

#[test]
fn bad_quotes_are_refused_with_their_place() {
    let scratch = examples();
    for (rows, said) in [
        (
            "1,5,0.007\n5,5,-0.007",
            "quotes.csv:3: column `normal_vol`: swaption 5Y x 5Y: the volatility -0.007 is not above 0",
        ),
        (
            "1,5,0.7\n5,5,0.68",
            "seems to be in percent or basis points",
        ),
        ("1,5,0.007\n5,5,0.68\n10,10,0.0066", "swaption 5Y x 5Y"),
        ("1,5,0.007\n5,2.5,0.007", "legs are annual"),
        ("1,5,0.007\n1,5,0.0071", "too few quotes"),
        ("", "quotes.csv: is empty under its header"),
    ] {
        swaptions(&scratch, &format!("expiry,tenor,normal_vol\n{rows}"))
            .exits(2)
            .says(said);
    }
    swaptions(&scratch, "")
        .exits(2)
        .says("quotes.csv: is empty");
}

#[test]
fn a_quote_far_from_the_rest_is_named_first_and_a_bound_is_warned_about() {
    let scratch = examples();
    let summary = swaptions(
        &scratch,
        "expiry,1Y,5Y,10Y\n1Y,0.007,0.007,0.0068\n5Y,0.007,0.03,0.0066\n10Y,0.0068,0.0066,0.0064",
    )
    .ok()
    .json();
    let warnings = summary["warnings"].as_array().unwrap();
    let poor = warnings
        .iter()
        .filter_map(Value::as_str)
        .find(|warning| warning.contains("poor fit"))
        .unwrap();
    assert!(
        poor.contains("quotes.csv:3") && poor.contains("swaption 5Y x 5Y"),
        "{poor}"
    );
    swaptions(&scratch, "expiry,5Y\n1Y,0.006\n10Y,0.007")
        .ok()
        .says("`mean_reversion` ended on its bound");
}

#[test]
fn histories_give_their_sample_volatility_and_correlation() {
    let scratch = Scratch::new();
    // Log returns of ±0.1, which agree in four years of six.
    let levels = [[0, 0], [1, 1], [0, 0], [1, 1], [0, 0], [1, -1], [0, 0]]
        .map(|logs| logs.map(|log| (0.1 * f64::from(log)).exp()));
    let rows = |line: fn(usize, [f64; 2]) -> String| {
        (2000..)
            .zip(levels)
            .map(|(year, at)| line(year, at))
            .collect::<String>()
    };
    scratch.write(
        "both.csv",
        format!(
            "year,equity,property\n{}",
            rows(|year, [a, b]| format!("{year},{a},{b}\n"))
        ),
    );
    scratch.write(
        "one.csv",
        format!(
            "year,index\n{}",
            rows(|year, [_, b]| format!("{year},{b}\n"))
        ),
    );
    scratch.write(
        "market.yaml",
        "property: {history: one.csv}\ncorrelations: {history: both.csv}",
    );
    let fitted = &scratch
        .run("scenarios calibrate market.yaml --json")
        .ok()
        .json()["scenarios"];
    assert_close(
        number(&fitted["property"]["volatility"]),
        (0.06f64 / 5.0).sqrt(),
        1e-12,
        "volatility",
    );
    assert_close(
        number(&fitted["correlations"]["equity_property"]),
        1.0 / 3.0,
        1e-12,
        "correlation",
    );
}

#[test]
#[ignore = "needs ../shared/data"]
fn real_swaptions_are_fitted_at_least_as_well_as_by_quantlib() {
    let scratch = with_data(&["market", "eiopa/eur-2025-09-30.csv"]);
    // The best relative price errors of QuantLib 1.44, from `scripts/compare_quantlib.py calibration`.
    for (model, theirs) in [("hull_white", 0.216331), ("g2", 0.0635845)] {
        let rates = format!(
            "{{model: {model}, errors: relative, swaptions: data/market/swaption-normal-vol-2025-09-30.csv}}"
        );
        scratch.write(
            "market.yaml",
            format!("curve: data/eiopa/eur-2025-09-30.csv\nrates: {rates}"),
        );
        let summary = scratch
            .run("scenarios calibrate market.yaml --no-page --json")
            .ok()
            .json();
        assert_eq!(fit(&summary).len(), 280);
        let squares = fit(&summary)
            .iter()
            .map(|row| (number(&row["model_price"]) / number(&row["market_price"]) - 1.0).powi(2));
        let ours = (squares.sum::<f64>() / 280.0).sqrt();
        assert!(ours <= theirs, "{model}: {ours}");
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn real_smiles_are_read_and_far_strikes_keep_a_model_volatility() {
    let scratch = with_data(&["market"]);
    scratch.write(
        "market.yaml",
        "valuation_date: 2023-06-05
curve: {rates: {1: 0.037, 5: 0.03, 20: 0.027}, ufr: 0.0345}
rates: {caps: data/market/cap-normal-vol-2025-02-10.csv}
equity: {options: data/market/eurostoxx50-option-prices-2023-06-05.csv}
inflation: {swaps: data/market/inflation-zc-swap-2025-02-10.csv, index: EUHICPXT}",
    );
    let summary = scratch
        .run("scenarios calibrate market.yaml --no-page --json")
        .ok()
        .json();
    let steps = summary["scenarios"]["equity"]["volatility"]
        .as_object()
        .unwrap();
    assert!(
        steps
            .values()
            .all(|step| (0.14..0.22).contains(&number(step))),
        "{steps:?}"
    );
    for cap in fit(&summary)
        .iter()
        .filter(|row| row["instrument"] == "cap")
    {
        assert!(number(&cap["model"]) > 0.005, "{cap}");
    }
}
