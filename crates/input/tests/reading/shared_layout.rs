//! The layout that every kind of table takes, as a reader sees it.

use almanach_input::{Layout, Request};
use formats::{Field, Files, Problems, Sheet, yaml::Document};

use crate::{assert_says, listed};

const FIELDS: [Field<'_>; 3] = [
    Field::new("age", &[]),
    Field::new("qx", &["quotient"]),
    Field::new("sex", &[]),
];

/// The sheet that a layout makes of a file, or its problems.
fn open(keys: &str, contents: impl Into<Vec<u8>>) -> Result<Sheet, String> {
    let files = Files::in_memory([("t.xls", contents.into())]);
    let document = Document::from_text("keys.yaml", keys, &files).unwrap();
    let layout: Layout = document.parse().unwrap();
    let request = Request {
        key: "t",
        fields: &FIELDS,
        across: &["qx"],
        most_rows: 100,
    };
    let mut problems = Problems::default();
    let sheet = layout.open(&files, "t.xls", request, &mut problems);
    sheet.ok_or_else(|| listed(&problems.into_vec()))
}

fn numbers(sheet: &Sheet, name: &str) -> Vec<f64> {
    let column = sheet.require(&Field::new(name, &[])).unwrap();
    (0..sheet.len())
        .map(|row| sheet.number(row, column).unwrap().unwrap())
        .collect()
}

const LONG: &str = "\
Alter,Geschlecht,Sterblichkeit,qx
60,01,10.4,x
60,02,7.456,x
61,01,11.47,x
61,02,8.193,x
62+,02,9,x
";

const KEYS: &str = "columns: {age: Alter, qx: Sterblichkeit}, units: {qx: ‰}";

#[test]
fn a_reader_sees_our_names_rows_codes_and_units_and_names_the_files_own_places() {
    let keys = format!("{{{KEYS}, rows: {{geschlecht: 02}}, codes: {{age: {{62+: 62}}}}}}");
    let sheet = open(&keys, LONG).unwrap();
    assert_eq!(numbers(&sheet, "age"), [60.0, 61.0, 62.0]);
    assert_eq!(numbers(&sheet, "qx"), [0.007456, 0.008193, 0.009]);
    let place = sheet.place(1, 2);
    assert_eq!(
        (place.line, place.column.as_deref()),
        (Some(5), Some("Sterblichkeit"))
    );
    assert_eq!(
        listed(&sheet.warnings()),
        "t.xls: `rows` leaves out 2 of its 5 rows\n"
    );
    assert_eq!(
        sheet.unused(&[0, 2]).unwrap().to_string(),
        "t.xls: ignored columns: \"qx\""
    );
}

#[test]
fn a_filter_says_which_values_it_did_not_find() {
    assert_says(
        &open("rows: {Geschlecht: F}", LONG).unwrap_err(),
        "t.rows.Geschlecht: t.xls: column `Geschlecht`: no row has F; the values found are 01, 02",
    );
    assert_says(
        &open("rows: {Sexe: F}", LONG).unwrap_err(),
        "no column `Sexe`",
    );
    let sheet = open("rows: {Alter: [60, 16], B: [01]}", LONG).unwrap();
    assert_eq!((sheet.len(), sheet.line(0)), (1, 2));
    assert_says(
        &listed(&sheet.warnings()),
        "no row has 16; the values found are 60, 61, 62+",
    );
}

#[test]
fn a_filter_knows_a_date_or_a_fraction_in_any_spelling() {
    let text = "age;day;rate\n1;31/12/2024;0,5\n2;31/12/2023;0,5\n3;31/12/2024;0,25\n";
    let sheet = open("rows: {day: 2024-12-31, rate: 50%}", text).unwrap();
    assert_eq!(numbers(&sheet, "age"), [1.0]);
}

