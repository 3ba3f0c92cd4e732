//! The page of `kind: diversified_fund`.

use message::{Language, Unit};
use report::{Bars, CellUnit, Chart, Page, Table, cells};

use super::{
    figures::{Figures, Simulated},
    settings::{Lever, Settings},
    simulation::YearRow,
};
use crate::{
    maths::sample::Deciles,
    messages::diversified_fund::FundMessage,
    page_parts::{errors_note, figure, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures, language: Language) -> Headline {
    let mut answer = vec![FundMessage::GuaranteeShareAtEntry {
        share: figures.entry.pm / settings.premium,
    }];
    let mut shown = vec![
        figure(
            language.pick("PM at entry", "PM à l’entrée"),
            Unit::Decimal(2).of(figures.entry.pm),
        ),
        figure(
            language.pick("PD at entry", "PD à l’entrée"),
            Unit::Decimal(2).of(figures.entry.pd),
        ),
        figure(
            language.pick("Solvency I margin", "Marge de Solvabilité I"),
            Unit::Decimal(2).of(figures.entry.solvency_margin),
        ),
    ];
    shown.extend(figures.illustration.as_ref().map(|shown| {
        figure(
            language.pick("Return illustrated", "Rendement illustré"),
            Unit::Percent(2).of(shown.r#return),
        )
    }));
    if let Some(Simulated {
        outcomes,
        levers,
        ranking,
        ..
    }) = &figures.simulated
    {
        let median = outcomes.benefit_return.median;
        let calls = outcomes.calls.probability;
        answer.push(FundMessage::SaversReturnAndCalls {
            median: median.value,
            calls: calls.value,
        });
        let tied = |first: &Lever, second: &Lever| {
            let first = levers[first].swing;
            let second = levers[second].swing;
            first.value - second.value <= 2.0 * libm::hypot(first.error(), second.error())
        };
        answer.extend(match &ranking[..] {
            [first, second, ..] if tied(first, second) => Some(FundMessage::TwoLeversTie {
                first: first.name(),
                second: second.name(),
            }),
            [first, ..] => Some(FundMessage::StrongestLever {
                lever: first.name(),
            }),
            [] => None,
        });
        shown.push(figure(
            language.pick("Median return", "Rendement médian"),
            with_error(median, Unit::Percent(2)),
        ));
    }
    Headline {
        answer: answer.into_iter().map(Into::into).collect(),
        figures: shown,
    }
}

pub fn write(figures: &Figures, page: &mut Page) {
    let language = page.language();
    let rows = &figures.schedule;
    let years = || figures.schedule.iter().map(|row| row.year);
    let chart = |title| {
        Chart::new(title)
            .x(language.pick("Year", "Année"), Unit::Year)
            .y(language.pick("Amount", "Montant"), Unit::Auto)
    };
    let provisions = chart("Provisions").stacked("PM", years(), rows.iter().map(|row| row.pm));
    let flows = chart(language.pick("Flows", "Flux")).columns(
        language.pick("Premiums", "Primes"),
        years(),
        rows.iter().map(|row| row.premium),
    );
    page.section(language.pick("With no lapse or return", "Sans rachat ni rendement"))
        .chart(provisions.stacked("PD", years(), rows.iter().map(|row| row.pd)));
    page.chart(flows.columns(
        language.pick("Guarantees maturing", "Garanties échues"),
        years(),
        rows.iter().map(|row| row.guaranteed),
    ));
    if let Some(rules) = &figures.allocation {
        let rows = rules.iter().flat_map(|(name, holders)| {
            holders.iter().zip(1..).map(move |(holder, rank)| {
                let [pm, pd] = [holder.pm, holder.pd].map(|amount| Unit::Decimal(2).of(amount));
                cells![
                    name,
                    Unit::Count.of(rank),
                    pm,
                    pd,
                    Unit::Percent(2).of(holder.growth)
                ]
            })
        });
        page.section(language.pick("Handing out a profit", "Répartition d’un bénéfice"))
            .table(
                Table::new(
                    "",
                    [
                        language.pick("Rule", "Règle"),
                        language.pick("Holder", "Adhérent"),
                        "PM",
                        "PD",
                        language.pick("Growth", "Croissance"),
                    ],
                )
                .rows(rows),
            );
    }
    if let Some(simulated) = &figures.simulated {
        write_outcomes(simulated, page);
        write_levers(simulated, page);
    }
}

/// Adds the median of each figure as a line, in a band from its first decile to its last.
fn deciles(
    chart: Chart,
    points: impl Iterator<Item = (f64, Deciles)>,
    language: Language,
) -> Chart {
    let (x, figures): (Vec<f64>, Vec<Deciles>) = points.unzip();
    let chart = chart.band(
        "",
        &x,
        figures.iter().map(|figure| figure.p10),
        figures.iter().map(|figure| figure.p90),
    );
    chart
        .line("", &x, figures.iter().map(|figure| figure.median))
        .note(language.pick(
            "The median, between the first and the last decile.",
            "La médiane, entre le premier et le dernier décile.",
        ))
}

fn write_outcomes(
    Simulated {
        outcomes, years, ..
    }: &Simulated,
    page: &mut Page,
) {
    let language = page.language();
    let figures = [
        (
            language.pick("Benefit", "Prestation"),
            outcomes.benefit,
            Unit::Decimal(2),
        ),
        (
            language.pick("Return of the benefit", "Rendement de la prestation"),
            outcomes.benefit_return,
            Unit::Percent(2),
        ),
        (
            language.pick("Return of the fund", "Rendement du fonds"),
            outcomes.fund_return,
            Unit::Percent(2),
        ),
    ];
    let figures = figures.map(|(name, figure, unit)| {
        let [p10, median, p90, mean] =
            [figure.p10, figure.median, figure.p90, figure.mean].map(|x| with_error(x, unit));
        cells![name, p10, median, p90, mean]
    });
    let fan = |title, unit, of: fn(&YearRow) -> Option<Deciles>| {
        let points = years
            .iter()
            .filter_map(|row| Some((f64::from(row.year), of(row)?)));
        deciles(
            Chart::new(title)
                .x(language.pick("Year", "Année"), Unit::Year)
                .y("", unit),
            points,
            language,
        )
    };
    page.section(language.pick("Savers", "Épargnants")).table(
        Table::new(
            "",
            [
                "",
                language.pick("10%", "10\u{a0}%"),
                language.pick("Median", "Médiane"),
                language.pick("90%", "90\u{a0}%"),
                language.pick("Mean", "Moyenne"),
            ],
        )
        .rows(figures)
        .note(errors_note(language)),
    );
    page.chart(fan(
        language.pick("Value of a unit", "Valeur de la part"),
        Unit::Auto,
        |row| Some(row.unit_value),
    ));
    page.chart(fan(
        language.pick("Return of the fund", "Rendement du fonds"),
        Unit::Percent(0),
        |row| row.r#return,
    ));
    page.chart(fan(language.pick("Assets", "Actif"), Unit::Auto, |row| {
        Some(row.assets)
    }));
    page.chart(fan(
        language.pick("Risky share of the assets", "Part risquée de l’actif"),
        Unit::Percent(0),
        |row| row.r#return.and(Some(row.exposure)),
    ));
    let calls = &outcomes.calls;
    let amount = Unit::Decimal(2);
    let table = Table::new(
        "",
        [
            language.pick("A path's", "Par trajectoire"),
            language.pick("Mean", "Moyenne"),
            language.pick("Deviation", "Écart type"),
        ],
    )
    .note(errors_note(language))
    .row(cells![
        language.pick("Probability of any call", "Probabilité d’au moins un appel"),
        with_error(calls.probability, Unit::Percent(1)),
        ""
    ])
    .row(cells![
        language.pick("Number of calls", "Nombre d’appels"),
        with_error(calls.count_mean, amount),
        with_error(calls.count_sd, amount)
    ])
    .row(cells![
        language.pick("Amount called", "Montant appelé"),
        with_error(calls.amount_mean, amount),
        with_error(calls.amount_sd, amount)
    ])
    .row(cells![
        language.pick("Number of trades", "Nombre de rééquilibrages"),
        with_error(outcomes.trades, amount),
        ""
    ]);
    let by_year = |title, unit| {
        Chart::new(title)
            .x(language.pick("Year", "Année"), Unit::Year)
            .y("", unit)
    };
    let (times, chances) = (
        years.iter().map(|row| row.year),
        years.iter().map(|row| row.call_probability),
    );
    page.section(language.pick("Shareholders", "Actionnaires"))
        .table(table);
    page.chart(
        by_year(
            language.pick("Mean amount called", "Montant moyen appelé"),
            Unit::Auto,
        )
        .columns("", times.clone(), years.iter().map(|row| row.calls.mean)),
    );
    page.chart(
        by_year(
            language.pick("Probability of a call", "Probabilité d’un appel"),
            Unit::Percent(0),
        )
        .columns("", times, chances),
    );
}

fn write_levers(
    Simulated {
        levers, ranking, ..
    }: &Simulated,
    page: &mut Page,
) {
    let language = page.language();
    if levers.is_empty() {
        return;
    }
    let swings = Bars::new(
        language.pick(
            "Swing of the median return",
            "Amplitude du rendement médian",
        ),
        language.pick("A year", "Par an"),
        Unit::Points(2),
    )
    .note(language.pick(
        "Whiskers are two standard errors.",
        "Les moustaches valent deux erreurs types.",
    ));
    let swing = |bars: Bars, lever: &Lever| {
        bars.bar(lever.name(), levers[lever].swing)
            .error(2.0 * levers[lever].swing.error())
    };
    page.section(language.pick("Levers", "Leviers"))
        .bars(ranking.iter().fold(swings, swing));
    for lever in ranking {
        let mut points: Vec<_> = levers[lever]
            .rows
            .iter()
            .map(|row| (row.value, row.outcomes.benefit_return))
            .collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let unit = if matches!(lever, Lever::Term | Lever::Multiplier) {
            Unit::Auto
        } else {
            Unit::Percent(1)
        };
        let name = lever.name();
        let title = language.pick(
            format!("Return against {name}"),
            format!("Rendement selon {name}"),
        );
        let chart = Chart::new(title)
            .x(name, unit)
            .y(language.pick("A year", "Par an"), Unit::Percent(1));
        page.chart(deciles(chart, points.into_iter(), language));
    }
}
