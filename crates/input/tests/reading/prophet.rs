//! Prophet's model point and table files.

use formats::{Field, Files, Sheet};

use crate::{Case, POINTS, edit, listed, points};

/// The clean model points as Prophet writes them, between these lines.
fn marked(above: &str, under_header: &str, below: &str) -> Case {
    let (header, rows) = POINTS.split_once('\n').unwrap();
    let rows: String = rows.lines().map(|row| format!("*,{row}\r\n")).collect();
    points(format!("{above}!,{header}\r\n{under_header}{rows}{below}"))
}

const TYPES: &str = "VARIABLE_TYPES,T8,T8,T1,I,I,N,N,N,N\n";

#[test]
fn only_rows_marked_with_a_star_are_data() {
    let preamble = "OUTPUT_FORMAT, mpf\nNUMLINES, 2\nid, product, age and so on\n";
    for case in [
        marked("NUMLINES,2\n", TYPES, "##END##\n"),
        marked(
            &format!("{preamble}{TYPES}"),
            "",
            "\n##END##\nMade on 31/12/2024, by, DCS\n",
        ),
        marked("", "&,T8,T8,T1,I,I,N,N,N,N\n", ""),
        marked(&"A long description\n".repeat(70), "a remark\n", ""),
    ] {
        case.is_clean();
        assert_eq!(listed(&case.load().warnings), "");
    }
}

#[test]
fn rows_that_are_left_out_or_lacking_are_named() {
    let row = "7,per,F,45,3,1,1000,,\n";
    for below in [format!(",{row}"), format!("##END##\n*,{row}")] {
        let case = marked("", "", &below);
        case.warns("is left out: in Prophet's files").is_clean();
    }
    marked("NUMLINES,3\n", "", "")
        .warns("points.csv:1: NUMLINES is 3, but the rows that start with `*` number 2");
    marked("", "", "!,id,age\n*,8,45\n").is_refused("points.csv:4: starts another table");
}

#[test]
fn the_type_of_a_date_gives_its_order() {
    let text = "!,id,product,sex,birth_date,start_date,policies,reserve\n\
                &,T8,T8,T1,Dmm/dd/yyyy,Dmm/dd/yyyy,N,N\n\
                *,a,per,F,01/02/1980,12/01/2020,1,1.200\n";
    let inputs = edit("run.yaml", "2024-12-31", "2024-06-30")
        .with("points.csv", text)
        .load();
    let point = &inputs.business.portfolio.points[0];
    assert_eq!((point.seniority, point.reserve), (3.0, 1.2));
}

#[test]
fn a_sex_that_is_always_1_is_doubted() {
    let case = marked("", "", "").edit("points.csv", ",F,", ",1,");
    case.clone()
        .edit("points.csv", ",M,", ",1,")
        .warns("usually a woman in Prophet's files");
    assert_eq!(
        listed(&case.edit("points.csv", ",M,", ",2,").load().warnings),
        ""
    );
}

#[test]
fn a_table_file_loses_its_marks_but_not_its_letters() {
    let text = "Rates of 2024\n3\n!2,TERM,EUR\n*,1,0.02\n*,2,0.03\n";
    let files = Files::in_memory([("curve.fac", text.as_bytes().to_vec())]);
    let sheet = Sheet::open(&files, "curve.fac", &[Field::new("term", &[])]).unwrap();
    assert_eq!(sheet.headers(), ["TERM", "EUR"]);
    assert_eq!(sheet.locate("C"), Ok(Some(1)));
    assert_eq!((sheet.line(1), sheet.number(1, 1)), (5, Ok(Some(0.03))));
}