#[test]
fn a_column_is_named_by_its_group_wherever_the_groups_stand() {
    for heading in [
        ",Hommes,,Femmes,\nAge,Lx,qx,Lx,qx",
        "Age,Hommes,,Femmes,\n,Lx,qx,Lx,qx",
        "Age,Hommes,Hommes,Femmes,Femmes\n,Lx,qx,Lx,qx",
        "Table de mortalité\nAge,Hommes,,Femmes\n,Lx,qx,Lx,qx",
    ] {
        let text = format!("{heading}\n60,1000,0.011,1000,0.007\n61,989,0.012,993,0.008\n");
        for name in ["Femmes / qx", "femmes/QX", "E", "Femmes / qx * 1"] {
            let sheet = open(&format!("columns: {{qx: {name}}}"), text.as_str()).unwrap();
            assert_eq!(numbers(&sheet, "qx"), [0.007, 0.008], "{heading}");
            assert_eq!(numbers(&sheet, "age"), [60.0, 61.0], "{heading}");
            assert_eq!(listed(&sheet.warnings()), "");
        }
        let rivals = open("columns: {qx: qx}", text).unwrap_err();
        assert_says(&rivals, "\"Hommes / qx\" (C) and \"Femmes / qx\" (E)");
    }
}

#[test]
fn groups_may_be_merged_cells() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    let plain = rust_xlsxwriter::Format::new();
    sheet.merge_range(0, 0, 1, 0, "Âge", &plain).unwrap();
    sheet.merge_range(0, 1, 0, 2, "Hommes", &plain).unwrap();
    sheet.merge_range(0, 3, 0, 4, "Femmes", &plain).unwrap();
    sheet
        .write_row(1, 1, ["S(x)", "Q(x, x+1)", "S(x)", "Q(x, x+1)"])
        .unwrap();
    sheet
        .write_row(2, 0, [60.0, 1e5, 1118.4, 1e5, 745.6])
        .unwrap();
    let keys = "{columns: {qx: 'Femmes / Q(x, x+1)'}, units: {qx: per 100000}}";
    let sheet = open(keys, book.save_to_buffer().unwrap()).unwrap();
    assert_eq!(
        [numbers(&sheet, "age"), numbers(&sheet, "qx")],
        [[60.0], [0.007456]]
    );
}

#[test]
fn a_file_with_no_header_keeps_its_first_row() {
    let sheet = open("columns: {age: A, qx: B}", "60,0.01\n61,0.02\n").unwrap();
    assert_eq!(numbers(&sheet, "age"), [60.0, 61.0]);
    let sheet = open(
        "columns: {age: A, qx: C}",
        "Alter,2019,2020\n61,0.02,0.03\n",
    )
    .unwrap();
    assert_eq!(numbers(&sheet, "qx"), [0.03]);
}

#[test]
fn a_formula_or_a_constant_is_a_column_too() {
    let text = "year,born,deaths,lives\n2024,1964,5,1000\n2024,1963,3,500\n";
    let keys = "{columns: {age: year - born, qx: deaths / lives}, constants: {sex: 2}}";
    let sheet = open(keys, text).unwrap();
    assert_eq!(numbers(&sheet, "age"), [60.0, 61.0]);
    assert_eq!(numbers(&sheet, "qx"), [0.005, 0.006]);
    assert_eq!(numbers(&sheet, "sex"), [2.0, 2.0]);
    assert_eq!(sheet.unused(&[4, 5, 6]), None);
    assert_says(
        &open(keys, text.replace("500\n", "0\n")).unwrap_err(),
        "t.xls:3: column `qx`: its formula divides by 0",
    );
}

#[test]
fn a_unit_goes_before_that_of_the_header_and_after_that_of_the_cell() {
    let sheet = open("units: {qx: ‰}", "age,quotient (%)\n60,7\n61,0.8%\n").unwrap();
    assert_eq!(numbers(&sheet, "qx"), [0.007, 0.008]);
    assert_eq!(listed(&sheet.warnings()), "");
    let wide = open("units: {qx: ‰}", "age,1960,1961\n60,7,6\n").unwrap();
    assert_eq!(
        [numbers(&wide, "1960"), numbers(&wide, "1961")],
        [[0.007], [0.006]]
    );
}

#[test]
fn a_layout_that_cannot_apply_is_refused_at_its_key() {
    for (keys, expected) in [
        ("units: {qx: pints}", "t.units.qx: \"pints\" is not a unit"),
        ("units: {sex: '%'}", "t.units.sex: t.xls: no column `sex`"),
        ("units: {px: '%'}", "t.units.px: unknown column"),
        ("columns: {age: Z}", "t.columns.age: t.xls: no column `Z`"),
        ("columns: {age: (Alter + 1}", "this bracket is never closed"),
    ] {
        assert_says(&open(keys, LONG).unwrap_err(), expected);
    }
}
