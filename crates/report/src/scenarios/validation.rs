//! The tests of a scenario set.

use esg::{
    Validation,
    validation::{Fan, Martingale, OptionTest, Ratio, Verdict},
};
use message::Message;

use super::names;
use crate::{Cell, CellUnit, Chart, KeyFigure, Language, Page, Row, Table, Unit};

/// A martingale chart shows ratios at most this far from 1.
const WIDEST_VIEW: f64 = 0.6;

/// The whole page, for the set called `name`.
pub fn validation_page(
    language: Language,
    name: &str,
    validation: &Validation,
    fans: &[Fan],
    warnings: &[Message],
) -> String {
    let say = |english, french| language.pick::<&str>(english, french);
    let mut page = Page::new(
        language,
        say("Scenario validation", "Validation des scénarios"),
    );
    let rates = &validation.rates;
    page.subtitle(name).figures([
        KeyFigure::new(
            say("Scenarios", "Scénarios"),
            Unit::Count.of(validation.scenarios),
        ),
        KeyFigure::new(say("Years", "Années"), Unit::Count.of(validation.horizon)),
        KeyFigure::new("Tests", Unit::Count.of(validation.tests)),
        KeyFigure::new(
            say("Negative rates", "Taux négatifs"),
            Unit::Percent(1).of(rates.negative),
        )
        .note(say("one-year rate", "taux à un an")),
        KeyFigure::new(
            say("Extreme rates", "Taux extrêmes"),
            Unit::Percent(1).of(rates.extreme),
        )
        .note(say(
            "below −5% or above 20%",
            "sous −5 % ou au-dessus de 20 %",
        )),
    ]);
    page.warnings(warnings.iter().map(|warning| warning.text(language)))
        .section("Martingales");
    write_verdict(&mut page, validation);
    for martingale in &validation.martingales {
        page.chart(martingale_chart(martingale, language));
    }
    page.section(say("Paths", "Trajectoires"));
    write_fans(&mut page, fans);
    page.chart(
        Chart::new(say(
            "Share of negative and of extreme one-year rates",
            "Part des taux à un an négatifs ou extrêmes",
        ))
        .x(say("Year", "Année"), Unit::Year)
        .y(
            say("Share of scenarios", "Part des scénarios"),
            Unit::Percent(0),
        )
        .line(
            say("Negative", "Négatifs"),
            0..=validation.horizon,
            &rates.negative_by_year,
        )
        .line(
            say("Extreme", "Extrêmes"),
            0..=validation.horizon,
            &rates.extreme_by_year,
        ),
    );
    write_correlations(&mut page, validation);
    write_options(&mut page, &validation.options);
    page.html()
}

/// The verdict, the table of tests and the main martingale charts: about one printed page.
pub fn write_tests(page: &mut Page, validation: &Validation) {
    write_verdict(page, validation);
    let longest_bond = validation
        .martingales
        .last()
        .filter(|martingale| martingale.term.is_some());
    for martingale in validation.martingales.iter().take(3).chain(longest_bond) {
        page.chart(martingale_chart(martingale, page.language()));
    }
}

/// A chart for each fan.
pub fn write_fans(page: &mut Page, fans: &[Fan]) {
    let language = page.language();
    for fan in fans {
        let title = match fan.term {
            Some(term) => language.pick(
                format!("{term}-year rate"),
                format!("Taux à {}", names::years(term)),
            ),
            None => names::variable(&fan.quantity, language).to_owned(),
        };
        let chart = Chart::new(title).x(language.pick("Year", "Année"), Unit::Year);
        let chart = match fan.quantity.as_str() {
            "rate" | "inflation" => chart.y(language.pick("A year", "Par an"), Unit::Percent(1)),
            "deflator" => chart.y(
                language.pick("Value today of 1", "Valeur actuelle de 1"),
                Unit::Auto,
            ),
            _ => chart
                .y(
                    language.pick("Total return, from 1", "Rendement total, base 1"),
                    Unit::Auto,
                )
                .log_y(),
        };
        page.chart(chart.fan(
            language.pick("Median", "Médiane"),
            fan.first_year..fan.first_year + fan.percentiles.len(),
            &fan.percentiles,
        ));
    }
}

