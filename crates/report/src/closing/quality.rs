//! How far the figures can be trusted: the tests of the scenarios, convergence and leakage.

use basis::classes::{Class, Classes};
use basis::valuation::PresentValues;
use solvency::settings::Estimator;

use super::entry::{Entry, entry};
use super::reader::{RATIO, Reader};
use crate::scenarios::write_tests;
use crate::{CellUnit, Chart, Page, Row, Table, Unit, cells};

/// The mean of the first `count` scenarios, all funds together.
struct Running {
    count: usize,
    best_estimate: f64,
    /// Minus the gains of each asset class: its part of the leakage.
    leaks: Classes,
}

pub(super) fn write(page: &mut Page, r: &Reader) {
    page.section(r.say("Scenario tests", "Tests des scénarios")).text(r.say(
        "The scenarios must give back today’s prices: once deflated, no asset may gain or lose on average.",
        "Les scénarios doivent redonner les prix du jour\u{a0}: une fois déflaté, aucun actif ne gagne ni ne perd en moyenne.",
    ));
    write_tests(page, r.run.validation);
    let means = running_means(r);
    page.section(r.say("Convergence", "Convergence")).text(r.say(
        "A standard error is how much a figure would typically move on another draw of as many scenarios.",
        "L’erreur type mesure de combien un chiffre varierait sur un autre tirage d’autant de scénarios.",
    ));
    page.table(standard_errors(r)).chart(convergence(r, &means));
    page.section(r.name("leakage")).text(r.say(
        "The assets should equal the present value of all that is paid out of them. What is left over, the leakage, is sampling error or a flaw of the scenarios: the accounts themselves balance in every scenario.",
        "Les actifs doivent égaler la valeur actuelle de tout ce qu’ils financent. Le reste, l’écart de convergence, vient de l’échantillonnage ou d’un défaut des scénarios\u{a0}: les comptes, eux, sont équilibrés dans chaque scénario.",
    ));
    page.table(leakage(r, &means))
        .chart(leakage_chart(r, &means));
}

/// The means after 1, 2, ... scenarios, ever further apart, and after the last.
fn running_means(r: &Reader) -> Vec<Running> {
    let funds: Vec<&[PresentValues]> = r.base().map(|fund| fund.scenarios.as_slice()).collect();
    let all = funds.first().map_or(0, |scenarios| scenarios.len());
    let mut best_estimate = 0.0;
    let mut gains = Classes::default();
    let mut next = (all / 100).max(1);
    let mut means = Vec::new();
    for count in 1..=all {
        for values in funds
            .iter()
            .filter_map(|scenarios| scenarios.get(count - 1))
        {
            best_estimate += values.best_estimate();
            gains += values.gains();
        }
        if count == next || count == all {
            let size = count as f64;
            means.push(Running {
                count,
                best_estimate: best_estimate / size,
                leaks: gains.map(|gain: f64| -gain / size),
            });
            next += next / 25 + 1;
        }
    }
    means
}

fn standard_errors(r: &Reader) -> Table {
    const ERRORS: &str = "/standard_errors";
    let values = &r.summary.values;
    let errors = &r.summary.standard_errors;
    let amount = |figure: Entry, error: Entry| (figure, r.unit, error.cell(r.unit));
    let ratio = |figure: Entry, error: Entry| (figure, RATIO, error.cell(Unit::Points(1)));
    let mut figures = vec![
        amount(
            entry!(values.best_estimate),
            entry!(ERRORS => errors.best_estimate),
        ),
        amount(entry!(values.vif), entry!(ERRORS => errors.vif)),
    ];
    if let Some(capital) = &r.summary.capital {
        figures.extend([
            amount(
                entry!(capital.own_funds),
                entry!(ERRORS => errors.own_funds),
            ),
            amount(entry!(capital.scr.total), entry!(ERRORS => errors.scr)),
            ratio(
                entry!(capital.solvency_ratio),
                entry!(ERRORS => errors.solvency_ratio),
            ),
            ratio(entry!(capital.rorac), entry!(ERRORS => errors.rorac)),
        ]);
    }
    figures.retain(|(figure, ..)| !figure.value.is_nan());
    let rows = figures
        .into_iter()
        .map(|(figure, unit, error)| cells![r.name(figure.key()), figure.cell(unit), error]);
    let note = match r.summary.estimator {
        Estimator::Mean => r.say("Values are plain means over the scenarios.", "Les valeurs sont les moyennes simples des scénarios."),
        Estimator::Controlled => r.say(
            "Values are means controlled by the gains on assets, so they differ from the plain means of the charts and cash flows.",
            "Les valeurs sont des moyennes contrôlées par les gains sur actifs\u{a0}: elles diffèrent des moyennes simples des graphiques et des flux.",
        ),
    };
    let headers = [
        r.currency(),
        r.say("Value", "Valeur"),
        r.say("Standard error", "Erreur type"),
    ];
    Table::new(r.say("Sampling error", "Erreur d’échantillonnage"), headers)
        .rows(rows)
        .note(note)
        .half()
}

