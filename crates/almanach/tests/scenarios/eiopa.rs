//! EIOPA's published curves: read, extrapolated again, and shocked.

use basis::{Curve, extrapolation::SmithWilson};
use input::{
    Files, Problems,
    market::{Curves, load_curve},
};

use crate::common::{assert_close, shared};
use crate::{column, with_data};

const WORKBOOKS: [&str; 4] = ["2016-12-31", "2022-12-31", "2024-12-31", "2026-06-30"];
/// Published rates have five decimals.
const ROUNDING: f64 = 0.5e-5;

fn curves(files: &Files, keys: &str) -> Curves {
    let mut problems = Problems::default();
    let curves = load_curve(
        &serde_yaml::from_str(keys).unwrap(),
        files,
        None,
        150,
        &mut problems,
    );
    curves.unwrap_or_else(|| panic!("{keys}: {:?}", problems.into_vec()))
}

fn published(files: &Files, name: &str, header: &str) -> Vec<f64> {
    column(
        std::str::from_utf8(&files.read(name).unwrap()).unwrap(),
        header,
    )
}

fn yearly(curve: &Curve) -> Vec<f64> {
    (1..=150)
        .map(|maturity| curve.rate(maturity.into()))
        .collect()
}

/// Every date for which there is a table of the euro's curves.
fn dates(files: &Files) -> Vec<String> {
    let text = String::from_utf8(files.read("parameters.csv").unwrap().to_vec()).unwrap();
    text.lines()
        .skip(1)
        .map(|line| line[..10].to_owned())
        .collect()
}

#[test]
#[ignore = "needs ../shared/data/eiopa"]
fn every_workbook_is_read_as_it_is_published() {
    let files = Files::in_folder(shared("data/eiopa"));
    for date in WORKBOOKS {
        let file = format!("EIOPA_RFR_{}_Term_Structures.xlsx", date.replace('-', ""));
        let read = curves(
            &files,
            &format!("{{file: {file}, country: Euro, volatility_adjustment: true}}"),
        );
        assert_eq!(read.date.unwrap().to_string(), date);
        for (curve, header) in [(&read.basic, "rate"), (read.valuation(), "rate_va")] {
            let expected = published(&files, &format!("eur-{date}.csv"), header);
            assert_eq!(expected.len(), 150);
            yearly(curve)
                .iter()
                .zip(expected)
                .for_each(|(found, expected)| assert_close(*found, expected, 1e-12, date));
        }
    }
}

#[test]
#[ignore = "needs ../shared/data/eiopa"]
fn smith_wilson_gives_each_published_curve_within_the_rounding_of_its_liquid_rates() {
    let files = Files::in_folder(shared("data/eiopa"));
    for (row, date) in dates(&files).iter().enumerate() {
        for (header, alpha) in [("rate", "alpha"), ("rate_va", "alpha_va")] {
            let [ufr, alpha] =
                ["ufr", alpha].map(|name| published(&files, "parameters.csv", name)[row]);
            let rates = published(&files, &format!("eur-{date}.csv"), header);
            let extrapolate = |bumped: usize| {
                let liquid: Vec<_> = (1..=20)
                    .map(|m| (m as f64, rates[m - 1] + ROUNDING * f64::from(m == bumped)))
                    .collect();
                let method = SmithWilson {
                    ufr,
                    convergence_point: 60.0,
                    alpha: Some(alpha),
                };
                yearly(&method.through_zero_rates(&liquid).unwrap().curve)
            };
            let (ours, bumped): (_, Vec<_>) = (extrapolate(0), (1..=20).map(extrapolate).collect());
            for (m, (ours, theirs)) in ours.iter().zip(&rates).enumerate() {
                // The most that the rounding of the liquid rates can move this one, and its own rounding.
                let reach = bumped
                    .iter()
                    .map(|curve| (curve[m] - ours).abs())
                    .sum::<f64>()
                    + ROUNDING;
                assert_close(
                    *ours,
                    *theirs,
                    reach,
                    &format!("{date} {header} at {}", m + 1),
                );
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared/data/eiopa"]
fn with_no_alpha_given_the_published_one_is_found_again() {
    let files = Files::in_folder(shared("data/eiopa"));
    for (row, date) in dates(&files).iter().enumerate() {
        let [ufr, alpha] =
            ["ufr", "alpha"].map(|name| published(&files, "parameters.csv", name)[row]);
        let ours = curves(
            &files,
            &format!("{{file: eur-{date}.csv, method: smith_wilson, ufr: {ufr}}}"),
        );
        assert_close(
            ours.extrapolation.unwrap().alpha.unwrap(),
            alpha,
            0.002,
            date,
        );
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn a_closing_shocks_each_curve_as_eiopa_does_to_0_2_bp() {
    let scratch = with_data(&["eiopa"]);
    for year in 2015..=2022 {
        let file = format!("data/eiopa/eur-{year}-12-31.csv");
        for (adjusted, prefix) in [(false, "rate"), (true, "rate_va")] {
            let curve = format!("{{file: {file}, volatility_adjustment: {adjusted}}}");
            let keys = format!(
                "valuation_date: {year}-12-31\nhorizon: 2\nscenarios: {{count: 8}}\ncurve: {curve}"
            );
            scratch.write("q4.yaml", format!("extends: assumptions/per.yaml\n{keys}"));
            scratch
                .run("run q4.yaml --out q4 --force --scramblings 0")
                .ok();
            let table = scratch.table("q4/curve.parquet");
            for side in ["up", "down"] {
                let rows = table
                    .texts("curve")
                    .unwrap()
                    .iter()
                    .zip(table.floats("rate").unwrap());
                let ours: Vec<f64> = rows
                    .filter(|row| row.0 == format!("interest_{side}"))
                    .map(|row| *row.1)
                    .collect();
                let theirs = column(&scratch.read(&file), &format!("{prefix}_{side}"));
                assert_eq!((ours.len(), theirs.len()), (150, 150));
                ours.iter().zip(theirs).for_each(|(ours, theirs)| {
                    assert_close(*ours, theirs, 2e-5, &format!("{curve} {side}"))
                });
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn an_unknown_country_is_refused_with_the_nearest_name() {
    let scratch = with_data(&["eiopa/EIOPA_RFR_20241231_Term_Structures.xlsx"]);
    let line = "scenarios validate scenarios/hull_white.yaml --no-page --curve data/eiopa/EIOPA_RFR_20241231_Term_Structures.xlsx";
    scratch
        .run(&format!("{line} --country Frnace"))
        .exits(2)
        .says("France");
    scratch
        .run(&format!("{line} --country France"))
        .ok()
        .says("The set passes");
}