fn write_verdict(page: &mut Page, validation: &Validation) {
    let language = page.language();
    let count = language.show(validation.scenarios, Unit::Count);
    let tests = language.show(validation.tests, Unit::Count);
    let title = match validation.verdict {
        Verdict::Pass => language.pick(
            format!("The {count} scenarios tested pass all {tests} tests."),
            format!("Les {count} scénarios testés passent les {tests} tests."),
        ),
        Verdict::Inconclusive => language.pick(
            format!("The {count} scenarios tested fail no test, but some tests can tell nothing."),
            format!(
                "Les {count} scénarios testés n'échouent à aucun test, mais certains tests ne sont pas concluants."
            ),
        ),
        Verdict::Fail => language.pick(
            format!("The {count} scenarios tested fail their validation."),
            format!("Les {count} scénarios testés échouent à la validation."),
        ),
    };
    let findings = validation.failures.iter().chain(&validation.inconclusive);
    let findings: Vec<String> = findings
        .map(|finding| finding.text(language).to_owned())
        .collect();
    page.callout(names::tone(validation.verdict), title, &findings)
        .table(tests_table(validation, language));
}

fn tests_table(validation: &Validation, language: Language) -> Table {
    let say = |english, french| language.pick::<&str>(english, french);
    let headers = [
        "Test",
        say("Year", "Année"),
        say("Gap", "Écart"),
        say("Allowed, ±", "Admis, ±"),
        say("Result", "Résultat"),
    ];
    let row = |name: String, year: Cell, [gap, band]: [f64; 2], unit: Unit, verdict| {
        Row::new(vec![
            name.into(),
            year,
            unit.of(gap).signed(),
            unit.of(band),
            names::verdict(verdict, language),
        ])
        .indent(1)
    };
    let mut table = Table::new("", headers);
    table.push(Row::heading(say(
        "Deflated prices against today's, in the worst year",
        "Prix déflatés face au prix initial, la pire année",
    )));
    for martingale in &validation.martingales {
        if let Some(Ratio {
            year,
            ratio,
            band,
            verdict,
        }) = martingale.worst()
        {
            table.push(row(
                names::martingale(martingale, language),
                Unit::Year.of(year),
                [ratio - 1.0, *band],
                Unit::Percent(2),
                *verdict,
            ));
        }
    }
    table.push(Row::heading(say(
        "Drift of deflated yearly returns",
        "Dérive des rendements annuels déflatés",
    )));
    for test in &validation.returns {
        let name = names::variable(&test.asset, language).to_owned();
        table.push(row(
            name,
            say("all", "toutes").into(),
            [test.drift, test.band],
            Unit::Percent(3),
            test.verdict,
        ));
    }
    let correlations = validation
        .correlations
        .iter()
        .map(|test| (test.verdict, test.observed - test.expected, test.band));
    let options = validation
        .worst_options()
        .into_iter()
        .map(|(test, gap, verdict)| (verdict, gap, test.band));
    let families = [
        (say("Correlations", "Corrélations"), worst(correlations)),
        (say("Option prices", "Prix d'options"), worst(options)),
    ];
    if families.iter().any(|(_, worst)| worst.is_some()) {
        table.push(Row::heading(say(
            "Paths against the model, in the worst test",
            "Trajectoires face au modèle, le pire test",
        )));
    }
    for (name, worst) in families {
        if let Some((verdict, gap, band)) = worst {
            table.push(row(
                name.to_owned(),
                "".into(),
                [gap, band],
                Unit::Percent(2),
                verdict,
            ));
        }
    }
    table.note(say(
        "The bands allow for the number of tests: a correct set passes them all at least 95 times in 100.",
        "Les intervalles tiennent compte du nombre de tests : un jeu correct les passe tous au moins 95 fois sur 100.",
    ))
}

/// Of `(verdict, gap, band)`, the one that strains its band most.
fn worst(tests: impl Iterator<Item = (Verdict, f64, f64)>) -> Option<(Verdict, f64, f64)> {
    tests.max_by(|a, b| {
        a.0.cmp(&b.0)
            .then((a.1.abs() / a.2).total_cmp(&(b.1.abs() / b.2)))
    })
}

fn martingale_chart(martingale: &Martingale, language: Language) -> Chart {
    let ratios = || martingale.ratios.iter();
    let years = || ratios().map(|ratio| ratio.year);
    let edge = |side: f64| ratios().map(move |ratio| 1.0 + side * ratio.band.min(WIDEST_VIEW));
    let failed = || ratios().filter(|ratio| ratio.verdict == Verdict::Fail);
    let chart = Chart::new(names::martingale(martingale, language))
        .x(language.pick("Year", "Année"), Unit::Year)
        .y(
            language.pick(
                "Mean deflated price over today's",
                "Prix déflaté moyen sur prix initial",
            ),
            Unit::Auto,
        )
        .band(
            language.pick("Allowed", "Admis"),
            years(),
            edge(-1.0),
            edge(1.0),
        )
        .line("Ratio", years(), ratios().map(|ratio| ratio.ratio))
        .y_rule("", 1.0);
    match failed().count() {
        0 => chart,
        _ => chart.points(
            language.pick("Failed", "Échec"),
            failed().map(|ratio| ratio.year),
            failed().map(|ratio| ratio.ratio),
        ),
    }
}

