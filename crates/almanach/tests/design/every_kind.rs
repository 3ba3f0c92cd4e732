//! What holds of every tool: the shared cases, the folder, the same bits, and honest standard errors.

use basis::lanes::InstructionSet;

use crate::common::{Scratch, assert_close, shared};
use crate::{Summary, examples, run_in};

/// Each example, the changes that make it quick, and the tables and exports that it writes.
const EXAMPLES: [(&str, &[&str], &str); 8] = [
    ("annuity_quote", &[], "years.parquet"),
    (
        "diversified_fund",
        &["paths=131", "steps_per_year=2"],
        "levers.parquet schedule.parquet years.parquet",
    ),
    (
        "estimate",
        &[],
        "parameters.yaml returns.parquet segments.parquet",
    ),
    (
        "glide_path",
        &["paths=301", "step=0.2"],
        "funds.parquet glide_paths.yaml rows.parquet",
    ),
    (
        "guarantee_fee",
        &["horizon=15"],
        "glide_paths.yaml rows.parquet",
    ),
    (
        "pension_outcome",
        &["paths=301"],
        "outcomes.parquet years.parquet",
    ),
    (
        "structured_fund",
        &["paths=301", "steps_per_year=4"],
        "funds.parquet payoffs.parquet",
    ),
    (
        "variable_annuity",
        &["paths=301", "hedge.paths=301", "hedge.steps_per_year=4"],
        "exits.parquet funds.parquet hedge.parquet tariffs.parquet",
    ),
];

#[test]
#[ignore = "needs ../shared/cases/design"]
fn every_shared_case_is_within_its_tolerance() {
    let cases = shared("cases/design");
    let scratch = Scratch::with(&cases);
    for case in scratch.list("") {
        let summary = Summary(
            run_in(&scratch, &format!("{case}/input.yaml"), &[])
                .ok()
                .json(),
        );
        for (path, expected) in scratch
            .json(&format!("{case}/expected.json"))
            .as_object()
            .unwrap()
        {
            let [value, tolerance] =
                ["value", "tolerance"].map(|key| expected[key].as_f64().unwrap());
            assert_close(
                summary.number(path),
                value,
                tolerance,
                &format!("{case}: {path}"),
            );
        }
    }
}

#[test]
fn every_example_writes_its_summary_its_tables_and_a_page_of_charts() {
    let scratch = examples();
    for (kind, changes, files) in EXAMPLES {
        let printed = run_in(&scratch, &format!("{kind}.yaml"), changes)
            .ok()
            .json();
        assert_eq!(
            (&printed["kind"], &printed),
            (&kind.into(), &scratch.json("out/summary.json"))
        );
        let mut expected: Vec<&str> = files
            .split(' ')
            .chain(["manifest.json", "report.html", "summary.json"])
            .collect();
        expected.sort();
        assert_eq!(scratch.list("out"), expected);
        let mut tables = expected.iter().filter(|name| name.ends_with(".parquet"));
        assert!(
            tables.all(|name| scratch.table(&format!("out/{name}")).rows() > 0),
            "{kind}"
        );
        let page = scratch.read("out/report.html");
        assert!(
            page.matches("<figure").count() >= 2 && !page.contains("NaN"),
            "{kind}"
        );
    }
}

#[test]
fn french_changes_the_page_and_the_terminal_but_no_figure() {
    let scratch = examples();
    for (kind, changes, _) in EXAMPLES {
        let outputs = |language: &str| {
            let mut command = scratch.command(&[
                "design",
                &format!("{kind}.yaml"),
                "--force",
                "--lang",
                language,
            ]);
            command.args(changes.iter().flat_map(|change| ["--set", change]));
            let output = command.output().unwrap();
            let answer = String::from_utf8_lossy(&output.stdout)
                .lines()
                .next()
                .unwrap()
                .to_owned();
            crate::Ran::from(output).ok();
            let [summary, page] = ["summary.json", "report.html"]
                .map(|name| scratch.read(&format!("outputs/{kind}/{name}")));
            (answer, summary, page)
        };
        let (english_answer, english_summary, _) = outputs("en");
        let (french_answer, french_summary, french_page) = outputs("fr");
        assert_ne!(english_answer, french_answer, "{kind}");
        assert_eq!(english_summary, french_summary, "{kind}");
        assert!(french_page.contains("lang=\"fr\""), "{kind}");
    }
}

#[test]
fn a_warning_is_french_on_the_terminal_and_the_page_and_english_in_the_summary() {
    let scratch = examples();
    let french = "le capital est versé à sa place";
    scratch
        .run("design annuity_quote.yaml --set minimum=1000000 --lang fr --out out")
        .ok()
        .says(french);
    assert!(scratch.read("out/report.html").contains(french));
    assert!(
        scratch.json("out/summary.json")["warnings"][0]
            .as_str()
            .unwrap()
            .ends_with("capital is paid instead")
    );
}

