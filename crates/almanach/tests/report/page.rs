//! The closing report, as Chromium shows it.

use serde_json::Value;

use crate::browser::{View, open};
use crate::common::Scratch;
use crate::{HOSTILE, closed, examples, hostile};

/// The number that a reader sees, and half a unit of its last digit. A dash is no number.
fn read(shown: &str, french: bool) -> Option<(f64, f64)> {
    let end = shown.rfind(|letter: char| letter.is_ascii_digit())? + 1;
    let scale = match shown[end..].trim() {
        "" => 1.0,
        "%" | "pt" => 0.01,
        "k" => 1e3,
        "M" => 1e6,
        "bn" | "Md" => 1e9,
        suffix => panic!("no unit {suffix:?}"),
    };
    let digits = if french {
        shown[..end].replace('\u{202f}', "").replace(',', ".")
    } else {
        shown[..end].replace(',', "")
    };
    let decimals = digits
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    let half: f64 = format!("0.500001e-{decimals}").parse().unwrap();
    Some((
        digits.replace('−', "-").parse::<f64>().unwrap() * scale,
        half * scale,
    ))
}

/// Opens the run's report, and requires each marked figure to be that of `summary.json`, rounded.
fn audit(scratch: &Scratch, french: bool, keys: &[&str]) -> View {
    let view = open(scratch, "out/report.html");
    let summary = scratch.json("out/summary.json");
    for (key, shown) in &view.figures {
        match (summary.pointer(key), read(shown, french)) {
            (Some(Value::Null), None) => {}
            (Some(Value::Number(exact)), Some((seen, half)))
                if (exact.as_f64().unwrap() - seen).abs() <= half => {}
            (exact, _) => panic!("{key} shows {shown:?}, and summary.json has {exact:?}"),
        }
    }
    for key in keys {
        assert!(
            view.figures.iter().any(|figure| figure.0 == *key),
            "{key} is not shown"
        );
    }
    assert_eq!(
        (view.active, view.overflow),
        (0, 0),
        "scripts or links, and pixels beyond a phone's screen"
    );
    assert!(
        view.smallest_type >= 11.0,
        "a chart has type {} pixels high",
        view.smallest_type
    );
    view
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_shows_the_figures_of_summary_json() {
    let keys = [
        "/solvency_ratio",
        "/own_funds",
        "/scr/total",
        "/scr/gross/lapse",
        "/scr/net/market",
        "/scr/adjustment_tax",
        "/mcr",
        "/risk_margin",
        "/leakage",
        "/shocks/interest_down/best_estimate",
        "/regimes/2027/solvency_ratio",
        "/bridge/1/scr_change",
        "/volatility_adjustment/without/own_funds",
        "/allocation/products/pension/scr",
    ];
    let view = audit(&closed("fund", ""), false, &keys);
    assert_eq!(view.figures[0].0, "/solvency_ratio");
    let order = [
        "Balance sheet",
        "The SCR, risk by risk",
        "not applicable",
        "From the gross charges to the SCR",
        "Mean flows",
        "Rate served by the euro fund",
        "Mean market values",
        "Scenario tests",
        "as scenarios are added",
        "Where it arises",
        "Parameters not confirmed",
        "BLAKE3",
    ];
    order.iter().fold(view.text.as_str(), |rest, words| {
        rest.split_once(words).expect(words).1
    });
}

#[test]
#[ignore = "needs Chromium"]
fn the_french_report_has_the_same_figures_and_no_english() {
    let scratch = examples();
    scratch
        .edit("model_points/fund.csv", "served_rate", "servd_rate")
        .edit("assumptions/assets/fund.csv", "issuer", "x");
    scratch.run("run assumptions/fund.yaml --out out --set scenarios.count=16 --set horizon=8 --lang fr").ok();
    assert!(
        scratch.json("out/summary.json")["warnings"]
            .as_array()
            .unwrap()
            .len()
            >= 3
    );
    let view = audit(&scratch, true, &["/solvency_ratio", "/vif"]);
    assert!(view.text.contains("n’ont pas d’émetteur"));
    assert_no_english(&view);
}

fn assert_no_english(view: &View) {
    let english = [
        "the", "of", "and", "is", "are", "with", "by", "from", "year", "years", "rate", "ignored",
        "column",
    ];
    for line in view.text.lines() {
        assert!(
            !line
                .split([' ', '\t'])
                .any(|word| english.contains(&word.to_lowercase().as_str())),
            "{line}"
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_run_without_shocks_shows_its_values_and_no_ratio() {
    let keys = [
        "/assets",
        "/best_estimate",
        "/fdb",
        "/vif",
        "/leakage",
        "/first_year_result",
    ];
    let view = audit(&closed("per", "--no-shocks"), false, &keys);
    assert!(view.text.contains("No shock was run") && !view.text.contains("Solvency ratio"));
}

#[test]
#[ignore = "needs Chromium"]
fn each_ring_fenced_fund_is_shown_alone() {
    let scratch = examples();
    let run = scratch.read("assumptions/per.yaml");
    let (start, end) = (
        run.find("\nfund:").unwrap(),
        run.find("\ninvestment:").unwrap(),
    );
    scratch
        .write(
            "assumptions/per.yaml",
            format!(
                "{}\nfunds: {{a/b: {{}}, c: {{}}}}{}",
                &run[..start],
                &run[end..]
            ),
        )
        .write(
            "model_points/per.csv",
            "id,product,age,policies,reserve,fund\n1,per,40,1,900,a/b\n2,per,60,1,450,c\n",
        )
        .write(
            "assumptions/assets/per.csv",
            "id,class,market_value,fund\n1,cash,1000,a/b\n2,equity,500,c\n",
        );
    scratch
        .run("run assumptions/per.yaml --out out --set scenarios.count=16")
        .ok();
    let keys = [
        "/funds/a~1b/best_estimate",
        "/funds/c/solvency_ratio",
        "/scr/notional/c",
    ];
    let view = audit(&scratch, false, &keys);
    assert!(
        view.text
            .contains("carry no concentration or default charge")
            && view.text.contains("is not met")
    );
    assert!(
        view.figures
            .contains(&("/funds/c/assets".to_owned(), "500.00".to_owned()))
    );
}

#[test]
#[ignore = "needs Chromium"]
fn ids_and_names_stay_text_in_the_page() {
    let view = audit(&hostile(), false, &["/served_rates/=1+1"]);
    for text in HOSTILE {
        assert!(view.text.contains(text), "{text}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_pages_of_studies_and_comparisons_show_their_summaries_in_both_languages() {
    let scratch = closed("per", "");
    std::fs::rename(scratch.path("out"), scratch.path("old")).unwrap();
    scratch
        .run("run assumptions/euro_savings.yaml --out new --no-shocks --set scenarios.count=16")
        .ok();
    scratch.write(
        "assumptions/all.yaml",
        "run: per.yaml
variants: {a/b: {shift: {curve.rate: 1%}}, <b>: {scale: {model_points.premium: 1}}}
grid: {investment.cash: [0, 0.1], scale: {model_points.premium: [0.5, 2]}}
optimise: {maximise: vif, vary: {investment.cash: [0, 0.1]}, trials: 10}
solve: {vary: {shift: {curve.rate: [-4%, 4%]}}, figure: vif, target: 0}",
    );
    let study = "study assumptions/all.yaml --set scenarios.count=16 --set horizon=8";
    let differences = [
        "/base/solvency_ratio",
        "/differences/a~1b/scr/standard_error",
        "/variants/optimum/vif",
    ];
    for (command, keys) in [
        (study, differences),
        (
            "compare old new",
            ["/old/scr", "/steps/2/own_funds", "/new/scr"],
        ),
    ] {
        for language in ["en", "fr"] {
            let _ = std::fs::remove_dir_all(scratch.path("out"));
            scratch
                .run(&format!("{command} --out out --lang {language}"))
                .ok();
            let view = audit(&scratch, language == "fr", &keys);
            if language == "fr" {
                assert_no_english(&view);
            }
        }
    }
}

#[test]
fn warnings_come_on_the_first_page_and_hashes_are_the_files() {
    let scratch = closed("per", "--set horizon=5");
    let (html, hashes) = (scratch.read("out/report.html"), scratch.hashes("out"));
    let first_page = html.split_once("<div class=\"sheet\">").unwrap().0;
    assert!(first_page.contains("reserves left at the horizon"));
    for name in [
        "summary.json",
        "values.parquet",
        "ledger.parquet",
        "scenarios.parquet",
    ] {
        assert!(html.contains(&hashes[name]), "{name}");
    }
}
