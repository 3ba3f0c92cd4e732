//! Mortality tables in every layout.

use std::{path::Path, sync::Arc};

use almanach_input::mortality;
use basis::{MortalityTable, builtin};
use formats::{Files, Problems};

use crate::{assert_says, edit, listed};

fn read(files: &Files, name: &str) -> Result<Arc<MortalityTable>, String> {
    let mut problems = Problems::default();
    mortality::load(files, name, &mut problems).ok_or_else(|| listed(&problems.into_vec()))
}

fn table(text: &str) -> Result<Arc<MortalityTable>, String> {
    read(&Files::in_memory([("t.csv", text.into())]), "t.csv")
}

fn rates(table: &MortalityTable, birth_year: i32) -> Vec<(u32, f64)> {
    let lives = table.born_in(birth_year);
    lives.ages().map(|age| (age, lives.q(age))).collect()
}

#[test]
fn a_period_table_is_the_same_as_survivors_or_rates_on_any_radix() {
    let forms = [
        "age,lx\n100,100\n101,50\n102,25\n",
        "age,lx\n99,0\n100,100\n101,50\n102,25\n103,0\n104,\n,\n\n",
        "Âge;Survivants\n102;0,25\n101;0,5\n100;1\n",
        "x,qx,lx,dx\n100,0.5,8,4\n101,0.5,4,2\n102,1,2,2\n",
        "age,100,101,102\nlx,100,50,25\n",
        "age,qx\n100,50%\n101,0.5\n",
        "age,qx_men\n100,0.5\n101,0.5\n102,1\n103,1\n104,0\n",
        "age,TH 00-02\n100,100\n101,50\n102,25\n",
        "age,px\n99,0\n100,0.5\n101,0.5\n102,0\n",
        "age,100,101\npx,0.5,0.5\n",
        "age;qx (‰)\n100;500\n101;500\n102;1000\n",
    ];
    for text in forms {
        assert_eq!(
            rates(&table(text).unwrap(), 1950),
            [(100, 0.5), (101, 0.5), (102, 1.0)],
            "{text}"
        );
    }
}

#[test]
fn a_generational_table_is_the_same_wide_long_or_on_its_side() {
    let forms = [
        "age,1950,1951\n100,0,8\n101,4,6\n102,2,3\n103,0,0\n",
        ",X1950,X1951\n100,NA,8\n101,4,6\n102,2,3\n",
        "age,1950,1951\n100,0,0.25\n101,0.5,0.5\n102,1,1\n",
        "gen;age;valeur\n1950;101;4\n1950;102;2\n1951;100;8\n1951;101;6\n1951;102;3\n",
        "age,birth_year,qx\n100,1951,0.25\n101,1950,0.5\n101,1951,0.5\n",
        ",100,101,102\n1950,0,4,2\n1951,8,6,3\n",
        "generation,100,101,102\n1950,0,4,2\n1951,8,6,3\n",
    ];
    for text in forms {
        let table = table(text).unwrap();
        assert_eq!(rates(&table, 1950), [(101, 0.5), (102, 1.0)], "{text}");
        assert_eq!(
            rates(&table, 1951),
            [(100, 0.25), (101, 0.5), (102, 1.0)],
            "{text}"
        );
    }
}

#[test]
fn a_faulty_table_says_where_and_why() {
    let faults = [
        (
            "age,lx\n60,9\n61,8\n61,7\n",
            "t.csv:4: duplicate age: 61 is given twice, first on line 3",
        ),
        ("age,lx\n60,9\n62,8\n", "t.csv:3: age 61 is missing"),
        (
            "age,lx\n60,9\n61,\n62,8\n",
            "t.csv:3: column `lx`: is empty at age 61",
        ),
        (
            "age,lx\n60,9\n61,0\n62,8\n",
            "t.csv:4: column `lx`: survivors rise from 0 to 8",
        ),
        (
            "age,qx\n60,0.9\n61,12.5\n",
            "t.csv:3: column `qx`: 12.5 is above 1, so it is no rate of death: the table seems to be in percent or per thousand",
        ),
        ("age,1950,1951\n60,4.5,4\n61,6,5\n", "per thousand"),
        ("age,1950,1950\n60,9,9\n", "duplicate birth year"),
        (
            "age,qx\n60,NaN\n",
            "t.csv:2: column `qx`: NaN is not a number",
        ),
        ("age,qx\n60,-0.1\n", "-0.1 is negative"),
        ("age,60,61\nex,21.5,20.7\n", "holds `ex`"),
        (
            "sex,age,lx\nM,60,9\nM,61,8\nF,60,9\nF,61,8\n",
            "give each sex a column or a file",
        ),
        (
            "age,1950,1951\n60,NaN,9\n61,8,NaN\n",
            "leave the cell empty (and 1 more, on line 3)",
        ),
        ("age,dx\n60,99\n61,98\n", "no column `lx`"),
        ("age,lx_h,lx_f\n60,9,9\n", "choose one under `tables`"),
        ("generation,60,61\n", "has no age at which anyone is alive"),
        ("age,lx\n60,0\n", "has no age at which anyone is alive"),
    ];
    faults
        .iter()
        .for_each(|(text, expected)| assert_says(&table(text).unwrap_err(), expected));
}