fn write_correlations(page: &mut Page, validation: &Validation) {
    let language = page.language();
    let say = |english, french| language.pick::<&str>(english, french);
    if validation.correlations.is_empty() {
        return;
    }
    let headers = language.pick(
        [
            "Pair",
            "Setting",
            "Expected",
            "Paths",
            "Allowed, ±",
            "Result",
        ],
        [
            "Paire",
            "Paramètre",
            "Attendu",
            "Trajectoires",
            "Admis, ±",
            "Résultat",
        ],
    );
    let rows = validation.correlations.iter().map(|test| {
        let figures = [test.setting, test.expected, test.observed, test.band]
            .map(|value| Unit::Decimal(3).of(value));
        [Cell::from(names::pair(&test.pair, language))]
            .into_iter()
            .chain(figures)
            .chain([names::verdict(test.verdict, language)])
            .collect::<Vec<_>>()
    });
    page.section(say("Correlations", "Corrélations")).table(Table::new("", headers).rows(rows).note(say(
        "The settings link Brownian motions. Expected is what the model makes of them for yearly returns, in which the real rate and the price index show as one risk.",
        "Les paramètres lient des mouvements browniens. L'attendu est ce que le modèle en déduit pour des rendements annuels, où le taux réel et l'indice des prix ne font qu'un risque.",
    )));
}

fn write_options(page: &mut Page, options: &[OptionTest]) {
    let language = page.language();
    let say = |english, french| language.pick::<&str>(english, french);
    if options.is_empty() {
        return;
    }
    page.section(say("Option prices", "Prix d'options"));
    let (quoted, judged): (Vec<&OptionTest>, Vec<&OptionTest>) =
        options.iter().partition(|test| test.market.is_some());
    let groups = [
        (
            say(
                "Paths against the closed form",
                "Trajectoires face à la formule fermée",
            ),
            say("Closed form", "Formule fermée"),
            judged,
        ),
        (
            say("Paths against the market", "Trajectoires face au marché"),
            say("Market", "Marché"),
            quoted,
        ),
    ];
    let groups = || groups.iter().filter(|(.., tests)| !tests.is_empty());
    for (title, reference, tests) in groups() {
        let prices = || {
            tests
                .iter()
                .map(|test| test.market.or(test.closed_form).unwrap_or_default())
        };
        let ends = [0.0, prices().fold(0.0, f64::max)];
        let paths = say("Paths", "Trajectoires");
        let edge = |side: f64| {
            tests
                .iter()
                .map(move |test| (test.paths + side * test.band.min(1.0)).max(0.0))
        };
        let chart = Chart::new(*title)
            .x(*reference, Unit::Percent(1))
            .y(paths, Unit::Percent(1));
        let chart = chart.points(paths, prices(), tests.iter().map(|test| test.paths));
        let chart = chart.whiskers(
            say("Sampling error", "Erreur d'échantillonnage"),
            prices(),
            edge(-1.0),
            edge(1.0),
        );
        page.chart(chart.dashed(say("Equal prices", "Prix égaux"), ends, ends));
    }
    for (title, _, tests) in groups() {
        page.table(options_table(title, tests, language));
    }
}

fn options_table(title: &str, tests: &[&OptionTest], language: Language) -> Table {
    let quoted = tests.iter().any(|test| test.market.is_some());
    let last = if quoted {
        ("Market", "Marché")
    } else {
        ("Result", "Résultat")
    };
    let headers = language.pick(
        [
            "Instrument",
            "Expiry",
            "Tenor",
            "Strike",
            "Paths",
            "±",
            "Closed form",
            last.0,
        ],
        [
            "Instrument",
            "Échéance",
            "Ténor",
            "Prix d'exercice",
            "Trajectoires",
            "±",
            "Formule fermée",
            last.1,
        ],
    );
    let price = Unit::Percent(3);
    let row = |test: &&OptionTest| {
        vec![
            names::instruments(test.instrument, language).into(),
            Unit::Year.of(test.expiry),
            Unit::Year.of(test.tenor),
            Unit::Percent(2).of(test.strike),
            price.of(test.paths),
            price.of(test.band),
            price.of(test.closed_form),
            test.verdict.map_or_else(
                || price.of(test.market),
                |verdict| names::verdict(verdict, language),
            ),
        ]
    };
    let note = language.pick(
        "Prices are shares of the notional, or of the index.",
        "Prix en part du notionnel, ou de l'indice.",
    );
    Table::new(title, headers)
        .rows(tests.iter().map(row))
        .note(note)
}
