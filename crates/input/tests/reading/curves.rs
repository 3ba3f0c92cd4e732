//! Curves as they are published, exported and mistyped.

use almanach_input::market::forward_rates;
use basis::Curve;
use proptest::prelude::*;
use rust_xlsxwriter::Workbook;

use crate::{Case, assert_says, books::fill, edit, listed};

const RATES: [(f64, f64); 3] = [(1.0, 0.021), (10.0, 0.025), (60.0, 0.03)];
const ROWS: &str = "1,0.021\n10,0.025\n60,0.03\n";

/// The top of a spot sheet of EIOPA's workbook, with invented figures.
const SPOT_SHEET: &str = "\
,,,
,Main menu,Euro,Sweden
,,EUR_31_12_2024_SWP_LLP_20_EXT_40_UFR_3.30,SE_31_12_2024_SWP_LLP_10_EXT_10_UFR_3.30
,Coupon_freq,1,1
,LLP,20,10
,Convergence,40,10
,UFR,3.3,3.3
,alpha,0.11,0.38
,CRA,10,10
,VA,,
,1,0.021,0.011
,10,0.025,0.015
,60,0.03,0.02
";

fn curve(keys: &str, table: impl Into<Vec<u8>>) -> Case {
    let source = format!("{{file: curve.csv, {keys}}}");
    edit("run.yaml", "{rates: {1: 0.02, 150: 0.02}}", &source).with("curve.csv", table)
}

fn points(case: &Case) -> Vec<(f64, f64)> {
    case.load().curves.basic.points().to_vec()
}

/// A table of the rate of each year to 60.
fn yearly(rate: impl Fn(u32) -> String) -> String {
    let rows = (1..=60).map(|year| format!("{year},{}\n", rate(year)));
    format!("maturity,rate\n{}", rows.collect::<String>())
}

#[test]
fn the_usual_headers_need_no_key() {
    for header in [
        "Duration,Rate",
        "Laufzeit (Jahre),Zinssatz",
        "Time to maturity,EUR",
        "Plazo,RFR",
    ] {
        let case = curve("", format!("{header}\n{ROWS}"));
        assert_eq!(points(&case), RATES, "{header}");
    }
    let both = curve(
        "",
        "term,duration,rate\n1,1,0.021\n10,9,0.025\n60,31,0.03\n",
    );
    assert_eq!(points(&both), RATES);
}

#[test]
fn an_unknown_first_column_is_the_maturity_only_if_no_other_could_be() {
    let table = "Country,Euro,Sweden\n1,0.021,0.011\n10,0.025,0.015\n60,0.03,0.02\n";
    for keys in ["", "column: Euro", "country: Euro"] {
        assert_eq!(
            points(curve(keys, table).warns("no header names the maturity")),
            RATES
        );
    }
    assert_eq!(points(&curve("country: Sweden", table))[0], (1.0, 0.011));
    curve("country: Norway", table).is_refused("has no countries");
    curve("", "row,span,rate\n1,1,0.021\n2,10,0.025\n3,60,0.03\n")
        .is_refused("`columns: {maturity: ITS NAME}`");
    curve("", ROWS).is_refused("no column `maturity`");
}

#[test]
fn a_sheet_of_eiopas_workbook_saved_as_text_gives_its_rates_and_parameters() {
    let french = SPOT_SHEET.replace(',', ";").replace('.', ",");
    for sheet in [
        SPOT_SHEET,
        &french,
        &format!("Risk-free rates\n{SPOT_SHEET}"),
    ] {
        let inputs = curve("", sheet).load();
        assert_eq!(listed(&inputs.warnings), "");
        assert_eq!(inputs.curves.basic.points(), RATES);
        assert_eq!(inputs.curves.extrapolation.unwrap().ufr, 0.033);
        assert_eq!(inputs.curves.date.unwrap().to_string(), "2024-12-31");
    }
    assert_eq!(points(&curve("country: SE", SPOT_SHEET))[0], (1.0, 0.011));
    curve("volatility_adjustment: true", SPOT_SHEET).is_refused("has no second curve");
    curve("", SPOT_SHEET.replace("VA,,", "VA,23,5")).warns("a volatility adjustment of 23 bp");
}

#[test]
fn of_what_eiopas_workbook_hides_only_the_rates_that_are_read_are_named() {
    let warnings = |keys: &str, hidden_row: u32| {
        let mut book = Workbook::new();
        for name in ["RFR_spot_no_VA", "RFR_spot_with_VA"] {
            let sheet = book.add_worksheet().set_name(name).unwrap();
            fill(sheet, &format!("{SPOT_SHEET},The end"), true);
            sheet.set_row_hidden(hidden_row).unwrap();
            sheet.set_column_hidden(4).unwrap();
        }
        let file = format!("{{file: rfr.xlsx, {keys}}}");
        let case = edit("run.yaml", "{rates: {1: 0.02, 150: 0.02}}", &file);
        listed(
            &case
                .with("rfr.xlsx", book.save_to_buffer().unwrap())
                .load()
                .warnings,
        )
    };
    assert_eq!(warnings("", 15), "");
    assert_says(&warnings("country: SE", 15), "hidden columns are read");
    let said = warnings("volatility_adjustment: true", 13);
    for sheet in ["no_VA", "with_VA"] {
        assert_says(
            &said,
            &format!(
                "{sheet}: hidden or filtered rows are read like the others (1 in all: line 14)"
            ),
        );
    }
}

