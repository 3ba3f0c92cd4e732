//! The page of `kind: estimate`.

use basis::statistics::mean_and_variance;
use esg::random::normal_pdf;
use message::{Language, Unit};
use report::{Cell, CellUnit, Chart, Page, Table, cells};

use super::{figures::Figures, fit::Segment, settings::Settings};
use crate::{messages::estimate::EstimateMessage, page_parts::figure, tool::Headline};

/// Charts are drawn for this many columns at most.
const MOST_CHARTED: usize = 24;

pub fn headline(figures: &Figures, language: Language) -> Headline {
    let dates = &figures.history.dates;
    let breaks = figures
        .prices
        .values()
        .map(|price| price.segments.len() - 1);
    let periods = dates.len() - 1;
    let answer = EstimateMessage::EstimatesFromPeriods {
        periods,
        first: &dates[0],
        last: &dates[periods],
    };
    let figures = vec![
        figure(
            language.pick("Prices", "Prix"),
            Unit::Count.of(figures.prices.len()),
        ),
        figure(
            language.pick("Breaks", "Ruptures"),
            Unit::Count.of(breaks.sum::<usize>()),
        ),
        figure(
            language.pick("Periods filled", "Périodes reconstituées"),
            Unit::Count.of(figures
                .extensions
                .values()
                .map(|extended| extended.added)
                .sum::<usize>()),
        ),
        figure(
            language.pick("Rates", "Taux"),
            Unit::Count.of(figures.rates.len()),
        ),
    ];
    Headline {
        answer: vec![answer.into()],
        figures,
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    if !figures.prices.is_empty() {
        page.section(language.pick("Prices", "Prix"))
            .table(prices(figures, language))
            .table(segments(figures, language))
            .table(correlations(figures, language));
    }
    for name in figures.prices.keys().take(MOST_CHARTED) {
        page.chart(history(settings, figures, name, language))
            .chart(histogram(name, &figures.history.returns[name], language));
    }
    if !figures.extensions.is_empty() {
        page.section(language.pick("Extensions", "Historiques prolongés"));
    }
    for (name, extended) in figures.extensions.iter().take(MOST_CHARTED) {
        let [actual, fitted] = &extended.fit;
        let ends = [f64::min, f64::max].map(|pick| actual.iter().copied().reduce(pick));
        let chart = Chart::new(language.pick(
            format!("{name}: fit against actual"),
            format!("{name}\u{a0}: ajusté selon observé"),
        ))
        .x(
            language.pick("Actual return", "Rendement observé"),
            Unit::Percent(1),
        );
        let r2 = language.show(extended.r2, Unit::Percent(1));
        let added = extended.added;
        let note = language.pick(
            format!("R² is {r2}; {added} periods were filled."),
            format!("Le R² vaut {r2}\u{a0}; {added} période(s) reconstituée(s)."),
        );
        page.chart(
            chart
                .y(
                    language.pick("Fitted return", "Rendement ajusté"),
                    Unit::Percent(1),
                )
                .points("", actual, fitted)
                .dashed("", ends, ends)
                .note(note),
        );
    }
    if !figures.rates.is_empty() {
        page.section(language.pick("Rates", "Taux"))
            .table(rates(figures, language));
    }
    for (name, values) in figures.history.rates.iter().take(MOST_CHARTED) {
        let chart = in_time(figures, name, language)
            .y(language.pick("Rate", "Taux"), Unit::Percent(1))
            .line("", times(settings, figures, values.len()), values);
        page.chart(
            figures.rates[name]
                .long_term
                .into_iter()
                .fold(chart, |chart, level| {
                    chart.y_rule(language.pick("Long term", "Long terme"), level)
                }),
        );
    }
}

fn in_time(figures: &Figures, title: &str, language: Language) -> Chart {
    let first = &figures.history.dates[0];
    let axis = language.pick(
        format!("Years since {first}"),
        format!("Années depuis {first}"),
    );
    Chart::new(title).x(axis, Unit::Decimal(1))
}

/// The times of the latest `count` dates, in years since the first of all.
fn times(settings: &Settings, figures: &Figures, count: usize) -> Vec<f64> {
    let dates = figures.history.dates.len();
    (dates - count..dates)
        .map(|rank| rank as f64 / settings.periods_per_year)
        .collect()
}

fn history(settings: &Settings, figures: &Figures, name: &str, language: Language) -> Chart {
    let returns = &figures.history.returns[name];
    let times = times(settings, figures, returns.len() + 1);
    let levels = [0.0].iter().chain(returns).scan(0.0, |log, x| {
        *log += x;
        Some(100.0 * libm::exp(*log))
    });
    let mut chart = in_time(
        figures,
        &language.pick(
            format!("{name}: price and breaks"),
            format!("{name}\u{a0}: prix et ruptures"),
        ),
        language,
    )
    .y(language.pick("From 100", "Base 100"), Unit::Auto)
    .line("", &times, levels);
    let mut rank = 0;
    for pair in figures.prices[name].segments.windows(2) {
        rank += pair[0].count;
        chart = chart.x_rule("", times[rank]);
    }
    chart
}

fn histogram(name: &str, returns: &[f64], language: Language) -> Chart {
    let (mean, variance) = mean_and_variance(returns);
    let scores = || (-35..=35).map(|tenths| f64::from(tenths) / 10.0);
    let chart = Chart::new(language.pick(
        format!("{name}: returns"),
        format!("{name}\u{a0}: rendements"),
    ))
    .x(
        language.pick("Log return of a period", "Log-rendement d’une période"),
        Unit::Percent(1),
    )
    .y(language.pick("Density", "Densité"), Unit::Auto);
    let normal = scores().map(|z| crate::maths::quotient(normal_pdf(z), variance.sqrt()));
    chart
        .density(language.pick("Observed", "Observée"), returns)
        .line(
            language.pick("Normal", "Normale"),
            scores().map(|z| mean + z * variance.sqrt()),
            normal,
        )
}

fn prices(figures: &Figures, language: Language) -> Table {
    let headers = [
        "",
        language.pick("Returns", "Rendements"),
        language.pick("Drift", "Tendance"),
        language.pick("Volatility", "Volatilité"),
        language.pick("Skewness", "Asymétrie"),
        language.pick("Excess kurtosis", "Excès d’aplatissement"),
        language.pick("Normality p", "Normalité, p"),
        language.pick("Break test", "Test de rupture"),
        language.pick("Critical", "Seuil"),
        "Segments",
    ];
    Table::new("", headers).rows(figures.prices.iter().map(|(name, price)| {
        let mut cells = cells![name, Unit::Count.of(price.count)];
        cells.extend(
            [price.moments.drift, price.moments.volatility].map(|rate| Unit::Percent(2).of(rate)),
        );
        let tests = [
            price.skewness,
            price.excess_kurtosis,
            price.normality_p,
            price.statistic,
            Some(price.critical),
        ];
        cells.extend(tests.map(|test| Unit::Decimal(2).of(test)));
        cells.push(Unit::Count.of(price.segments.len()));
        cells
    }))
}

fn segments(figures: &Figures, language: Language) -> Table {
    let mut table = Table::new(
        "Segments",
        [
            "",
            language.pick("From", "Depuis"),
            language.pick("Returns", "Rendements"),
            language.pick("Drift", "Tendance"),
            language.pick("Volatility", "Volatilité"),
        ],
    );
    for (name, price) in &figures.prices {
        for (
            rank,
            Segment {
                start,
                count,
                moments,
            },
        ) in price.segments.iter().enumerate()
        {
            let [drift, volatility] =
                [moments.drift, moments.volatility].map(|rate| Unit::Percent(2).of(rate));
            table.push(cells![
                if rank == 0 { name } else { "" },
                start,
                Unit::Count.of(count),
                drift,
                volatility
            ]);
        }
    }
    table
}

fn correlations(figures: &Figures, language: Language) -> Table {
    let names = || figures.prices.keys().map(String::as_str);
    Table::new(
        language.pick("Correlations", "Corrélations"),
        [""].into_iter().chain(names()),
    )
    .rows(names().zip(&figures.correlations).map(|(name, row)| {
        [Cell::from(name)]
            .into_iter()
            .chain(row.iter().map(|rho| Unit::Decimal(2).of(rho)))
            .collect::<Vec<_>>()
    }))
}

fn rates(figures: &Figures, language: Language) -> Table {
    let headers = [
        "",
        language.pick("Latest", "Dernier"),
        language.pick("Mean reversion", "Retour à la moyenne"),
        language.pick("Long term", "Long terme"),
        language.pick("Volatility", "Volatilité"),
    ];
    Table::new("", headers).rows(figures.rates.iter().map(|(name, rate)| {
        let percent = Unit::Percent(2);
        let speed = Unit::Decimal(3).of(rate.mean_reversion);
        cells![
            name,
            percent.of(rate.initial),
            speed,
            percent.of(rate.long_term),
            percent.of(rate.volatility)
        ]
    }))
}
