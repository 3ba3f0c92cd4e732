//! Files from another writer, files that we write, and damaged files.

use std::io::{self, Cursor, Write};

use almanach_columnar::{Column, Error, ROW_GROUP, Reader, Table, Values, Writer, read, write};
use message::{Language, Message};

const FOREIGN: &[u8] = include_bytes!("data/foreign.parquet");
const RARE: &[u8] = include_bytes!("data/rare.parquet");

fn sample(rows: usize) -> Table {
    let columns = [
        Column::integers("scenario", (0..rows as i64).map(|row| row / 50)),
        Column::floats("value", (0..rows).map(|row| (row as f64).sqrt())),
        Column::floats("zero", vec![0.0; rows]),
        Column::optional_floats(
            "late_gap",
            (0..rows).map(|row| (row != ROW_GROUP + 3).then_some(1.5)),
        ),
        Column::optional_texts(
            "id",
            (0..rows).map(|row| (row % 7 != 0).then(|| format!("é{row}"))),
        ),
        Column::booleans("odd", (0..rows).map(|row| row % 2 == 1)),
        Column::new("day", Values::Date((0..rows as i32).collect())),
    ];
    Table::new(columns).with_metadata("kind", "sample")
}

#[test]
fn every_type_and_compression_of_pyarrow_is_read() {
    let table = read(Cursor::new(FOREIGN)).unwrap();
    let values = |name| {
        let column = table.column(name).unwrap();
        assert_eq!(column.present, Some(vec![true, false, true]), "{name}");
        column.values.clone()
    };
    for name in ["double", "single", "decimal"] {
        assert_eq!(values(name), Values::Float(vec![0.03, 0.0, -2.5]), "{name}");
    }
    for name in ["text", "factor"] {
        assert_eq!(
            values(name),
            Values::Text(["0100", "", "é"].into_iter().collect()),
            "{name}"
        );
    }
    for name in ["date", "stamp", "zoned"] {
        assert_eq!(values(name), Values::Date(vec![20_088, 0, -1]), "{name}");
    }
    assert_eq!(values("byte"), Values::Integer(vec![7, 0, -2]));
    assert_eq!(values("flag"), Values::Boolean(vec![true, false, false]));
    assert_eq!(
        table.column("hash").unwrap().text(2),
        Some("18446744073709551615")
    );
    assert_eq!(table.column("list").unwrap().values, Values::Other(3));
}

#[test]
fn the_rarer_types_are_read() {
    let rare = read(Cursor::new(RARE)).unwrap();
    let wide = read(Cursor::new(include_bytes!("data/int128.parquet"))).unwrap();
    let values = |table: &Table, name| table.column(name).unwrap().values.clone();
    let texts = |texts: &[&str]| Values::Text(texts.iter().collect());
    for name in ["decimal", "half"] {
        assert_eq!(
            values(&rare, name),
            Values::Float(vec![0.03, 0.0, -2.5]),
            "{name}"
        );
    }
    assert_eq!(values(&rare, "fixed"), texts(&["euro", "per", r"\xff\xfe"]));
    let uuid = rare.column("uuid").unwrap();
    assert_eq!(
        [uuid.text(0), uuid.text(1)],
        [Some("00000000-0000-0000-0000-0000000000ff"), None]
    );
    assert_eq!(values(&rare, "duration"), Values::Other(3));
    assert_eq!(values(&wide, "small"), Values::Integer(vec![7, -2]));
    assert_eq!(
        values(&wide, "large"),
        texts(&["7", &(1u128 << 100).to_string()])
    );
}

#[test]
fn a_time_stamp_has_the_day_of_its_own_zone() {
    const LAST_OF_1960: i32 = -(9 * 365 + 2) - 1;
    let spark = include_bytes!("data/spark.parquet");
    // The stamps are at 14:00, 23:00 and 00:00 in UTC.
    for (file, name, days_later, guessed_day) in [
        (RARE, "Europe/Paris", [0, 1, 0], None),
        (RARE, "Pacific/Auckland", [1, 1, 0], None),
        (RARE, "-05:00", [0, 0, -1], None),
        (RARE, "UTC", [0, 1, 0], Some(0)),
        (spark, "stamp", [0, 1, 0], Some(0)),
    ] {
        let mut reader = Reader::new(Cursor::new(file)).unwrap();
        reader.retain(|other| other == name);
        let read = reader.read_each(|_| usize::MAX).remove(0).unwrap();
        let days = days_later.map(|later| LAST_OF_1960 + later);
        assert_eq!(read.column.values, Values::Date(days.into()), "{name}");
        assert_eq!(read.guessed_day, guessed_day, "{name}");
    }
}

