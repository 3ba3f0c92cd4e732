//! Nothing in a file is counted, or left out, without a word.

use columnar::{Column, Table};
use formats::{Cell, Field, Files, Sheet};
use rust_xlsxwriter::{Formula, Workbook};

use crate::{
    ASSETS, Case, POINTS, assert_says,
    books::{book, fill, mac_book, ods, ods_row},
    edit, listed, points,
};

fn warnings(case: &Case) -> String {
    listed(&case.load().warnings)
}

#[test]
fn a_workbook_with_notes_and_with_nothing_but_titles_hidden_has_no_warning() {
    let case = book(true, |book| {
        let sheet = book.worksheet_from_index(1).unwrap();
        sheet.set_row_hidden(0).unwrap().set_row_hidden(20).unwrap();
        sheet.set_column_range_hidden(12, 16_383).unwrap();
    });
    assert_eq!(warnings(&case), "");
}

#[test]
fn what_an_xlsx_file_hides_is_read_and_named() {
    let case = book(true, |book| {
        let sheet = book.worksheet_from_index(2).unwrap();
        sheet
            .set_row_hidden(4)
            .unwrap()
            .set_row_height(5, 0)
            .unwrap();
        sheet.set_column_hidden(4).unwrap().set_hidden(true);
    });
    case.warns("book.xlsx#Actif #1: hidden or filtered rows are read like the others (2 in all: line 5, line 6)")
        .warns("book.xlsx#Actif #1: hidden columns are read like the others: \"book_value\";")
        .warns("book.xlsx#Actif #1: this sheet is hidden")
        .is_clean();
    assert_eq!(case.load().warnings.len(), 3);
}

#[test]
fn a_hidden_row_that_a_filter_leaves_out_is_not_named() {
    let case = book(true, |book| {
        _ = book
            .worksheet_from_index(1)
            .unwrap()
            .set_row_hidden(4)
            .unwrap()
    })
    .edit(
        "run.yaml",
        "book.xlsx#Passif",
        "{file: 'book.xlsx#Passif', rows: {product: per}}",
    );
    assert!(!warnings(&case).contains("hidden"), "{}", warnings(&case));
}

#[test]
fn what_an_ods_or_xls_file_hides_is_read_and_named() {
    let mut rows: Vec<String> = POINTS.lines().map(ods_row).collect();
    rows[2] = rows[2].replace(
        "<table:table-row",
        "<table:table-row table:visibility='filter'",
    );
    let columns = "<table:table-column table:number-columns-repeated='6'/><table:table-column table:visibility='collapse'/>";
    ods(&(columns.to_owned() + &rows.concat()))
        .warns("(1 in all: line 3)")
        .warns("like the others: \"reserve\";")
        .is_clean();
    // The clean assets on a second sheet, written by the Python package xlwt with row 3 and column D hidden.
    edit("run.yaml", "assets.csv", "hidden.xls")
        .with("hidden.xls", include_bytes!("../data/hidden.xls"))
        .warns("(1 in all: line 3)")
        .warns("like the others: \"book_value\";")
        .is_clean();
}

#[test]
fn a_sheet_with_figures_that_no_key_reads_is_named() {
    let with_sheets = |book: &mut Workbook| {
        for (name, table) in [
            ("Immobilier", "id,market_value\nshop,80000"),
            ("Change", "USD,1.04\nGBP,0.83"),
        ] {
            fill(book.add_worksheet().set_name(name).unwrap(), table, true);
        }
        book.add_worksheet().set_name("Empty").unwrap();
    };
    let case = book(true, with_sheets).edit("run.yaml", "#actif #1", "");
    case.warns(
        "book.xlsx: sheets with columns like those that were read are left out: \"Immobilier\"; if",
    )
    .warns("are not read: \"Change\"\n")
    .is_clean();

    let both =
        "['book.xlsx#Actif #1', {file: 'book.xlsx#Immobilier', constants: {class: property}}]";
    let case = case.edit("run.yaml", "'book.xlsx'", both);
    assert_eq!(case.assets().len(), ASSETS.lines().count());
    assert!(!warnings(&case).contains("left out"), "{}", warnings(&case));
}

#[test]
fn a_published_workbook_may_hold_more_than_is_read() {
    let case = book(true, |book| {
        fill(
            book.add_worksheet().set_name("RFR_spot_no_VA").unwrap(),
            "1,0.02\n2,0.02",
            true,
        );
    });
    assert_eq!(warnings(&case), "");
}

