//! `--lang fr` in the terminal and in the workbooks, and the codes of messages.

use calamine::{Data, Reader, Xlsx, open_workbook};
use serde_json::json;

use crate::common::{Ran, Scratch, repository};
use crate::{closed, examples};

/// A run that is quick, and whose horizon is short enough to raise a warning.
const SHORT: &str = "--set scenarios.count=16 --set horizon=5";

#[track_caller]
fn assert_french(text: &str) {
    const ENGLISH: [&str; 16] = [
        "the", "of", "and", "is", "are", "with", "by", "from", "to", "year", "years", "risk",
        "funds", "assets", "warning:", "error:",
    ];
    // What is to be typed stands between backticks.
    let words = text.split('`').step_by(2).flat_map(str::split_whitespace);
    for word in words {
        assert!(
            !ENGLISH.contains(&word.to_lowercase().as_str()),
            "{word:?} in:\n{text}"
        );
    }
}

/// Runs a command in French, and requires all that it says to be so.
#[track_caller]
fn in_french(scratch: &Scratch, line: &str) -> Ran {
    let ran = scratch.run(&format!("{line} --lang fr"));
    assert_french(&ran.stdout);
    assert_french(&ran.stderr);
    ran
}

/// The name and the cells of each sheet.
fn sheets(scratch: &Scratch, name: &str) -> Vec<(String, Vec<Data>)> {
    let mut book: Xlsx<_> = open_workbook(scratch.path(name)).unwrap();
    let sheets = book.worksheets().into_iter();
    sheets
        .map(|(name, range)| {
            (
                name,
                range.used_cells().map(|(.., cell)| cell.clone()).collect(),
            )
        })
        .collect()
}

fn texts(cells: &[Data]) -> Vec<String> {
    cells
        .iter()
        .filter(|cell| matches!(cell, Data::String(_)))
        .map(Data::to_string)
        .collect()
}

#[test]
fn a_closing_is_told_in_french_with_french_numbers() {
    let scratch = examples();
    let ran = in_french(
        &scratch,
        &format!("run assumptions/fund.yaml --out out {SHORT}"),
    )
    .ok()
    .says("Ratio de solvabilité")
    .says("avertissement\u{a0}: les provisions restant à l’horizon")
    .says("remarque\u{a0}: ")
    .says("Écrit dans out");
    let assets = report::Language::French.plain(
        scratch.json("out/summary.json")["assets"].as_f64(),
        report::Unit::Amount,
    );
    assert!(
        assets.contains('\u{202f}') && ran.stdout.contains(&assets),
        "{}",
        ran.stdout
    );
    assert_eq!(in_french(&scratch, "solvency out").ok().stdout, ran.stdout);
    scratch
        .run("solvency out")
        .ok()
        .says("Solvency ratio")
        .says("warning: the reserves left at the horizon");
}

#[test]
fn every_other_command_speaks_french() {
    let scratch = closed("per", "--set horizon=5");
    scratch.copy(&repository().join("scenarios"), "scenarios");
    for (line, words) in [
        ("init examples", "Les exemples sont dans examples"),
        ("check assumptions/per.yaml", "Lignes d’actif"),
        (
            "explain out --scenario 2 --point middle",
            "Tous les contrôles sont satisfaits",
        ),
        ("verify out", "intacts"),
        ("compare out out", "Fonds propres"),
        (
            &format!("scenarios generate assumptions/per.yaml --out set.csv {SHORT}"),
            "16 scénarios risque-neutres",
        ),
        (
            "scenarios validate assumptions/per.yaml --no-page --set horizon=5",
            "Taux à un an",
        ),
        (
            &format!("run assumptions/per.yaml --shard 1/1 --out part {SHORT}"),
            "Tranche 1/1 de per",
        ),
        ("merge part --out whole", "Capital requis"),
    ] {
        in_french(&scratch, line).ok().says(words);
    }
}

