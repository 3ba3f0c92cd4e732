use std::io::Cursor;

use almanach_report::{CellUnit, Table, Unit, Workbook, cells};
use calamine::{Data, Reader, Xlsx};

fn sample() -> Vec<u8> {
    let mut book = Workbook::new("Sample");
    let table = Table::new("", ["=id", "Amount"])
        .row(cells!["=1+1", Unit::Amount.of(0.1)])
        .row(cells!["0100", Unit::Amount.of(f64::NAN)])
        .row(cells![
            "<r><t>x</t></r>",
            Unit::Amount.of(0.2).formula("=2*B2")
        ]);
    book.sheet("One").table(table);
    book.bytes().unwrap()
}

#[test]
fn calamine_reads_text_as_text_and_numbers_in_full() {
    let mut book = Xlsx::new(Cursor::new(sample())).unwrap();
    let cells = book.worksheet_range("One").unwrap();
    let text = |text: &str| Data::String(text.into());
    let expected = [
        [text("=id"), text("Amount")],
        [text("=1+1"), Data::Float(0.1)],
        [text("0100"), Data::Empty],
        [text("<r><t>x</t></r>"), Data::Float(0.2)],
    ];
    assert_eq!(cells.rows().collect::<Vec<_>>(), expected);
    let formulas = book.worksheet_formula("One").unwrap();
    assert_eq!(
        formulas
            .used_cells()
            .map(|cell| cell.2.as_str())
            .collect::<Vec<_>>(),
        ["2*B2"]
    );
}

#[test]
fn the_bytes_do_not_depend_on_the_clock() {
    let first = sample();
    // A zip file counts time in steps of two seconds.
    std::thread::sleep(std::time::Duration::from_millis(2100));
    assert!(first == sample());
}