#[test]
fn a_formula_that_its_writer_stored_as_zero_is_not_zero() {
    let with_formulas = |reserve: Option<&str>| {
        book(true, |book| {
            let sheet = book.worksheet_from_index(1).unwrap();
            sheet.write(3, 8, Formula::new("=12*125")).unwrap();
            if let Some(result) = reserve {
                sheet
                    .write(3, 7, Formula::new("=X1").set_result(result))
                    .unwrap();
            }
        })
    };
    with_formulas(None).is_refused("cell I4 holds a formula that was never calculated");
    with_formulas(Some("1234567.89"))
        .warns("book.xlsx#Passif:4: column `premium`: a formula is stored as 0");
}

#[test]
fn a_formula_that_a_spreadsheet_calculated_may_be_zero() {
    mac_book("<c><f>5-5</f><v>0</v></c>").is_refused("has matured (0 years left)");
}

#[test]
fn a_quoted_cell_may_hold_lines_and_any_number_of_separators() {
    let with_notes = |first: &str, second: &str| {
        let rows: Vec<&str> = POINTS.lines().collect();
        points(format!(
            "{},note\n{},{first}\n{},{second}\n",
            rows[0], rows[1], rows[2]
        ))
    };
    with_notes("\"Dupont, Jean\n3, rue A, bat. B, esc. 2, 4e, porte \"\"C\"\", BP 7, 75001, Paris, France\"", "").is_clean();
    for (first, second) in [("\"", "\""), ("\"big", "5\""), ("\"a", "\"b")] {
        with_notes(first, second).is_refused("points.csv:2: a quote opens a cell here");
    }
}

fn parquet(columns: impl IntoIterator<Item = Column>) -> Vec<u8> {
    columnar::write(&Table::new(columns), Vec::new()).unwrap()
}

/// A row of the clean model points, less its product.
fn part(row: usize) -> Vec<u8> {
    let cells = |row: usize| POINTS.lines().nth(row).unwrap().split(',');
    let columns = cells(0)
        .zip(cells(row))
        .filter(|(name, _)| *name != "product");
    parquet(columns.map(|(name, cell)| Column::texts(name, [cell])))
}

#[test]
fn a_folder_of_parquet_parts_is_one_table_on_disk_and_in_an_archive() {
    let case = edit("run.yaml", "points.csv", "points")
        .with("points/1/product=%70er/part-0.parquet", part(1))
        .with("points/2/product=euro/part-0.parquet", part(2))
        .with("points/_SUCCESS", "");
    case.is_clean();
    let other = parquet([Column::integers("age", [1])]);
    case.clone()
        .with("points/3.parquet", other)
        .is_refused("points/3.parquet: its columns or their types are not those of");

    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    };
    case.0.iter().for_each(|(name, bytes)| write(name, bytes));
    let rows = |files: &Files| Sheet::open(files, "points", &[]).map(|sheet| sheet.len());
    let files = Files::in_folder(folder.path());
    assert_eq!(rows(&files), Ok(2));
    let kept = files.archive();
    kept.iter()
        .for_each(|file| write(&format!("archive/{}", file.stored), &file.bytes));
    let names = kept.into_iter().map(|file| (file.name, file.stored));
    assert_eq!(
        rows(&Files::from_archive(folder.path().join("archive"), names)),
        Ok(2)
    );

    write("points/_delta_log/0.json", b"{}");
    assert_eq!(rows(&files).unwrap_err().code(), "input_file_is_folder");
}

#[test]
fn a_parquet_column_that_is_not_asked_for_stays_packed_if_it_is_large() {
    let bytes = parquet([
        Column::texts("note", ["x".repeat(5 << 20)]),
        Column::integers("age", [45]),
    ]);
    let files = Files::in_memory([("t.parquet", bytes)]);
    let cell_length = |name| {
        let sheet = Sheet::open(&files, "t.parquet", &[Field::new(name, &[])]).unwrap();
        assert_eq!(sheet.cell(0, 1), Cell::Integer(45));
        sheet.text(0, 0).map(|text| text.unwrap().len())
    };
    assert_eq!(cell_length("note"), Ok(5 << 20));
    assert_eq!(
        cell_length("age").unwrap_err().code(),
        "cell_of_unusable_type"
    );
}

#[test]
fn a_day_that_depends_on_an_unknown_zone_is_given_with_a_warning() {
    let bytes = include_bytes!("../../../columnar/tests/data/rare.parquet");
    let files = Files::in_memory([("t.parquet", bytes.to_vec())]);
    let said = |name| {
        listed(
            &Sheet::open(&files, "t.parquet", &[Field::new(name, &[])])
                .unwrap()
                .warnings(),
        )
    };
    assert_says(
        &said("UTC"),
        "t.parquet:1: column `UTC`: a time stamp in UTC is not at midnight",
    );
    assert_says(&said("UTC"), "read as 1960-12-31");
    assert_eq!(said("Europe/Paris"), "");
}