#[test]
fn a_sheet_of_eiopas_workbook_takes_the_key_for_its_decimal_mark() {
    let french = SPOT_SHEET.replace(',', ";").replace('.', ",");
    assert_eq!(points(&curve("decimal: comma", french)), RATES);
}

#[test]
fn stacked_curves_are_refused_with_the_key_that_picks_one() {
    let table = "shock,maturity,rate\ncentral,1,0.021\ncentral,60,0.03\nup,1,0.031\nup,60,0.04\n";
    curve("", table).is_refused("`rows: {shock: central}`");
}

#[test]
fn a_layout_gives_the_rows_columns_and_units() {
    let stacked = "shock,Knoten,Satz\ncentral,12,2.1\ncentral,120,2.5\nup,12,3.1\ncentral,720,3\n";
    for rate in [
        "columns: {maturity: Knoten, rate: C}",
        "columns: {maturity: B}, column: Satz",
    ] {
        let keys =
            format!("rows: {{shock: central}}, units: {{maturity: months, rate: '%'}}, {rate}");
        assert_eq!(points(&curve(&keys, stacked)), RATES);
    }
    assert_eq!(
        points(&curve("columns: {maturity: A, rate: B}", ROWS)),
        RATES
    );
    assert_eq!(
        points(&curve("columns: {rate: Sweden}", SPOT_SHEET))[0],
        (1.0, 0.011)
    );
    curve("units: {rate: bp}", SPOT_SHEET).is_refused("go only with a `file` that is a table");
    curve("column: a, columns: {rate: b}", stacked).is_refused("keep one of the two");
    curve("rowz: {shock: up}", stacked).is_refused("did you mean \"rows\"");
}

#[test]
fn one_unit_serves_the_curve_with_the_adjustment_too() {
    let case = curve(
        "units: {rate: bp}, volatility_adjustment: plus",
        "term,spot,plus\n1,210,230\n60,300,320\n",
    );
    assert_eq!(
        case.load().curves.valuation().points(),
        [(1.0, 0.023), (60.0, 0.032)]
    );
}

#[test]
fn zeros_or_blanks_after_the_last_rate_end_the_curve() {
    for blank in ["0", "0.000%", ""] {
        let table = yearly(|year| if year <= 30 { "0.03" } else { blank }.to_owned());
        let case = curve("", table);
        case.warns(
            "curve.csv:32: column `rate`: the rates after 30 years are empty or 0 (30 of them)",
        );
        assert_eq!(points(&case).last(), Some(&(30.0, 0.03)));
    }
}

#[test]
fn a_curve_that_truly_reaches_zero_keeps_it() {
    for table in [
        "maturity,rate\n1,-0.005\n20,-0.001\n30,0\n60,0\n",
        "maturity,rate\n1,0\n60,0\n",
    ] {
        let inputs = curve("", table).load();
        assert_eq!(inputs.curves.basic.points().last(), Some(&(60.0, 0.0)));
        assert_eq!(listed(&inputs.warnings), "");
    }
}

#[test]
fn a_forward_rate_that_leaps_or_is_implausible_gets_a_warning() {
    // 1.023^20 / 1.032^19 − 1 is −13.38%.
    let swapped = yearly(|year| if year == 20 { "0.023" } else { "0.032" }.to_owned());
    curve("", swapped).warns("leaps from 3.20% to -13.38% in year 20");
    curve("", yearly(|_| "-0.05".to_owned())).warns("is -5.00% in year 1, which is implausible");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn forward_rates_compound_to_the_zero_rate(rates in prop::collection::vec(-0.01..0.1f64, 1..40)) {
        let curve = Curve::yearly(rates.clone()).unwrap();
        let growth: f64 = forward_rates(&curve).iter().map(|rate| 1.0 + rate).product();
        let expected = (1.0 + rates[rates.len() - 1]).powi(rates.len() as i32);
        prop_assert!((growth / expected - 1.0).abs() < 1e-12);
    }
}

#[test]
fn the_shocked_curves_published_beside_a_curve_are_no_cause_for_a_warning() {
    let beside = |header: &str| {
        curve(
            "",
            format!("maturity,rate,{header}\n1,0.02,0.03\n60,0.02,0.03\n"),
        )
    };
    assert_eq!(listed(&beside("rate_up").load().warnings), "");
    beside("rate_2023").warns("ignored columns");
}
