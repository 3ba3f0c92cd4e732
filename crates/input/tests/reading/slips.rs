//! Likely slips in the tables.

use message::Language;

use crate::{Case, edit, points};

#[test]
fn a_faulty_model_point_is_refused_at_its_cell() {
    let slips = [
        (
            "1234567.89",
            "-5",
            "points.csv:2: column `reserve`: -5 is negative",
        ),
        (
            "1234567.89",
            "NaN",
            "points.csv:2: column `reserve`: NaN is not a number",
        ),
        ("1234567.89", "1e400", "\"1e400\" is not a number"),
        (
            "0.0244",
            "2.44",
            "column `served_rate`: 2.44 is out of range (-0.1 to 0.25); for 2.44 percent, write 2.44%",
        ),
        (
            ",60,",
            ",120,",
            "points.csv:3: column `age`: age 120 is outside table \"TH00-02\"",
        ),
        (",60,", ",,", "points.csv:3: column `age`: is empty"),
        (
            ",M,",
            ",,",
            "points.csv:3: column `sex`: is empty, but the product's table is by sex",
        ),
        (",M,", ",X,", "\"X\" is not a known code; use one of M, F"),
        (
            ",per,",
            ",pre,",
            "no product \"pre\" in the run file; did you mean \"per\"?",
        ),
        ("0100,", ",", "points.csv:2: column `id`: is empty"),
        ("policies", "lives", "points.csv: no column `policies`"),
        (
            "seniority",
            "AGE",
            "two columns, \"age\" (D) and \"AGE\" (E), could both be `age`",
        ),
    ];
    slips
        .iter()
        .for_each(|(from, to, expected)| edit("points.csv", from, to).is_refused(expected));
    points("id,product,age,policies,reserve\n").is_refused("points.csv: has a header, but no rows");
    points("id,product,birth_date,policies,reserve\na,per,01/02/2030,1,1\n")
        .is_refused("is after the valuation date");
}

#[test]
fn a_faulty_asset_is_refused_at_its_cell() {
    let slips = [
        (
            ",10,",
            ",0,",
            "assets.csv:2: column `maturity`: the bond has matured",
        ),
        (
            ",10,",
            ",31/12/2024,",
            "the bond has matured (on 2024-12-31",
        ),
        (",10,", ",2034,", "2034 looks like a calendar year"),
        (",10,", ",400,", "400 years is above the limit of 150"),
        (",10,", ",7.5,", "\"7.5\" is not a whole number"),
        (",10,", ",,", "column `maturity`: is empty"),
        (
            "0.025",
            "2.5",
            "column `coupon`: 2.5 is out of range (-0.05 to 0.25); for 2.5 percent",
        ),
        ("1400000", "", "column `nominal`: is empty"),
        (
            "1450000",
            "0",
            "column `book_value`: is 0, but a bond needs an amount above 0",
        ),
        (
            ",500000",
            ",-500000",
            "assets.csv:3: column `market_value`: -500000 is negative",
        ),
        (
            "government",
            "municipal",
            "\"municipal\" is not a known code",
        ),
    ];
    slips
        .iter()
        .for_each(|(from, to, expected)| edit("assets.csv", from, to).is_refused(expected));
}

#[test]
fn doubts_are_warnings() {
    edit("points.csv", "0100", "100")
        .warns("points.csv:3: column `id`: duplicate id \"100\", as on line 2");
    edit("points.csv", "served_rate", "servd_rate")
        .warns("ignored columns: \"servd_rate\"")
        .warns("did you mean \"served_rate\"?");
    edit("assets.csv", "cac", "sold,bond,0,0,0,0.01,0,,\ncac")
        .warns("assets.csv:3: is a bond with no value")
        .is_clean();
    edit("assets.csv", "200000,", "200000,150000")
        .warns("cash is booked at its market value")
        .is_clean();
    edit("points.csv", "1234567.89", "n/a").warns("points.csv:2: column `reserve`: has no value");
    edit("points.csv", ",45,3,", ",45,48,")
        .warns("48 years is more than the age, 45; if it is in months");
    edit("points.csv", "0.0244", "0.15").warns("0.15 is read as 15% a year");
    edit("assets.csv", "0.025", "0.125").warns("column `coupon`: 0.125 is read as 12.5% a year");
    edit("assets.csv", "1400000", "100").warns("times the nominal");
    edit("assets.csv", "200000", "2000000000").warns("run.yaml:5: assets");
    assert_eq!(
        edit("assets.csv", "200000", "-1000").assets()[2].book_value,
        -1000.0
    );
}

#[test]
fn a_last_row_with_an_id_that_sums_the_others_is_doubted() {
    let rows = "id,product,age,sex,policies,reserve\n1,per,40,F,1,300000\n2,per,41,F,1,310000\n3,per,42,F,1,390000\n";
    points(format!("{rows}9999,per,41,F,3,1000000\n"))
        .warns("points.csv:5: equals the sum of the rows above it");
}

#[test]
fn maturities_in_months_are_doubted() {
    for maturities in [[3, 12, 24, 120], [1, 10, 100, 180]] {
        let rows: String = maturities
            .iter()
            .map(|maturity| format!("{maturity},0.02\n"))
            .collect();
        let case = edit("run.yaml", "{rates: {1: 0.02, 150: 0.02}}", "curve.csv");
        case.with("curve.csv", format!("maturity,rate\n{rows}"))
            .warns("if they are in months");
    }
}

#[test]
fn the_faults_of_one_row_are_all_listed_and_repeats_are_folded() {
    let rows: String = (0..500)
        .map(|row| format!("p{row},pension,{row} ans,1,-{row}.5\n"))
        .collect();
    let errors = points(format!("id,product,age,policies,reserve\n{rows}")).errors();
    let lines: Vec<&str> = errors.lines().collect();
    assert_eq!(lines.len(), 3, "{errors}");
    assert!(
        lines.iter().all(|line| line.starts_with("points.csv:2: ")
            && line.contains("and 499 more, on lines 3, 4")),
        "{errors}"
    );
}

#[test]
fn a_table_beyond_a_limit_is_refused() {
    let files = formats::Files::in_memory([("t.csv", "a,b\n".repeat(1000).into())]);
    let refusal = formats::Sheet::open_at_most(&files, "t.csv", &[], 100).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "t.csv: has too many rows: 999, above the limit of 100"
    );
    points("x".repeat(2 << 20)).is_refused("points.csv:1: the line is too long");
    Case::clean()
        .with("points.csv", "x,".repeat(20_000))
        .is_refused("too many columns");
}

#[test]
fn a_fault_is_worded_in_french_with_its_hint_and_its_place() {
    let problems = edit("points.csv", ",per,", ",pre,").try_load().unwrap_err();
    assert_eq!(problems[0].code(), "row_names_unknown_product");
    assert_eq!(
        problems[0]
            .located()
            .text(Language::French)
            .replace('\u{a0}', " "),
        "points.csv:2 : colonne `product` : aucun produit « pre » dans le fichier de calcul ; vouliez-vous dire « per » ?"
    );
}