#[test]
fn a_column_is_held_to_its_allowance_over_all_its_row_groups() {
    let table = Table::new([Column::texts("note", vec!["0123456789"; 4 * ROW_GROUP])]);
    let reader = Reader::new(Cursor::new(write(&table, Vec::new()).unwrap())).unwrap();
    let within = |bytes_a_row: usize| reader.read_each(|_| bytes_a_row * table.rows()).remove(0);
    assert!(matches!(within(9), Err(Error::TooLarge(name)) if name == "note"));
    assert_eq!(within(30).unwrap().column, table.columns()[0]);
}

#[test]
fn what_is_written_is_read_back() {
    for rows in [0, 1, 9, ROW_GROUP + 10] {
        let table = sample(rows);
        assert_eq!(
            read(Cursor::new(write(&table, Vec::new()).unwrap())).unwrap(),
            table
        );
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_pieces() {
    let table = sample(2 * ROW_GROUP + 10);
    let whole = write(&table, Vec::new()).unwrap();
    let reader = Reader::new(Cursor::new(&whole)).unwrap();
    let mut writer = Writer::new(Vec::new(), &table).unwrap();
    for cut in [0, 1, 1, 20_000, ROW_GROUP + 4, table.rows()].windows(2) {
        writer
            .push(&reader.read_rows(cut[0]..cut[1]).unwrap())
            .unwrap();
    }
    assert!(writer.finish().unwrap() == whole);
    assert_eq!(reader.groups()[1], ROW_GROUP..2 * ROW_GROUP);
}

#[test]
fn a_damaged_file_is_an_error_and_never_a_panic() {
    assert!(matches!(
        read(Cursor::new(b"scenario,year\n")),
        Err(Error::NotParquet)
    ));
    assert!(matches!(
        read(Cursor::new(&FOREIGN[..900])),
        Err(Error::Damaged(_))
    ));
    let mut refused = 0;
    for at in (0..FOREIGN.len()).step_by(3) {
        let mut bytes = FOREIGN.to_vec();
        bytes[at] ^= [0xff, 0x80, 0x01, 0x7e][at % 4];
        refused += usize::from(read(Cursor::new(bytes)).is_err());
    }
    assert!(refused > 100, "{refused}");
}

#[test]
fn a_full_disk_is_reported_as_such() {
    #[derive(Debug)]
    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    assert!(
        matches!(write(&sample(3), Full), Err(Error::Io(error)) if error.kind() == io::ErrorKind::StorageFull)
    );
}

#[test]
fn a_page_that_would_unpack_to_a_gigabyte_is_refused() {
    let table = Table::new([Column::integers("zero", vec![0; 100])]);
    let mut file = write(&table, Vec::new()).unwrap();
    // After `PAR1` and the page's type come its unpacked size, in two bytes, a tag, and its packed size, in one.
    // Both sizes are stored doubled, seven bits a byte. The page gives up the three bytes that its header gains.
    file[10] -= 2 * 3;
    file.drain(30..33);
    file.splice(7..9, [0x80, 0x80, 0x80, 0x80, 0x08]);
    let error = read(Cursor::new(file)).unwrap_err();
    assert!(
        matches!(&error, Error::TooLarge(name) if name == "zero"),
        "{error}"
    );
    assert!(
        Message::from(error)
            .text(Language::French)
            .starts_with("la colonne `zero` est trop grande")
    );
}

#[test]
fn rows_become_columns_whatever_their_number() {
    for height in [0, 1, 63, 64, 65, 200] {
        let rows: Vec<[f64; 3]> = (0..height)
            .map(f64::from)
            .map(|row| [row, -row, row / 7.0])
            .collect();
        let table = Table::default().with_rows(&["a", "b", "c"], &rows);
        assert_eq!(table.float_rows(&["a", "b", "c"]).unwrap(), rows);
    }
}
