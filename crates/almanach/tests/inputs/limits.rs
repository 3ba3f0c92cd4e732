//! Inputs beyond the limits are refused, with the address space capped at 2 GB.

#![cfg(target_os = "linux")]

use std::{fs::File, process::Command};

use crate::common::{Ran, Scratch};

fn example() -> Scratch {
    let scratch = Scratch::new();
    scratch.run("init .").ok();
    scratch
}

fn check_capped(scratch: &Scratch, assignment: &str) -> Ran {
    let script =
        r#"ulimit -v 2097152 && exec "$0" check assumptions/per.yaml --threads 1 --set "$1""#;
    let arguments = ["-c", script, env!("CARGO_BIN_EXE_almanach"), assignment];
    Command::new("sh")
        .args(arguments)
        .current_dir(scratch.path(""))
        .output()
        .unwrap()
        .into()
}

#[test]
fn more_than_10_million_policies_are_refused() {
    let scratch = example();
    scratch.write(
        "many.csv",
        format!(
            "id,product,age,policies,reserve\n{}",
            "a,per,45,1,9\n".repeat(10_000_001)
        ),
    );
    check_capped(&scratch, "model_points=many.csv")
        .exits(2)
        .says("10000001, above the limit of 10000000");
}

#[test]
fn a_file_beyond_the_limit_or_the_memory_is_refused_unread() {
    let scratch = example();
    for (gigabytes, expected) in [
        (5, "above the limit of 4 GB"),
        (3, "too large for the memory available"),
    ] {
        File::create(scratch.path("huge.csv"))
            .unwrap()
            .set_len(gigabytes << 30)
            .unwrap();
        check_capped(&scratch, "assets=huge.csv")
            .exits(2)
            .says(expected);
    }
    check_capped(&scratch, "assets=/dev/zero")
        .exits(2)
        .says("is a device or a pipe");
}

#[test]
fn a_workbook_that_unpacks_beyond_the_limit_is_refused() {
    let scratch = example();
    scratch
        .run("run assumptions/per.yaml --set scenarios.count=8 --set horizon=2 --out run")
        .ok();
    let mut bytes = std::fs::read(scratch.path("run/qrt.xlsx")).unwrap();
    // In a zip's directory, an entry has its unpacked size at offset 24.
    let entry = bytes
        .windows(4)
        .position(|start| start == b"PK\x01\x02")
        .unwrap();
    bytes[entry + 24..entry + 28].copy_from_slice(&(3u32 << 30).to_le_bytes());
    check_capped(scratch.write("bomb.xlsx", bytes), "assets=bomb.xlsx")
        .exits(2)
        .says("too large once unpacked: 3 GB");
}

#[test]
fn too_many_years_or_scenarios_are_refused() {
    let scratch = example();
    check_capped(&scratch, "horizon=1000000000")
        .exits(2)
        .says("1 to 150 years");
    check_capped(&scratch, "scenarios.count=1000001")
        .exits(2)
        .says("scenarios.count")
        .says("1000000");
}
