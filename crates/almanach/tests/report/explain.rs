//! The workbook of one scenario.

use report::CellUnit;
use std::process::Command;

use basis::valuation::LedgerRow;
use calamine::{Data, DataType, Range, Reader, Xlsx, open_workbook};

use crate::common::{Scratch, assert_close, shared};
use crate::{HOSTILE, closed, examples, hostile, program};

fn book(scratch: &Scratch, name: &str) -> Xlsx<std::io::BufReader<std::fs::File>> {
    open_workbook(scratch.path(name)).unwrap()
}

/// The row of a yearly sheet that stands for a column of the ledger, from year 0. An empty cell is 0.
fn row(sheet: &Range<Data>, name: &str) -> Vec<f64> {
    let cells = sheet
        .rows()
        .find(|cells| cells[1] == name)
        .unwrap_or_else(|| panic!("no row for {name}"));
    cells[2..]
        .iter()
        .map(|cell| cell.as_f64().unwrap_or(0.0))
        .collect()
}

#[test]
fn explain_equals_the_ledger_in_every_example() {
    for example in [
        "per",
        "fund",
        "euro_savings",
        "per_exits",
        "per_compartments",
        "run_off",
    ] {
        let scratch = closed(example, "--no-shocks --scramblings 0");
        scratch
            .run("explain out --scenario 11 --out x.xlsx")
            .ok()
            .says("Every check passes");
        let (ledger, accounts) = (
            scratch.table("out/ledger.parquet"),
            book(&scratch, "x.xlsx")
                .worksheet_range("Accounts")
                .unwrap(),
        );
        let largest = ledger
            .floats("book_value")
            .unwrap()
            .iter()
            .fold(0.0, |a: f64, b| a.max(*b));
        for name in LedgerRow::NAMES
            .into_iter()
            .filter(|name| *name != "guaranteed_benefits")
        {
            let shown = row(&accounts, name);
            let is_formula = ["result", "financial_income"].contains(&name);
            for (year, stored) in ledger.floats(name).unwrap()[10 * shown.len()..][..shown.len()]
                .iter()
                .enumerate()
            {
                assert_close(
                    shown[year],
                    *stored,
                    if is_formula { 1e-14 * largest } else { 0.0 },
                    &format!("{example} {name} {year}"),
                );
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared/cases/mixed"]
fn explain_equals_the_expected_ledger_of_the_mixed_case() {
    let case = shared("cases/mixed");
    let scratch = Scratch::with(&case);
    scratch.run("run run.yaml --out out --no-shocks").ok();
    scratch.run("explain out --scenario 2").ok();
    let accounts = book(&scratch, "out-scenario-2.xlsx")
        .worksheet_range("Accounts")
        .unwrap();
    let expected = scratch.read("expected-ledger.csv");
    let names: Vec<&str> = expected.lines().next().unwrap().split(',').collect();
    let lines: Vec<&str> = expected
        .lines()
        .filter(|line| line.starts_with("2,"))
        .collect();
    assert_eq!(lines.len(), row(&accounts, "result").len());
    for (year, line) in lines.into_iter().enumerate() {
        for (name, value) in names.iter().zip(line.split(',')).skip(2) {
            // The file has ten significant digits.
            let value: f64 = value.parse().unwrap();
            assert_close(
                row(&accounts, name)[year],
                value,
                1e-9 * value.abs() + 1e-6,
                name,
            );
        }
    }
}

#[test]
fn the_model_points_add_up_to_the_scenario() {
    for example in ["fund", "per_compartments"] {
        let scratch = closed(example, "--no-shocks --scramblings 0");
        let points = scratch.read(&format!("model_points/{example}.csv"));
        let explain = |line: &str| {
            let id = line.split(',').next().unwrap();
            scratch
                .run(&format!(
                    "explain out --scenario 3 --point {id} --out x.xlsx --json"
                ))
                .ok()
                .json()
        };
        let findings: Vec<_> = points.lines().skip(1).map(explain).collect();
        let sum: f64 = findings
            .iter()
            .map(|found| found["point_best_estimate"].as_f64().unwrap())
            .sum();
        assert_close(
            sum,
            findings[0]["best_estimate"].as_f64().unwrap(),
            1e-12 * sum,
            example,
        );
    }
}

/// The copy that LibreOffice opens has lost its cached results, so it must compute each one.
#[test]
#[ignore = "needs LibreOffice Calc"]
fn libreoffice_computes_the_cached_results() {
    let office = program(&["soffice", "libreoffice"]);
    let scratch = closed("per_compartments", "--no-shocks --scramblings 0");
    scratch
        .run("explain out --scenario 2 --point voluntary-42 --out x.xlsx")
        .ok();
    let mut ours = book(&scratch, "x.xlsx");
    let mut bare = report::Workbook::new("");
    let mut formulas = 0;
    for (name, cells) in ours.worksheets() {
        let (sheet, live) = (bare.sheet(&name), ours.worksheet_formula(&name).unwrap());
        for (row, column, cell) in cells.used_cells() {
            match live
                .get_value((row as u32, column as u32))
                .filter(|formula| !formula.is_empty())
            {
                Some(formula) => {
                    sheet.put(row, column, report::Unit::Auto.of(0.0).formula(formula))
                }
                None => sheet.put(row, column, report::Unit::Auto.of(cell.get_float())),
            };
        }
        formulas += live.used_cells().count();
    }
    assert!(formulas > 1000, "{formulas}");
    scratch
        .write("bare.xlsx", bare.bytes().unwrap())
        .write("profile/user/registrymodifications.xcu", ALWAYS_RECALCULATE);
    let profile = format!(
        "-env:UserInstallation=file://{}",
        scratch.path("profile").display()
    );
    let mut command = Command::new(office);
    command.args([
        &profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "computed",
        "bare.xlsx",
    ]);
    assert!(
        command
            .current_dir(scratch.path(""))
            .output()
            .unwrap()
            .status
            .success()
    );

    let mut theirs = book(&scratch, "computed/bare.xlsx");
    for (name, cached) in ours.worksheets() {
        let (live, computed) = (
            ours.worksheet_formula(&name).unwrap(),
            theirs.worksheet_range(&name).unwrap(),
        );
        let (top, left) = live.start().unwrap_or_default();
        for (row, column, formula) in live.used_cells() {
            let at = (top + row as u32, left + column as u32);
            match (
                cached.get_value(at).unwrap(),
                computed.get_value(at).unwrap(),
            ) {
                (Data::Float(ours), Data::Float(theirs)) => {
                    assert_close(*theirs, *ours, 1e-5, formula)
                }
                (ours, theirs) => assert_eq!(theirs, ours, "{formula}"),
            }
        }
    }
}

const ALWAYS_RECALCULATE: &str = r#"<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"#;

#[test]
fn a_moved_archive_is_explained_and_left_as_it_was() {
    let (origin, elsewhere) = (closed("per", "--no-shocks"), Scratch::new());
    origin.run("explain out --scenario 1").ok();
    let before = elsewhere.copy(&origin.path("out"), "moved").hashes("moved");
    let from_inside = elsewhere
        .command(&["explain", ".", "--scenario", "1"])
        .current_dir(elsewhere.path("moved"))
        .output();
    assert!(from_inside.unwrap().status.success());
    assert_eq!(
        elsewhere.hashes(".")["moved-scenario-1.xlsx"],
        origin.hashes(".")["out-scenario-1.xlsx"]
    );
    for inside in [
        "moved/x.xlsx",
        "moved/qrt.xlsx",
        "new/../moved/inputs/x.xlsx",
    ] {
        elsewhere
            .run(&format!("explain moved --scenario 1 --out {inside}"))
            .exits(2)
            .says("inside the run folder");
    }
    assert_eq!(elsewhere.hashes("moved"), before);
}

#[test]
fn a_workbook_that_someone_edited_is_kept() {
    let scratch = closed("per", "--no-shocks");
    scratch.write("out-scenario-1.xlsx", "my notes");
    for _ in 0..2 {
        assert_eq!(
            scratch.run("explain out --scenario 1 --json").ok().json()["file"],
            "out-scenario-1.2.xlsx"
        );
    }
    assert_eq!(scratch.read("out-scenario-1.xlsx"), "my notes");
}

#[test]
fn a_bad_request_says_what_would_do() {
    let scratch = closed("per", "--no-shocks");
    scratch
        .run("explain out --scenario 0")
        .exits(2)
        .says("from 1 to 16");
    scratch
        .run("explain out --scenario 17")
        .exits(2)
        .says("from 1 to 16");
    scratch
        .run("explain out --scenario 1 --point yung")
        .exits(2)
        .says("did you mean \"young\"");
    scratch
        .run("explain out --scenario 1 --out model_points/per.csv")
        .exits(2)
        .says(".xlsx");
    scratch
        .write("out/ledger.parquet", "changed")
        .run("explain out --scenario 1")
        .exits(2)
        .says("ledger.parquet");
    examples()
        .run("explain assumptions --scenario 1")
        .exits(2)
        .says("manifest.json");
}

#[test]
fn ids_and_names_stay_text_in_the_workbook() {
    let scratch = hostile();
    for id in &HOSTILE[..2] {
        let found = scratch
            .run_with(&["explain", "out", "--scenario", "1", "--point", id, "--json"])
            .ok()
            .json();
        let mut book = book(&scratch, found["file"].as_str().unwrap());
        let (cells, formulas) = (
            book.worksheet_range("Summary").unwrap(),
            book.worksheet_formula("Summary").unwrap(),
        );
        for text in [id, &HOSTILE[2]] {
            let (row, column, _) = cells.used_cells().find(|cell| cell.2 == *text).expect(text);
            assert!(
                formulas
                    .get_value((row as u32, column as u32))
                    .is_none_or(String::is_empty)
            );
        }
    }
}
