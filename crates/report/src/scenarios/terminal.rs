//! A validation and a calibration, for the terminal.

use esg::Validation;
use esg::calibration::{Calibration, Instrument, Quality};
use esg::validation::Verdict;

use super::block::run_file_block;
use super::names;
use crate::terminal::table;
use crate::{Language, Unit};

/// The worst test of each kind, then the verdict with its reasons.
pub fn validation_text(validation: &Validation, language: Language) -> String {
    let Validation {
        scenarios,
        horizon,
        tests,
        rates,
        ..
    } = validation;
    let title = language.pick(
        format!("{scenarios} scenarios, {horizon} years, {tests} tests; the worst of each kind:"),
        format!("{scenarios} scénarios, {horizon} ans, {tests} tests\u{a0}; le pire de chaque sorte\u{a0}:"),
    );
    let [negative, extreme] =
        [rates.negative, rates.extreme].map(|share| language.plain(share, Unit::Percent(1)));
    let rates = language.pick(
        format!("One-year rates: {negative} negative, {extreme} extreme."),
        format!("Taux à un an\u{a0}: {negative} de négatifs, {extreme} d’extrêmes."),
    );
    let verdict = match validation.verdict {
        Verdict::Pass => language.pick("The set passes.", "Le jeu passe les tests."),
        Verdict::Inconclusive => language.pick(
            "No test fails, but some can tell nothing:",
            "Aucun test n’échoue, mais certains ne sont pas concluants\u{a0}:",
        ),
        Verdict::Fail => language.pick("The set fails:", "Le jeu échoue\u{a0}:"),
    };
    let findings = validation.failures.iter().chain(&validation.inconclusive);
    let mut lines = vec![format!(
        "{title}\n\n{}\n\n{rates}",
        table(&worst_tests(validation, language))
    )];
    lines.extend(against_the_market(validation, language));
    lines.push(verdict.to_owned());
    lines.extend(findings.map(|finding| format!("  - {}", finding.text(language))));
    lines.join("\n")
}

/// In English a test bears the key that the JSON gives it.
fn worst_tests(validation: &Validation, language: Language) -> Vec<Vec<String>> {
    let headers = language.pick(
        ["Test", "Year", "Gap", "Allowed", "Result"],
        ["Test", "Année", "Écart", "Admis", "Résultat"],
    );
    let mut rows = vec![headers.map(String::from).to_vec()];
    let mut push = |kind: &str,
                    name: &str,
                    year: &str,
                    [gap, band]: [f64; 2],
                    unit: Unit,
                    verdict: Verdict| {
        let allowed = match unit {
            Unit::Percent(_) if band >= 1.0 => language
                .pick("over ±100%", "plus de ±100\u{a0}%")
                .to_owned(),
            _ => format!("±{}", language.plain(band, unit)),
        };
        let result = match verdict {
            Verdict::Fail => names::verdict_word(verdict, language).to_uppercase(),
            _ => names::verdict_word(verdict, language).to_owned(),
        };
        let test = format!("{kind}{}{name}", language.colon());
        rows.push(vec![
            test,
            year.to_owned(),
            signed(gap, unit, language),
            allowed,
            result,
        ]);
    };
    for martingale in &validation.martingales {
        let Some(worst) = martingale.worst() else {
            continue;
        };
        let name = language.pick(
            martingale.variable.clone(),
            names::martingale(martingale, language),
        );
        let figures = [worst.ratio - 1.0, worst.band];
        push(
            "Martingale",
            &name,
            &worst.year.to_string(),
            figures,
            Unit::Percent(2),
            worst.verdict,
        );
    }
    for test in &validation.returns {
        let kind = language.pick("Yearly drift", "Dérive annuelle");
        let name = language.pick(test.asset.as_str(), names::variable(&test.asset, language));
        push(
            kind,
            name,
            language.pick("all", "toutes"),
            [test.drift, test.band],
            Unit::Percent(3),
            test.verdict,
        );
    }
    for test in &validation.correlations {
        let kind = language.pick("Correlation", "Corrélation");
        let name = language.pick(test.pair.clone(), names::pair(&test.pair, language));
        push(
            kind,
            &name,
            "",
            [test.observed - test.expected, test.band],
            Unit::Decimal(3),
            test.verdict,
        );
    }
    for (test, gap, verdict) in validation.worst_options() {
        let kind = language.pick("Price", "Prix");
        push(
            kind,
            test.name().text(language),
            "",
            [gap, test.band],
            Unit::Percent(3),
            verdict,
        );
    }
    rows
}

fn signed(value: f64, unit: Unit, language: Language) -> String {
    format!(
        "{}{}",
        if value < 0.0 { '-' } else { '+' },
        language.plain(value.abs(), unit)
    )
}

/// How closely the paths price the market's quotes, if there are any.
fn against_the_market(validation: &Validation, language: Language) -> Option<String> {
    let gaps: Vec<f64> = validation
        .options
        .iter()
        .filter_map(|test| Some((test.paths - test.market?).abs()))
        .collect();
    let count = gaps.len();
    let mean = language.plain(
        basis::ratio(gaps.iter().sum(), count as f64),
        Unit::Percent(3),
    );
    (count > 0).then(|| {
        language.pick(
            format!("Market: {count} quotes, priced within {mean} of notional on average."),
            format!(
                "Marché\u{a0}: {count} cotations, évaluées en moyenne à {mean} du notionnel près."
            ),
        )
    })
}

/// The fitted block of a run file. The quality of the fit follows as YAML comments, so that the
/// whole can be pasted.
pub fn calibration_text(calibration: &Calibration, language: Language) -> String {
    let comments = calibration
        .quality
        .iter()
        .map(|quality| comment(quality, language));
    run_file_block(&calibration.scenarios) + &comments.collect::<String>()
}

fn comment(quality: &Quality, language: Language) -> String {
    let (scale, unit) = match quality.instrument {
        Instrument::Swaption | Instrument::Cap => (
            1e4,
            language.pick("bp of normal volatility", "pb de volatilité normale"),
        ),
        Instrument::EquityCall | Instrument::PropertyCall => (
            1e2,
            language.pick("points of volatility", "points de volatilité"),
        ),
        Instrument::InflationSwap => (1e4, language.pick("bp", "pb")),
    };
    let name = names::instruments(quality.instrument, language).to_lowercase();
    let quotes = quality.quotes;
    let rmse = language.plain(scale * quality.rmse, Unit::Decimal(2));
    let worst = signed(scale * quality.worst, Unit::Decimal(2), language);
    language.pick(
        format!("# {name}: {quotes} quoted; model less market is {rmse} {unit} (root mean square), {worst} at worst\n"),
        format!(
            "# {name}\u{a0}: {quotes} cotations\u{a0}; écart du modèle au marché de {rmse} {unit} (moyenne \
             quadratique), {worst} au pire\n"
        ),
    )
}
