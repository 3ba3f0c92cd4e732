//! The page of `kind: estimate`.

use esg::random::normal_pdf;
use report::{Cell, CellUnit, Chart, Page, Table, Unit, cells};

use super::{Figures, Settings, fit::Segment};
use crate::{maths::sample::mean_and_variance, show::figure, tool::Headline};

/// Charts are drawn for this many columns at most.
const MOST_CHARTED: usize = 24;

pub fn headline(figures: &Figures) -> Headline {
    let (dates, breaks) = (&figures.history.dates, figures.prices.values().map(|price| price.segments.len() - 1));
    let answer = format!("Estimates from {} periods, {} to {}.", dates.len() - 1, dates[0], dates[dates.len() - 1]);
    let figures = vec![
        figure("Prices", Unit::Count.of(figures.prices.len())),
        figure("Breaks", Unit::Count.of(breaks.sum::<usize>())),
        figure(
            "Periods filled",
            Unit::Count.of(figures.extensions.values().map(|extended| extended.added).sum::<usize>()),
        ),
        figure("Rates", Unit::Count.of(figures.rates.len())),
    ];
    Headline { answer, figures }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    if !figures.prices.is_empty() {
        page.section("Prices").table(prices(figures)).table(segments(figures)).table(correlations(figures));
    }
    for name in figures.prices.keys().take(MOST_CHARTED) {
        page.chart(history(settings, figures, name)).chart(histogram(name, &figures.history.returns[name]));
    }
    if !figures.extensions.is_empty() {
        page.section("Extensions");
    }
    for (name, extended) in figures.extensions.iter().take(MOST_CHARTED) {
        let [actual, fitted] = &extended.fit;
        let ends = [f64::min, f64::max].map(|pick| actual.iter().copied().reduce(pick));
        let chart = Chart::new(format!("{name}: fit against actual")).x("Actual return", Unit::Percent(1));
        let note = format!("R² is {}; {} periods were filled.", crate::show::percent(extended.r2, 1), extended.added);
        page.chart(
            chart.y("Fitted return", Unit::Percent(1)).points("", actual, fitted).dashed("", ends, ends).note(note),
        );
    }
    if !figures.rates.is_empty() {
        page.section("Rates").table(rates(figures));
    }
    for (name, values) in figures.history.rates.iter().take(MOST_CHARTED) {
        let chart =
            in_time(figures, name).y("Rate", Unit::Percent(1)).line("", times(settings, figures, values.len()), values);
        page.chart(
            figures.rates[name].long_term.into_iter().fold(chart, |chart, level| chart.y_rule("Long term", level)),
        );
    }
}

fn in_time(figures: &Figures, title: &str) -> Chart {
    Chart::new(title).x(format!("Years since {}", figures.history.dates[0]), Unit::Decimal(1))
}

/// The times of the latest `count` dates, in years since the first of all.
fn times(settings: &Settings, figures: &Figures, count: usize) -> Vec<f64> {
    let dates = figures.history.dates.len();
    (dates - count..dates).map(|rank| rank as f64 / settings.periods_per_year).collect()
}

fn history(settings: &Settings, figures: &Figures, name: &str) -> Chart {
    let returns = &figures.history.returns[name];
    let times = times(settings, figures, returns.len() + 1);
    let levels = [0.0].iter().chain(returns).scan(0.0, |log, x| {
        *log += x;
        Some(100.0 * libm::exp(*log))
    });
    let mut chart =
        in_time(figures, &format!("{name}: price and breaks")).y("From 100", Unit::Auto).line("", &times, levels);
    let mut rank = 0;
    for pair in figures.prices[name].segments.windows(2) {
        rank += pair[0].count;
        chart = chart.x_rule("", times[rank]);
    }
    chart
}

fn histogram(name: &str, returns: &[f64]) -> Chart {
    let (mean, variance) = mean_and_variance(returns);
    let scores = || (-35..=35).map(|tenths| f64::from(tenths) / 10.0);
    let chart =
        Chart::new(format!("{name}: returns")).x("Log return of a period", Unit::Percent(1)).y("Density", Unit::Auto);
    let normal = scores().map(|z| crate::maths::quotient(normal_pdf(z), variance.sqrt()));
    chart.density("Observed", returns).line("Normal", scores().map(|z| mean + z * variance.sqrt()), normal)
}

fn prices(figures: &Figures) -> Table {
    let headers = [
        "",
        "Returns",
        "Drift",
        "Volatility",
        "Skewness",
        "Excess kurtosis",
        "Normality p",
        "Break test",
        "Critical",
        "Segments",
    ];
    Table::new("", headers).rows(figures.prices.iter().map(|(name, price)| {
        let mut cells = cells![name, Unit::Count.of(price.count)];
        cells.extend([price.moments.drift, price.moments.volatility].map(|rate| Unit::Percent(2).of(rate)));
        let tests = [price.skewness, price.excess_kurtosis, price.normality_p, price.statistic, Some(price.critical)];
        cells.extend(tests.map(|test| Unit::Decimal(2).of(test)));
        cells.push(Unit::Count.of(price.segments.len()));
        cells
    }))
}

fn segments(figures: &Figures) -> Table {
    let mut table = Table::new("Segments", ["", "From", "Returns", "Drift", "Volatility"]);
    for (name, price) in &figures.prices {
        for (rank, Segment { start, count, moments }) in price.segments.iter().enumerate() {
            let [drift, volatility] = [moments.drift, moments.volatility].map(|rate| Unit::Percent(2).of(rate));
            table.push(cells![if rank == 0 { name } else { "" }, start, Unit::Count.of(count), drift, volatility]);
        }
    }
    table
}

fn correlations(figures: &Figures) -> Table {
    let names = || figures.prices.keys().map(String::as_str);
    Table::new("Correlations", [""].into_iter().chain(names())).rows(names().zip(&figures.correlations).map(
        |(name, row)| {
            [Cell::from(name)].into_iter().chain(row.iter().map(|rho| Unit::Decimal(2).of(rho))).collect::<Vec<_>>()
        },
    ))
}

fn rates(figures: &Figures) -> Table {
    let headers = ["", "Latest", "Mean reversion", "Long term", "Volatility"];
    Table::new("", headers).rows(figures.rates.iter().map(|(name, rate)| {
        let (percent, speed) = (Unit::Percent(2), Unit::Decimal(3).of(rate.mean_reversion));
        cells![name, percent.of(rate.initial), speed, percent.of(rate.long_term), percent.of(rate.volatility)]
    }))
}