#[test]
fn a_missing_generation_is_a_warning() {
    let (files, mut problems) = (
        Files::in_memory([("t.csv", "age,1950,1952\n100,4,4\n".into())]),
        Problems::default(),
    );
    mortality::load(&files, "t.csv", &mut problems).unwrap();
    assert_says(
        &listed(&problems.into_vec()),
        "has no birth year between 1950 and 1952",
    );
}

#[test]
fn one_column_of_a_file_may_be_chosen() {
    let rows: String = (0..=110)
        .map(|age| format!("{age},{},{}\n", 111 - age, 222 - age))
        .collect();
    let case = edit(
        "run.yaml",
        "products:",
        "tables: {TF00-02: {file: both.csv, column: women}}\nproducts:",
    );
    let tables = case
        .with("both.csv", format!("age,men,women\n{rows}"))
        .load()
        .business
        .portfolio
        .tables;
    assert_eq!(tables["TF00-02"].born_in(1950).q(22), 1.0 - 199.0 / 200.0);
}

fn shared() -> Option<Files> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data");
    if !folder.exists() {
        std::io::Write::write_all(
            &mut std::io::stderr(),
            b"skipped: ../shared/data is not there\n",
        )
        .unwrap();
    }
    folder.exists().then(|| Files::in_folder(folder))
}

#[test]
fn the_built_in_tables_equal_the_published_files() {
    let Some(files) = shared() else { return };
    for name in builtin::NAMES {
        assert!(
            read(&files, &format!("mortality/{name}.csv")).unwrap()
                == builtin::table(name).unwrap(),
            "{name}"
        );
    }
}

#[test]
fn tables_as_practitioners_saved_them_equal_the_built_in_ones_to_their_rounding() {
    let Some(files) = shared() else { return };
    let found = [
        ("mortality/as-found/TGF05-TGH05.xls#TGF05", "TGF05", 0.0),
        ("mortality/as-found/TGF05-TGH05.xls#TGH05", "TGH05", 0.0),
        (
            "mortality/as-found/TGF05-TGH05-title-row.xls#TGF05",
            "TGF05",
            0.0,
        ),
        (
            "mortality/as-found/TGF05-TGH05-title-row.xls#TGH05",
            "TGH05",
            0.0,
        ),
        (
            "mortality/as-found/TableMortaliteTGH05.xlsx#HomSPL1-Lx",
            "TGH05",
            0.0,
        ),
        ("mortality/as-found/TH0002.csv", "TH00-02", 0.0),
        ("mortality/as-found/th_dc_00_02.csv", "TH00-02", 5.0001e-6),
        ("simbel/input/parametres/tables/TGF05_lx.csv", "TGF05", 0.0),
    ];
    for (path, name, rounding) in found {
        let (table, clean) = (read(&files, path).unwrap(), builtin::table(name).unwrap());
        for birth_year in 1900..=2005 {
            for (age, rate) in rates(&clean, birth_year) {
                assert!(
                    (table.born_in(birth_year).q(age) - rate).abs() <= rounding,
                    "{path}, {birth_year}, {age}"
                );
            }
        }
    }
    assert_says(
        &read(&files, "mortality/as-found/TGF05-TGH05.xls").unwrap_err(),
        "several sheets",
    );
}
