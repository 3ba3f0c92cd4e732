//! Workbooks and Parquet.

use columnar::{Column, Table, Values};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use crate::{ASSETS, Case, POINTS, edit};

/// Writes a clean table from cell B3 on, under a title; its numbers as numbers, or else as French text.
pub(crate) fn fill(sheet: &mut Worksheet, table: &str, typed: bool) {
    sheet.write(0, 0, "Closing of 2024").unwrap();
    for (row, line) in (2..).zip(table.lines()) {
        for (column, text) in (1..).zip(line.split(',')) {
            match text.parse::<f64>() {
                Ok(number) if typed && text != "0100" => sheet.write(row, column, number).unwrap(),
                _ => sheet.write(row, column, text.replace('.', ",")).unwrap(),
            };
        }
    }
}

pub(crate) fn book(typed: bool, change: impl FnOnce(&mut Workbook)) -> Case {
    let mut book = Workbook::new();
    book.add_worksheet()
        .set_name("Read me")
        .unwrap()
        .write(0, 0, "Notes")
        .unwrap();
    fill(
        book.add_worksheet().set_name("Passif").unwrap(),
        POINTS,
        typed,
    );
    fill(
        book.add_worksheet().set_name("Actif #1").unwrap(),
        ASSETS,
        typed,
    );
    change(&mut book);
    let case = edit("run.yaml", "points.csv", "book.xlsx#Passif").edit(
        "run.yaml",
        "assets.csv",
        "'book.xlsx#actif #1'",
    );
    case.with("book.xlsx", book.save_to_buffer().unwrap())
}

#[test]
fn a_workbook_gives_the_clean_result_with_numbers_typed_or_stored_as_text() {
    book(true, |_| {}).is_clean();
    book(false, |_| {}).is_clean();
}

#[test]
fn a_sheet_is_found_by_its_columns_unless_two_have_them() {
    book(true, |_| {})
        .edit("run.yaml", "#Passif", "")
        .is_clean();
    let twice = book(true, |book| {
        fill(book.add_worksheet().set_name("Old").unwrap(), POINTS, true)
    });
    twice
        .edit("run.yaml", "#Passif", "")
        .is_refused("several sheets that could be meant (\"Passif\", \"Old\")");
    book(true, |_| {})
        .edit("run.yaml", "#Passif", "#Pasif")
        .is_refused("has no sheet \"Pasif\"; did you mean \"Passif\"?");
}

#[test]
fn an_error_cell_is_named_by_its_address() {
    let formula = |result: &str| {
        book(true, |book| {
            _ = book
                .worksheet_from_index(1)
                .unwrap()
                .write(3, 7, Formula::new("=X1").set_result(result))
                .unwrap()
        })
    };
    formula("#DIV/0!").is_refused("book.xlsx#Passif:4: column `reserve`: cell H4 holds #DIV/0!");
    formula("1234567.89").is_clean();
    edit("points.csv", "1500", "#N/A").is_refused("cell H2 holds #N/A");
}

#[test]
fn a_date_cell_is_a_maturity_but_no_age() {
    let dated = |sheet: usize, column: u16| {
        let (day, format) = (
            ExcelDateTime::from_ymd(2034, 12, 31).unwrap(),
            Format::new().set_num_format("dd/mm/yyyy"),
        );
        book(true, |book| {
            _ = book
                .worksheet_from_index(sheet)
                .unwrap()
                .write_with_format(3, column, &day, &format)
                .unwrap()
        })
    };
    dated(2, 7).is_clean();
    dated(1, 4).is_refused("the date 2034-12-31 is not a number");
}