#[test]
fn an_error_is_in_french_and_json_keeps_its_english_and_its_code() {
    let scratch = closed("per", "--no-shocks --set horizon=5");
    in_french(&scratch, "explain out --scenario 99")
        .exits(2)
        .says("erreur\u{a0}: out\u{a0}: n’a pas de scénario 99");
    let printed = scratch
        .run("--lang fr explain out --scenario 99 --json")
        .exits(2)
        .json();
    assert_eq!(
        printed["errors"],
        json!(["out: has no scenario 99; give one from 1 to 16"])
    );
    assert_eq!(printed["problems"][0]["code"], "no_such_scenario_in_run");
    assert_eq!(
        printed["problems"][0]["message"],
        "has no scenario 99; give one from 1 to 16"
    );
    scratch
        .run("check assumptions/per.yaml --lang de")
        .exits(2)
        .says("use en or fr");
}

#[test]
fn the_summary_is_the_same_in_both_languages_and_its_warnings_are_coded() {
    let [english, french] =
        ["en", "fr"].map(|code| closed("per", &format!("--set horizon=5 --lang {code}")));
    assert_eq!(
        english.read("out/summary.json"),
        french.read("out/summary.json")
    );
    let summary = french.json("out/summary.json");
    let coded = summary["coded_warnings"].as_array().unwrap();
    let rank = coded
        .iter()
        .position(|warning| warning["code"] == "reserves_at_horizon")
        .unwrap();
    assert_eq!(coded[rank]["message"], summary["warnings"][rank]);
    assert!(coded[rank]["magnitude"].as_f64().unwrap() > 0.05);
}

#[test]
fn a_warning_on_an_input_keeps_its_french_in_the_manifest() {
    let scratch = examples();
    scratch.edit("model_points/fund.csv", "served_rate", "servd_rate");
    scratch
        .run(&format!(
            "run assumptions/fund.yaml --out out --no-shocks {SHORT}"
        ))
        .ok()
        .says("servd_rate");
    in_french(&scratch, "solvency out").ok().says("servd_rate");
}

#[test]
fn the_warnings_of_version_0_1_0_stay_in_english() {
    let scratch = Scratch::new();
    scratch.copy(
        &repository().join("crates/almanach/tests/program/format-1"),
        "q4",
    );
    let manifest = scratch.json("q4/manifest.json");
    let mut ran = scratch
        .run("solvency q4 --lang fr")
        .ok()
        .says("il est arrêté tel quel");
    for warning in manifest["warnings"].as_array().unwrap() {
        ran = ran.says(warning.as_str().unwrap());
    }
}

#[test]
fn the_french_templates_have_the_same_figures_and_no_english() {
    let [english, french] = ["en", "fr"].map(|code| {
        sheets(
            &closed("fund", &format!("--set horizon=5 --lang {code}")),
            "out/qrt.xlsx",
        )
    });
    let names: Vec<&str> = french.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(
        [names[0], names[1], names[names.len() - 1]],
        ["Sommaire", "S.02.01", "Contrôles"]
    );
    for ((_, english), (_, french)) in english.iter().zip(&french) {
        let numbers = |cells: &[Data]| {
            cells
                .iter()
                .filter(|cell| matches!(cell, Data::Float(_)))
                .cloned()
                .collect::<Vec<_>>()
        };
        assert_eq!(numbers(english), numbers(french));
        texts(french).iter().for_each(|text| assert_french(text));
    }
    assert!(
        texts(&french[0].1)
            .iter()
            .any(|text| text.contains("les provisions restant à l’horizon"))
    );
    let checks = texts(&french[names.len() - 1].1);
    assert!(checks.contains(&"vérifié".to_owned()) && !checks.contains(&"ÉCHEC".to_owned()));
}

#[test]
fn the_workbook_of_a_scenario_is_in_the_language_of_its_run_unless_told() {
    let scratch = closed("per", "--no-shocks --set horizon=5 --lang fr");
    scratch
        .run("explain out --scenario 2 --point middle --out fr.xlsx")
        .ok();
    let french = sheets(&scratch, "fr.xlsx");
    let names: Vec<&str> = french.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(names, ["Synthèse", "Model point", "Comptes", "Journal"]);
    french
        .iter()
        .flat_map(|(_, cells)| texts(cells))
        .for_each(|text| assert_french(&text));
    assert!(texts(&french[0].1).contains(&"ancienneté".to_owned()));
    scratch
        .run("explain out --scenario 2 --out en.xlsx --lang en")
        .ok();
    assert_eq!(sheets(&scratch, "en.xlsx")[0].0, "Summary");
}
