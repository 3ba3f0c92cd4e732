//! Model points whose columns are formulas, filtered, or in other units.

use proptest::prelude::*;

use crate::{Case, POINTS, edit};

/// Model points under these keys.
fn laid_out(keys: &str, contents: &str) -> Case {
    edit(
        "run.yaml",
        "points.csv",
        &format!("{{file: other.csv, {keys}}}"),
    )
    .with("other.csv", contents)
}

/// One model point of 10 policies with these further columns, whose reserve is a formula.
fn with_reserve(formula: &str, headers: &str, cells: &str) -> Case {
    laid_out(
        &format!("columns: {{reserve: '{formula}'}}"),
        &format!("id;product;sex;age;policies;{headers}\na;per;F;45;10;{cells}\n"),
    )
}

#[track_caller]
fn reserve(formula: &str, headers: &str, cells: &str) -> f64 {
    with_reserve(formula, headers, cells).points()[0].reserve
}

#[test]
fn brackets_signs_and_subtraction_are_arithmetic() {
    for (formula, expected) in [
        ("policies * (eu + bonus)", 1_040_000.0),
        ("policies*(eu+bonus)", 1_040_000.0),
        ("(eu) - bonus", 86_000.0),
        ("eu-bonus", 86_000.0),
        ("-bonus + eu", 86_000.0),
        ("eu * -1 * -2", 190_000.0),
        ("max(eu, bonus) / (4 - 2)", 47_500.0),
        ("F + G", 104_000.0),
    ] {
        assert_eq!(
            reserve(formula, "eu;bonus", "95000;9000"),
            expected,
            "{formula}"
        );
    }
    let since = laid_out(
        "columns: {seniority: 2024 - an_effet, reserve: [policies, eu + bonus]}",
        "id,product,sex,age,policies,an_effet,eu,bonus\na,per,F,45,10,2019,7,2\n",
    );
    let point = &since.points()[0];
    assert_eq!((point.seniority, point.reserve), (5.0, 90.0));
}

#[test]
fn the_longest_text_that_is_a_header_is_that_header() {
    let headers = "PM;PM (UC);PM N-1;PM N;a;b;a-b;a_b;PM+";
    let cells = "1;20;300;4000;7;2;50000;600000;7000000";
    for (formula, expected) in [
        ("PM (UC)", 20.0),
        ("PM + pm (uc)", 21.0),
        ("(PM N-1 + PM (UC)) * 2", 640.0),
        ("PM N - 1", 3999.0),
        ("a-b", 50_000.0),
        ("a - b", 5.0),
        ("PM+", 7e6),
    ] {
        assert_eq!(reserve(formula, headers, cells), expected, "{formula}");
    }
    for (formula, headers) in [
        ("PM (unit)", "PM;PM unit"),
        ("1 * pm-unit", "PM;PM unit"),
        ("PM N-1", "PM N (€);PM N-1 (€)"),
        ("PM N-1 * 1", "PM N;pm_n_1"),
        ("PM N - 1", "PM N au 31/12/2024;PM N - 1 au 31/12/2023"),
        ("PM N+1", "PM N (€);PM N+1 (€)"),
    ] {
        assert_eq!(reserve(formula, headers, "500;12"), 12.0, "{formula}");
    }
    let listed = with_reserve("x", "2024", "12").edit("run.yaml", "'x'", "[policies, 2024]");
    assert_eq!(listed.points()[0].reserve, 120.0);
    with_reserve("a - b", "a;ab", "1;2").is_refused("nothing is named \"b\"");
}

#[test]
fn a_result_that_is_not_finite_is_refused_at_its_row() {
    for formula in ["a / b", "b / b", "min(a / b, 1)", "a * 1e308 * 10"] {
        with_reserve(formula, "a;b", "5;0")
            .is_refused("other.csv:2: column `reserve`: its formula divides by 0, or overflows");
    }
    assert_eq!(reserve("if(b > 0, a / b, 3)", "a;b", "5;0"), 3.0);
}

#[test]
fn model_points_take_rows_and_units() {
    let text = "\
id,product,sex,age,seniority,policies,reserve,premium,served_rate,company
0100,per,F,45,36,1200,1234.56789,1500,244,Vie
7,unknown,?,,,,,,,IARD
100,euro,M,60,144,35,765.4321,,,VIE
";
    let keys = "rows: {company: vie}, units: {reserve: k€, seniority: months, served_rate: bp}";
    let case = laid_out(keys, text);
    case.is_clean();
    let later = case.clone().edit("other.csv", ",36,", ",45,");
    assert_eq!(later.points()[0].seniority, 3.75);
    assert_eq!(
        crate::listed(&case.load().warnings),
        "other.csv: `rows` leaves out 1 of its 3 rows\n"
    );
    case.clone()
        .edit("other.csv", ",60,", ",sixty,")
        .is_refused("other.csv:4: column `age`");
    case.edit("run.yaml", ": vie", ": life").is_refused(
        "run.yaml:4: model_points.rows.company: other.csv: column `company`: no row has life; the values found are \
         Vie, IARD, VIE",
    );
}

#[test]
fn a_unit_is_applied_to_a_formula_once() {
    let keys = "columns: {reserve: a + b}, units: {reserve: k€}";
    let text = "id;product;sex;age;policies;a (k€);b\nx;per;F;45;10;2;3\n";
    assert_eq!(laid_out(keys, text).points()[0].reserve, 5000.0);
    laid_out(keys, &text.replace(";3\n", ";3 k€\n"))
        .is_refused("column `b`: has a unit of its own");
}

#[test]
fn codes_keep_their_leading_zeros_and_an_unknown_key_is_refused() {
    let text = POINTS.replace(",per,", ",01,").replace(",euro,", ",1,");
    laid_out("codes: {product: {01: per, 1: euro}}", &text).is_clean();
    laid_out("colums: {age: age}", POINTS).is_refused("did you mean \"columns\"?");
    laid_out("dates: american", POINTS).is_refused("day_first, month_first");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 16,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_product_distributes_over_a_difference(a in 1..1000_u32, b in 1000..2000_u32, c in 0..1000_u32) {
        let cells = format!("{a};{b};{c}");
        let expected = f64::from(a * (b - c));
        prop_assert_eq!(reserve("a * (b - c)", "a;b;c", &cells), expected);
        prop_assert_eq!(reserve("a * b - a * c", "a;b;c", &cells), expected);
    }
}