/// A zip archive of these parts, not compressed.
fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(
                *name,
                zip::write::SimpleFileOptions::default()
                    .compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The clean assets as a workbook in the 1904 date system, with this cell for the bond's maturity.
pub(crate) fn mac_book(maturity: &str) -> Case {
    let cell = |text: &str| {
        if text == "10" {
            maturity.to_owned()
        } else {
            format!("<c t='inlineStr'><is><t>{text}</t></is></c>")
        }
    };
    let rows: String = ASSETS
        .lines()
        .map(|line| {
            format!(
                "<row>{}</row>",
                line.split(',').map(cell).collect::<String>()
            )
        })
        .collect();
    let relation = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            "<Relationships><Relationship Id='r1' Type='{kind}' Target='{target}'/></Relationships>"
        )
    };
    let bytes = zipped(&[
        ("[Content_Types].xml", "<Types/>"),
        (
            "_rels/.rels",
            &relation("officeDocument", "xl/workbook.xml"),
        ),
        (
            "xl/workbook.xml",
            "<workbook><workbookPr date1904='1'/><sheets><sheet name='A' r:id='r1'/></sheets></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            &relation("worksheet", "worksheets/a.xml"),
        ),
        (
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
        ),
        (
            "xl/worksheets/a.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ]);
    edit("run.yaml", "assets.csv", "mac.xlsx").with("mac.xlsx", bytes)
}

#[test]
fn a_1904_workbook_gives_the_same_date() {
    mac_book("<c s='1'><v>47847</v></c>").is_clean();
    mac_book("<c><v>47847</v></c>").is_clean();
}

#[test]
fn a_formula_with_no_stored_result_is_not_an_empty_cell() {
    mac_book("<c><f>5+5</f><v/></c>")
        .is_refused("cell G2 holds a formula that was never calculated");
    mac_book("<c t='str'><f>\"\"</f><v></v></c>").is_refused("column `maturity`: is empty");
}

pub(crate) fn ods(rows: &str) -> Case {
    let table = format!(
        "<office:document-content><table:table table:name='A'>{rows}</table:table></office:document-content>"
    );
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<m/>"),
        ("content.xml", &table),
    ];
    edit("run.yaml", "points.csv", "points.ods").with("points.ods", zipped(&parts))
}

pub(crate) fn ods_row(line: &str) -> String {
    let cell = |text: &str| {
        format!(
            "<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
        )
    };
    format!(
        "<table:table-row>{}</table:table-row>",
        line.split(',').map(cell).collect::<String>()
    )
}

#[test]
fn an_ods_file_gives_the_clean_result() {
    let padding = "<table:table-row table:number-rows-repeated='1048000'><table:table-cell table:number-columns-repeated='1024'/></table:table-row>";
    ods(&(POINTS.lines().map(ods_row).collect::<String>() + padding)).is_clean();
}

#[test]
fn a_small_ods_file_that_repeats_a_cell_beyond_the_limit_is_refused() {
    let cell = "<table:table-cell table:number-columns-repeated='90' office:value-type='float' office:value='1'/>";
    ods(&format!(
        "<table:table-row table:number-rows-repeated='1000000'>{cell}</table:table-row>"
    ))
    .is_refused("the sheet is too large");
}

fn parquet(served_rate: Column) -> Case {
    let table = Table::new([
        Column::integers("__index_level_0__", [7, 8]),
        Column::texts("id", ["0100", "100"]),
        Column::texts("Product", ["per", "euro"]),
        Column::texts("sex", ["F", "M"]),
        Column::new("birth_date", Values::Date(vec![3651, -1827])),
        Column::floats("seniority", [3.0, 12.0]),
        Column::integers("policies", [1200, 35]),
        Column::texts("reserve", ["1234567.89", "765432.1"]),
        Column::optional_integers("premium", [Some(1500), None]),
        served_rate,
    ]);
    let bytes = columnar::write(&table, Vec::new()).unwrap();
    edit("run.yaml", "points.csv", "points.parquet").with("points.parquet", bytes)
}

#[test]
fn parquet_columns_may_be_of_any_type() {
    parquet(Column::optional_floats("served_rate", [Some(0.0244), None])).is_clean();
    parquet(Column::floats("served_rate", [0.0244, f64::NAN]))
        .is_refused("points.parquet:2: column `served_rate`: NaN is not a number");
}

#[test]
fn a_file_that_is_not_what_its_name_says_is_named_for_what_it_is() {
    let named = |name: &str, bytes: &[u8]| edit("run.yaml", "points.csv", name).with(name, bytes);
    named("p.parquet", POINTS.as_bytes())
        .is_refused("p.parquet: is not a Parquet file: it seems to be a text file");
    named("p.xlsx", POINTS.as_bytes())
        .is_refused("p.xlsx: is not a workbook: it seems to be a text file");
    named("p.xls", b"<html><table></table></html>").is_refused("it seems to be a web page");
    named("p.csv", b"\x1f\x8b\x08\x00").is_refused("it seems to be a gzip archive");
    named("p.csv", &zipped(&[("p.csv", POINTS)])).is_refused("is a zip archive");
    named("p.xlsx", &book(true, |_| {}).0["book.xlsx"][..900])
        .is_refused("p.xlsx: is not a readable workbook");
    named("p.csv", b"").is_refused("p.csv: is empty");
}

#[test]
fn a_cell_shown_in_percent_is_not_scaled_again_by_its_header() {
    for (value, format) in [
        (0.0244, Format::new().set_num_format("0.0%")),
        (0.0244, Format::new().set_num_format_index(10)),
        (2.44, Format::new().set_num_format("0.00\"%\"")),
    ] {
        book(true, |book| {
            let sheet = book.worksheet_from_index(1).unwrap();
            sheet
                .write(2, 9, "Taux servi (%)")
                .unwrap()
                .write_with_format(3, 9, value, &format)
                .unwrap();
        })
        .is_clean();
    }
}

#[test]
fn a_cell_merged_over_rows_is_the_value_of_each() {
    let rates = |case: &Case| {
        case.points()
            .iter()
            .map(|point| point.served_rate.get())
            .collect::<Vec<_>>()
    };
    let xlsx = book(true, |book| {
        let sheet = book.worksheet_from_index(1).unwrap();
        sheet
            .merge_range(3, 9, 4, 9, "2,44 %", &Format::new())
            .unwrap();
        sheet
            .merge_range(0, 0, 1, 5, "Closing of 2024", &Format::new())
            .unwrap();
    });
    assert_eq!(
        rates(xlsx.warns("book.xlsx#Passif:4: column `J`: is merged down to line 5")),
        [Some(0.0244); 2]
    );

    let rows: String = POINTS.lines().map(ods_row).collect();
    let merged = rows.replace(
        "><text:p>0.0244",
        " table:number-rows-spanned='2'><text:p>0.0244",
    );
    assert_eq!(rates(&ods(&merged)), [Some(0.0244); 2]);
}

#[test]
fn a_share_under_a_header_in_percent_is_refused_where_its_format_is_unknown() {
    let rows: String = POINTS
        .replace("served_rate", "reversion_rate (%)")
        .lines()
        .map(ods_row)
        .collect();
    let shown = rows.replace(
        "'string'><text:p>0.0244",
        "'percentage' office:value='0.6'><text:p>60%",
    );
    ods(&shown).is_refused("0.6 may be a decimal, though the header says percent");
}

#[test]
fn the_range_index_of_pandas_is_a_column() {
    let ages = |stop: u32| {
        let note = format!(
            r#"{{"index_columns": [{{"name": "age", "start": 100, "stop": {stop}, "step": 1}}]}}"#
        );
        let table =
            Table::new([Column::integers("lx", [100, 50, 25])]).with_metadata("pandas", note);
        let files = formats::Files::in_memory([(
            "t.parquet",
            columnar::write(&table, Vec::new()).unwrap(),
        )]);
        let table = almanach_input::mortality::load(&files, "t.parquet", &mut Default::default());
        table.map(|table| table.born_in(1950).ages())
    };
    assert_eq!([ages(103), ages(110)], [Some(100..=102), None]);
}
