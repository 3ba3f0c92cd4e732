//! `report.html` and `almanach explain`.

mod browser;
#[path = "../common/mod.rs"]
mod common;
mod explain;
mod french;
mod page;

use std::path::PathBuf;

use common::{Scratch, repository};

/// A scratch folder with the examples, in which one of them has been run into `out` on a few scenarios.
fn closed(example: &str, flags: &str) -> Scratch {
    let scratch = examples();
    scratch
        .run(&format!(
            "run assumptions/{example}.yaml --out out --set scenarios.count=16 {flags}"
        ))
        .ok();
    scratch
}

fn examples() -> Scratch {
    let scratch = Scratch::new();
    for folder in ["assumptions", "model_points"] {
        scratch.copy(&repository().join(folder), folder);
    }
    scratch
}

/// Two ids and a product's name.
const HOSTILE: [&str; 3] = ["<script>alert(1)</script>", "=1+1", "<img src=x>/~"];

/// The PER, closed with those in place of its own.
fn hostile() -> Scratch {
    let scratch = examples();
    let points = scratch
        .read("model_points/per.csv")
        .replace(",per,", &format!(",{},", HOSTILE[2]));
    scratch.write(
        "model_points/per.csv",
        points
            .replace("young", HOSTILE[0])
            .replace("middle", HOSTILE[1]),
    );
    scratch.edit(
        "assumptions/per.yaml",
        "\n  per:",
        &format!("\n  \"{}\":", HOSTILE[2]),
    );
    scratch
        .run("run assumptions/per.yaml --out out --set scenarios.count=16")
        .ok();
    scratch
}

/// The first of `names` that is a program on the PATH. Mark a test that calls it `#[ignore = "needs ..."]`.
fn program(names: &[&str]) -> PathBuf {
    let folders: Vec<PathBuf> =
        std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).collect();
    let mut paths = names
        .iter()
        .flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
    paths
        .find(|path| path.is_file())
        .unwrap_or_else(|| panic!("this test needs {} on the PATH", names[0]))
}