#[test]
fn threads_and_instruction_sets_change_no_bit() {
    let scratch = examples();
    for (kind, changes, _) in EXAMPLES {
        let mut hashes = InstructionSet::available()
            .into_iter()
            .zip(["1", "2", "7", "3"])
            .map(|(set, threads)| {
                let mut command = scratch.command(&[
                    "design",
                    &format!("{kind}.yaml"),
                    "--force",
                    "--threads",
                    threads,
                ]);
                command
                    .args(changes.iter().flat_map(|change| ["--set", change]))
                    .env(InstructionSet::VARIABLE, set.name());
                crate::Ran::from(command.output().unwrap()).ok();
                scratch.hashes(&format!("outputs/{kind}"))
            });
        let first = hashes.next().unwrap();
        assert!(
            first.len() >= 4 && hashes.all(|other| other == first),
            "{kind}"
        );
    }
}

#[test]
fn standard_errors_match_the_scatter_of_other_seeds() {
    const SEEDS: u32 = 24;
    let scratch = examples();
    let fund = [
        "paths=200",
        "steps_per_year=1",
        "levers=null",
        "levers.multiplier=[1, 2, 3]",
    ];
    let cases: [(&str, &[&str], &[&str]); 2] = [
        (
            "diversified_fund",
            &fund,
            &[
                "benefit_return.median",
                "benefit.mean",
                "fund_return.p90",
                "levers.multiplier.swing",
            ],
        ),
        (
            "variable_annuity",
            &[
                "paths=800",
                "fees=[]",
                "hedge.paths=800",
                "hedge.steps_per_year=1",
            ],
            &["contract.fee", "hedge.none.sd"],
        ),
    ];
    for (kind, changes, figures) in cases {
        let run = |seed| {
            run_in(
                &scratch,
                &format!("{kind}.yaml"),
                &[changes, &[&format!("seed={seed}")]].concat(),
            )
        };
        let runs: Vec<Summary> = (1..=SEEDS)
            .map(|seed| Summary(run(seed).ok().json()))
            .collect();
        let mean =
            |of: &dyn Fn(&Summary) -> f64| runs.iter().map(of).sum::<f64>() / f64::from(SEEDS);
        for figure in figures {
            let centre = mean(&|run| run.number(figure));
            let ratio = mean(&|run| (run.number(figure) - centre).powi(2)).sqrt()
                / mean(&|run| run.error(figure));
            // The deviation of 24 draws is known to 15%.
            assert!(
                (0.55..1.5).contains(&ratio),
                "{figure} scatters {ratio} times its standard error"
            );
        }
    }
}

#[test]
fn a_mean_that_rests_on_a_few_paths_is_warned_of() {
    const WARNING: &str = "a few paths make most of the variance";
    let scratch = examples();
    let cases: [(&str, &[&str], &[&str]); 4] = [
        ("glide_path", &["step=0.5"], &["funds.2.volatility=1.5"]),
        ("pension_outcome", &[], &["equity.0.volatility=1.5"]),
        (
            "structured_fund",
            &["steps_per_year=4"],
            &["market.volatility=1.5"],
        ),
        (
            "diversified_fund",
            &["steps_per_year=1", "levers=null"],
            &["market.volatility=1.5"],
        ),
    ];
    for (kind, quick, wild) in cases {
        let run = |more| {
            run_in(
                &scratch,
                &format!("{kind}.yaml"),
                &[&["paths=2000"], quick, more].concat(),
            )
            .ok()
        };
        assert!(
            !run(&[]).json()["warnings"].to_string().contains(WARNING),
            "{kind}"
        );
        run(wild).says(WARNING);
    }
}

#[test]
fn an_earlier_folder_is_replaced_only_by_force() {
    let scratch = examples();
    scratch
        .run("design annuity_quote.yaml")
        .ok()
        .says("buys an annuity of");
    let before = scratch.hashes("outputs/annuity_quote");
    scratch
        .run("design annuity_quote.yaml --set age=70")
        .exits(2)
        .says("--force");
    assert_eq!(scratch.hashes("outputs/annuity_quote"), before);
}

#[test]
fn a_name_stays_text_on_the_page() {
    let scratch = examples();
    scratch.edit(
        "structured_fund.yaml",
        "cushion:",
        "\"<script>x</script>\":",
    );
    run_in(&scratch, "structured_fund.yaml", &["paths=16"]).ok();
    let page = scratch.read("out/report.html");
    assert!(page.contains("&lt;script&gt;x") && !page.contains("<script>x"));
}