fn by_count(r: &Reader, title: &str) -> Chart {
    Chart::new(title)
        .x(r.say("Scenarios", "Scénarios"), Unit::Count)
        .log_x()
}

fn convergence(r: &Reader, means: &[Running]) -> Chart {
    let counts = || means.iter().map(|mean| mean.count);
    let chart = by_count(
        r,
        r.say(
            "Best estimate, as scenarios are added",
            "Meilleure estimation selon le nombre de scénarios",
        ),
    )
    .y(r.currency(), r.unit)
    .line(
        r.say("Running mean", "Moyenne cumulée"),
        counts(),
        means.iter().map(|mean| mean.best_estimate),
    );
    let Some(error) = r.summary.standard_error else {
        return chart;
    };
    let edge = |side: f64| std::iter::repeat(r.summary.values.best_estimate + side * error);
    let name = r.say(
        "Reported value ± 2 standard errors",
        "Valeur retenue ± 2 erreurs types",
    );
    chart.band(name, counts(), edge(-2.0), edge(2.0))
}

fn leakage(r: &Reader, means: &[Running]) -> Table {
    let values = &r.summary.values;
    let assets = values.assets;
    let share = |amount: f64| Unit::Percent(3).of((assets > 0.0).then(|| amount / assets));
    let leaks = means.last().map_or(Classes::default(), |mean| mean.leaks);
    let classes = Class::ALL
        .into_iter()
        .filter(|class| leaks[*class] != 0.0)
        .map(|class| (class.names().column, leaks[class]));
    let gap = r.language.show(r.run.valuation.identity_gap, Unit::Auto);
    let note = r.language.pick(
        format!("In all scenarios and shocks, the books balance and no money appears or vanishes, to within {gap} of the amounts at stake."),
        format!("Dans tous les scénarios et tous les chocs, le bilan est équilibré et rien ne se crée ni ne se perd, à {gap} près des montants en jeu."),
    );
    Table::new(
        r.say("Where it arises", "Son origine"),
        ["", r.currency(), r.say("Of assets", "Des actifs")],
    )
    .rows(classes.map(|(key, leak)| cells![r.name(key), r.unit.of(leak), share(leak)]))
    .row(Row::total(cells![
        r.name("leakage"),
        entry!(values.leakage).cell(r.unit),
        share(values.leakage)
    ]))
    .note(note)
    .half()
}

fn leakage_chart(r: &Reader, means: &[Running]) -> Chart {
    /// The share of assets beyond which a run warns.
    const LIMIT: f64 = 0.005;
    let counts = || means.iter().map(|mean| mean.count);
    let shares = means
        .iter()
        .map(|mean| mean.leaks.total() / r.summary.values.assets);
    by_count(
        r,
        r.say(
            "Leakage, as scenarios are added",
            "Écart selon le nombre de scénarios",
        ),
    )
    .y(
        r.say("Share of assets", "Part des actifs"),
        Unit::Percent(1),
    )
    .line(r.say("Running mean", "Moyenne cumulée"), counts(), shares)
    .band(
        r.say("Within 0.5%", "À 0,5\u{a0}% près"),
        counts(),
        std::iter::repeat(-LIMIT),
        std::iter::repeat(LIMIT),
    )
}
